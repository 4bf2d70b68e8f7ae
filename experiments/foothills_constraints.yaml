title: Do the geometric constraints speed up the search for a section?
overrides: [problem=foothills, optimizer=epsilon_moea, optimizer.population=30, optimizer.crossover.eta=15,
            optimizer.mutation_rate=0, optimizer.batch=1, figures=false]
sizes:
  quick: {overrides: [trials=1], grid: {search: [with_300, without_300]}}
  full: [trials=12, instances=12]
grid:
  search:
    with_300: [budget=9000]
    without_300: [problem.limit_slip=false, budget=9000]
    without_1000: [problem.limit_slip=false, budget=30000]
scores: [fit_ratio, dip_rms, position_error]
notes: >-
  Singh's search, which has no mutation, runs with and without the constraints for 300 or 1000 generations of 30. He
  makes this claim beside his results for seven faults, but 300 generations are those of his three faults, which this
  study has. We set the margin after earlier runs with mutation, in which the constraints gave no significant gain. A
  fit_ratio of at most 1 means that the dips fit to 3° RMS and the positions to 1 % of the length.
setup: >-
  The target has three faults. Singh keeps every first model and every child within the constraints, whereas we rank a
  section that breaks them last. Our bounds already keep the faults' feet nearly in order, which leaves the constraints
  less to add.
smaller: Singh gives neither his bounds nor the model on which he counted these generations
claims:
  - claim: With the constraints, 300 generations do what takes about 1000 without them.
    source: Singh (2006), section 4.5.4
    published: about 300 iterations with them, 1000 without
    setup: >-
      The target has three faults. Singh keeps every first model and every child within the constraints, whereas we rank
      a section that breaks them last. Our bounds already keep the faults' feet nearly in order, which leaves the
      constraints less to add. In the median, none of the three searches reaches a fit, which is a fit_ratio of at most
      1. So we compare how far they get, and not how soon they converge.
    score: fit_ratio
    of: {search: with_300}
    margin: 25 %
    table: [{better_than: {search: without_300}}, {no_worse_than: {search: without_1000}}]
