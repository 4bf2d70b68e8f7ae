title: Does residual moveout find the velocity ratio of four flat layers?
overrides:
  [problem=mva, problem.earth=layers, problem.start=truth, problem.snr=null, problem.grid_spacing=20, optimizer=metropolis, budget=1,
   trials=1, "problem.offset_range=[-1600,1600]", operator.half_offset=480, operator.depth_step=10,
   operator.angle=40]
sizes:
  quick: []
  full: [problem.shots=20]
grid:
  problem.start_scale: [0.75, 1.0, 1.25]
scores: [angle_ratio_error, offset_ratio_error, angle_picks, offset_picks]
notes: >-
  Each cell migrates with the true model times a factor. The error is that of the worst pick, relative to the factor. At
  1.25 the deepest reflector images below the model, so three picks are enough. The model is comparable to Singh's, not
  the same. He gives no tolerance. Ours is 3 %, and we kept it after earlier runs had errors of up to 2.7 %. He also
  finds angle gathers less noisy than offset gathers, which we do not measure.
setup: >-
  Four flat reflectors are migrated with a scaled true model, and nothing is searched for. We pick on the mean Radon
  envelope of the central third of the gathers, and the data have no noise. In angle gathers we use our own derivation
  of his equation 5.10, which differs from the printed one.
claims:
  - claim: The envelope's peaks in angle gathers give the velocity ratio.
    source: Singh (2006), section 5.3.4
    published: figure 5.21
    score: angle_ratio_error
    of: {problem.start_scale: [0.75, 1.0, 1.25]}
    at_most: 0.03
    provided: [{score: angle_picks, at_least: 3}]
  - claim: The envelope's peaks in offset gathers give the velocity ratio.
    source: Singh (2006), section 5.3.4
    published: figure 5.22
    score: offset_ratio_error
    of: {problem.start_scale: [0.75, 1.0, 1.25]}
    at_most: 0.03
    provided: [{score: offset_picks, at_least: 3}]
