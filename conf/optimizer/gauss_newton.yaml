# Damped Gauss-Newton within the bounds
_target_: seisbench.optimizers.GaussNewton
damping: 0.001     # at the start, relative to the mean curvature
tolerance: 1.0e-6  # stop when a step gains less than this part of the cost
