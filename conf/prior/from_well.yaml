# For a recorded section: Gaussian with a tied well's statistics, and else modified_cauchy
_target_: seisbench.priors.WellPrior
norm: null  # any setting of your own makes it an ordinary sparse or quadratic prior
acts_on: gradients  # model, gradients or curvature
weight: null  # null: from the well, or else chosen by irls
delta: null   # larger jumps count as edges; null: chosen by irls
