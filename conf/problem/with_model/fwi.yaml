# @package _global_
# Takes the place of problem=fwi when problem.model is given without problem.data. The command line still wins.
defaults:
  - /problem/fwi
  - override /optimizer: waveform
  - _self_

budget: 100
