# Written by `python -m benchmarks.suite tune`. A method that is not listed keeps its default.
avo: {adam: alternative, cmaes: narrow, differential_evolution: narrow, ensemble_kalman: alternative, ga: alternative, lbfgs: alternative,
  pso: alternative, steepest_descent: alternative}
impedance: {adam: alternative, cmaes: narrow, differential_evolution: alternative, ensemble_kalman: alternative, ga: alternative,
  irls: alternative, pso: alternative, steepest_descent: alternative, vfsa: alternative}
statics: {cmaes: alternative, differential_evolution: alternative, dual_annealing: alternative, metropolis: alternative, multistart: narrow,
  pso: alternative, vfsa: alternative}
traveltime: {adam: alternative, differential_evolution: alternative, ensemble_kalman: alternative, ga: alternative, gauss_newton: alternative,
  steepest_descent: alternative}
wavelet: {cmaes: narrow, ga: narrow, lbfgs: narrow, multistart: narrow, neighbourhood: narrow, nlcg: alternative, pso: narrow,
  steepest_descent: alternative, vfsa: narrow}
