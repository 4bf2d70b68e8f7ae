title: What do the ingredients of Singh's own method add?
overrides: [problem=mva, problem.earth=thrusts, initial_scale=0.4,
            optimizer=singh_moea, "problem.objectives=[semblance,mads]", problem.picks=plain]
sizes:
  quick: {overrides: [trials=2, instances=2, budget=28], grid: {method: [singh, vertical]}}
  full: [trials=8, instances=8, budget=200]
grid:
  method:
    singh: []
    vertical: [optimizer.horizontal=false]
    horizontal: [optimizer.vertical=false]
    no_rmo: [optimizer.rmo=0]
    no_references: [optimizer.s_reference=false, optimizer.ds_reference=false]
    stripped: ["optimizer.depths=[0.5,0.75]", optimizer.stage_length=60]
scores: [cost, model_error, error_over_gradient]
setup: >-
  Each trial has a new thrust belt with noisy data, and starts from the family's trend. Faster convergence is taken to
  mean a better result for the same work.
smaller: We have 225 unknowns, 16 shots and a section 1 km deep, where Singh has Marmousi with 457 unknowns and 120 shots
notes: >-
  Each cell changes one ingredient of the published method. Singh's method is rebuilt from his text, with his two costs
  and with picks on the envelope of plain gathers. He gives no ε, no SBX index here and no threshold for a pick, and
  only outlines his first models, so those are ours. Our first models are smooth and include the start. Our local
  differential semblance lacks his depth factor, and our costs charge for energy that is pushed below the image. The
  first models spread over 0.4 of the bounds. In no cell is the median model nearer the truth than the best 1-D
  gradient, so these verdicts are about the cost alone.
claims:
  - claim: Vertical and horizontal synthesis together converge better than either alone.
    source: Singh (2006), section 6.6.2.1
    published: almost twice as fast in a few experiments, though he is sure only that it is better
    setup: >-
      Each trial has a new thrust belt with noisy data, and starts from the family's trend. Faster convergence is taken
      to mean a better result for the same work. The gain in cost is significant but only about 2 %, and vertical
      synthesis alone has the lower median model error. We do not test his factor of two.
    score: cost
    of: {method: singh}
    margin: 5 %
    table:
      - {better_than: {method: vertical}}
      - {better_than: {method: horizontal}}
  - claim: Correcting the parents by their residual moveout speeds up the convergence.
    source: Singh (2006), sections 5.5 and 6.5.4
    published: stated, with no paired runs
    score: cost
    of: {method: singh}
    better_than: {method: no_rmo}
    margin: 5 %
    stricter: [{reading: the model is better too, score: model_error, better_than: {method: no_rmo}}]
  - claim: The reference models speed up the convergence.
    source: Singh (2006), sections 6.5.6 and 6.6.3
    published: figures of the reference models, with no paired runs
    setup: >-
      Each trial has a new thrust belt with noisy data, and starts from the family's trend. Faster convergence is taken
      to mean a better result for the same work. The check fails because any gain in cost is below our margin, and not
      because the reference models raise the cost.
    score: cost
    of: {method: singh}
    better_than: {method: no_references}
    margin: 5 %
    stricter: [{reading: the model is better too, score: model_error, better_than: {method: no_references}}]
  - claim: Stripping the layers makes the search faster.
    kind: proposal
    source: Singh (2006), section 6.7.2.1 and chapter 7
    published: proposed; he had begun to try it, and gives neither results nor a recipe
    setup: >-
      Each trial has a new thrust belt with noisy data, and starts from the family's trend. Faster convergence is taken
      to mean a better result for the same work. The recipe is ours, and the section has only nine rows of nodes to
      strip.
    score: cost
    of: {method: stripped}
    better_than: {method: singh}
    margin: 5 %
