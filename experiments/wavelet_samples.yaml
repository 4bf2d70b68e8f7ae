title: How many samples does cumulant matching need?
overrides: [problem=wavelet, optimizer=metropolis, budget=1000, problem.wavelet=ricker, problem.traces=1, problem.snr=40]
sizes:
  quick: [trials=8, instances=8]
  full: [trials=200, instances=200]
grid:
  problem.samples: [100, 250, 500]
scores: [correlation, model_error]
notes: >-
  Single traces, with a 30 Hz Ricker wavelet and an SNR of 40. Misra's claim is about the trend with the trace's length,
  so the search must beat its start on the cost, and not on the correlation.
setup: Misra's wavelet, noise and 200 realizations. Our estimate also models the pulse that damped whitening leaves.
claims:
  - claim: The correlation rises from 100 samples to 250, and again to 500.
    source: Misra (2008), section 3.6 and figure 3.8
    published: a figure of 200 realizations
    score: correlation
    margin: 0.01
    progress: cost
    table:
      - {of: {problem.samples: 250}, better_than: {problem.samples: 100}}
      - {of: {problem.samples: 500}, better_than: {problem.samples: 250}}
