# 1 / log(k + shift): slow, but certain in the limit
_target_: seisbench.optimizers.Logarithmic
base: 2.718281828459045
shift: 1.0
