# @package _global_
# Layer velocities and thicknesses from a dispersion curve of Rayleigh or Love waves
defaults:
  - override /operator: none
  - override /optimizer: multistart_gauss_newton
  - _self_

budget: 2500
problem:
  _target_: seisbench.problems.Dispersion
  data: null              # a table of frequency, period or wavelength against phase velocity or slowness
  columns: null           # headings for its columns, as in [period_s,velocity_km/s]; null: the file's
  reading: {sheet: null, decimal: null, columns: null}  # where the table leaves them in doubt
  wave: null              # rayleigh or love; null: the file's, or else rayleigh
  modes: null             # how many, from the fundamental up; null: all of a file's, and one of a synthetic site
  error: null             # of a velocity, as a part of it; null: the file's, or else 0.02

  layers: null            # with the half-space; null: 3 to 9, by the range of the wavelengths
  vs_bounds: null         # [lowest, highest] in m/s; null: for each layer, from the curve
  thickness_bounds: null  # the same in m
  poisson: null           # Poisson's ratio above the water table; null: an unknown
  water_table: null       # its depth in m, or dry; null: an unknown
  density: null           # kg/m³; null: it rises with Vs
  contrast: 0.5           # the expected scatter of steps in ln Vs; null: no restraints in the cost
  ensemble: 30            # more profiles that are fitted for the figures and exports

  wavelengths: [2.0, 80.0]  # m, of a synthetic curve; they also set the depth of its earth
  points: 30                # its frequencies
  slow_layer: null          # true or false; null: in half of the instances
  start: curve              # the start and bounds follow from the curve; family: from the sites' statistics
