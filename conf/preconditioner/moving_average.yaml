# Smoothing that blurs edges
_target_: seisbench.priors.smoothing.MovingAverage
points: 3
