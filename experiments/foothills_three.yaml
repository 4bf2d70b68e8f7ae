title: Can three thrusts be recovered from dips and fault positions at the surface?
overrides: [problem=foothills, figures=false]
sizes:
  quick: {overrides: [trials=1], grid: {search: [thesis]}}
  full: [trials=6, instances=6]
grid:
  search:
    thesis: [optimizer=epsilon_moea, optimizer.population=30, optimizer.crossover.eta=15, budget=9000]
    restarted: [budget=24000]
scores: [fit_ratio, dip_rms, position_error, layer_error]
notes: >-
  The thesis's search has a population of 30 and 300 generations; mutation and the archive's box are this suite's. Each
  instance has its own bounds. A fit_ratio of at most 1 means dips to 3° RMS and positions to 1 % of the length. The
  target is comparable to the thesis's, not the same.
claims:
  - claim: A population of 30 fits the measurements in 300 generations.
    source: Singh (2006), section 4.5.3
    published: figures of four sections
    score: fit_ratio
    of: {search: thesis}
    at_most: 1
  - claim: Sections that fit the surface differ at depth (taken here as over 5 % of the area in the wrong layer).
    source: Singh (2006), section 4.5.3
    published: a figure of two sections
    score: layer_error
    of: {search: restarted}
    at_least: 0.05
