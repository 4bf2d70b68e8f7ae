# Smoothing that blurs edges
_target_: seisbench.priors.MovingAverage
points: 3
