title: What does each ingredient of the hybrid ε-MOEA add to velocity analysis?
overrides: [problem=mva]
sizes:
  quick:
    overrides: [trials=2, budget=36]
    grid:
      method: [hybrid, epsilon_moea, nsga2, no_rmo]
  full: [trials=6, budget=400]
grid:
  method:
    hybrid: []
    epsilon_moea: [optimizer=epsilon_moea]
    nsga2: [optimizer=nsga2]
    no_layered_start: [optimizer.layered_start=false]
    no_fixed_half: [optimizer.fixed_half=false]
    no_references: [optimizer.s_reference=false, optimizer.ds_reference=false]
    no_rmo: [optimizer.rmo=0]
    no_dip_smoothing: [optimizer.dip_smoothing=false]
    no_vertical: [optimizer.vertical=false]
    no_horizontal: [optimizer.horizontal=false]
    no_guided_sbx: [optimizer.guided_sbx=false]
    no_mix: [optimizer.guided=1]
    no_smooth_variation: [optimizer.smooth_variation=false]
scores: [model_error, cost]
notes: >-
  The built-in faulted model, from a 1-D gradient that is about 15 % slow. Each cell named no_... removes one
  ingredient from the hybrid. Smooth variation is this suite's addition; the others are the thesis's, with the
  departures listed in the manual. The data are free of noise. With six trials and 78 pairs, no difference can
  survive Holm's correction, so read the medians and ranges here, and see mva_rivals for the tests.
claims:
  - claim: Within 400 migrations the hybrid halves the start's model error.
    source: this suite's target, after Singh (2006), section 6.7.2.1
    published: 200 to 400 evaluations, on Marmousi
    score: error_over_start
    of: {method: hybrid}
    at_most: 0.5
  - claim: It comes closer to the truth than any 1-D gradient.
    source: this suite's target
    published: no figure
    score: error_over_gradient
    of: {method: hybrid}
    at_most: 1
