# @package _global_
# A blocky acoustic potential from scattered waves, by ray-Born inversion
defaults:
  - /operator@problem.data_operator: none  # acoustic: data by finite differences; none: the operator that inverts them
  - override /operator: born
  - override /optimizer: irls
  - override /prior: modified_cauchy
  - _self_

trials: 1
budget: 6000
problem:
  _target_: seisbench.problems.BornInversion
  earth: dipping_layer  # or profile, point, step, layered, lens; or blocks, which differs by instance
  contrast: 0.05        # the strongest body is faster than the background by this share
  spacing: 10.0         # m; the models are 600 m wide and 400 m deep
  geometry: null        # surface, crosswell or zero_offset; null: surface, but zero_offset for the profile
  shots: null           # null: 6, but 1 for the profile
  receivers: 30         # per shot
  frequency: 20.0       # Hz, the Ricker wavelet's peak
  snr: 20.0             # the data's peak over the standard deviation of white noise
