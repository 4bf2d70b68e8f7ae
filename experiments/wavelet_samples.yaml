title: How many samples does cumulant matching need?
overrides: [problem=wavelet, optimizer=metropolis, budget=1000, problem.wavelet=ricker, problem.traces=1, problem.snr=40]
sizes:
  quick: {overrides: [trials=8, instances=8], grid: {pulse: [spike]}}
  full: [trials=200, instances=200]
grid:
  problem.samples: [100, 250, 500]
  pulse:
    spike: [problem.residual=false, problem.damping=0.01]
    residual: []
scores: [correlation, model_error]
notes: >-
  The data are single traces, with a 30 Hz Ricker wavelet and an SNR of 40. Misra's claim is about the trend with the
  trace's length, so the search must beat its start on the cost, and not on the correlation. `spike` is his method,
  which takes the whitened wavelet for all-pass, and the verdicts rest on it. `residual` is our default, which also
  models the pulse that damped whitening leaves.
setup: >-
  The method, wavelet, noise and 200 realizations are Misra's. He gives neither the whitening filter's length and
  damping nor the annealing settings, so those are ours. The search raises the median correlation above that of its
  minimum-phase start, but not in the three quarters of the trials that beating doing nothing requires.
claims:
  - claim: The correlation rises from 100 samples to 250, and again to 500.
    source: Misra (2008), section 3.6 and figure 3.8
    published: a figure of 200 realizations
    score: correlation
    of: {pulse: spike}
    margin: 0.01
    progress: cost
    table:
      - {of: {problem.samples: 250}, better_than: {problem.samples: 100}}
      - {of: {problem.samples: 500}, better_than: {problem.samples: 250}}
