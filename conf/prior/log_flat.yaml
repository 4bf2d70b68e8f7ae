# Small relative changes in the departure from the trend, for velocities that span a decade
_target_: seisbench.priors.LogPrior
norm: l2
vertical: 0.3  # the factor on changes with depth; below 1 favours layers
weight: null   # null: chosen by occam, nominal for other optimizers
delta: 0.01    # not used by l2
