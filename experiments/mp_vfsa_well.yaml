title: How wide may the bounds be when MP-VFSA inverts full-wave data from a real well?
overrides: [problem=avo, operator=reflectivity, optimizer=mp_vfsa, prior=none, problem.start=random,
            "problem.well=${data:wells/force2020_16_5-3.las}", problem.vp_vs=1.414, problem.blocking=5,
            optimizer.temperature=1000, optimizer.cooling.final=0.001, optimizer.move.moved=1, optimizer.move.final=0.1]
sizes:
  quick: [trials=2, instances=2, budget=600]
  full: [trials=7, instances=7, budget=6000]
grid:
  range:
    within_15: [problem.vp_margin=0.15, problem.vs_margin=0.15, problem.density_margin=0.15]
    within_25: [problem.vp_margin=0.25, problem.vs_margin=0.25, problem.density_margin=0.25]
    within_35: [problem.vp_margin=0.35, problem.vs_margin=0.35, problem.density_margin=0.35]
  bounds:
    trend: []
    truth: [problem.bounds_centre=truth]
compare: range
scores: [model_error, vp_error, vs_error, density_error, chi2]
notes: >-
  As in Misra's section 6.4.7: 50 layers from logs blocked by a five-point filter, Vs = Vp / √2, SNR 15, a random start
  and 6000 evaluations. The annealing settings are the best of four on seed 100. He gives no errors, so his reasonable
  accuracy is taken as 7.5 %, half of the narrowest bounds.
setup: A public well stands in for Misra's, with annealing settings chosen on seed 100.
smaller: the gather is in intercept time and slowness, at a tenth of the work; problem.gather=offset gives Misra's
claims:
  - claim: With bounds of 15 and 25 %, the logs are recovered with reasonable accuracy.
    source: Misra (2008), section 6.4.7
    published: a figure of one run each
    of: {range: [within_15, within_25]}
    at_most: 0.075
    margin: 0.025
  - claim: With bounds of 35 %, the data are still fitted (taken here as χ² below 1.5).
    source: Misra (2008), section 6.4.7
    published: a figure of one run
    score: chi2
    of: {range: within_35}
    at_most: 1.5
    margin: 0.5
  - claim: With bounds of 35 %, the model is less accurate.
    source: Misra (2008), section 6.4.7
    published: a figure of one run each
    of: {range: within_15}
    better_than: {range: within_35}
    margin: 10 %
