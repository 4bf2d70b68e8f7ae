# @package _global_
# Deep minima far apart, mirrored and shifted for each instance
budget: 10000
problem:
  _target_: seisbench.problems.Schwefel
  unknowns: 10
