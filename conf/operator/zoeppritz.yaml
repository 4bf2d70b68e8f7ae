# Convolution with the exact coefficients, complex past the critical angle
_target_: seisbench.operators.Convolutional
formula: zoeppritz
