title: How much noise does cumulant matching bear?
overrides: [problem=wavelet, optimizer=metropolis, budget=1000, problem.wavelet=ricker, problem.traces=1]
sizes:
  quick: {overrides: [trials=8, instances=8], grid: {pulse: [spike]}}
  full: [trials=200, instances=200]
grid:
  problem.snr: [4, 20, 50, 100]
  pulse:
    spike: [problem.residual=false, problem.damping=0.01]
    residual: []
scores: [correlation, model_error, phase_error]
notes: >-
  The data are single traces of 500 samples, with a 30 Hz Ricker wavelet and white Gaussian noise. Misra's claims are
  about the trend with the noise, so the search must beat its start on the cost, and not on the correlation. `spike` is
  his method, which takes the whitened wavelet for all-pass, and the verdicts rest on it. `residual` is our default,
  which also models the pulse that damped whitening leaves. His RMS error falls as the correlation rises, so it needs no
  check of its own.
setup: >-
  The method, wavelet, trace length and 200 realizations are Misra's. He gives neither the whitening filter's length and
  damping nor the annealing settings, so those are ours. The minimum-phase start also improves from an SNR of 4 to one
  of 20, and at those two the search adds little or nothing to its correlation.
claims:
  - claim: The correlation rises from an SNR of 4 to one of 20.
    source: Misra (2008), section 3.6 and figure 3.6
    published: a figure of 200 realizations
    score: correlation
    of: {problem.snr: 20, pulse: spike}
    better_than: {problem.snr: 4}
    margin: 0.03
    progress: cost
  - claim: From an SNR of 20 upward, the correlation is almost flat.
    source: Misra (2008), section 3.6 and figure 3.6
    published: a figure of 200 realizations
    score: correlation
    of: {problem.snr: [20, 50], pulse: spike}
    no_worse_than: {problem.snr: 100}
    margin: 0.03
    progress: cost
  - claim: The phase is more accurate at a higher SNR (taken here as the constant phase error, at 100 against 4).
    source: Misra (2008), section 3.6 and figure 3.7
    published: a figure of the phase spectra of 200 realizations
    score: phase_error
    of: {problem.snr: 100, pulse: spike}
    better_than: {problem.snr: 4}
    margin: 10 %
    progress: cost
