# Non-linear conjugate gradients with Brent's line search
_target_: seisbench.optimizers.NonlinearCG
formula: polak_ribiere  # or fletcher_reeves
first_step: 0.03  # of the bounds' width
line_precision: 0.1  # of the step
tolerance: 1.0e-9  # stop when a step gains less than this part of the cost
