title: Can seven thrusts be recovered from the surface and one well?
overrides: [problem=foothills, optimizer=epsilon_moea, optimizer.population=50,
            optimizer.crossover.eta=15, figures=false]
sizes:
  quick: [trials=2, instances=2, budget=500]
  full: [trials=12, instances=12, budget=25000]
grid:
  problem.earth: [seven]
scores: [fit_ratio, dip_rms, position_error, layer_error]
notes: >-
  A population of 50 and 500 generations, as in Singh's section 4.5.4; mutation and the archive's box are ours.
  A fit_ratio of at most 1 means dips to 3° RMS and positions to 1 % of the length. The target is comparable to his, not
  the same.
claims:
  - claim: A population of 50 can fit the measurements in 500 generations.
    source: Singh (2006), section 4.5.4
    published: figures of four sections, whose data are almost perfectly fitted
    setup: >-
      Singh shows chosen sections, so we ask that a quarter of the runs fit. An earlier check asked it of the median
      run. The target and the bounds are ours.
    score: fit_ratio
    of: {problem.earth: seven}
    at_most: 1
    share: 0.25
    margin: 0.5
