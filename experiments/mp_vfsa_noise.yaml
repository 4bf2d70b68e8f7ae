title: Does MP-VFSA recover the blocky model from noisy full-wave data?
overrides: [problem=avo, operator=reflectivity, optimizer=mp_vfsa, prior=none, problem.start=random,
            problem.vp_margin=0.15, optimizer.cooling.final=0.001, optimizer.move.moved=1, optimizer.move.final=0.1]
sizes:
  quick: [trials=2, instances=2, budget=1000]
  full: [trials=16, instances=16, budget=6000]
grid:
  snr:
    clean: [problem.snr=null, optimizer.temperature=40000]
    snr_20: [problem.snr=20, optimizer.temperature=1800]
    snr_10: [problem.snr=10, optimizer.temperature=450]
  bounds:
    trend: []
    truth: [problem.bounds_centre=truth]
compare: bounds
scores: [model_error, chi2]
notes: >-
  As in Misra's section 6.4.5: 30 layers, ten traces with multiples, a random start and 6000 evaluations. The annealing
  settings are the best of four on seed 100, with the temperature scaled by the square of the SNR, as the cost is. The
  true model is comparable to his, not the same. He gives no errors, and says in section 6.4.6 that the estimates are
  blocky but not very close to the truth. So stability is judged against the result without noise.
setup: 30 layers from a random start, with annealing settings chosen on seed 100.
smaller: the gather is in intercept time and slowness, at a tenth of the work; problem.gather=offset gives Misra's
claims:
  - claim: MP-VFSA is stable at an SNR of 20 and of 10, so that its model is about as good as without noise.
    source: Misra (2008), section 6.4.5
    published: a figure of one run each
    of: {snr: [snr_20, snr_10]}
    no_worse_than: {snr: clean}
    margin: 25 %
    stricter: [{reading: "an error below the smooth trend's 6 %, which was the earlier check", at_most: 0.06}]
  - claim: Its model is consistent with the noisy data (taken here as χ² below 1.5).
    source: Misra (2008), section 6.4.5
    published: a figure of one run each
    score: chi2
    of: {snr: [snr_20, snr_10]}
    at_most: 1.5
    margin: 0.5
