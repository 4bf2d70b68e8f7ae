title: Does a blend of Sobol and random models beat either?
overrides: [problem=traveltime, operator.rays=16, operator.step=400, optimizer=blend]
sizes:
  quick: [trials=6, budget=64]
  full: [trials=30, budget=256]
grid:
  optimizer.q: [0.0, 0.25, 0.5, 0.75, 1.0]
scores: [misfit, model_error]
notes: >-
  A part q of the models come from the Sobol sequence and the rest are random. The weighted average of two points
  that the paper proposes is not used, since it crowds the middle of the bounds.
claims:
  - claim: An even blend finds a better fit than random models alone.
    source: Azevedo et al. (2016), conclusions
    published: proposed, not tried
    score: misfit
    of: {optimizer.q: 0.5}
    better_than: {optimizer.q: 0.0}
