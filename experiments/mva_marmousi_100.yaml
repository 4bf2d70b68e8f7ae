title: What do the hybrids find in Marmousi2 on a 100 m grid?
overrides:
  - problem=mva
  - problem.model=${data:models/marmousi2_vp_20m_176x851.bin}
  - problem.crop=[4000,13000,0,3500]
  - problem.grid_spacing=100
  - problem.start=linear
  - problem.velocities=[1600,3500]
sizes:
  quick: [problem.spacing=60, problem.shots=8, budget=28]
  full: [trials=3, budget=800]
grid:
  method:
    singh: [optimizer=singh_moea, "problem.objectives=[semblance,mads]", problem.picks=plain]
    hybrid: []
cases:
  - {of: {method: hybrid}, size: full, overrides: [budget=100]}
scores: [model_error, error_over_gradient]
setup: >-
  The earth is the central 9 km of Marmousi2, which hold the original Marmousi's structure under known water. The start
  rises from 1600 to 3500 m/s, about the middle of Singh's random models, and the bounds lie 45 % either side of it.
notes: >-
  Singh's method is rebuilt from his text, with his two costs and with picks on the envelope of plain gathers. He gives
  no ε, no SBX index here and no threshold for a pick, and only outlines his first models, so those are ours. Our first
  models are smooth and include the start. Our local differential semblance lacks his depth factor, and our costs charge for
  energy that is pushed below the image. The data have constant density, a little noise and no surface multiples. Singh
  judges his models by their costs, images and gathers, and gives no error of the velocity, so the thresholds are ours.
  The start costs 0.8. With 24 shots and the 250 m grid, the true model costs 0.44. Our default hybrid has two other
  costs, and only 100 migrations. Marmousi2 is copyright 2004 Allied Geophysical Laboratory, University of Houston,
  under CC BY 4.0 (Martin, Wiley and Marfurt 2006).
claims:
  - claim: On a 100 m grid, 800 migrations improve the focus (taken here as a cost a quarter below the start's).
    source: Singh (2006), section 6.7.2.3
    published: figures; 600 to 800 evaluations (150 to 600 in table 6.2)
    score: cost
    of: {method: singh}
    at_most: 0.6
    margin: 25 %
    smaller: >-
      We have 24 shots and a 6 Hz wavelet, where Singh has 120 shots and 10 to 25 Hz
    # Blurring alone lowers MADS, so a lower cost counts only beside a better model.
    provided: [{score: error_over_start, at_most: 1}]
    stricter:
      - {reading: the velocities are nearer the truth than any 1-D gradient, score: error_over_gradient, at_most: 1}
  - claim: With tomography, our hybrid's error is at most 0.8 of that of the best 1-D gradient.
    kind: target
    source: this suite
    published: no figure
    setup: The earth and the start are those of the claim above. Our hybrid was tuned on Marmousi2.
    score: error_over_gradient
    of: {method: hybrid}
    at_most: 0.8
