# Convolution with Bortfeld's approximation
_target_: seisbench.operators.Convolutional
formula: bortfeld
