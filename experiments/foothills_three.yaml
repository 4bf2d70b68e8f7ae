title: Can three thrusts be recovered from dips and fault positions at the surface?
overrides: [problem=foothills, figures=false]
sizes:
  quick: {overrides: [trials=1], grid: {search: [thesis]}}
  full: [trials=12, instances=12]
grid:
  search:
    thesis: [optimizer=epsilon_moea, optimizer.population=30, optimizer.crossover.eta=15, budget=9000]
    restarted: [budget=24000]
scores: [fit_ratio, dip_rms, position_error, layer_error]
notes: >-
  Singh's search has a population of 30 and 300 generations; mutation and the archive's box are ours. Each instance has
  its own start and bounds. A fit_ratio of at most 1 means dips to 3° RMS and positions to 1 % of the length.
  The target is comparable to his, not the same.
claims:
  - claim: A population of 30 can fit the measurements in 300 generations.
    source: Singh (2006), section 4.5.3
    published: figures of four sections
    setup: >-
      Singh shows chosen sections, so we ask that a quarter of the runs fit. An earlier check asked it of the median
      run. The target and the bounds are ours.
    score: fit_ratio
    of: {search: thesis}
    at_most: 1
    share: 0.25
    margin: 0.5
  - claim: Sections that fit the surface can differ at depth (taken here as over 5 % of the area in the wrong layer).
    source: Singh (2006), section 4.5.3
    published: a figure of two sections
    setup: Our restarted search, since the claim is about the problem and needs sections that fit.
    score: layer_error
    of: {search: restarted}
    at_least: 0.05
    margin: 0.025
    provided: [{score: fit_ratio, at_most: 1}]
