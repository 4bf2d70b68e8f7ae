title: Does the blocky prior help non-linear conjugate gradients?
overrides: [problem=avo, operator=aki_richards, optimizer=nlcg, problem.gather=offset, problem.snr=null,
            problem.start=random, problem.vp_margin=0.15]
sizes:
  quick: {overrides: [trials=8, instances=8], grid: {run: [published]}}
  full: [trials=30, instances=30]
grid:
  prior:
    none: [prior=none]
    cauchy: [prior=cauchy, prior.weight=200, prior.delta=0.05]
  run:
    published: [budget=450]
    long: [budget=5000]
    15 Hz: [budget=450, problem.frequency=15]
  bounds:
    trend: []
    truth: [problem.bounds_centre=truth]
compare: prior
scores: [model_error, misfit]
notes: >-
  As in Misra's section 5.3.3, there are 30 layers and noise-free offset gathers from Aki and Richards with ray tracing.
  NLCG takes Polak-Ribière directions from the same random start with and without the prior. His 40 iterations are about
  450 evaluations, and the long runs have eleven times as many. The true model is comparable to his, not the same.
setup: >-
  There are 30 layers, a random start and about 40 iterations, as published. Misra does not give the prior's weight and
  scale here. Of seven pairs on seed 100, ours gave the best model that still fitted the data. Its weight is a hundred
  times our default. The loss in the long runs belongs to that pair, and does not occur with our default one. He gives a
  15 Hz wavelet and no layer time. We have layers of 4 ms, and try 30 Hz (run=published) as well as 15 Hz.
claims:
  - claim: With the Cauchy prior, NLCG comes closer to the blocky model.
    source: Misra (2008), section 5.3.3 and figures 5.6 and 5.8
    published: a figure of one run each
    of: {prior: cauchy, run: [published, 15 Hz]}
    better_than: {prior: none}
    margin: 10 %
    stricter: [{reading: the same after eleven times as many iterations, of: {prior: cauchy, run: long}, better_than: {prior: none}}]
  - claim: >-
      On NMO-corrected primaries NLCG fits the data, with or without the prior (taken here as a residual below 10 %).
    source: Misra (2008), section 5.3.3
    published: a figure of one run each
    score: misfit
    of: {run: [published, 15 Hz]}
    at_most: 0.1
    margin: 0.05
