# Small second differences of the departure from the trend
_target_: seisbench.priors.NormPrior
norm: l2
acts_on: curvature  # model, gradients or curvature
weight: null  # null: chosen by irls and least_squares, nominal for other optimizers
delta: null   # not used by l2
