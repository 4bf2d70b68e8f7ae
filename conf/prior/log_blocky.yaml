# Total variation of the logarithm of the departure from the trend, which keeps edges
_target_: seisbench.priors.LogPrior
norm: l1
vertical: 0.3  # the factor on changes with depth; below 1 favours layers
weight: null   # null: chosen by occam, nominal for other optimizers
delta: 0.01    # smaller relative changes are smoothed as by l2
