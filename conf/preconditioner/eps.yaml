# Edge-preserving smoothing
_target_: seisbench.priors.smoothing.EdgePreserving
points: 3
