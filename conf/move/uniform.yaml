# Uniform steps of fixed size
_target_: seisbench.optimizers.UniformMove
step: 0.1  # of the bounds' width
moved: 2  # unknowns changed per step; null: all
