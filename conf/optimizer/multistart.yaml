# A local search from the start, then from random models
defaults:
  - /optimizer@local: lbfgs
  - _self_

_target_: seisbench.optimizers.Multistart
starts: 5  # at least; more if the searches converge early
