# 1/k
_target_: seisbench.optimizers.Reciprocal
