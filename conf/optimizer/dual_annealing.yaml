# Generalized annealing with local searches (SciPy)
_target_: seisbench.optimizers.DualAnnealing
temperature: 5230.0
local_search: true
