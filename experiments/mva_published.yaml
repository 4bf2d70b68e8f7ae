title: What do the hybrids find in Marmousi2 at Singh's own scale?
overrides:
  - problem=mva
  - problem.model=${data:models/marmousi2_vp_20m_176x851.bin}
  - problem.crop=[4000,13000,0,3500]
  - problem.grid_spacing=250
  - problem.start=linear
  - problem.velocities=[1600,3500]
sizes:
  # Three of the 123 sources have no receivers on the model, which leaves 120.
  quick: [problem.spacing=60, problem.shots=8, budget=28]
  full: [trials=3, budget=400, problem.shots=123, problem.spacing=10, problem.frequency=15, problem.duration=3.4,
         "problem.offset_range=[-2575,-200]", problem.receiver_spacing=25, "operator.band=[10,25]",
         operator.depth_step=20, operator.gather_spacing=250, operator.half_offset=1500]
grid:
  method:
    singh: [optimizer=singh_moea, "problem.objectives=[semblance,mads]"]
    hybrid: []
cases:
  - {of: {method: hybrid}, size: full, overrides: [budget=30]}
scores: [model_error, error_over_gradient]
setup: >-
  The central 9 km of Marmousi2, which hold the original Marmousi's structure under known water. The start rises from
  1600 to 3500 m/s, about the middle of Singh's random models, and takes nothing from the truth. As in his section 6.7.2, 120
  shots are migrated at 10 to 25 Hz, in steps of 20 m and with a gather every 250 m. Subsurface offsets reach 1500 m,
  which is half of his, and the spread is end-on.
notes: >-
  The data have constant density, a little noise and no surface multiples. Singh judges his models by their costs,
  images and gathers, and gives no error of the velocity, so the thresholds are ours. The start costs 0.8. The default
  hybrid has its own two costs and only 30 migrations. Marmousi2 is copyright 2004 Allied Geophysical Laboratory,
  University of Houston, under CC BY 4.0 (Martin, Wiley and Marfurt 2006).
claims:
  - claim: A few hundred migrations focus the gathers much better than the first models do.
    source: Singh (2006), section 6.7.2.1
    published: figures of the archive, images and gathers; 200 to 400 evaluations
    score: cost
    of: {method: singh}
    at_most: 0.6
    margin: 25 %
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
