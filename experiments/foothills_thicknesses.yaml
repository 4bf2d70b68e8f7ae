title: Can the layers' thicknesses be found with the thrusts?
overrides: [problem=foothills, optimizer=epsilon_moea, optimizer.population=30, optimizer.crossover.eta=15,
            figures=false]
sizes:
  quick: [trials=2, instances=2, budget=1500]
  full: [trials=12, instances=12, budget=9000]
grid:
  problem.layering: [sought, mapped]
scores: [fit_ratio, thickness_error, layer_error]
notes: >-
  Singh's chromosome holds the thickness of each layer, and his data are dips and fault positions (`sought`). Those depend
  only on the sum of the thicknesses, so `mapped` adds the contacts between the layers, which he does not use. Both have
  his population of 30 and 300 generations, on the three-fault target with layers of random thickness.
  A fit_ratio of at most 1 means dips to 3° RMS and positions to 1 % of the length.
claims:
  - claim: With the layers' thicknesses among the unknowns, the search can still fit the measurements.
    source: Singh (2006), figure 4.4 and section 4.5.3
    published: figures of four sections
    setup: Singh shows chosen sections, so we ask that a quarter of the runs fit. The target and the bounds are ours.
    score: fit_ratio
    of: {problem.layering: sought}
    at_most: 1
    share: 0.25
    margin: 0.5
  - claim: Mapped contacts give better thicknesses than dips and faults alone.
    source: our question, after Singh (2006), figure 4.4
    kind: target
    published: not claimed; he calls the problem underdetermined
    score: thickness_error
    of: {problem.layering: mapped}
    better_than: {problem.layering: sought}
    margin: 10 %
