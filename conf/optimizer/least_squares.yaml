# Damped, flat or smooth least squares, with the weight chosen from the data
_target_: seisbench.optimizers.LeastSquares
rule: auto  # chi_squared, gcv or l_curve; auto: chi_squared where the noise is known, else gcv
steps: 100  # conjugate gradients for each weight, at most
