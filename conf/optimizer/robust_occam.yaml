# Gauss-Newton for field picks: a robust misfit, a falling weight of the prior, and a cost in proportion to the data
_target_: seisbench.optimizers.RobustOccam
rule: auto       # what ends the weight's fall: chi_squared or gcv; auto: whichever comes first
cooling: 2.0     # the weight falls by this factor in a step
tolerance: 0.01  # stop when three steps lower the misfit by less than this part
rank: 25         # iterations of conjugate gradients for a step
outliers: 2.5    # residuals beyond this many standard deviations count linearly; null: least squares
