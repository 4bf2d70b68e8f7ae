title: Do the geometric constraints speed up the search for a section?
overrides: [problem=foothills, optimizer=epsilon_moea, optimizer.population=30, optimizer.crossover.eta=15,
            figures=false]
sizes:
  quick: {overrides: [trials=1], grid: {search: [with_300, without_300]}}
  full: [trials=6, instances=6]
grid:
  search:
    with_300: [budget=9000]
    without_300: [problem.limit_slip=false, budget=9000]
    without_1000: [problem.limit_slip=false, budget=30000]
scores: [fit_ratio, dip_rms, position_error]
notes: >-
  With and without the constraints, for 300 or 1000 generations of 30. The thesis makes its claim beside the seven-fault
  results; this study has three faults, for less work. Six instances can show only a large difference.
claims:
  - claim: After 300 generations, the search with constraints is ahead.
    source: Singh (2006), section 4.5.4
    published: about 300 iterations with them, 1000 without
    score: fit_ratio
    of: {search: with_300}
    better_than: {search: without_300}
  - claim: 300 generations with the constraints do as well as 1000 without.
    source: Singh (2006), section 4.5.4
    published: about 300 iterations with them, 1000 without
    score: fit_ratio
    of: {search: with_300}
    no_worse_than: {search: without_1000}
