title: Does MP-VFSA recover a 2-D model from a random start in 400 iterations?
overrides: [problem=fwi, optimizer=mp_vfsa, problem.start=random, optimizer.move.moved=null,
            optimizer.move.final=1e-100]
sizes:
  quick:
    overrides: [problem.spacing=50, budget=100, trials=1]
    grid: {range: [15 %], noise: [clean, SNR 10]}
  full: [problem.spacing=10, problem.frequency=25, budget=800, trials=3]
grid:
  bounds:
    trend: []
    truth: [problem.bounds_centre=truth]
  range:
    15 %: [problem.margin=0.15]
    25 %: [problem.margin=0.25]
  noise:
    clean: []
    SNR 20: [problem.snr=20]
    SNR 10: [problem.snr=10]
scores: [model_error, misfit]
notes: >-
  As in Misra's chapter 7: cells of 10 m, a 25 Hz wavelet, four shots, a random start, every cell moved in each step,
  and three-point filters. The 400 iterations are 800 evaluations. Misra centres the bounds on the true model, which is
  comparable to ours and not the same. He shows the results as figures, so the thresholds are ours. A random start is
  off by about 0.09 within bounds of 15 %, and by 0.14 within 25 %. The filters alone pull any model to the middle of
  the bounds. Where that is the trend, whose error is 0.024, a search must therefore beat the trend.
setup: >-
  Cells of 10 m and 25 Hz, as published. Misra gives no starting temperatures; the move's was chosen on another seed.
  With bounds about the truth we ask for half of the random start's error, and with bounds about the trend for less than
  the trend's.
claims:
  - claim: From a random start, 400 iterations give the model with reasonable accuracy.
    source: Misra (2008), section 7.5
    published: figures of one run each
    of: {noise: clean}
    margin: 25 %
    table: &accuracy
      - {of: {bounds: truth, range: 15 %}, at_most: 0.045}
      - {of: {bounds: truth, range: 25 %}, at_most: 0.072}
      - {of: {bounds: trend}, at_most: 0.024}
    stricter: &trend
      - {reading: "coming closer than the smooth trend under both kinds of bounds, which was the earlier check",
         at_most: 0.024}
  - claim: The estimate explains the data reasonably (taken here as to half of their norm).
    source: Misra (2008), section 7.5
    published: figures of one run each
    score: misfit
    of: {noise: clean}
    at_most: 0.5
    margin: 0.25
  - claim: The accuracy is kept at an SNR of 20 and of 10.
    source: Misra (2008), section 7.5.1
    published: figures of one run each
    of: {noise: [SNR 20, SNR 10]}
    margin: 25 %
    table: *accuracy
    stricter: *trend
