title: Does the hybrid ε-MOEA recover Marmousi2 on a 250 m grid in 400 migrations?
overrides:
  - problem=mva
  - problem.model=${data:models/marmousi2_vp_20m_176x851.bin}
  - problem.crop=[4000,13000,0,3500]
  - problem.grid_spacing=250
sizes:
  quick: [problem.spacing=60, problem.shots=8, budget=32]
  full: [budget=400]
grid:
  optimizer: [hybrid_moea]
scores: [model_error, error_over_gradient, cost]
notes: >-
  The central 9 km of Marmousi2, which hold the original Marmousi's structure under known water; one trial from a
  1-D gradient. The full size has 24 shots and a 6 Hz wavelet, where the thesis has 120 shots and 10 to 25 Hz. The
  data have constant density, no noise and no surface multiples. The thesis judges its models by eye, so the
  thresholds are this suite's. Marmousi2 is copyright 2004 Allied Geophysical Laboratory, University of Houston,
  under CC BY 4.0 (Martin, Wiley and Marfurt 2006).
claims:
  - claim: 400 migrations halve the start's model error.
    source: Singh (2006), section 6.7.2.1
    published: a usable model after 200 to 400 evaluations
    score: error_over_start
    of: {optimizer: hybrid_moea}
    at_most: 0.5
  - claim: The model comes closer to the truth than any 1-D gradient.
    source: this suite's target
    published: no figure
    score: error_over_gradient
    of: {optimizer: hybrid_moea}
    at_most: 1
