# Gauss-Newton for large sparse problems, with the prior's weight chosen from the errors or by cross-validation
_target_: seisbench.optimizers.Occam
rule: auto       # chi_squared or gcv; auto: gcv, but no closer a fit than known errors allow
cooling: 2.0     # the weight changes by at most this factor in a step
tolerance: 0.01  # stop when three steps improve the score of the rule by less than this part
rank: 600        # more data than this are compressed to as many combinations
