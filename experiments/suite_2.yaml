title: "The suite: which optimizer minimizes a cost soonest, and which recipe gives the best model?"
version: 2  # raise it with any change to an instance, a cost or a budget
notes: >-
  Every instance is a new earth. On each problem all optimizers have the same start, bounds, initial scale, prior,
  representation and budget, and each has tried three settings on other earths.
overrides: [figures=false, audit=true, seed=0]
sizes:
  quick: {instances: 2, methods: [auto, lbfgs, vfsa, cmaes]}
  full: {instances: 16}

# Each method is tuned over its default, a quarter of the initial scale, and its alternative.
methods:
  auto: {overrides: [optimizer.choose_weight=false]}
  steepest_descent: {alternative: [optimizer.line_precision=0.5]}
  nlcg: {alternative: [optimizer.line_precision=0.5]}
  lbfgs: {alternative: [optimizer.memory=30]}
  adam: {alternative: [optimizer.step=0.1]}
  gauss_newton: {alternative: [optimizer.damping=0.1]}
  multistart: {alternative: [optimizer.starts=20]}
  multistart_gauss_newton: {alternative: [optimizer.local.tolerance=1e-5]}
  multiscale: {alternative: ["optimizer.bands=[0.35,0.6,1.0]"]}
  ensemble_kalman: {alternative: [optimizer.spread=0.2]}
  sobol: {}
  neighbourhood: {alternative: [optimizer.population=10, optimizer.cells=2]}
  vfsa: {alternative: [optimizer.move.moved=1, optimizer.cooling.final=0.01]}
  dual_annealing: {alternative: [optimizer.local_search=false]}
  ga: {alternative: [optimizer.population=12]}
  cmaes: {alternative: [optimizer.population=40]}
  differential_evolution: {alternative: [optimizer.population=15]}
  pso: {alternative: [optimizer.population=10]}
  # These run only on the problems for which their sources proposed them.
  metropolis: {everywhere: false, alternative: [optimizer.move.moved=1, optimizer.move.step=1, optimizer.cooling.final=0.1]}
  mp_vfsa: {everywhere: false, alternative: [optimizer.move.moved=1, optimizer.cooling.final=0.01]}
  ovstegard: {everywhere: false, alternative: [optimizer.move.moved=1]}
  monte_carlo: {everywhere: false}
  blend: {everywhere: false}
  cgls: {everywhere: false, alternative: [optimizer.tolerance=1e-9]}
  irls: {everywhere: false, alternative: [optimizer.tolerance=1e-6, optimizer.passes=200]}
  epsilon_moea: {everywhere: false, alternative: [optimizer.population=12]}
  restarted_moea: {everywhere: false, alternative: [optimizer.local.population=60]}
  hybrid_moea: {everywhere: false, alternative: [optimizer.population=10]}

problems:
  statics:
    about: >-
      Moveout-corrected traces of 16 stations over a new folded and faulted earth, with noise and a delay of each trace
      that is not surface-consistent. The 32 shot and receiver statics are uniform within 0.6 of a period, and only that
      limit is known.
    tier: hard
    overrides: [problem=statics, prior=none, representation=grid, problem.stations=16, problem.channels=24,
      problem.max_static=0.024, problem.frequency=25.0, problem.snr=1.5, problem.jitter=0.001, budget=20000,
      initial_scale=0.667]
    source: [metropolis]
