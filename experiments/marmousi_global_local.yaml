title: From a 1-D start on Marmousi2, does a global search help the local one?
overrides: [problem=fwi, "problem.model=${data:models/marmousi2_denise_vp_20m_500x174.bin}",
            problem.trend_shape=profile,
            trials=1]
sizes:
  quick: [problem.spacing=160, problem.shots=3, budget=90]
  full: [problem.spacing=50, problem.shots=6, budget=500]
grid:
  method:
    lbfgs: [optimizer=lbfgs]
    multiscale: [optimizer=multiscale]
    global_then_multiscale: [optimizer=cmaes+multiscale, optimizer.share=0.5, optimizer.first.step=0.05,
                             representation=bspline, "representation.nodes=[5,4]"]
scores: [model_error, misfit]
notes: >-
  The central 10 km, from the smoothed model's mean over x, with known water and no noise. CMA-ES searches 20
  B-spline coefficients with half of the budget, and hands over to the full grid. Each cell has one trial, so the
  table describes and does not test; only the global search is random, and trials=8 repeats it. The full size has a
  3 Hz wavelet with all its low frequencies, which favours the local methods. Marmousi2 is copyright 2004 Allied
  Geophysical Laboratory, University of Houston, under CC BY 4.0 (Martin, Wiley and Marfurt 2006); this copy was
  modified by D. Koehn.
