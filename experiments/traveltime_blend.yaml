title: Does an average or a mixture of Sobol and random models beat either?
overrides: [problem=traveltime, problem.start=midpoint, operator.rays=16, operator.step=400, optimizer=blend]
sizes:
  quick:
    overrides: [trials=6, budget=64]
    grid: {models: [random, sobol, average_50, mixture_50]}
  full: [trials=100, budget=1000]
grid:
  models:
    random: [optimizer.q=0]
    sobol: [optimizer.q=1]
    average_25: [optimizer.q=0.25, optimizer.average=true]
    average_50: [optimizer.q=0.5, optimizer.average=true]
    average_75: [optimizer.q=0.75, optimizer.average=true]
    mixture_25: [optimizer.q=0.25]
    mixture_50: [optimizer.q=0.5]
    mixture_75: [optimizer.q=0.75]
scores: [misfit, model_error]
notes: >-
  The number in a cell's name is q in per cent. An average is q times a Sobol point plus 1 − q times a random one, as
  Azevedo et al. propose. It crowds the middle of the bounds, so its worth depends on where the truth lies within them.
  In a mixture, a part q of the models come from the Sobol sequence and the rest are random, which stays uniform. Doing
  nothing means keeping the uniform velocity in the middle of the bounds. We chose that rival after the samplers had
  failed to beat our first one, a velocity gradient fitted to the times. Neither verdict here depends on that change.
setup: >-
  We use the survey of Azevedo et al., a comparable true model, bounds of 1 to 6 km/s and scrambled sequences. We judge
  q = 0.5, and the table of medians has two other values.
claims:
  - claim: A weighted average of Sobol points and random ones finds a better fit than either kind alone.
    source: Azevedo et al. (2016), conclusions
    kind: proposal
    published: the average is named as future work, and no result is predicted, so the question is ours
    score: misfit
    of: {models: average_50}
    margin: 10 %
    table:
      - {better_than: {models: random}}
      - {better_than: {models: sobol}}
  - claim: An even mixture of Sobol models and random ones finds a better fit than random models alone.
    source: our question, after Azevedo et al. (2016), conclusions
    kind: target
    published: not claimed
    score: misfit
    of: {models: mixture_50}
    better_than: {models: random}
    margin: 10 %
