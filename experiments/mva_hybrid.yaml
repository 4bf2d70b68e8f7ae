title: What does each ingredient of the hybrid ε-MOEA add to velocity analysis?
overrides: [problem=mva, problem.earth=thrusts]
sizes:
  quick:
    overrides: [trials=2, instances=2, budget=28]
    grid:
      method: [hybrid, short, stripped, singh, singh_vertical]
  full: [trials=8, instances=8, budget=120]
grid:
  - costs:
      ours: []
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
  - costs:
      singh: ["problem.objectives=[semblance,mads]", initial_scale=0.4]
    method:
      singh: [optimizer=singh_moea]
      singh_vertical: [optimizer=singh_moea, optimizer.horizontal=false]
      singh_horizontal: [optimizer=singh_moea, optimizer.vertical=false]
compare: method
scores: [model_error, cost, error_over_gradient]
setup: Each trial has a new thrust belt with noisy data, and starts from the family's trend.
notes: >-
  The first group changes one setting of the default hybrid. Its last three cells have the work of only 12 migrations,
  where a saving can show. The second group is Singh's published method on his two costs, with both ways of
  synthesizing a parent and with each alone.
claims:
  - claim: Vertical and horizontal synthesis together converge better than either alone.
    source: Singh (2006), section 6.6.2.1
    published: almost twice as fast, in a few experiments
    score: cost
    of: {costs: singh, method: singh}
    smaller: 225 unknowns and 120 migrations on generated earths, where Singh has Marmousi and several hundred.
    table:
      - {better_than: {method: singh_vertical}}
      - {better_than: {method: singh_horizontal}}
  - claim: Going from a narrow band and few shots to all the data gives a better model for the same work.
    kind: proposal
    source: Singh (2006), section 6.8
    published: proposed, not tried
    score: model_error
    of: {costs: ours, method: coarse_to_fine}
    better_than: {method: short}
    smaller: A line of 16 shots, where leaving shots out saves little and aliases much.
  - claim: Stripping the layers gives a better model for the same work.
    kind: proposal
    source: Singh (2006), section 6.7.2.1 and chapter 7
    published: proposed, with no results
    score: model_error
    of: {costs: ours, method: stripped}
    better_than: {method: short}
    smaller: A section of 1 km and nine rows of nodes.
  - claim: The hybrid's error is at most 0.8 of that of the best 1-D gradient.
    kind: target
    source: this suite
    published: no figure
    score: error_over_gradient
    of: {costs: ours, method: hybrid}
    at_most: 0.8
  - claim: Ten times as many migrations do not make its model worse.
    kind: target
    source: this suite
    published: no figure
    score: model_error
    of: {costs: ours, method: hybrid}
    no_worse_than: {method: short}
    margin: 10 %
