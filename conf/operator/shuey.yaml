# Convolution with Shuey's two-term approximation
_target_: seisbench.operators.convolutional.Convolutional
formula: shuey
