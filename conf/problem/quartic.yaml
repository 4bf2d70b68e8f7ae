# @package _global_
# A polynomial of one unknown with two minima (Øvstegård)
defaults:
  - override /operator: none
  - override /optimizer: vfsa
  - _self_

budget: 1000
problem:
  _target_: seisbench.problems.Quartic
  start: 10.0  # from -20 to 20; above 0.01 is the wrong basin
