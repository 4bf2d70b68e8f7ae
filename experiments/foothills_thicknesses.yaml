title: Can the layers' thicknesses be found with the thrusts?
overrides: [problem=foothills, optimizer=epsilon_moea, optimizer.population=30, optimizer.crossover.eta=15,
            optimizer.mutation_rate=0, optimizer.batch=1, figures=false]
sizes:
  quick: [trials=2, instances=2, budget=1500]
  full: [trials=12, instances=12, budget=9000]
grid:
  problem.layering: [sought, mapped]
scores: [fit_ratio, thickness_error, layer_error]
notes: >-
  Singh's chromosome holds the thickness of each layer, and his data are dips and fault positions (`sought`). Those depend
  only on the sum of the thicknesses, so `mapped` adds the contacts between the layers, which he does not use. Both cells
  have his search, with a population of 30, no mutation and 300 generations, on the three-fault target with layers of
  random thickness. A fit_ratio of at most 1 means that the dips fit to 3° RMS and the positions to 1 % of the length.
  His own claim about the fit is counted once, in `foothills_three`.
claims:
  - claim: With the layers' thicknesses among the unknowns, Singh's search can fit the measurements.
    source: our question, after Singh (2006), figure 4.4
    kind: target
    published: the thicknesses are in his chromosome, but he reports no result on them
    setup: >-
      As in `foothills_three`, we ask that a quarter of the runs fit. The target and the bounds are ours. No run fits,
      and the check is open only because 12 runs are too few to rule out a quarter.
    score: fit_ratio
    of: {problem.layering: sought}
    at_most: 1
    share: 0.25
    margin: 0.5
    stricter: [{reading: the median run fits, at_most: 1}]
  - claim: Mapped contacts give better thicknesses than dips and faults alone.
    source: our question, after Singh (2006), figure 4.4
    kind: target
    published: not claimed; he calls the problem underdetermined
    setup: >-
      Both cells have Singh's search as we rebuilt it. In the median, both end with worse thicknesses than they start
      with.
    score: thickness_error
    of: {problem.layering: mapped}
    better_than: {problem.layering: sought}
    margin: 10 %
