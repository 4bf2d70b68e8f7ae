title: How much noise does cumulant matching bear?
overrides: [problem=wavelet, optimizer=metropolis, budget=1000, problem.wavelet=ricker, problem.traces=1]
sizes:
  quick: [trials=8, instances=8]
  full: [trials=200, instances=200]
grid:
  problem.snr: [4, 20, 50, 100]
scores: [correlation, model_error]
notes: >-
  Single traces of 500 samples, with a 30 Hz Ricker wavelet and white Gaussian noise. Misra's claims are about the
  trend with the noise, so the search must beat its start on the cost, and not on the correlation.
setup: >-
  Misra's wavelet, trace length and 200 realizations. Our estimate also models the pulse that damped whitening leaves.
claims:
  - claim: The correlation rises from an SNR of 4 to one of 20.
    source: Misra (2008), section 3.6 and figure 3.6
    published: a figure of 200 realizations
    score: correlation
    of: {problem.snr: 20}
    better_than: {problem.snr: 4}
    margin: 0.03
    progress: cost
  - claim: Above an SNR of 20 the correlation is almost flat.
    source: Misra (2008), section 3.6 and figure 3.6
    published: a figure of 200 realizations
    score: correlation
    of: {problem.snr: [20, 50]}
    no_worse_than: {problem.snr: 100}
    margin: 0.03
    progress: cost
