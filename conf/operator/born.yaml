# 2-D ray-Born scattering about any background velocity
_target_: seisbench.operators.Born
samples_per_period: 4.0
