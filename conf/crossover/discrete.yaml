# Each value from one parent or the other
_target_: seisbench.optimizers.Discrete
