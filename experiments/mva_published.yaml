title: What does Singh's method find in Marmousi2 at his own scale?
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
  full: [trials=3, budget=400,
         problem.shots=123, problem.spacing=10, problem.frequency=15, problem.duration=3.4,
         "problem.offset_range=[-2575,-200]", problem.receiver_spacing=25, "operator.band=[10,25]",
         operator.depth_step=20, operator.gather_spacing=250, operator.half_offset=1500]
grid:
  method:
    singh: [optimizer=singh_moea, "problem.objectives=[semblance,mads]", problem.picks=plain]
scores: [cost, model_error, error_over_start, error_over_gradient]
notes: >-
  Singh's method is rebuilt from his text, with his two costs and with picks on the envelope of plain gathers. He gives
  no ε, no SBX index here and no threshold for a pick, and only outlines his first models, so those are ours. Our first
  models are smooth and include the start. Our local differential semblance lacks his depth factor, and our costs charge
  for energy that is pushed below the image. The data have constant density, a little noise and no surface multiples.
  Singh judges his models by their costs, images and gathers, and gives no error of the velocity, so the thresholds are
  ours. The cost is the mean of his two, each scaled so that the start has 0.8. With 24 shots and the 250 m grid, the
  true model costs 0.44. We kept these thresholds after one run of 90 migrations with 24 shots, on another seed, had a
  cost of 0.65 and 1.01 times the best gradient's error.
  Marmousi2 is copyright 2004 Allied Geophysical Laboratory, University of
  Houston, under CC BY 4.0 (Martin, Wiley and Marfurt 2006).
claims:
  - claim: A few hundred migrations improve the focus of the gathers (taken here as a cost a quarter below the start's).
    source: Singh (2006), section 6.7.2.1
    published: >-
      figures of the archive, images and gathers, which he says stay noisy in the complex part; 200 to 400 evaluations,
      though the figures run to 600 iterations
    setup: >-
      The earth is the central 9 km of Marmousi2, which hold the original Marmousi's structure under known water. The
      start rises from 1600 to 3500 m/s, about the middle of Singh's random models, and the bounds lie 45 % either side
      of it. As in his section 6.7.2, 120 shots are migrated at 10 to 25 Hz, in steps of 20 m and with a gather every
      250 m. The spread is end-on. Subsurface half-offsets reach 1500 m, where he gives a subsurface offset of 3000 m.
      He shows the gain over random first models, and we measure it from a smooth start, which may be harder. The cost
      falls in every run, but every run ends further from the true velocities than it starts.
    score: cost
    of: {method: singh}
    at_most: 0.6
    margin: 25 %
    smaller: >-
      Singh has the original Marmousi and its data, and he leaves out settings that we had to choose
    # Blurring alone lowers MADS, so a lower cost counts only beside a better model.
    provided: [{score: error_over_start, at_most: 1}]
    stricter:
      - {reading: the velocities are nearer the truth than any 1-D gradient, score: error_over_gradient, at_most: 1}
  - claim: The velocities come close to the true ones (taken here as nearer than any 1-D gradient).
    source: Singh (2006), section 6.7.2.1 and chapter 7
    published: figures, and an accuracy that he calls "rather satisfactory"
    setup: >-
      The runs are those of the claim above, and end with about 1.5 times the start's error. With 24 shots and a low
      band (`mva_marmousi_250`), the same search improves a little on its start. We cannot tell whether the cause lies
      in the method or in our rebuilding of it.
    smaller: >-
      Singh has the original Marmousi and its data, and he leaves out settings that we had to choose
    score: error_over_gradient
    of: {method: singh}
    at_most: 1
    margin: 10 %
  - claim: The method costs as much as a gradient method, or less.
    source: Singh (2006), section 6.8 and chapter 7
    published: stated, with no run of a gradient method; section 5.1 puts one gradient at two to four migrations
    untestable: Our migration has no adjoint gradient, so there is no fair rival to count against.
  - claim: The method needs far fewer migrations than earlier global searches, although it has more unknowns.
    source: Singh (2006), table 6.2
    published: 150 to 600 migrations, against 2000 to 20,000 in three other papers
    untestable: The table compares runs on different problems, and we have neither those programs nor their data.
  - claim: On a North Sea line the method finds good velocities, except around the salt.
    source: Singh (2006), section 6.7.3
    published: figures 6.21 to 6.23
    untestable: The L7 data are not public.
