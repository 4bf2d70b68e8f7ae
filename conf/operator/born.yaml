# 2-D ray-Born scattering about a constant or layered background
_target_: seisbench.operators.born.Born
samples_per_period: 4.0
