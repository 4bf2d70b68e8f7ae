title: How do the migration's objectives respond to a scaled velocity?
overrides: [problem=mva, problem.start=truth, problem.snr=1000, optimizer=metropolis, budget=1, figures=false]
sizes:
  quick: {overrides: [trials=1], grid: {earth: [flat], problem.start_scale: [0.75, 1.25]}}
  full: [trials=6, instances=6]
grid:
  - earth:
      flat: [problem.earth=flat, problem.grid_spacing=20, operator.half_offset=480]
    migration:
      fine: []
      coarse: [operator.shot_step=2, "operator.band=[10,20]", operator.depth_step=30]
    problem.start_scale: [0.6, 0.75, 0.9, 1.1, 1.25, 1.4]
  - earth:
      marmousi: ["problem.model=${data:models/marmousi2_vp_20m_176x851.bin}", "problem.crop=[4000,13000,0,3500]",
                 problem.grid_spacing=40]
    migration:
      published: [problem.shots=123, problem.spacing=10, problem.frequency=15, problem.duration=3.4,
                  "problem.offset_range=[-2575,-200]", problem.receiver_spacing=25, "operator.band=[10,25]",
                  operator.depth_step=20, operator.gather_spacing=250, operator.half_offset=1500]
    problem.start_scale: [0.6, 0.75, 0.9, 1.1, 1.25, 1.4]
compare: problem.start_scale
scores: [semblance_rise, ods_rise, ods_sf_rise, mods_rise, ads_rise, ads_sf_rise, mads_rise, rmo_rise]
notes: >-
  Each cell migrates with the true model times a factor, under unchanged water. A rise is an objective over its value
  for the true model (for semblance S, that of 1 − S), so an objective points to the truth if its rises exceed 1 and
  grow with the error. The six trials differ only in a very weak noise. The coarse migration has half the shots, a
  narrower band and a longer depth step all at once, whereas Singh changes one at a time. Marmousi2 is migrated as he
  migrates Marmousi, with 120 shots at 10 to 25 Hz. He gives curves, so the thresholds and the range of 40 % are ours.
  An earlier check asked only for a rise at errors of 10 and 25 %, and passed. We do not check that the curves are
  convex, or that MODS depends less on the migration's settings than ODS does. Marmousi2 is copyright 2004 Allied
  Geophysical Laboratory, University of Houston, under CC BY 4.0 (Martin, Wiley and Marfurt 2006).
setup: >-
  The true model is scaled, and nothing is searched for. Unlike Singh's, our measures charge for energy that a fast
  model pushes below the image, which helps them to rise on that side.
smaller: Our flat reflector is 600 m deep under 8 shots, where Singh's is 2000 m deep, and Marmousi2 stands in for Marmousi
claims:
  - claim: Over a flat reflector MODS grows with the velocity's error, in fine and coarse migrations (taken here to 40 %).
    source: Singh (2006), section 5.2.2
    published: figure 5.3
    setup: >-
      MODS is Singh's modified differential semblance of offset gathers. The true model is scaled, and nothing is
      searched for. Unlike Singh's, our measures charge for energy that a fast model pushes below the image, which helps
      them to rise on that side. A rise is the objective over its value for the true model, and each comparison asks
      that it is smaller at the smaller error. The trials differ only in a very weak noise, so their p-values say
      little.
    score: mods_rise
    of: {earth: flat}
    table:
      - {of: {problem.start_scale: [0.9, 1.1]}, at_least: 1.05, margin: 0.05}
      - {of: {problem.start_scale: 0.9}, better_than: {problem.start_scale: 0.75}}
      - {of: {problem.start_scale: 1.1}, better_than: {problem.start_scale: 1.25}}
      - {of: {problem.start_scale: 0.75}, better_than: {problem.start_scale: 0.6}}
      - {of: {problem.start_scale: 1.25}, better_than: {problem.start_scale: 1.4}}
  - claim: MADS grows with the velocity's error, over a flat reflector and in Marmousi (taken here to 40 %).
    source: Singh (2006), section 5.2.4
    published: figure 5.10
    setup: >-
      MADS is Singh's modified differential semblance of angle gathers. The true model is scaled, and nothing is
      searched for. Unlike Singh's, our measures charge for energy that a fast model pushes below the image, which helps
      them to rise on that side. The checks are read as for MODS. All hold up to an error of 25 %, and only the step
      from there to 40 % fails. That range is our choice, and an earlier check that stopped at 25 % passed.
    score: mads_rise
    table:
      - {of: {problem.start_scale: [0.9, 1.1]}, at_least: 1.05, margin: 0.05}
      - {of: {problem.start_scale: 0.9}, better_than: {problem.start_scale: 0.75}}
      - {of: {problem.start_scale: 1.1}, better_than: {problem.start_scale: 1.25}}
      - {of: {problem.start_scale: 0.75}, better_than: {problem.start_scale: 0.6}}
      - {of: {problem.start_scale: 1.25}, better_than: {problem.start_scale: 1.4}}
  - claim: Semblance is sensitive near the true velocity (taken here as a rise of 5 % for an error of 10 %).
    source: Singh (2006), sections 5.2.4 and 5.2.5
    published: figure 5.12, for Marmousi
    score: semblance_rise
    of: {earth: marmousi, problem.start_scale: [0.9, 1.1]}
    at_least: 1.05
    margin: 0.05
  - claim: In Marmousi, ADS grows with the velocity's error up to 25 %.
    source: Singh (2006), section 5.2.3
    published: figure 5.5, in which it is not consistent beyond that
    setup: >-
      ADS is the plain differential semblance of angle gathers. The true model is scaled, and nothing is searched for.
      Unlike Singh's, our measures charge for energy that a fast model pushes below the image, which helps them to rise
      on that side. The checks are read as for MODS.
    score: ads_rise
    of: {earth: marmousi}
    table:
      - {of: {problem.start_scale: [0.9, 1.1]}, at_least: 1.05, margin: 0.05}
      - {of: {problem.start_scale: 0.9}, better_than: {problem.start_scale: 0.75}}
      - {of: {problem.start_scale: 1.1}, better_than: {problem.start_scale: 1.25}}
