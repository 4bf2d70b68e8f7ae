# The sum of the squared differences
_target_: seisbench.misfits.LeastSquares
