# Equal chances for the best
_target_: seisbench.optimizers.Ranking
share: 0.3  # of the population
