# @package _global_
# Migration velocity analysis: velocities on a coarse grid, from how well they focus migrated gathers
defaults:
  - /operator@problem.data_operator: acoustic  # makes the synthetic data
  - override /operator: split_step
  - override /optimizer: hybrid_moea
  - _self_

trials: 1
budget: 400
problem:
  _target_: seisbench.problems.Mva
  earth: faulted         # the built-in model: faulted, layers (four flat reflectors) or flat (one)
  model: null            # raw float32, .npy or SEG-Y: the truth, or with problem.data the start
  model_shape: null      # [nx, nz], where neither the file nor its name says
  model_spacing: null    # m, or [dx, dz], likewise
  model_fastest: null    # z or x: the axis along a row of the file
  model_unit: null       # m/s, km/s or ft/s
  crop: null             # m: [left, right, top, bottom]
  spacing: null          # m, of the finite differences; null: 10 built in, up to 90,000 cells of a file
  water_depth: null      # m held fixed; null: the model's uniform top rows, if they are water

  grid_spacing: null     # m between unknowns; null: 1/8 of the depth, and at most 250
  objectives: [semblance, mads]  # from semblance, ods, ods_sf, mods, ads, ads_sf and mads

  start: gradient        # linear in depth and about 15 % slow; or truth, which leaks the answer
  start_scale: 1.0       # multiplies the start
  start_smoothing: 0.0   # m, a Gaussian's standard deviation, for start=truth or the start of problem.data
  margin: 0.45           # bounds are the start times 1 ± margin

  shots: null            # null: 8 built in, 24 over a file
  offset_range: null     # m, [lowest, highest], signed; null: the depth, each way
  duration: null         # s; null: enough for the deepest reflections
  frequency: null        # Hz, the Ricker wavelet's peak; null: low enough for a quick migration, or the data's

  data: null             # zero-phase shot gathers in SEG-Y or SU, with positions in the headers
  dt: null               # s, where the file has none
  length_unit: null      # m or ft, where the file does not say
  origin: null           # m, the x in the headers at which problem.model begins; null: 0
  velocities: null       # m/s, [top, base] of a linear start, in place of problem.model
  depth: null            # m, of that start; null: half the longest offset
  reading:  # which part of a file to read, and what it leaves unsaid (docs/file-formats.md)
    inline: null
    crossline: null
    cdp: null
    component: null
    header_bytes: null
    sample_format: null
    start_time: null
    domain: null
    sources: null
    receivers: null
    datum: null
    vertical: null
    variable: null
    index: null
    sheet: null
    columns: null
    decimal: null

  # Old names, which still work (docs/upgrading.md)
  offsets: ${.offset_range}
  range: ${.margin}
