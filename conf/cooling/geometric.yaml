# The same factor at every step
_target_: seisbench.optimizers.Geometric
final: 1.0e-5  # of the first temperature, when the budget ends
