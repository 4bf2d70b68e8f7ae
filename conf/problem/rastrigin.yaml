# @package _global_
# A bowl covered in local minima, shifted for each instance
budget: 10000
problem:
  _target_: seisbench.problems.Rastrigin
  unknowns: 10
