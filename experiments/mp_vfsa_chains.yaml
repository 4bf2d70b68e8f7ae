title: How many of 100 MP-VFSA chains end within half the bounds?
overrides: [problem=avo, operator=aki_richards, optimizer=mp_vfsa, prior=none, problem.gather=offset,
            optimizer.start=random, problem.vp_margin=0.15, budget=6000,
            optimizer.temperature=1000, optimizer.cooling.final=0.01, optimizer.move.moved=4, optimizer.move.final=0.1]
sizes:
  quick: [trials=10]
  full: [trials=100]
grid:
  bounds:
    trend: []
    truth: [problem.bounds_centre=truth]
scores: [vp_worst, vs_worst, density_worst]
notes: >-
  As in the thesis: 30 layers, Aki and Richards with ray tracing, SNR 15, a three-point filter, a random start for
  each chain, 6000 evaluations, and bounds of 15 % (Vp, density) and 60 % (Vs). The thesis centres them on the true
  model. Ours is comparable to it, not the same. A chain counts if all its layers lie within half of the bounds'
  half-width from the truth. The thesis gives no temperatures; ours were chosen on another seed, with the leaking
  bounds. The count rests on them: these chains end warm and fit the data a little loosely, and with the default
  cooling almost none counts. Ten chains, the quick size, can refute only a gross difference.
claims:
  - claim: In about half of the chains, or more, the whole Vp profile ends within half the bounds.
    source: Misra (2008), section 6.4.6
    published: 46 of 100
    score: vp_worst
    of: {bounds: [trend, truth]}
    at_most: 0.5
    count_at_least: [46, 100]
  - claim: In about half of the chains, or more, the whole Vs profile ends within half the bounds.
    source: Misra (2008), section 6.4.6
    published: 46 of 100
    score: vs_worst
    of: {bounds: [trend, truth]}
    at_most: 0.5
    count_at_least: [46, 100]
  - claim: In about half of the chains, or more, the whole density profile ends within half the bounds.
    source: Misra (2008), section 6.4.6
    published: 49 of 100
    score: density_worst
    of: {bounds: [trend, truth]}
    at_most: 0.5
    count_at_least: [49, 100]
