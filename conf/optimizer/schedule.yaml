# Waveform inversion in steps of your own, over band, offset, time window and misfit
defaults:
  - /optimizer@local: lbfgs
  - _self_

_target_: seisbench.optimizers.Schedule
# Each list has an entry for every step, or one for all. null sets no limit.
bands: [0.35, 0.6, 1.0]  # fractions of the data's top frequency
offsets: [null]          # m
windows: [null]          # s after the first arrivals
misfits: [null]          # names from the group misfit; null: the run's
balance: [0.0]           # divide by the local amplitude to this power, from 0 to 1
smoothing: [0.1]         # of the updates, in wavelengths
depths: [null]           # m below the deepest station, where updates end
shots: [1.0]             # the part of the shots in each gradient
shares: [1.0]            # of the budget, relative to each other
variation: [0.0]         # total variation once the cost stalls, as a part of the misfit
illumination: true       # divide gradients by the sources' illumination
coarse: true             # model each band on the coarsest grid that carries it
direct: true             # false subtracts the direct wave through the water
