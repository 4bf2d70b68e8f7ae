title: Does a fractal starting model beat a white one?
overrides: [problem=avo, "problem.well=${data:wells/force2020_16_5-3.las}", prior=none]
sizes:
  quick: [trials=8, instances=8, budget=1500, problem.layers=25]
  full: [trials=24, instances=24, budget=6000]
grid:
  optimizer: [vfsa, lbfgs]
  start:
    fractal: [problem.start=fractal]
    white: [problem.start=white]
    trend: [problem.start=trend]
compare: start
scores: [model_error, cost]
notes: >-
  Øvstegård reviews the case for fractal starts but runs no inversion with one, so this set-up is our own. Both random
  starts have the well's mean and covariance about the trend, and meet the same noise. The trend alone is the control.
  There is no prior. This well's Hurst exponent is at the estimate's upper limit, 0.95: its log is barely stationary.
setup: >-
  The set-up is our own, with no prior and one well, whose Hurst exponent is at the estimate's upper limit. We score the
  RMS error. Without a prior, both searches end further from the truth than they began, from every kind of start, so
  this says little about a regularized inversion. We added L-BFGS after annealing had left the comparison with white
  noise open. Øvstegård argues that a fractal start has the frequencies of a real log, and promises no smaller error.
claims:
  - claim: A start with the log's long memory leads to a better model than white noise does.
    source: our question, on a method that Øvstegård (2012), section 3.6, reviews
    kind: target
    published: an argument from the literature, without an experiment
    of: {start: fractal}
    better_than: {start: white}
    margin: 5 %
  - claim: A fractal start leads to a better model than the smooth trend does.
    source: our question, after Øvstegård (2012), section 3.6
    kind: target
    published: not claimed
    of: {start: fractal}
    better_than: {start: trend}
    margin: 5 %
