# Written by `python -m benchmarks.suite tune`. A method that is not listed keeps its default.
avo: {adam: alternative, cmaes: narrow, differential_evolution: narrow, ensemble_kalman: alternative, ga: alternative, lbfgs: alternative,
  pso: alternative, steepest_descent: alternative}
avo_interface: {adam: alternative, cmaes: narrow, differential_evolution: alternative, ensemble_kalman: alternative, ga: alternative,
  multistart: narrow, neighbourhood: narrow, pso: alternative, sobol: alternative, vfsa: narrow}
avo_moveout: {adam: alternative, cmaes: narrow, differential_evolution: alternative, dual_annealing: alternative, ensemble_kalman: alternative,
  ga: alternative, lbfgs: narrow, mp_vfsa: narrow, multistart: narrow, multistart_gauss_newton: alternative, neighbourhood: alternative,
  pso: alternative}
avo_well: {adam: alternative, differential_evolution: alternative, ensemble_kalman: alternative, ga: alternative, lbfgs: alternative,
  pso: alternative, steepest_descent: alternative}
born: {adam: alternative, cmaes: narrow, differential_evolution: alternative, ga: narrow, lbfgs: alternative, steepest_descent: alternative}
dispersion: {adam: alternative, differential_evolution: narrow, dual_annealing: alternative, ensemble_kalman: alternative,
  ga: alternative, gauss_newton: alternative, multistart_gauss_newton: narrow, neighbourhood: alternative, nlcg: narrow, pso: alternative}
foothills: {adam: alternative, cmaes: narrow, differential_evolution: alternative, dual_annealing: alternative, epsilon_moea: alternative,
  neighbourhood: alternative, nlcg: alternative, pso: narrow, steepest_descent: alternative, vfsa: alternative}
fwi_layers: {adam: alternative, differential_evolution: alternative, dual_annealing: narrow, lbfgs: narrow, multiscale: narrow,
  multistart: narrow, nlcg: narrow, pso: narrow, vfsa: narrow}
impedance: {adam: alternative, cmaes: narrow, differential_evolution: alternative, ensemble_kalman: alternative, ga: alternative,
  irls: alternative, pso: alternative, steepest_descent: alternative, vfsa: alternative}
mva: {cmaes: narrow}
statics: {cmaes: alternative, differential_evolution: alternative, dual_annealing: alternative, metropolis: alternative, multistart: narrow,
  pso: alternative, vfsa: alternative}
traveltime: {adam: alternative, differential_evolution: alternative, ensemble_kalman: alternative, ga: alternative, gauss_newton: alternative,
  steepest_descent: alternative}
wavelet: {cmaes: narrow, ga: narrow, lbfgs: narrow, multistart: narrow, neighbourhood: narrow, nlcg: alternative, pso: narrow,
  steepest_descent: alternative, vfsa: narrow}
