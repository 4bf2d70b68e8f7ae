# Sparse: the sum of the absolute jumps between neighbours
_target_: seisbench.priors.NormPrior
norm: l1
acts_on: gradients  # model, gradients or curvature
weight: null  # null: chosen by irls and least_squares, nominal for other optimizers
delta: null   # rounds the corner at zero; null: likewise
