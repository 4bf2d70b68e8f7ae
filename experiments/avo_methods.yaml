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
  The problem is the built-in three-layer model under the Gaussian prior, with bounds around the trend and new noise in
  each trial. Every method runs with its defaults. The answer of `adaptive_metropolis` is the posterior mean, not a
  model of least cost.
setup: >-
  There are 90 unknowns under our Gaussian prior, and every method has its defaults. The annealers and NLCG start from
  the smooth trend, which Monte Carlo's random models do not use. Misra does not run this comparison, and his MP-VFSA
  has no prior in its cost.
claims:
  - claim: On a large model, annealing reaches a lower cost than pure Monte Carlo for the same work.
    source: Misra (2008), section 2.3.1
    published: stated in a review of the methods
    score: cost
    of: {optimizer: vfsa}
    better_than: {optimizer: monte_carlo}
  - claim: VFSA's lead over the Metropolis algorithm on two unknowns carries over to 90.
    source: our question, after Misra (2008), section 2.3.2
    kind: target
    published: shown on two unknowns only
    score: cost
    of: {optimizer: vfsa}
    better_than: {optimizer: metropolis}
    margin: 5 %
  - claim: On NMO-corrected primaries, NLCG reaches as low a cost as MP-VFSA.
    source: our question, after Misra (2008), section 5.3.3
    kind: target
    published: the cost is called nearly quadratic; the two are not compared
    score: cost
    of: {optimizer: nlcg}
    no_worse_than: {optimizer: mp_vfsa}
    margin: 5 %
