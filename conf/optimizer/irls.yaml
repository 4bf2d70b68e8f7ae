# Iteratively reweighted least squares for sparse priors, with weight and delta chosen from the data
_target_: seisbench.optimizers.IRLS
rule: auto         # chi_squared, gcv or l_curve; auto: chi_squared where the noise is known, else gcv
steps: 30          # conjugate gradients in a pass, at most
passes: 30         # for each weight, at most
tolerance: 1.0e-3  # stop when a pass gains less than this part of the penalty
continuation: true  # approach a sparse norm through easier ones; false: reweight from the start, as Youzwishen does
