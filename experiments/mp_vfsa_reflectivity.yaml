title: On full-wave data, does the filter beat plain annealing and the edge-preserving prior?
overrides: [problem=avo, operator=reflectivity, problem.snr=null, problem.start=random, problem.vp_margin=0.15,
            optimizer.temperature=40000, optimizer.cooling.final=0.01, optimizer.move.moved=4, optimizer.move.final=0.1]
sizes:
  quick:
    overrides: [trials=2, instances=2, problem.layers=10, problem.traces=4]
    grid: {method: [mp_vfsa_6000, vfsa_10000, cauchy_10000]}
  full: [trials=11, instances=11]
grid:
  method:
    mp_vfsa_6000: [optimizer=mp_vfsa, prior=none, budget=6000]
    mp_vfsa_10000: [optimizer=mp_vfsa, prior=none, budget=10000]
    vfsa_6000: [optimizer=vfsa, prior=none, budget=6000]
    vfsa_10000: [optimizer=vfsa, prior=none, budget=10000]
    cauchy_6000: [optimizer=vfsa, prior=cauchy, prior.weight=200, budget=6000]
    cauchy_10000: [optimizer=vfsa, prior=cauchy, prior.weight=200, budget=10000]
  bounds:
    trend: []
    truth: [problem.bounds_centre=truth]
compare: method
scores: [model_error, misfit]
notes: >-
  As in the thesis: 30 layers, ten noise-free traces with multiples, a three-point filter and the same random start
  for each method. The gather is in intercept time and slowness, which has the same multiples, conversions and moveout
  within the layers at a tenth of the work; problem.gather=offset gives the thesis's. The annealing settings are those
  of mp_vfsa_chains, with the temperature scaled to this cost. They and the prior's weight were each the best of three
  on another seed, with the leaking bounds; the settings were chosen for MP-VFSA. The true model is comparable to the
  thesis's, not the same.
claims:
  - claim: MP-VFSA finds a better model in 6000 evaluations than VFSA does in 10,000.
    source: Misra (2008), section 6.4.4
    published: a figure of one run each
    score: model_error
    of: {method: mp_vfsa_6000}
    better_than: {method: vfsa_10000}
  - claim: MP-VFSA finds a better model in 6000 evaluations than VFSA with the edge-preserving prior does in 10,000.
    source: Misra (2008), section 6.4.4
    published: a figure of one run each
    score: model_error
    of: {method: mp_vfsa_6000}
    better_than: {method: cauchy_10000}
  - claim: MP-VFSA fits the data better in 6000 evaluations than VFSA does in 10,000.
    source: Misra (2008), section 6.4.4 and figure 6.10
    published: one run each
    score: misfit
    of: {method: mp_vfsa_6000}
    better_than: {method: vfsa_10000}
