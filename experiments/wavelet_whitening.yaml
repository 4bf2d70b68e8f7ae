title: Does whitening help cumulant matching?
overrides: [problem=wavelet, optimizer=metropolis, budget=1500, problem.traces=1]
sizes:
  quick: {overrides: [trials=8, instances=8], grid: {method: [whitened, direct]}}
  full: [trials=200, instances=200]
grid:
  method:
    whitened: [problem.residual=false, problem.damping=0.01]
    direct: [problem.whiten=false]
    direct_long: [problem.whiten=false, budget=15000]
  data:
    narrow_250: [problem.wavelet=narrow, problem.samples=250]
    ricker_250: [problem.wavelet=ricker, problem.samples=250, problem.length=0.06]
    ricker_500: [problem.wavelet=ricker, problem.samples=500, problem.length=0.06]
compare: method
scores: [correlation, model_error]
notes: >-
  The data are single traces without noise. Misra does not list his narrow-band wavelet; ours has the same ratio of
  bandwidth to central frequency, 0.5. Both methods start from the minimum-phase estimate. The whitened one has 5
  unknowns. The direct one searches the wavelet's samples, since he does not say what it searches: 31 for the narrow
  band, and 16 for the Ricker wavelet, where the shorter length served it better on seed 100. He also reports a smaller
  variance with whitening, which has no check here.
setup: >-
  The whitened method is Misra's. He gives neither the whitening filter's length and damping nor the annealing settings,
  so those are ours. Both methods anneal with the same defaults and budget, and the direct one also gets ten times as
  much, as a stricter reading. With 250 samples, both typically end below the minimum-phase estimate that they start
  from, so whitening there only loses less.
claims:
  - claim: With whitening, one trace can give a narrow-band wavelet with a correlation of 0.99.
    source: Misra (2008), section 3.5
    published: 0.99, from one realization
    setup: >-
      Misra shows one realization and does not call it typical. It is our choice to ask that one in twenty reaches
      0.985, which rounds to his 0.99.
    smaller: he does not list his wavelet, and ours shares only its relative bandwidth
    score: correlation
    of: {method: whitened, data: narrow_250}
    at_least: 0.985
    threshold_from: source
    share: 0.05
    margin: 0.01
    progress: cost
  - claim: Matching the cumulant of whitened traces gives a higher correlation than matching that of the raw ones.
    source: Misra (2008), section 3.5 and figure 3.5
    published: 0.99 against 0.89 for one narrow-band trace; a figure of 200 realizations with a Ricker wavelet
    score: correlation
    of: {method: whitened}
    better_than: {method: direct}
    margin: 0.01
    progress: cost  # the claim compares two estimates, and neither with the minimum-phase one
    stricter: [{reading: the same when the direct method has ten times the budget, better_than: {method: direct_long}}]
