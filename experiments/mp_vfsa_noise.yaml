title: Does MP-VFSA recover the blocky model from noisy full-wave data?
overrides: [problem=avo, operator=reflectivity, optimizer=mp_vfsa, prior=none, problem.start=random,
            problem.vp_margin=0.15, optimizer.cooling.final=0.01, optimizer.move.moved=4, optimizer.move.final=0.1]
sizes:
  quick: [trials=2, instances=2, budget=1000]
  full: [trials=8, instances=8, budget=6000]
grid:
  snr:
    snr_20: [problem.snr=20, optimizer.temperature=1800]
    snr_10: [problem.snr=10, optimizer.temperature=450]
  bounds:
    trend: []
    truth: [problem.bounds_centre=truth]
compare: bounds
scores: [model_error, chi2]
notes: >-
  As in the thesis: 30 layers, ten traces with multiples, a random start and 6000 evaluations. The gather is in
  intercept time and slowness, at a tenth of the work; problem.gather=offset gives the thesis's. The annealing settings
  are those of mp_vfsa_chains, with the temperature scaled by the square of the SNR, as the cost is. The thesis gives
  no error, so recovery is taken as an error below that of the smooth trend, 6 %. The true model is comparable to the
  thesis's, not the same.
claims:
  - claim: At SNR 20 and 10, MP-VFSA recovers the blocky model.
    source: Misra (2008), section 6.4.5
    published: a figure of one run each
    score: model_error
    of: {snr: [snr_20, snr_10]}
    at_most: 0.06
  - claim: At SNR 20 and 10, MP-VFSA fits the data to near the noise (taken here as χ² below 1.5).
    source: Misra (2008), section 6.4.5
    published: a figure of one run each
    score: chi2
    of: {snr: [snr_20, snr_10]}
    at_most: 1.5
