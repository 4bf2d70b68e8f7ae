title: Does MP-VFSA recover a 2-D model from a random start in 400 iterations?
overrides: [problem=fwi, optimizer=mp_vfsa, problem.start=random, optimizer.move.moved=null,
            optimizer.move.final=1e-100, trials=1]
sizes:
  quick:
    overrides: [problem.spacing=50, budget=100]
    grid: {range: [15 %], noise: [clean, SNR 10]}
  full: [problem.spacing=20, budget=800]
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
  As in the thesis: four shots, a random start, every cell moved in each step, and three-point filters. Its 400
  iterations are 800 evaluations. The thesis centres the bounds on the true model, and ours is comparable to that
  model, not the same. To save time each cell has one trial, and the full size has cells of 20 m and a 12.5 Hz
  wavelet; problem.spacing=10 gives the thesis's 10 m and 25 Hz. The thesis gives no temperatures, and shows its
  results only as figures, so the move's temperature (chosen on another seed) and the thresholds are ours. With no
  search at all, the trend has a model error of 0.022 and a misfit near 1 at the full size.
claims:
  - claim: The estimate is close to the true model (closer than the trend is).
    source: Misra (2008), section 7.5
    published: figures of one run each
    score: model_error
    of: {noise: clean}
    at_most: 0.022
  - claim: The estimate fits the data (to half of their norm).
    source: Misra (2008), section 7.5
    published: figures of one run each
    score: misfit
    of: {noise: clean}
    at_most: 0.5
  - claim: The estimate stays that close to the true model with noise.
    source: Misra (2008), section 7.5.1
    published: figures of one run each
    score: model_error
    of: {noise: [SNR 20, SNR 10]}
    at_most: 0.022
