# One optimizer, then another: mp_vfsa+gauss_newton, or any optimizer=A+B
defaults:
  - /optimizer@first: mp_vfsa
  - /optimizer@then: gauss_newton
  - _self_

_target_: seisbench.optimizers.Chain
share: 0.8  # of the budget, for the first
