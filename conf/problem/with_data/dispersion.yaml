# @package _global_
# Takes the place of problem=dispersion when problem.data is given. The command line still wins.
defaults:
  - /problem/dispersion
  - _self_

trials: 2
