# Edge-preserving regularization (EPR): every large jump costs the same
_target_: seisbench.priors.NormPrior
norm: modified_cauchy
acts_on: gradients  # model, gradients or curvature
weight: null  # null: chosen by irls and least_squares, 2 for other optimizers
delta: null   # larger jumps count as edges; null: likewise, or 0.01 of a property's mean
