title: Every method on the AVO problem, at equal budget
overrides: [problem=avo]
sizes:
  quick: [trials=15, instances=15, budget=1000]
  full: [trials=30, instances=30, budget=6000]
grid:
  optimizer:
    [steepest_descent, linear_cg, nlcg, lbfgs, newton, gauss_newton, marquardt, multistart,
     monte_carlo, sobol, halton, blend, metropolis, fast_annealing, vfsa, mp_vfsa, ovstegard, dual_annealing,
     binary_ga, ga, cmaes, differential_evolution, pso, neighbourhood, adaptive_metropolis, mp_vfsa+gauss_newton]
scores: [cost, model_error]
notes: >-
  The built-in three-layer model under the Gaussian prior, with bounds around the trend and new noise in each trial.
  Every method runs with its defaults. The sampler's answer is the posterior mean, not a model of least cost.
claims:
  - claim: VFSA converges faster than the Metropolis algorithm.
    source: Misra (2008), section 2.3.2, shown there on a function of two unknowns
    published: one run of each
    score: cost
    of: {optimizer: vfsa}
    better_than: {optimizer: metropolis}
  - claim: Annealing needs less work than pure Monte Carlo on a large model.
    source: Misra (2008), section 2.3.1
    published: stated
    score: cost
    of: {optimizer: vfsa}
    better_than: {optimizer: monte_carlo}
  - claim: On NMO-corrected primaries the cost is nearly quadratic, so that a local method is enough.
    source: Misra (2008), section 5.3.3
    published: one run of NLCG
    score: cost
    of: {optimizer: nlcg}
    no_worse_than: {optimizer: mp_vfsa}
