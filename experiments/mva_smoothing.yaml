title: How coarse a velocity grid still images Marmousi2?
overrides:
  [problem=mva, "problem.model=${data:models/marmousi2_vp_20m_176x851.bin}", "problem.crop=[4000,13000,0,3500]",
   problem.start=truth, problem.snr=null, optimizer=metropolis, budget=1, trials=1]
sizes:
  quick: {overrides: [problem.spacing=50, problem.shots=12], grid: {problem.grid_spacing: [100, 400]}}
  full: []
grid:
  problem.grid_spacing: [100, 200, 300, 400]
scores: [image_change, least_image_change, most_image_change, semblance_rise]
notes: >-
  Nothing is searched for, so the leak that the verdicts mention is the experiment itself. Each cell averages the true
  slowness over a length, samples it at that spacing, and migrates. Each run's figures show the image and gathers. A
  change is one minus the correlation with the true model's image: for the whole, and for the least and the most changed
  of eight vertical strips. Singh uses the original Marmousi and a damped least-squares filter, and judges by eye;
  the threshold of 0.1 is ours. Marmousi2 is copyright 2004 Allied Geophysical Laboratory, University of Houston, under
  CC BY 4.0 (Martin, Wiley and Marfurt 2006).
setup: The true slowness is averaged on each grid, and nothing is searched for.
smaller: 24 shots and a 6 Hz wavelet, which see less detail than Singh's migration of Marmousi.
claims:
  - claim: Grids of 100 and 200 m hardly change the image, even in the complex part.
    source: Singh (2006), section 4.7
    published: figures
    score: most_image_change
    of: {problem.grid_spacing: [100, 200]}
    at_most: 0.1
  - claim: Grids of 300 and 400 m degrade the image of the complex part.
    source: Singh (2006), section 4.7
    published: figures
    score: most_image_change
    of: {problem.grid_spacing: [300, 400]}
    at_least: 0.1
  - claim: They leave the simple part much as it was.
    source: Singh (2006), section 4.7
    published: figures
    score: least_image_change
    of: {problem.grid_spacing: [300, 400]}
    at_most: 0.1
