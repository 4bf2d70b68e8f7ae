# Covariance matrix adaptation with restarts (cma)
_target_: seisbench.optimizers.CMAES
step: 0.2  # of the bounds' width, at the start
population: null  # null: 4 + 3 ln(unknowns)
