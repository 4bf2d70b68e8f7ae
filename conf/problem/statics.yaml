# @package _global_
# Surface-consistent residual statics by stack power, with shifts above half a period
defaults:
  - override /operator: none
  - override /optimizer: auto
  - _self_

budget: ${oc.decode:${problem.stations}000}  # 1000 for each station, which is 500 for each unknown
problem:
  _target_: seisbench.problems.Statics
  stations: 32      # each has a shot and a receiver
  channels: 24      # of a split spread; the fold is half of this
  max_static: 0.03  # s; each static is uniform within plus and minus this
  frequency: 25.0   # Hz, dominant; the spectrum is flat from 0.3 to 1.5 times this
  snr: 1.5          # RMS of the signal over RMS of the noise
  jitter: 0.001     # s; the deviation of a delay of each trace that is not surface-consistent
