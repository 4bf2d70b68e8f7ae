# Convolution with the three-term approximation of Aki and Richards
_target_: seisbench.operators.Convolutional
formula: aki_richards
