title: Does VFSA converge faster than Metropolis on Misra's sinc function?
overrides: [problem=sinc, optimizer.temperature=100, optimizer.cooling.final=1e-6]
sizes:
  quick: {overrides: [trials=20], grid: {budget: [1300]}}
  full: [trials=50]
grid:
  optimizer: [metropolis, vfsa]
  budget: [1300, 13000]
compare: optimizer
scores: [cost, model_error]
notes: >-
  Both methods start at (9, −9) and cool from 100 to 0.0001, as in the thesis, but smoothly instead of in 13 steps
  of 1000 moves. The thesis does not give Metropolis's step, so both moves keep their defaults. The cost is that of
  the best model seen, not of the last one.
claims:
  - claim: From the same start and under the same cooling, VFSA gets lower than Metropolis for the same work.
    source: Misra (2008), section 2.3.2, figure 2.20
    published: a figure of one run each
    score: cost
    of: {optimizer: vfsa}
    better_than: {optimizer: metropolis}
  - claim: Metropolis ends near the global minimum.
    source: Misra (2008), section 2.3.2, figure 2.10
    published: one run, which ended at (−0.0760, 0.2622), an RMS error of 0.193
    score: model_error
    of: {optimizer: metropolis}
    at_most: 0.193
  - claim: VFSA ends near the global minimum.
    source: Misra (2008), section 2.3.2, figure 2.17
    published: one run, which ended at (−0.1089, 0.4066), an RMS error of 0.298
    score: model_error
    of: {optimizer: vfsa}
    at_most: 0.298
