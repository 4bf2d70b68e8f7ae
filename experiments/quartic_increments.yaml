title: How long must a step be for cold annealing to leave the quartic's local minimum?
overrides: [problem=quartic, optimizer=ovstegard, optimizer.temperature=100, budget=1000]
sizes:
  quick: [trials=30]
  full: [trials=250]
grid:
  increment:
    by_9: [optimizer.move.step=0.225]
    by_10: [optimizer.move.step=0.25]
    by_12: [optimizer.move.step=0.3]
    by_12_hot_and_short: [optimizer.move.step=0.3, optimizer.temperature=2300, budget=150]
  start:
    x0: [problem.start=0]
    x5: [problem.start=5]
    x10: [problem.start=10]
    x15: [problem.start=15]
compare: increment
scores: [success]
notes: >-
  A trial succeeds if it ends in the deeper basin. An increment is the longest step either way, and the bounds are 40
  wide. Øvstegård's counts are of 1,000 runs each. His starts at −5, −10 and −15 lie in the deeper basin already, and are
  left out. Two of his tables are numbered 2; the second is that of the increment 10.
setup: Øvstegård's function and cooling, from T₀ = 100.
claims:
  - claim: With increments of 9 and 10, cold annealing finds the global minimum as often as tabulated.
    source: Øvstegård (2012), section 5.1.1, both tables numbered 2
    published: counts of 1000 runs
    setup: >-
      Øvstegård's function and cooling, from T₀ = 100.
      Øvstegård's program begins with a best cost of 1000, far below the cost at x = 15, which holds its chains back. Ours
      does not, so that start is no test of the table, and is shown as a stricter reading.
    score: success
    at_least: 1
    threshold_from: source
    table:
      - {of: {increment: by_9, start: x0}, count: [515, 1000]}
      - {of: {increment: by_9, start: x5}, count: [0, 1000]}
      - {of: {increment: by_9, start: x10}, count: [199, 1000]}
      - {of: {increment: by_10, start: x0}, count: [626, 1000]}
      - {of: {increment: by_10, start: x5}, count: [274, 1000]}
      - {of: {increment: by_10, start: x10}, count: [368, 1000]}
    stricter:
      - {reading: the count from x = 15 with an increment of 10,
         of: {increment: by_10, start: x15}, at_least: 1, count: [142, 1000]}
  - claim: With an increment of 12, the global minimum is found from every start.
    source: Øvstegård (2012), section 5.1.1
    published: every one of 1000 runs
    score: success
    of: {increment: by_12}
    at_least: 1
    threshold_from: source
    count_at_least: [1000, 1000]
    margin: 0.05
  - claim: With that increment and T₀ = 2300, about 150 iterations are enough.
    source: Øvstegård (2012), section 5.1.3
    published: 999 of 1000 runs or more
    setup: Øvstegård's function and cooling.
    score: success
    of: {increment: by_12_hot_and_short}
    at_least: 1
    threshold_from: source
    count_at_least: [999, 1000]
    margin: 0.05
