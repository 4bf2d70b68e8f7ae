title: Every global method on traveltime tomography, at equal budget
overrides: [problem=traveltime, operator.rays=16, operator.step=400]
sizes:
  quick: [trials=2, budget=200]
  full: [trials=12, budget=1000]
grid:
  optimizer:
    [monte_carlo, sobol, halton, metropolis, fast_annealing, vfsa, mp_vfsa, ovstegard, dual_annealing,
     binary_ga, ga, cmaes, differential_evolution, pso, neighbourhood, multistart, sobol+gauss_newton]
scores: [misfit, model_error]
notes: >-
  The survey and the cubic of 8 × 4 blocks of Azevedo et al. (2016), with a comparable true model. Every method runs
  with its defaults. Coarse rays make and invert the data, which have no noise.
