title: Do the hybrids find better velocities than general methods that are given the same care?
overrides: [problem=mva, problem.earth=sections, initial_scale=0.4]
sizes:
  quick: [trials=2, instances=2, budget=28]
  full: [trials=8, instances=8, budget=300]
grid:
  - costs:
      ours: []
    method:
      hybrid: []
      epsilon_moea: &splines
        [optimizer=epsilon_moea, optimizer.population=12, representation=bspline, "representation.nodes=[4,4]"]
      cmaes: [optimizer=cmaes, representation=bspline, "representation.nodes=[4,4]"]
      lbfgs: [optimizer=lbfgs, representation=bspline, "representation.nodes=[4,4]"]
  - costs:
      singh: ["problem.objectives=[semblance,mads]", problem.picks=plain]
    method:
      singh: [optimizer=singh_moea]
      singh_blind: [optimizer=singh_moea, optimizer.guided=0, optimizer.s_reference=false,
                    optimizer.ds_reference=false]
      epsilon_moea_on_grid: [optimizer=epsilon_moea, optimizer.population=24]
      epsilon_moea: *splines
compare: method
scores: [model_error, cost, error_over_start, error_over_gradient]
setup: >-
  Each trial has a new folded and faulted earth with noisy data. All methods have the same start, bounds and initial
  scale, which come from the family of earths.
notes: >-
  The hybrids work on a grid of 225 nodes, and accept no representation. General methods do poorly there, so they are
  given 4 by 4 B-splines, and ε-MOEA a population that suits the budget. L-BFGS pays for its gradients by finite
  differences, so it does not stand for a gradient method with an adjoint. Singh's own comparison has both methods on
  the grid with his two costs, and is the second group of cells. As in his section 6.3, the plain ε-MOEA on the grid
  starts from models that are random at every node. The cell `singh_blind` has his smoother first models but no
  guidance. Singh's method is rebuilt from his text, with his two costs and with picks on the envelope of plain gathers.
  He gives no ε, no SBX index here and no threshold for a pick, and only outlines his first models, so those are ours. Our
  first models are smooth and include the start. Our local differential semblance lacks his depth factor, and our costs charge
  for energy that is pushed below the image.
claims:
  - claim: On the grid, the customized ε-MOEA converges further than the plain one for the same number of migrations.
    source: Singh (2006), sections 6.3 and 6.4
    published: the plain one shows "very poor convergence" in over 3000 generations; no paired runs are shown
    score: cost
    of: {costs: singh, method: singh}
    better_than: {method: epsilon_moea_on_grid}
    margin: 5 %
    smaller: We have 225 unknowns on generated earths, where Singh has 457 on Marmousi
    stricter:
      - {reading: its model is better too, score: model_error, better_than: {method: epsilon_moea_on_grid}}
      - {reading: it also beats an unguided search from the same first models, better_than: {method: singh_blind}}
      - {reading: it also beats plain ε-MOEA on B-splines, better_than: {method: epsilon_moea}}
  - claim: Our hybrid with tomography finds a better model than ε-MOEA, CMA-ES and L-BFGS on B-splines.
    kind: target
    source: this suite
    published: no figure
    score: model_error
    of: {costs: ours, method: hybrid}
    table:
      - {better_than: {method: epsilon_moea}}
      - {better_than: {method: cmaes}}
      - {better_than: {method: lbfgs}}
