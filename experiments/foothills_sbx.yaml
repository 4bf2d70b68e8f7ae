title: Which SBX index suits the three-fault section?
overrides: [problem=foothills, optimizer=epsilon_moea, optimizer.population=30, optimizer.mutation_rate=0,
            optimizer.batch=1, figures=false]
sizes:
  quick: [trials=2, instances=2, budget=300]
  full: [trials=30, instances=30, budget=9000]
grid:
  optimizer.crossover.eta: [2, 15]
scores: [hypervolume, fit_ratio]
notes: >-
  Singh made 12 runs for each index and chose 15. We make 30, since 12 earlier runs could not tell the two apart, and we
  set the margin after those. The target is comparable to his, not the same.
setup: >-
  The search is Singh's, without mutation. He compares the merged fronts of all runs, and we compare the front of each
  run. His index of 15 is set against 2, and a larger hypervolume is a better front.
smaller: Singh's text does not say which lower indices he tried, and he speaks only of his own target
claims:
  - claim: A high SBX index gives a better front on the three-fault problem.
    source: Singh (2006), section 4.4.2.2
    published: a quick study, in which a higher index "seems more efficient"
    score: hypervolume
    of: {optimizer.crossover.eta: 15}
    better_than: {optimizer.crossover.eta: 2}
    margin: 0.02
