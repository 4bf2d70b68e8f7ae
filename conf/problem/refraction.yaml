# @package _global_
# Traveltime tomography of synthetic hammer lines over slow cover and bedrock, each instance a new earth
defaults:
  - /problem/traveltime
  - override /operator: eikonal
  - override /optimizer: robust_occam
  - override /prior: log_flat
  - override /representation: grid
  - _self_

problem:
  earth: weathered
  width: 56.0
  shots: 15
  receivers: 48

budget: 1000
