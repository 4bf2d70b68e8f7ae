title: Does the hybrid ε-MOEA find better velocities than general multi-objective search?
overrides: [problem=mva]
sizes:
  quick: [trials=2, budget=36]
  full: [trials=6, budget=400]
grid:
  optimizer: [hybrid_moea, epsilon_moea, nsga2]
scores: [model_error, cost, error_over_start, error_over_gradient]
notes: >-
  The built-in faulted model, from a 1-D gradient that is about 15 % slow, with data that are free of noise. The
  rivals have their default settings, and start from uniformly random models. mva_hybrid shows which ingredients
  make the difference.
claims:
  - claim: The hybrid finds a better model than plain ε-MOEA for the same number of migrations.
    source: Singh (2006), sections 6.3 and 6.4
    published: stated, with no paired runs
    score: model_error
    of: {optimizer: hybrid_moea}
    better_than: {optimizer: epsilon_moea}
  - claim: It also finds a better model than NSGA-II.
    source: this suite's target
    published: no figure
    score: model_error
    of: {optimizer: hybrid_moea}
    better_than: {optimizer: nsga2}
