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
  Nothing is searched for, so the leak that the verdicts mention is the experiment itself. Each cell migrates with the
  true model times a factor. Events are picked on the mean Radon envelope of the central third of the gathers, and the
  error is that of the worst pick, relative to the factor. At 1.25 the deepest reflector images below the model. The
  model is comparable to Singh's, not the same. Singh gives no tolerance; 3 % is ours.
setup: Four flat reflectors are migrated with a scaled true model, and nothing is searched for.
claims:
  - claim: The envelope's peaks in angle gathers give the velocity ratio.
    source: Singh (2006), section 5.3.4
    published: figure 5.21
    score: angle_ratio_error
    of: {problem.start_scale: [0.75, 1.0, 1.25]}
    at_most: 0.03
  - claim: So do those in offset gathers.
    source: Singh (2006), section 5.3.4
    published: figure 5.22
    score: offset_ratio_error
    of: {problem.start_scale: [0.75, 1.0, 1.25]}
    at_most: 0.03
