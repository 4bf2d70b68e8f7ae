title: Does a fractal starting model beat a white one?
overrides: [problem=avo, "problem.well=${data:wells/force2020_16_5-3.las}", optimizer=vfsa, prior=none]
sizes:
  quick: [trials=8, instances=8, budget=1500, problem.layers=25]
  full: [trials=24, instances=24, budget=6000]
grid:
  start:
    fractal: [problem.start=fractal]
    white: [problem.start=white]
    trend: [problem.start=trend]
compare: start
scores: [model_error, cost]
notes: >-
  The thesis argues for fractal starts but runs no inversion with one, so this set-up is our own. Both random starts
  have the well's mean and covariance about the trend, and meet the same noise. The trend alone is the control.
  There is no prior, so what the data leave open comes from the start. This well's Hurst exponent is at the
  estimate's upper limit, 0.95: its log is barely stationary.
claims:
  - claim: A start with the log's long memory leads to a better model than white noise does.
    source: Øvstegård (2012), section 3.6
    published: an argument, without an experiment
    score: model_error
    of: {start: fractal}
    better_than: {start: white}
  - claim: A fractal start supplies what the seismic band lacks, so it leads to a better model than a smooth one.
    source: Øvstegård (2012), section 3.6
    published: an argument, without an experiment
    score: model_error
    of: {start: fractal}
    better_than: {start: trend}
