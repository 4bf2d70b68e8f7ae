# @package _global_
# Takes the place of problem=traveltime when problem.data is given. The command line still wins.
defaults:
  - /problem/traveltime
  - override /operator: eikonal
  - override /optimizer: robust_occam
  - override /prior: log_layered
  - override /representation: grid
  - _self_

trials: 1
budget: 1000
