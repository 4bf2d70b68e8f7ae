# Convolution with Fatti's approximation in impedances
_target_: seisbench.operators.Convolutional
formula: fatti
