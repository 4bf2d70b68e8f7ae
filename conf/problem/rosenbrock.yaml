# @package _global_
# A narrow curved valley, shifted for each instance
defaults:
  - override /optimizer: lbfgs
  - _self_

budget: 2000
problem:
  _target_: seisbench.problems.Rosenbrock
  unknowns: 10
