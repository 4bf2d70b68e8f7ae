title: Does edge-preserving regularization beat damped least squares on each Born model?
overrides: [problem=born, trials=6, instances=6]
sizes:
  quick:
    overrides: [problem.spacing=20, problem.frequency=10, problem.shots=2, problem.receivers=12]
    grid: {earth: [profile, dipping_layer]}
  full: [problem.shots=4, problem.receivers=20, trials=10, instances=10]
grid:
  method:
    epr: [optimizer=irls, prior=modified_cauchy]
    damped: [optimizer=least_squares, prior=damped]
    flat: [optimizer=least_squares, prior=flat]
  earth:
    profile: [problem.earth=profile, problem.snr=100, problem.shots=1]
    point: [problem.earth=point, problem.snr=33]
    step: [problem.earth=step]
    dipping_layer: [problem.earth=dipping_layer]
    layered: [problem.earth=layered]
compare: method
scores: [model_error, chi2]
notes: >-
  The models are comparable to Youzwishen's, not the same, and the instances differ only in their noise. She adds 1 %
  of noise to the profile, 3 % to the point scatterer and 5 % to the dipping layer. We take those as parts of the data's
  peak, and use 5 % where she gives no figure. In the layered background our amplitudes come from ray tracing, and hers
  are those of a constant velocity.
setup: >-
  The models are exactly blocky, and are inverted with the operator that made their data, as in Youzwishen's examples.
  Every method chooses its parameters from the data, whereas she chose EPR's by the χ² test and by eye. Our EPR
  minimizes her cost, but starts from an L1 solution and takes more passes than her five; `born_pitfalls` runs her own
  iteration. She compares pictures, and we compare model errors.
claims:
  - claim: EPR recovers a blocky profile better than damped least squares.
    source: Youzwishen (2001), sections 5.2.3 and 5.4
    published: figure 5.3, of one run each
    of: {method: epr, earth: profile}
    better_than: {method: damped}
    margin: 10 %
  - claim: EPR recovers a point scatterer, a step and a dipping layer better than damped least squares.
    source: Youzwishen (2001), section 5.3.1
    published: figures 5.7 to 5.12, of one run each
    of: {method: epr, earth: [point, step, dipping_layer]}
    better_than: {method: damped}
    margin: 10 %
  - claim: EPR also beats damped least squares in a layered background.
    source: Youzwishen (2001), section 5.3.3
    published: figure 5.18, of one run each
    of: {method: epr, earth: layered}
    better_than: {method: damped}
    margin: 10 %
  - claim: EPR gives better images than a traditional smoothing constraint, which has to blur edges to remove noise.
    source: Youzwishen (2001), section 5.4 and chapter 6
    published: a conclusion; figures 3.7 and 3.11 show smoothed solutions of two of the models
    setup: >-
      The rival is her flat constraint, which is EPR with no edges marked. One operator makes and inverts the data, and
      both methods choose their parameters from them. Our EPR starts from an L1 solution, and hers from zero.
    of: {method: epr}
    better_than: {method: flat}
    margin: 10 %
