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
scores: [largest_velocity_error, fit_ratio, layer_error]
notes: >-
  All have the same number of migrations. The first of two steps adds 24,000 evaluations of the geometry alone, which
  take about as long as those. The thesis reports 100 to 150 migrations for its second step, on a known geometry, and
  failure in a single step after 5000, which budget=5000 repeats. The target is comparable to the thesis's, not the same.
claims:
  - claim: Few migrations give the layers' velocities (taken here as all within 5 %).
    source: Singh (2006), section 4.6.1
    published: a bar chart of one run
    score: largest_velocity_error
    of: {geometry: known}
    at_most: 0.05
  - claim: They do so too on the geometry that a first step has found.
    source: Singh (2006), section 4.6.1
    published: proposed, but shown only on a known geometry
    score: largest_velocity_error
    of: {geometry: two_step}
    at_most: 0.05
  - claim: A single step with four objectives does not fit the geology.
    source: Singh (2006), section 4.6.2
    published: no meaningful section in over 5000 iterations
    score: fit_ratio
    of: {geometry: single_step}
    at_least: 1
