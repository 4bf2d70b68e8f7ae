# Cauchy steps that shrink with the temperature
_target_: seisbench.optimizers.CauchyMove
step: 0.5  # of the bounds' width, at the start
moved: 2  # unknowns changed per step; null: all
