# Gauss-Newton with each unknown damped by its own curvature
_target_: seisbench.optimizers.Marquardt
damping: 0.001  # at the start
tolerance: 1.0e-6  # stop when a step gains less than this part of the cost
