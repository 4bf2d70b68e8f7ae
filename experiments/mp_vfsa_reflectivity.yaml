title: On full-wave data, does the filter beat plain annealing and the edge-preserving prior?
overrides: [problem=avo, operator=reflectivity, problem.snr=null, problem.start=random, problem.vp_margin=0.15]
sizes:
  quick:
    overrides: [trials=2, instances=2, problem.layers=10, problem.traces=4]
    grid: {method: [mp_vfsa_6000, vfsa_10000, cauchy_10000]}
  full: [trials=20, instances=20, problem.gather=offset]
grid:
  method:
    mp_vfsa_6000: [optimizer=mp_vfsa, optimizer.refilter=true, prior=none, budget=6000]
    mp_vfsa_defaults_6000: [optimizer=mp_vfsa, optimizer.refilter=true, prior=none, budget=6000]
    vfsa_6000: [optimizer=vfsa, prior=none, budget=6000]
    vfsa_10000: [optimizer=vfsa, prior=none, budget=10000]
    cauchy_6000: [optimizer=vfsa, prior=cauchy, prior.weight=200, budget=6000]
    cauchy_10000: [optimizer=vfsa, prior=cauchy, prior.weight=200, budget=10000]
  bounds:
    trend: []
    truth: [problem.bounds_centre=truth]
cases:
  - of: {method: mp_vfsa_6000}
    overrides: [optimizer.temperature=40000, optimizer.cooling.final=0.001, optimizer.move.moved=1, optimizer.move.final=0.1]
compare: method
scores: [model_error, misfit]
notes: >-
  As in Misra's section 6.4.4, there are 30 layers, ten noise-free traces in time and offset with multiples, a
  three-point filter and the same random start for each method. The true model is comparable to his, not the same. Each
  method tried the same four annealing settings on three instances of seed 100, with the leaking bounds and the cheaper
  plane-wave gather, which the quick size also uses. The defaults gave all three their lowest misfit, and gave VFSA its
  best model with and without the prior. MP-VFSA's best model came from a warmer chain that moves one unknown at a time,
  so the claim on the model uses that, and the claim on the misfit uses its defaults. Five more settings gave MP-VFSA no
  better model. The prior's weight was the best of three on another seed. Its scale is 1 % of each property's mean,
  where Misra has 0.1 % of the largest jump. The filter acts in every iteration, as in Misra, but during the
  tuning it acted only after an accepted move.
setup: >-
  The gather, bounds and budgets are as published. Misra gives no temperatures, so each method has the best of the same
  four annealing settings, chosen on seed 100 for the score in question. They move one or two unknowns in a step and
  cool geometrically, where he moves all and cools with the accepted moves.
claims:
  - claim: MP-VFSA finds a better model in 6000 evaluations than VFSA does in 10,000.
    source: Misra (2008), section 6.4.4 and figures 6.7 and 6.8
    published: a figure of one run each
    of: {method: mp_vfsa_6000}
    better_than: {method: vfsa_10000}
    margin: 10 %
    stricter:
      - {reading: "an error below the smooth trend's 6 %", at_most: 0.06}
      - {reading: both on their defaults, of: {method: mp_vfsa_defaults_6000}, better_than: {method: vfsa_10000}}
  - claim: MP-VFSA finds a better model in 6000 evaluations than VFSA with the edge-preserving prior does in 10,000.
    source: Misra (2008), section 6.4.4 and figures 6.7 and 6.9
    published: a figure of one run each
    of: {method: mp_vfsa_6000}
    better_than: {method: cauchy_10000}
    margin: 10 %
    stricter:
      - {reading: both on their defaults, of: {method: mp_vfsa_defaults_6000}, better_than: {method: cauchy_10000}}
  - claim: MP-VFSA converges faster than VFSA with or without that prior, so that it fits better after 6000 evaluations.
    source: Misra (2008), section 6.4.4 and figure 6.10
    published: one run each; plain VFSA is said to fit the data well too
    score: misfit
    of: {method: mp_vfsa_defaults_6000}
    margin: 10 %
    table: [{better_than: {method: vfsa_6000}}, {better_than: {method: cauchy_6000}}]
    stricter:
      - {reading: a better fit than VFSA has after 10000, better_than: {method: vfsa_10000}}
      - reading: a better fit with the settings that give MP-VFSA its best model
        of: {method: mp_vfsa_6000}
        better_than: {method: vfsa_6000}
  - claim: MP-VFSA and plain VFSA both fit the data well (taken here as a residual below 20 %).
    source: Misra (2008), section 6.4.4 and figures 6.7 and 6.8
    published: a figure of one run each
    setup: >-
      The runs are those of the claims above, with our temperatures and moves. We chose this threshold knowing that both
      methods leave about 10 % on plane-wave gathers.
    score: misfit
    of: {method: [mp_vfsa_6000, vfsa_10000]}
    at_most: 0.2
    margin: 0.1
    stricter: [{reading: "a residual below 10 %, which we ask of NLCG on primaries", at_most: 0.1}]
