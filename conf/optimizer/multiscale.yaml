# Frequency continuation: a local method on ever wider bands
defaults:
  - /optimizer@local: lbfgs
  - _self_

_target_: seisbench.optimizers.Multiscale
bands: [0.25, 0.5, 1.0]  # fractions of the data's top frequency
