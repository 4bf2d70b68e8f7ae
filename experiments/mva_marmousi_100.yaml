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
  full: [trials=3, budget=600]
grid:
  method:
    singh: [optimizer=singh_moea, "problem.objectives=[semblance,mads]"]
    hybrid: []
cases:
  - {of: {method: hybrid}, size: full, overrides: [budget=100]}
scores: [model_error, error_over_gradient]
setup: >-
  The central 9 km of Marmousi2, which hold the original Marmousi's structure under known water. The start rises from
  1600 to 3500 m/s, about the middle of Singh's random models, and takes nothing from the truth.
notes: >-
  The data have constant density, a little noise and no surface multiples. Singh judges his models by their costs,
  images and gathers, and gives no error of the velocity, so the thresholds are ours. The start costs 0.8. The default
  hybrid has its own two costs and only 100 migrations. Marmousi2 is copyright 2004 Allied Geophysical Laboratory,
  University of Houston, under CC BY 4.0 (Martin, Wiley and Marfurt 2006).
claims:
  - claim: A few hundred migrations focus the gathers much better than the first models do.
    source: Singh (2006), section 6.7.2.3
    published: figures; 600 to 800 evaluations (300 to 600 in table 6.2)
    score: cost
    of: {method: singh}
    at_most: 0.6
    margin: 25 %
    smaller: 24 shots and a 6 Hz wavelet, where Singh has 120 shots and 10 to 25 Hz.
    stricter:
      - {reading: the velocities are nearer the truth than the start's, score: error_over_start, at_most: 1}
      - {reading: they are nearer than any 1-D gradient, score: error_over_gradient, at_most: 1}
  - claim: With tomography, the hybrid's error is at most 0.8 of that of the best 1-D gradient.
    kind: target
    source: this suite
    published: no figure
    score: error_over_gradient
    of: {method: hybrid}
    at_most: 0.8
