# Edge-preserving smoothing
_target_: seisbench.priors.EdgePreserving
points: 3
lateral: 3  # points of a moving average along x, on 2-D grids; 1: none
