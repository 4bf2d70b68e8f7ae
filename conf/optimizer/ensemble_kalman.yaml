# Ensemble Kalman inversion: Gauss-Newton steps from an ensemble, with no derivatives
_target_: seisbench.optimizers.EnsembleKalman
members: null  # null: ten more than the unknowns, but at most 120 and a tenth of the budget
spread: 0.05   # of the first ensemble about the start, as a part of the bounds' width
