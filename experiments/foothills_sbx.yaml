title: Which SBX index suits the three-fault section?
overrides: [problem=foothills, optimizer=epsilon_moea, optimizer.population=30, optimizer.mutation_rate=0,
            figures=false]
sizes:
  quick: [trials=2, instances=2, budget=300]
  full: [trials=12, instances=12, budget=9000]
grid:
  optimizer.crossover.eta: [2, 15]
scores: [hypervolume, fit_ratio]
notes: >-
  Singh made 12 runs for each index, with no mutation, and chose 15. The target is comparable to his, not the same.
setup: 12 runs without mutation, as published. Singh compares the merged fronts of all runs, and we the front of each.
smaller: Singh's text does not say which lower indices he tried
claims:
  - claim: A high SBX index gives a better front.
    source: Singh (2006), section 4.4.2.2
    published: a quick study, in which a higher index "seems more efficient"
    score: hypervolume
    of: {optimizer.crossover.eta: 15}
    better_than: {optimizer.crossover.eta: 2}
    margin: 0.02
