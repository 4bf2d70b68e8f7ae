title: Can seven thrusts be recovered from the surface and one well?
overrides: [problem=foothills, optimizer=epsilon_moea, optimizer.population=50,
            optimizer.crossover.eta=15, figures=false]
sizes:
  quick: [trials=2, instances=2, budget=500]
  full: [trials=3, instances=3, budget=25000]
grid:
  problem.earth: [seven]
scores: [fit_ratio, dip_rms, position_error, layer_error]
notes: >-
  A population of 50 and 500 generations, as in the thesis. A fit_ratio of at most 1 means dips to 3° RMS and positions
  to 1 % of the length. The target is comparable to the thesis's, not the same.
claims:
  - claim: A population of 50 fits the measurements in 500 generations.
    source: Singh (2006), section 4.5.4
    published: figures of four sections
    score: fit_ratio
    of: {problem.earth: seven}
    at_most: 1
