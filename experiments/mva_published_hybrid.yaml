title: What does our hybrid find in Marmousi2 at Singh's scale?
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
  full: [trials=3, budget=30,
         problem.shots=123, problem.spacing=10, problem.frequency=15, problem.duration=3.4,
         "problem.offset_range=[-2575,-200]", problem.receiver_spacing=25, "operator.band=[10,25]",
         operator.depth_step=20, operator.gather_spacing=250, operator.half_offset=1500]
grid:
  method:
    hybrid: []
scores: [model_error, error_over_start, error_over_gradient]
setup: >-
  The earth is the central 9 km of Marmousi2, which hold the original Marmousi's structure under known water. The start
  rises from 1600 to 3500 m/s, about the middle of Singh's random models, and the bounds lie 45 % either side of it. As
  in his section 6.7.2, 120 shots are migrated at 10 to 25 Hz, in steps of 20 m and with a gather every 250 m. The
  spread is end-on. Subsurface half-offsets reach 1500 m, where he gives a subsurface offset of 3000 m.
notes: >-
  The data, the start and the bounds are those of `mva_published`, which runs Singh's own method. Our default hybrid has
  two other costs and only 30 migrations. Marmousi2 was among the earths on which it was tuned. Marmousi2 is copyright
  2004 Allied Geophysical Laboratory, University of Houston, under CC BY 4.0 (Martin, Wiley and Marfurt 2006).
claims:
  - claim: With tomography, our hybrid's error is at most 0.8 of that of the best 1-D gradient.
    kind: target
    source: this suite, at the scale of Singh (2006), section 6.7.2
    published: no figure
    setup: >-
      The earth is the central 9 km of Marmousi2, which hold the original Marmousi's structure under known water. The
      start rises from 1600 to 3500 m/s, about the middle of Singh's random models, and the bounds lie 45 % either side
      of it. As in his section 6.7.2, 120 shots are migrated at 10 to 25 Hz, in steps of 20 m and with a gather every
      250 m. The spread is end-on. Subsurface half-offsets reach 1500 m, where he gives a subsurface offset of 3000 m.
      Our hybrid misses its target here. Its three trials end at the same model, so they count as one.
    score: error_over_gradient
    of: {method: hybrid}
    at_most: 0.8
