# Trials side by side, one chain per rank
_target_: seisbench.Parallel
mode: auto
