title: Which SBX index suits the three-fault section?
overrides: [problem=foothills, optimizer=epsilon_moea, optimizer.population=30, figures=false]
sizes:
  quick: [trials=2, instances=2, budget=300]
  full: [trials=8, instances=8, budget=9000]
grid:
  optimizer.crossover.eta: [2, 15]
scores: [hypervolume, fit_ratio]
notes: >-
  The thesis made 12 runs for each index, and chose 15. It used no mutation; optimizer.mutation_rate=0 does the
  same. The target is comparable to the thesis's, not the same.
claims:
  - claim: A high SBX index gives a better front.
    source: Singh (2006), section 4.4.2.2
    published: a figure of the merged fronts of 12 runs
    score: hypervolume
    of: {optimizer.crossover.eta: 15}
    better_than: {optimizer.crossover.eta: 2}
