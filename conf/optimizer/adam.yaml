# Adam: gradient steps with momentum and no line search, as in machine learning
_target_: seisbench.optimizers.Adam
step: 0.02     # at the start, as a part of the bounds' width; it falls to zero at the budget
momentum: 0.9  # the part of the mean gradient that is kept from step to step
memory: 0.999  # the same for the mean square
