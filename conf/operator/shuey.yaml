# Convolution with Shuey's two-term approximation
_target_: seisbench.operators.Convolutional
formula: shuey
