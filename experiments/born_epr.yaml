title: Does edge-preserving regularization beat damped least squares on each Born model?
overrides: [problem=born, trials=6, instances=6]
sizes:
  quick:
    overrides: [problem.spacing=20, problem.frequency=10, problem.shots=2, problem.receivers=12]
    grid: {earth: [profile, dipping_layer]}
  full: [problem.shots=4, problem.receivers=20]
grid:
  method:
    epr: [optimizer=irls, prior=modified_cauchy]
    damped: [optimizer=least_squares, prior=damped]
  earth:
    profile: [problem.earth=profile, problem.snr=100, problem.shots=1]
    point: [problem.earth=point, problem.snr=33]
    step: [problem.earth=step]
    dipping_layer: [problem.earth=dipping_layer]
    layered: [problem.earth=layered]
compare: method
scores: [model_error, chi2]
notes: >-
  The models are comparable to Youzwishen's, not the same, and the instances differ only in their noise. One operator
  makes and inverts the data, as in her examples.
setup: Both methods choose their parameters from the data; Youzwishen chose EPR's by eye.
claims:
  - claim: EPR recovers a blocky profile better than damped least squares.
    source: Youzwishen (2001), section 5.2.3
    published: figures of one run
    of: {method: epr, earth: profile}
    better_than: {method: damped}
    margin: 10 %
  - claim: EPR recovers a point scatterer, a step and a dipping layer better than damped least squares.
    source: Youzwishen (2001), section 5.3.1
    published: figures of one run each
    of: {method: epr, earth: [point, step, dipping_layer]}
    better_than: {method: damped}
    margin: 10 %
  - claim: The advantage holds in a layered background.
    source: Youzwishen (2001), section 5.3.3
    published: a figure of one run each
    of: {method: epr, earth: layered}
    better_than: {method: damped}
    margin: 10 %
