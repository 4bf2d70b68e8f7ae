# @package _global_
# A balanced thrust belt, from layer dips and fault positions at the surface and in wells
defaults:
  - override /operator: none
  - override /optimizer: restarted_moea
  - _self_

budget: 24000
problem:
  _target_: seisbench.problems.Foothills
  earth: three       # three faults seen at the surface, or seven with a well too
  dip_spacing: 100.0  # m between the target's dip measurements
  limit_slip: true   # each slip is at most the distance to the next fault's foot

  data: null         # a table with the columns x, depth, dip and fault
  thicknesses: null  # m, of its layers from the top; their sum is a guess of the detachment's depth
  segments: 2        # of each of its faults, above the detachment
  reading:  # which part of a file to read, and what it leaves unsaid (docs/file-formats.md)
    vertical: null
    datum: null
    azimuth: null
    sheet: null
    columns: null
    decimal: null

  # Old names, which still work (docs/upgrading.md)
  constraints: ${.limit_slip}
