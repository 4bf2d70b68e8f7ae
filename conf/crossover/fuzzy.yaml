# Triangular about either parent
_target_: seisbench.optimizers.evolution.crossover.Fuzzy
spread: 0.5  # of the parents' distance
