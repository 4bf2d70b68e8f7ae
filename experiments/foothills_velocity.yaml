title: Layer velocities of a thrust belt, in two steps or in one?
overrides: [problem=foothills_velocity, figures=false]
sizes:
  quick: [trials=1, budget=10, problem.first_budget=500]
  full: [trials=3, instances=3, budget=150]
grid:
  geometry:
    known: []
    two_step: [problem.structure=two_step, problem.first=restarted_moea]
    single_step: [problem.structure=single_step]
cases:
  - {of: {geometry: single_step}, size: full, overrides: [budget=5000]}
scores: [largest_velocity_error, fit_ratio, layer_error]
notes: >-
  Singh reports 100 to 150 migrations for his second step, on a known geometry, and failure in a single step after more
  than 5000 iterations. The full size has 150 and 5000 migrations. The first of two steps adds 24,000 evaluations of the
  geometry alone. The target is comparable to his, not the same.
setup: Our target, whose layers are one to two wavelengths thick, so that even its best focus is up to about 4 % too fast.
claims:
  - claim: On a known geometry, 150 migrations give the layers' velocities (taken here as all within 5 %).
    source: Singh (2006), section 4.6.1
    published: a bar chart of one run, very close to the truth
    score: largest_velocity_error
    of: {geometry: known}
    at_most: 0.05
    margin: 0.04
  - claim: They do so too on the geometry that a first step has found.
    source: Singh (2006), section 4.6.1
    kind: proposal
    published: described with a warning that it depends on the first step, and shown only on a known geometry
    score: largest_velocity_error
    of: {geometry: two_step}
    at_most: 0.05
    margin: 0.04
  - claim: A single step with four objectives does not fit the geology.
    source: Singh (2006), section 4.6.2
    published: no geologically significant section, in some runs after more than 5000 iterations
    score: fit_ratio
    of: {geometry: single_step}
    at_least: 1
