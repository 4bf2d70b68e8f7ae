title: Does MP-VFSA recover the blocky model from noisy full-wave data?
overrides: [problem=avo, operator=reflectivity, optimizer=mp_vfsa, optimizer.refilter=true,
            prior=none, problem.start=random,
            problem.vp_margin=0.15, optimizer.cooling.final=0.001, optimizer.move.moved=1, optimizer.move.final=0.1]
sizes:
  quick: [trials=2, instances=2, budget=1000]
  full: [trials=16, instances=16, budget=6000, problem.gather=offset]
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
  As in Misra's section 6.4.5, there are 30 layers, ten traces in time and offset with multiples, a random start and
  6000 evaluations. The annealing settings are the best of four on seed 100 with the cheaper plane-wave gather, which
  the quick size also uses. The temperature is scaled by the square of the SNR, as the cost is. The true model is
  comparable to his, not the same. He gives no errors, and says in section 6.4.6 that his estimates at an SNR of 15 are
  blocky and reasonably accurate, though not very close to the truth. So stability is judged against the result without
  noise. The filter acts in every iteration, as in Misra, but the annealing settings were chosen when it acted only
  after accepted moves.
setup: >-
  The gather, bounds, noise and budget are as published. Misra gives no temperatures, so ours were chosen on seed 100.
  We move one unknown in a step and cool geometrically, where he moves all and cools with the accepted moves.
claims:
  - claim: MP-VFSA is stable at an SNR of 20 and of 10 (taken here as a model about as good as without noise).
    source: Misra (2008), sections 6.4.5 and 6.5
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
