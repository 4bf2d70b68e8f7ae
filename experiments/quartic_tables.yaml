title: How hot must annealing start to leave the quartic's local minimum?
overrides: [problem=quartic, optimizer=ovstegard, optimizer.move.step=0.125, budget=1000]  # an increment of 5
sizes:
  quick: [trials=30]
  full: [trials=250]
grid:
  temperature:
    T100: [optimizer.temperature=100]
    T500: [optimizer.temperature=500]
    T1000: [optimizer.temperature=1000]
    T1500: [optimizer.temperature=1500]
    T2300: [optimizer.temperature=2300]
  start:
    x0: [problem.start=0]
    x5: [problem.start=5]
    x10: [problem.start=10]
    x15: [problem.start=15]
compare: temperature
scores: [cost]
notes: >-
  A trial succeeds if it ends in the deeper basin. The thesis's counts are of 1,000 runs each. Its starts at −5, −10 and
  −15 lie in the deeper basin already, and are left out. The start at 15 cannot agree: the thesis's program begins with
  a best cost of 1000, far below the cost there, which holds the chain back until it has crossed the slope. The
  quick size has too few trials to show that reliably.
claims:
  - claim: From the local minimum's basin, a hot start finds a lower cost than a cold one.
    source: Øvstegård (2012), section 5.1.2
    published: 1000 of 1000 at T₀ = 2300, none at T₀ = 100
    score: cost
    of: {temperature: T2300, start: [x5, x10]}
    better_than: {temperature: T100}
  - claim: At T₀ = 100, from x = 0, 515 of 1000 runs find the global minimum.
    source: Øvstegård (2012), Table 1
    published: 515 of 1000
    score: success
    of: {temperature: T100, start: x0}
    at_least: 1
    count: [515, 1000]
  - claim: At T₀ = 100, from x = 5, 0 of 1000 runs find the global minimum.
    source: Øvstegård (2012), Table 1
    published: 0 of 1000
    score: success
    of: {temperature: T100, start: x5}
    at_least: 1
    count: [0, 1000]
  - claim: At T₀ = 100, from x = 10, 0 of 1000 runs find the global minimum.
    source: Øvstegård (2012), Table 1
    published: 0 of 1000
    score: success
    of: {temperature: T100, start: x10}
    at_least: 1
    count: [0, 1000]
  - claim: At T₀ = 500, from x = 0, 507 of 1000 runs find the global minimum.
    source: Øvstegård (2012), Table 6
    published: 507 of 1000
    score: success
    of: {temperature: T500, start: x0}
    at_least: 1
    count: [507, 1000]
  - claim: At T₀ = 500, from x = 5, 36 of 1000 runs find the global minimum.
    source: Øvstegård (2012), Table 6
    published: 36 of 1000
    score: success
    of: {temperature: T500, start: x5}
    at_least: 1
    count: [36, 1000]
  - claim: At T₀ = 500, from x = 10, 20 of 1000 runs find the global minimum.
    source: Øvstegård (2012), Table 6
    published: 20 of 1000
    score: success
    of: {temperature: T500, start: x10}
    at_least: 1
    count: [20, 1000]
  - claim: At T₀ = 1000, from x = 0, 727 of 1000 runs find the global minimum.
    source: Øvstegård (2012), Table 7
    published: 727 of 1000
    score: success
    of: {temperature: T1000, start: x0}
    at_least: 1
    count: [727, 1000]
  - claim: At T₀ = 1000, from x = 5, 497 of 1000 runs find the global minimum.
    source: Øvstegård (2012), Table 7
    published: 497 of 1000
    score: success
    of: {temperature: T1000, start: x5}
    at_least: 1
    count: [497, 1000]
  - claim: At T₀ = 1000, from x = 10, 462 of 1000 runs find the global minimum.
    source: Øvstegård (2012), Table 7
    published: 462 of 1000
    score: success
    of: {temperature: T1000, start: x10}
    at_least: 1
    count: [462, 1000]
  - claim: At T₀ = 1500, from x = 0, 963 of 1000 runs find the global minimum.
    source: Øvstegård (2012), Table 8
    published: 963 of 1000
    score: success
    of: {temperature: T1500, start: x0}
    at_least: 1
    count: [963, 1000]
  - claim: At T₀ = 1500, from x = 5, 947 of 1000 runs find the global minimum.
    source: Øvstegård (2012), Table 8
    published: 947 of 1000
    score: success
    of: {temperature: T1500, start: x5}
    at_least: 1
    count: [947, 1000]
  - claim: At T₀ = 1500, from x = 10, 920 of 1000 runs find the global minimum.
    source: Øvstegård (2012), Table 8
    published: 920 of 1000
    score: success
    of: {temperature: T1500, start: x10}
    at_least: 1
    count: [920, 1000]
  - claim: At T₀ = 2300, from x = 0, 1000 of 1000 runs find the global minimum.
    source: Øvstegård (2012), Table 11
    published: 1000 of 1000
    score: success
    of: {temperature: T2300, start: x0}
    at_least: 1
    count: [1000, 1000]
  - claim: At T₀ = 2300, from x = 5, 1000 of 1000 runs find the global minimum.
    source: Øvstegård (2012), Table 11
    published: 1000 of 1000
    score: success
    of: {temperature: T2300, start: x5}
    at_least: 1
    count: [1000, 1000]
  - claim: At T₀ = 2300, from x = 10, 1000 of 1000 runs find the global minimum.
    source: Øvstegård (2012), Table 11
    published: 1000 of 1000
    score: success
    of: {temperature: T2300, start: x10}
    at_least: 1
    count: [1000, 1000]
  - claim: At T₀ = 1000, from x = 15, 144 of 1000 runs find the global minimum.
    source: Øvstegård (2012), Table 7
    published: 144 of 1000
    score: success
    of: {temperature: T1000, start: x15}
    at_least: 1
    count: [144, 1000]
