title: Do moveout and multiples trap non-linear conjugate gradients?
overrides: [problem=avo, optimizer=nlcg, prior=cauchy, problem.gather=offset, problem.snr=null, problem.start=random,
            problem.vp_margin=0.15]
sizes:
  quick: {overrides: [trials=2, instances=2, budget=400], grid: {physics: [rays, full_wave]}}
  full: [trials=7, instances=7, budget=4000]
grid:
  physics:
    rays: [operator=aki_richards]
    full_wave: [operator=reflectivity]
    full_wave_short: [operator=reflectivity, budget=1500]
  bounds:
    trend: []
    truth: [problem.bounds_centre=truth]
compare: physics
scores: [misfit, model_error]
notes: >-
  As in Misra's section 5.3.3: 30 layers, noise-free offset gathers and a random start. The ray data are NMO-corrected
  primaries; the full-wave data are in time and offset. Each operator inverts its own data. A full-wave gradient
  takes 91 forward solves and a ray gradient is charged 5, so the full budget buys about 40 full-wave iterations
  and many more with rays. The short runs stop after about 15, as Misra's did, to tell a trap from slow progress.
  The quick size is too short to judge that. The true model is comparable to his, not the same.
setup: 30 layers from a random start, with about 15 iterations on full-wave data as published, or about 40.
claims:
  - claim: >-
      On data with moveout and multiples, 15 iterations of NLCG end further from the true model than NLCG does on
      primaries.
    source: Misra (2008), section 5.3.3
    published: a figure of one run each
    of: {physics: rays}
    better_than: {physics: full_wave_short}
    margin: 10 %
  - claim: >-
      There NLCG is trapped in a local minimum (taken here as a residual that is still above 10 % after 40 iterations).
    source: Misra (2008), section 5.3.3
    published: one run of 15 iterations, "in the example shown"
    smaller: a trap belongs to one model and one start, and Misra's are known only from figures
    score: misfit
    of: {physics: full_wave}
    at_least: 0.1
    margin: 0.05
