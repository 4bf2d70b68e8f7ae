# Uniformly random models
_target_: seisbench.optimizers.MonteCarlo
