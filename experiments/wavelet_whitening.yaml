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
  Single traces without noise. Misra does not list his narrow-band wavelet; ours has the same ratio of bandwidth to
  central frequency, 0.5. Both methods start from the minimum-phase estimate and get the same budget, which the direct
  one spends on 31 unknowns and the whitened one on 5.
setup: >-
  Both methods anneal with the same defaults and budget. The whitened one also models the pulse that damped whitening
  leaves.
claims:
  - claim: With whitening, one trace can give a narrow-band wavelet with a correlation of 0.99.
    source: Misra (2008), section 3.5
    published: 0.99, from one realization
    setup: Misra shows one realization, so we ask that one in twenty does as well.
    smaller: he does not list his wavelet, and ours shares only its relative bandwidth
    score: correlation
    of: {method: whitened, data: narrow_250}
    at_least: 0.985
    threshold_from: source
    share: 0.05
    margin: 0.01
    progress: cost
  - claim: Whitening raises the correlation.
    source: Misra (2008), section 3.5 and figure 3.5
    published: 0.99 against 0.89 for one narrow-band trace; a figure of 200 realizations with a Ricker wavelet
    score: correlation
    of: {method: whitened}
    better_than: {method: direct}
    margin: 0.01
    progress: cost  # the claim compares two estimates, and neither with the minimum-phase one
