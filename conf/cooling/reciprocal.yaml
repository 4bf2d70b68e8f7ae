# 1/k
_target_: seisbench.optimizers.annealing.cooling.Reciprocal
