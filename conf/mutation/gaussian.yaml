# Normal steps of fixed size
_target_: seisbench.optimizers.Gaussian
step: 0.1  # of the bounds' width
