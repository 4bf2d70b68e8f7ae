title: Does MP-VFSA recover a 2-D model from a random start in 400 iterations?
overrides: [problem=fwi, optimizer=mp_vfsa, optimizer.refilter=true,
            problem.start=random, operator.order=2, problem.gain=0,
            optimizer.move.moved=null, optimizer.move.final=1e-100, optimizer.cooling=per_acceptance,
            optimizer.cooling.factor=0.979]
sizes:
  quick:
    overrides: [problem.spacing=50, budget=100, trials=1]
    grid: {range: [15 %], noise: [clean, SNR 10]}
  full: [problem.spacing=10, problem.frequency=25, "problem.band=[1,40]", budget=800, trials=3]
grid:
  bounds:
    trend: []
    truth: [problem.bounds_centre=truth]
  range:
    15 %: [problem.margin=0.15]
    25 %: [problem.margin=0.25]
  noise:
    clean: [optimizer.temperature=1e9]
    SNR 20: [problem.snr=20, optimizer.temperature=4e7]
    SNR 10: [problem.snr=10, optimizer.temperature=1e7]
scores: [model_error, misfit]
notes: >-
  The set-up follows Misra's chapter 7. It has 201 by 201 cells of 10 m, second-order differences, a 25 Hz wavelet, a
  band of 1 to 40 Hz, four shots, an unweighted misfit, a random start and three-point filters. Every cell moves in each
  step. We read his equation 7.1 as a factor of 0.9 for every five accepted moves. He says only that the first
  temperatures are high, so ours are the best of seven settings on a coarser grid with seed 100, scaled with the cost
  where there is noise. An iteration takes two evaluations, or one if its filtered model is already known
  to fail. Our five layers are comparable to his and not the same. A random start is off by about 0.09 within
  bounds of 15 %, and by 0.14 within 25 %. The filters pull any model to the middle of the bounds: on seed 100 with
  bounds of 15 % about the truth, 30 evaluations brought the error to 0.026 while the residual was still larger than the
  data. So a small model error says little by itself, and the fit to the data is the harder test.
setup: >-
  The grid, survey, wavelet and filters are as published, and the temperatures were chosen on seed 100. Misra shows
  figures and gives no errors. With bounds about the truth, as he has them, we ask for half of the random start's error.
  With bounds about the trend, which he does not try, we ask for less than the trend's error, because the filters lead
  to the trend without any data.
smaller: Misra gives neither his model nor his temperatures as numbers, so ours are only comparable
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
  - claim: The estimate explains the data reasonably (taken here as a residual below half of their norm).
    source: Misra (2008), section 7.5
    published: figures of one run each
    setup: The grid, survey, wavelet and filters are as published, and the temperatures were chosen on seed 100.
    score: misfit
    of: {noise: clean}
    at_most: 0.5
    margin: 0.25
  - claim: At an SNR of 20 and of 10, the model is still recovered with reasonable accuracy.
    source: Misra (2008), section 7.5.1
    published: figures of one run each
    of: {noise: [SNR 20, SNR 10]}
    margin: 25 %
    table: *accuracy
    stricter: *trend
