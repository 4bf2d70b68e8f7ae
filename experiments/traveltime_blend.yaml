title: Does a blend of Sobol and random models beat either?
overrides: [problem=traveltime, operator.rays=16, operator.step=400, optimizer=blend]
sizes:
  quick: [trials=6, budget=64]
  full: [trials=30, budget=256]
grid:
  optimizer.q: [0.0, 0.25, 0.5, 0.75, 1.0]
scores: [misfit, model_error]
notes: >-
  A part q of the models come from the Sobol sequence and the rest are random. That mixture is uniform. The weighted
  average of a Sobol point and a random one, which Azevedo et al. propose, is not: it crowds the middle of the bounds.
setup: The survey of Azevedo et al., with a comparable true model.
claims:
  - claim: Weighted averages of Sobol points and random ones make a useful sequence.
    source: Azevedo et al. (2016), conclusions
    kind: proposal
    published: named as future work
    untestable: >-
      seisbench has no sampler that averages the two points. It has a mixture of them, which is judged as our own
      target.
  - claim: An even mixture of Sobol models and random ones finds a better fit than random models alone.
    source: our question, after Azevedo et al. (2016), conclusions
    kind: target
    published: not claimed
    score: misfit
    of: {optimizer.q: 0.5}
    better_than: {optimizer.q: 0.0}
    margin: 10 %
