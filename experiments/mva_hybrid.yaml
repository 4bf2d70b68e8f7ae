title: What does each addition of our hybrid ε-MOEA bring to velocity analysis?
overrides: [problem=mva, problem.earth=thrusts]
sizes:
  quick:
    overrides: [trials=2, instances=2, budget=28]
    grid:
      method: [hybrid, short, stripped]
  full: [trials=8, instances=8, budget=120]
grid:
  method:
    hybrid: []
    means: [optimizer.correction=means]
    stencil: [optimizer.correction=stencil]
    no_rmo: [optimizer.rmo=0]
    no_descent: [optimizer.descent=0]
    no_restraint: [optimizer.restraint=0]
    short: [budget=12]
    coarse_to_fine: [budget=12, "optimizer.bands=[0.5,0.75]", "optimizer.shot_steps=[2,1]", optimizer.stage_length=5]
    stripped: [budget=12, "optimizer.depths=[0.5,0.75]", optimizer.stage_length=5]
scores: [model_error, cost, error_over_gradient]
setup: Each trial has a new thrust belt with noisy data, and starts from the family's trend.
notes: >-
  Each cell changes our default hybrid, which is not Singh's method; `mva_ingredients` tests his. In place of our
  tomography, `stencil` corrects the moveout with his stencil, `means` with a mean over a triangle, and `no_rmo` not at
  all. `no_descent` omits the opening corrections, and `no_restraint` the penalty on roughness. The cells `short`,
  `coarse_to_fine` and `stripped` have the work of only 12 migrations, where a saving can show. The line has 16 shots,
  so leaving shots out saves little and aliases much, and the section has only nine rows of nodes to strip.
claims:
  - claim: Going from a narrow band and few shots to all the data gives our hybrid a better model for the same work.
    kind: target
    source: our question, after Singh (2006), section 6.8
    published: not claimed; he proposes it for a finer model at a higher cost
    setup: >-
      Each trial has a new thrust belt with noisy data, and starts from the family's trend. The line has only 16 shots,
      so leaving some out saves little. This is no test of Singh's proposal.
    score: model_error
    of: {method: coarse_to_fine}
    better_than: {method: short}
    margin: 10 %
  - claim: Stripping the layers gives our hybrid a better model for the same work.
    kind: target
    source: our question, after Singh (2006), section 6.7.2.1
    published: proposed for his own method
    score: model_error
    of: {method: stripped}
    better_than: {method: short}
    margin: 10 %
  - claim: Our hybrid's error is at most 0.8 of that of the best 1-D gradient.
    kind: target
    source: this suite
    published: no figure
    score: error_over_gradient
    of: {method: hybrid}
    at_most: 0.8
  - claim: Ten times as many migrations do not make its model worse.
    kind: target
    source: this suite
    published: no figure
    score: model_error
    of: {method: hybrid}
    no_worse_than: {method: short}
    margin: 10 %
