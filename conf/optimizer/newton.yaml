# Damped Newton, with the Hessian from differences of gradients
_target_: seisbench.optimizers.Newton
damping: 0.001  # at the start, relative to the mean curvature
tolerance: 1.0e-9  # stop when a step gains less than this part of the cost
