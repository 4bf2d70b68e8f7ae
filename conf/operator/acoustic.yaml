# 2-D acoustic finite differences, with constant or variable density
_target_: seisbench.operators.Acoustic
order: 4
free_surface: false
edge: 14
courant: 0.9
memory: 500.0
skip: true
