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
  As in the thesis: 30 layers, noise-free offset gathers and a random start. The ray data are NMO-corrected
  primaries; the full-wave data are in time and offset. Each operator inverts its own data. A full-wave gradient
  takes 91 forward solves and a ray gradient is charged 5, so the full budget buys about 40 full-wave iterations
  and many more with rays. The short runs stop after about 15, as the thesis's did, to tell a trap from slow progress.
  The quick size is too short to judge that. The true model is comparable to the thesis's, not the same.
claims:
  - claim: On ray data NLCG fits the gather (taken here as a residual below 10 %).
    source: Misra (2008), section 5.3.3
    published: a figure of one run
    score: misfit
    of: {physics: rays}
    at_most: 0.1
  - claim: On reflectivity data NLCG is trapped short of a fit (a residual above 10 %).
    source: Misra (2008), section 5.3.3
    published: a figure of one run
    score: misfit
    of: {physics: full_wave}
    at_least: 0.1
  - claim: After about 15 iterations on reflectivity data, NLCG is still short of a fit.
    source: Misra (2008), section 5.3.3
    published: a figure of one run
    score: misfit
    of: {physics: full_wave_short}
    at_least: 0.1
  - claim: NLCG comes closer to the true model on ray data than on reflectivity data.
    source: Misra (2008), section 5.3.3
    published: a figure of one run each
    score: model_error
    of: {physics: rays}
    better_than: {physics: full_wave}
