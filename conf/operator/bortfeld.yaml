# Convolution with Bortfeld's approximation
_target_: seisbench.operators.convolutional.Convolutional
formula: bortfeld
