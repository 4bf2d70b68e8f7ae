title: "The suite: every method on every seismic problem, at equal budget"
version: 1  # raise it with any change to an instance, a budget or a number of trials
overrides: [figures=false, seed=0]
grid:
  problem:
    avo: [problem=avo, operator=zoeppritz, prior=gaussian, problem.layers=16, problem.traces=10, problem.snr=15,
          problem.start=trend, problem.bounds_centre=trend]
    avo_interface: [problem=avo_interface, problem.unknowns=reflectivities, problem.norm=l2,
                    problem.noise_half_width=0.001]
    wavelet: [problem=wavelet, problem.wavelet=mixed, problem.order=4, problem.traces=50, problem.samples=500,
              problem.snr=50]
    impedance: [problem=impedance, prior=modified_cauchy, problem.samples=60, problem.constraints=4, problem.snr=100]
    born: [problem=born, operator=born, prior=damped, problem.earth=dipping_layer, problem.spacing=40,
           problem.frequency=10, problem.shots=2, problem.receivers=10, problem.snr=20]
    fwi: [problem=fwi, operator=acoustic, problem.spacing=62.5, problem.shots=2, problem.density=constant,
          problem.snr=50, problem.start=trend, problem.bounds_centre=trend, problem.trend_smoothing=300,
          representation=bspline, "representation.nodes=[2,12]"]
    traveltime: [problem=traveltime, operator=eikonal, problem.earth=cubic, "problem.spacing=[1000,500]",
                 problem.shots=3, problem.time_error=0.01, representation=bspline, "representation.nodes=[4,4]",
                 representation.hand_over=false]
    mva: [problem=mva, operator=split_step, problem.earth=faulted, problem.spacing=25, problem.shots=3,
          problem.grid_spacing=250, problem.start=gradient, "problem.objectives=[semblance,mads]", problem.picks=plain,
          problem.snr=null, "problem.mute=[1,1]", "problem.offset_range=[-1000,1000]", operator.mix_along=level,
          operator.references=2, operator.reference_spacing=null, operator.angle=40]
    foothills: [problem=foothills, problem.earth=three, problem.dip_spacing=100, problem.limit_slip=true,
                problem.bounds_centre=truth]
  optimizer:
    [steepest_descent, linear_cg, nlcg, lbfgs, newton, gauss_newton, marquardt, occam, multistart, multiscale,
     cgls, least_squares, irls,
     monte_carlo, sobol, halton, blend, neighbourhood, adaptive_metropolis,
     metropolis, fast_annealing, vfsa, mp_vfsa, ovstegard, dual_annealing,
     binary_ga, ga, cmaes, differential_evolution, pso,
     epsilon_moea, restarted_moea, hybrid_moea, nsga2, spea2,
     mp_vfsa+gauss_newton]
sizes:
  quick: [trials=2, instances=2, budget=200]
  full: [trials=15, instances=15]
cases:
  - {of: {problem: [fwi, mva]}, size: quick, overrides: [budget=30]}
  - {of: {problem: avo}, size: full, overrides: [budget=1500]}
  - {of: {problem: [wavelet, impedance]}, size: full, overrides: [budget=600]}
  - {of: {problem: avo_interface}, size: full, overrides: [budget=400]}
  - {of: {problem: born}, size: full, overrides: [budget=300]}
  - {of: {problem: traveltime}, size: full, overrides: [budget=250]}
  - {of: {problem: fwi}, size: full, overrides: [budget=100, trials=6, instances=6]}
  - {of: {problem: mva}, size: full, overrides: [budget=100, trials=6, instances=6]}
  - {of: {problem: foothills}, size: full, overrides: [budget=1500, trials=6, instances=6]}
  - {of: {problem: mva, optimizer: hybrid_moea}, overrides: [optimizer.correction=means]}
  - of: {problem: mva}
    but: {optimizer: hybrid_moea}  # it accepts no representation
    overrides: [representation=bspline, "representation.nodes=[3,4]"]
  - of: {problem: impedance, optimizer: least_squares}
    skip: optimizer=least_squares needs a quadratic prior, and this instance has a sparse one
compare: optimizer
scores: [model_error, cost]
notes: >-
  The instances are small and the budgets short, which favours methods that start fast. Every method has its default
  settings. On fwi, traveltime and mva all search the same B-spline coefficients, except hybrid_moea, which needs the
  grid. Elsewhere all search the problem's own unknowns.
