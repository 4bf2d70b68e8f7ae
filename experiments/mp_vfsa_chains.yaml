title: How many MP-VFSA chains end within half the bounds?
overrides: [problem=avo, operator=aki_richards, optimizer=mp_vfsa, optimizer.refilter=true,
            prior=none, problem.gather=offset,
            optimizer.start=random, problem.vp_margin=0.15, budget=6000,
            optimizer.temperature=1000, optimizer.cooling.final=0.01, optimizer.move.moved=4, optimizer.move.final=0.1]
sizes:
  quick: [trials=10]
  full: [trials=400]
grid:
  bounds:
    trend: []
    truth: [problem.bounds_centre=truth]
scores: [vp_worst, vs_worst, density_worst]
notes: >-
  As in Misra's section 6.4.6, there are 30 layers, Aki and Richards with ray tracing, an SNR of 15, a three-point
  filter, a random start for each chain, 6000 evaluations, and bounds of 15 % (Vp, density) and 60 % (Vs). He centres
  them on the true model, which is comparable to ours and not the same. He does not try bounds about a trend. Our trend
  is itself further from the true Vp than a chain may be, so the count is much harder to reach there. The filter acts in
  every iteration, as in Misra, but the annealing settings were chosen when it acted only after accepted moves. Doing
  nothing here means keeping the trend, and not a chain's random start. The quick size has too few chains for a count.
smaller: the count depends on the true model and the temperatures, and Misra gives neither as numbers
setup: >-
  Only the leaking cells have Misra's bounds. There the counts for Vp and Vs agree with his, and that for density is
  lower. We read "within ±50 % of the search bounds" as every layer lying within half of the bounds' half-width from the
  truth. Misra gives no temperatures. Ours were chosen on another seed, and the counts rest on them: with the default
  cooling almost no chain counts. That is why the margin is wider than usual. We move four unknowns in a step, where he
  moves all. We raised our 100 chains to 400 after they had left the count for density open.
claims:
  - claim: For each of Vp, Vs and density, about half of the chains end with the whole profile within half the bounds.
    source: Misra (2008), section 6.4.6
    published: 46 of 100 for Vp, 46 for Vs and 49 for density
    at_most: 0.5
    threshold_from: source
    margin: 0.2
    table:
      - {score: vp_worst, count_at_least: [46, 100]}
      - {score: vs_worst, count_at_least: [46, 100]}
      - {score: density_worst, count_at_least: [49, 100]}
