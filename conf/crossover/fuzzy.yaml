# Triangular about either parent
_target_: seisbench.optimizers.Fuzzy
spread: 0.5  # of the parents' distance
