title: Does whitening help cumulant matching?
overrides: [problem=wavelet, optimizer=metropolis, budget=1500, problem.traces=1]
sizes:
  quick: [trials=8, instances=8]
  full: [trials=200, instances=200]
grid:
  method:
    whitened: []
    direct: [problem.whiten=false]
  data:
    narrow_250: [problem.wavelet=narrow, problem.samples=250]
    ricker_250: [problem.wavelet=ricker, problem.samples=250]
    ricker_500: [problem.wavelet=ricker, problem.samples=500]
compare: method
scores: [correlation, model_error]
notes: >-
  Single traces without noise. The thesis does not list its narrow-band wavelet; ours has the same ratio of bandwidth to
  central frequency, 0.5. Both methods start from the minimum-phase estimate and get the same budget, which the direct
  one spends on 31 unknowns and the whitened one on 5.
claims:
  - claim: With whitening, a narrow-band wavelet is recovered with a correlation of 0.99.
    source: Misra (2008), section 3.5
    published: 0.99, from one realization
    score: correlation
    of: {method: whitened, data: narrow_250}
    at_least: 0.985
  - claim: Without whitening, the correlation is about 0.89.
    source: Misra (2008), section 3.5
    published: 0.89, from one realization
    score: correlation
    of: {method: direct, data: narrow_250}
    at_least: 0.86
    at_most: 0.92
  - claim: Whitening raises the correlation.
    source: Misra (2008), section 3.5 and figure 3.5
    published: 0.99 against 0.89 (narrow band); a figure of 200 realizations (Ricker)
    score: correlation
    of: {method: whitened}
    better_than: {method: direct}
