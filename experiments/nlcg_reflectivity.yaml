title: Do moveout and multiples trap non-linear conjugate gradients?
overrides: [problem=avo, problem.gather=offset, problem.snr=null, problem.start=random, problem.vp_margin=0.15]
sizes:
  quick: {overrides: [trials=2, instances=2], grid: {search: [rays_40, full_wave_15], bounds: [trend]}}
  full: [trials=12, instances=12]
grid:
  search:
    rays_15: [operator=aki_richards, optimizer=nlcg, prior=cauchy, prior.weight=200, prior.delta=0.05, budget=170]
    rays_40: [operator=aki_richards, optimizer=nlcg, prior=cauchy, prior.weight=200, prior.delta=0.05, budget=450]
    full_wave_15: [operator=reflectivity, optimizer=nlcg, prior=cauchy, prior.weight=200, prior.delta=0.05, budget=1500]
    full_wave_60: [operator=reflectivity, optimizer=nlcg, prior=cauchy, prior.weight=200, prior.delta=0.05, budget=6000]
    full_wave_150: [operator=reflectivity, optimizer=nlcg, prior=cauchy, prior.weight=200, prior.delta=0.05,
                    budget=15000]
    mp_vfsa: [operator=reflectivity, optimizer=mp_vfsa, prior=none, budget=6000, optimizer.temperature=40000,
              optimizer.cooling.final=0.001, optimizer.move.moved=1, optimizer.move.final=0.1, optimizer.refilter=true]
  bounds:
    trend: []
    truth: [problem.bounds_centre=truth]
cases:
  - {of: {search: full_wave_15}, size: quick, overrides: [budget=400]}
compare: search
scores: [model_error, misfit]
notes: >-
  As in Misra's section 5.3.3, there are 30 layers, noise-free offset gathers, the Cauchy prior and a random start. The
  ray data are NMO-corrected primaries, and the full-wave data keep their moveout and multiples. Each operator inverts
  its own data. A label gives the approximate number of NLCG iterations, of which each takes about 11 evaluations with
  rays and about 100 with full waves. Misra stops after 40 with rays and after 15 with full waves. The longer runs tell
  a trap from slow progress. The prior's weight and scale are those of the study nlcg_blocky, which were chosen on ray
  data. Misra's chapter 8 says that his full-wave run had the prior, and the caption of his figure 5.13 that its cost
  was the misfit alone. We follow chapter 8. MP-VFSA has the temperatures and moves of the study mp_vfsa_reflectivity.
  The true model is comparable to his, not the same.
setup: >-
  There are 30 layers and a random start. Our wavelet has 30 Hz, where Misra gives 15 Hz for his ray data and no layer
  time. Our NLCG stays within the bounds, which he uses only to draw the start.
claims:
  - claim: >-
      On data with moveout and multiples, 15 iterations of NLCG end further from the true model than 40 do on
      NMO-corrected primaries.
    source: Misra (2008), section 5.3.3 and figures 5.8 and 5.12
    published: a figure of one run each
    of: {search: rays_40}
    better_than: {search: full_wave_15}
    margin: 10 %
    stricter:
      - {reading: the same order with 15 iterations for both, of: {search: rays_15}, better_than: {search: full_wave_15}}
  - claim: >-
      On those data NLCG is trapped in a local minimum (taken here as a residual that is still above 10 % after ten
      times his iterations).
    source: Misra (2008), sections 5.3.3 and 5.4
    published: one run of 15 iterations, "in the example shown"
    smaller: a trap belongs to one model and one start, and Misra's are known only from figures
    score: misfit
    of: {search: full_wave_150}
    at_least: 0.1
    margin: 0.05
  - claim: On those data, 6000 evaluations of MP-VFSA find a better model than 15 iterations of NLCG.
    source: Misra (2008), section 5.4 and figures 5.12 and 6.7
    published: a figure of one run each
    setup: >-
      There are 30 layers, a random start and a 30 Hz wavelet. Our MP-VFSA filters in every iteration, as Misra's does.
      It has our own temperatures and moves one unknown in a step, where he moves all. Our NLCG stays within the bounds,
      which he uses only to draw the start. The two budgets are his, and are not equal. We also ran MP-VFSA with the
      filter only after accepted moves, and that variant did beat NLCG within his bounds.
    of: {search: mp_vfsa}
    better_than: {search: full_wave_15}
    margin: 10 %
    stricter:
      - {reading: a better model than NLCG finds with the same 6000 evaluations, better_than: {search: full_wave_60}}
      - {reading: a better fit than NLCG has after 15 iterations, score: misfit, better_than: {search: full_wave_15}}
