# Conjugate gradients for linear least squares
_target_: seisbench.optimizers.CGLS
tolerance: 1.0e-6  # stop when the gradient has shrunk by this factor
discrepancy: true  # with no prior and known noise, stop when chi-squared reaches the number of data
