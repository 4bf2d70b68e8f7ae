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
  Both methods start at (9, −9) and cool from 100 to 0.0001, as in Misra's section 2.3.2, but smoothly instead of in 13
  steps of 1000 moves. The cost is that of the best model seen, not of the last one.
setup: >-
  Misra's function, start and range of temperatures. He does not give Metropolis's step, so both moves keep their
  defaults. The minimum lies at the middle of his bounds, which is flagged as a leak, though neither method looks there.
claims:
  - claim: From the same start and under the same cooling, VFSA converges faster than Metropolis.
    source: Misra (2008), section 2.3.2 and figure 2.20
    published: a figure of one run each
    score: cost
    of: {optimizer: vfsa}
    better_than: {optimizer: metropolis}
    margin: 10 %
  - claim: Both end near the global minimum.
    source: Misra (2008), section 2.3.2 and figures 2.10 and 2.17
    published: one run each, with RMS errors of 0.193 (Metropolis) and 0.298 (VFSA)
    threshold_from: source
    table:
      - {of: {optimizer: metropolis}, at_most: 0.193}
      - {of: {optimizer: vfsa}, at_most: 0.298}
