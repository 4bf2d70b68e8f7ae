title: Does the blocky prior help non-linear conjugate gradients?
overrides: [problem=avo, operator=aki_richards, optimizer=nlcg, problem.gather=offset, problem.snr=null,
            problem.start=random, problem.vp_margin=0.15]
sizes:
  quick: [trials=8, instances=8, budget=1000]
  full: [trials=20, instances=20, budget=5000]
grid:
  prior:
    none: [prior=none]
    cauchy: [prior=cauchy]
  bounds:
    trend: []
    truth: [problem.bounds_centre=truth]
compare: prior
scores: [model_error, misfit]
notes: >-
  As in Misra's section 5.3.3: 30 layers, noise-free offset gathers from Aki and Richards with ray tracing,
  Polak-Ribière directions, and the same random start with and without the prior. The true model is comparable to his,
  not the same.
setup: 30 layers from a random start, with a 30 Hz wavelet where Misra has 15 Hz. He stops after 40 iterations.
claims:
  - claim: With the Cauchy prior, NLCG comes closer to the blocky model.
    source: Misra (2008), section 5.3.3
    published: a figure of one run each
    of: {prior: cauchy}
    better_than: {prior: none}
    margin: 10 %
  - claim: >-
      On NMO-corrected primaries NLCG fits the data, with or without the prior (taken here as a residual below 10 %).
    source: Misra (2008), section 5.3.3
    published: a figure of one run each
    score: misfit
    at_most: 0.1
    margin: 0.05
