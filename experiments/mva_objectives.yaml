title: How do the migration's objectives respond to a scaled velocity?
overrides: [problem=mva, problem.start=truth, problem.snr=null, optimizer=metropolis, budget=1, trials=1]
sizes:
  quick: {overrides: [], grid: {earth: [flat], problem.start_scale: [0.75, 1.25]}}
  full: []
grid:
  - earth:
      flat: [problem.earth=flat, problem.grid_spacing=20]
    migration:
      fine: []
      coarse: [operator.shot_step=2, "operator.band=[10,20]", operator.depth_step=30]
    problem.start_scale: [0.75, 0.9, 1.0, 1.1, 1.25]
  - earth:
      marmousi:
        - "problem.model=${data:models/marmousi2_vp_20m_176x851.bin}"
        - "problem.crop=[4000,13000,0,3500]"
        - problem.grid_spacing=40
    migration:
      fine: []
    problem.start_scale: [0.75, 0.9, 1.1, 1.25]
compare: problem.start_scale
scores: [semblance_rise, ods_rise, ods_sf_rise, mods_rise, ads_rise, ads_sf_rise, mads_rise, rmo_rise]
notes: >-
  Nothing is searched for, so the leak that the verdicts mention is the experiment itself. Each cell migrates with the
  true model times a factor, under unchanged water. A rise is an objective over its value for the true model (for
  semblance S, that of 1 − S), so an objective points to the truth if its rises exceed 1. The coarse migration has half
  the shots, a narrower band and a longer depth step. The models are comparable to Singh's, not the same;
  Singh gives curves, and the thresholds are ours. Marmousi2 is copyright 2004 Allied Geophysical Laboratory,
  University of Houston, under CC BY 4.0 (Martin, Wiley and Marfurt 2006).
setup: The true model is scaled, and nothing is searched for.
claims:
  - claim: MODS rises for slow and fast velocities over a flat reflector, in fine and coarse migrations.
    source: Singh (2006), section 5.2.2
    published: figure 5.3
    score: mods_rise
    of: {earth: flat, problem.start_scale: [0.75, 0.9, 1.1, 1.25]}
    at_least: 1.05
    margin: 0.05
  - claim: MADS rises for slow and fast velocities, over a flat reflector and in Marmousi.
    source: Singh (2006), section 5.2.4
    published: figure 5.10
    score: mads_rise
    of: {problem.start_scale: [0.75, 0.9, 1.1, 1.25]}
    at_least: 1.05
    margin: 0.05
  - claim: Semblance is sensitive near the true velocity.
    source: Singh (2006), section 5.2.5
    published: figure 5.12
    score: semblance_rise
    of: {problem.start_scale: [0.9, 1.1]}
    at_least: 1.05
    margin: 0.05
  - claim: ADS rises for errors of up to 25 % in Marmousi.
    source: Singh (2006), section 5.2.3
    published: figure 5.5
    score: ads_rise
    of: {earth: marmousi, problem.start_scale: [0.75, 0.9, 1.1, 1.25]}
    at_least: 1.05
    margin: 0.05
