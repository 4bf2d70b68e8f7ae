# Written by `python -m benchmarks.suite tune`. A method that is not listed keeps its default.
statics: {cmaes: alternative, differential_evolution: alternative, dual_annealing: alternative, metropolis: alternative, multistart: narrow,
  pso: alternative, vfsa: alternative}
