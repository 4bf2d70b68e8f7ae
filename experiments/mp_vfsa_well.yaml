title: How wide may the bounds be when MP-VFSA inverts full-wave data from a real well?
overrides: [problem=avo, operator=reflectivity, optimizer=mp_vfsa, optimizer.refilter=true,
            prior=none, problem.start=random,
            "problem.well=${data:wells/force2020_16_5-3.las}", problem.vp_vs=1.414, problem.blocking=5,
            optimizer.temperature=1000, optimizer.cooling.final=0.001, optimizer.move.moved=1, optimizer.move.final=0.1]
sizes:
  quick: [trials=2, instances=2, budget=600]
  full: [trials=12, instances=12, budget=6000, problem.gather=offset]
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
  As in Misra's section 6.4.7, there are 50 layers from logs blocked by a five-point filter, with Vs = Vp / √2. The
  gather is in time and offset with an SNR of 15, the start is random, and there are 6000 evaluations. The annealing
  settings are the best of four on seed 100 with the cheaper plane-wave gather, which the quick size also uses. He also
  finds density less well estimated than the velocities. No check compares two scores, so the table gives the three
  errors without a verdict. In our set-up, density is not the worst of them. The filter acts in every iteration, as in
  Misra, but the annealing settings were chosen when it acted only after accepted moves.
setup: >-
  Misra gives no temperatures, so ours were chosen on seed 100. We move one unknown in a step and cool geometrically,
  where he moves all and cools with the accepted moves.
smaller: >-
  a public well stands in for Misra's, whose logs are known only from a figure
claims:
  - claim: With bounds of 15 and 25 %, the logs are recovered with reasonable accuracy.
    source: Misra (2008), section 6.4.7
    published: a figure of one run each
    setup: >-
      Misra gives no errors, so we ask for 7.5 % at both widths. Within his bounds about the truth, a random start is
      off by about 9 % at the first width and 14 % at the second, so we ask much more of the second. The temperatures
      are ours, and were chosen on seed 100.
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
    setup: >-
      The random start is also worse within wider bounds, so this order says little about the search. Misra gives no
      temperatures, so ours were chosen on seed 100. We move one unknown in a step and cool geometrically, where he
      moves all and cools with the accepted moves.
    of: {range: [within_15, within_25]}
    better_than: {range: within_35}
    margin: 10 %
