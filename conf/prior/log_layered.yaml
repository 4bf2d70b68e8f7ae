# As log_flat, but with freer changes in depth, for the layered ground under refraction lines
defaults:
  - log_flat
  - _self_

vertical: 0.2
