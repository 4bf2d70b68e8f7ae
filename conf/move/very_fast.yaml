# Ingber's steps, with a temperature of their own
_target_: seisbench.optimizers.VeryFastMove
initial: 1.0
final: 0.001
quenching: 1.0
reannealings: 0
moved: 2  # unknowns changed per step; null: all
patches: true  # on a 2-D grid of over 1000 cells, each moved unknown takes a patch of cells along
