# @package _global_
# Takes the place of problem=impedance when problem.data is given. The command line still wins.
defaults:
  - /problem/impedance
  - override /prior: from_well
  - _self_
