# Waveform inversion that survives a bad start: early arrivals if need be, then rising bands on coarse grids
defaults:
  - /optimizer@local: lbfgs
  - _self_

_target_: seisbench.optimizers.WaveformInversion
bands: null       # fractions of the data's top frequency; null: 0.4 to 1, but 0.3 to 0.6 from a bad start
tomography: null  # begin with the early arrivals; null: if over 2 % of the start's are out of phase
shots: null       # the part of the shots in each gradient; null: two shots or a tenth, but twice that from a bad start
early_misfit: optimal_transport  # of the tomography; null: the run's misfit, which may be your own
