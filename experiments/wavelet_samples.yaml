title: How many samples does cumulant matching need?
overrides: [problem=wavelet, optimizer=metropolis, budget=1000, problem.wavelet=ricker, problem.traces=1, problem.snr=40]
sizes:
  quick: [trials=8, instances=8]
  full: [trials=200, instances=200]
grid:
  problem.samples: [100, 250, 500]
scores: [correlation, model_error]
notes: Single traces, with a 30 Hz Ricker wavelet and an SNR of 40.
claims:
  - claim: 250 samples give a higher correlation than 100.
    source: Misra (2008), section 3.6 and figure 3.8
    published: a figure of 200 realizations
    score: correlation
    of: {problem.samples: 250}
    better_than: {problem.samples: 100}
  - claim: 500 samples give a higher correlation than 250.
    source: Misra (2008), section 3.6 and figure 3.8
    published: a figure of 200 realizations
    score: correlation
    of: {problem.samples: 500}
    better_than: {problem.samples: 250}
