# Uniformly random models
_target_: seisbench.optimizers.sampling.uniform.MonteCarlo
