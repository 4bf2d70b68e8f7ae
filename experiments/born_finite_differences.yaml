title: Does edge-preserving regularization keep its lead on finite-difference data?
overrides: [problem=born, problem.data_operator=acoustic, trials=6, instances=6]
sizes:
  quick:
    overrides: [problem.spacing=20, problem.frequency=10, problem.shots=2, problem.receivers=12]
    grid: {contrast: [weak]}
  full: [problem.shots=4, problem.receivers=20]
grid:
  method:
    epr: [optimizer=irls, prior=modified_cauchy]
    damped: [optimizer=least_squares, prior=damped]
  contrast:
    weak: [problem.contrast=0.01]
    moderate: [problem.contrast=0.05]
    strong: [problem.contrast=0.15]
compare: method
scores: [model_error, chi2]
notes: >-
  The dipping layer is 1, 5 or 15 % faster than the background. Its data come from the wave equation on a grid three
  times finer, less the background's data, so they hold the multiple scattering and the delays that the Born
  approximation leaves out. Youzwishen recommends this test and does not run it.
setup: The data come from finite differences, and both methods choose their parameters from them.
claims:
  - claim: EPR beats damped least squares on finite-difference data, at contrasts of 1, 5 and 15 %.
    source: Youzwishen (2001), chapter 6
    kind: proposal
    published: recommended for further study
    of: {method: epr}
    better_than: {method: damped}
    margin: 10 %
