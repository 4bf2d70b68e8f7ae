# Uniform between and beyond the parents (BLX-alpha)
_target_: seisbench.optimizers.Blend
alpha: 0.5
