# Uniform bodies with sharp edges in any direction: the sum of the gradient's length
_target_: seisbench.priors.TotalVariation
weight: null  # null: chosen by occam, nominal for other optimizers
delta: null   # rounds the corner at zero; null: a tenth of a usual difference
