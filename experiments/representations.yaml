title: Grid, B-splines or Voronoi cells, at equal budget on one traveltime model
overrides: [problem=traveltime, problem.earth=bodies, operator=eikonal, problem.spacing=500, optimizer=ga]
sizes:
  quick: [trials=4, budget=300]
  full: [trials=15, budget=2000]
grid:
  representation:
    grid: [representation=grid]
    bspline: [representation=bspline, "representation.nodes=[12,4]"]
    voronoi: [representation=voronoi, representation.sites=16]
scores: [misfit, model_error]
notes: >-
  A real-coded genetic algorithm on a model with sharp, irregular bodies. B-splines and Voronoi cells have 48 unknowns
  each, and the grid 585. Singh suggests Voronoi cells for a salt body, prefers a grid for foothills, and compares neither.
setup: >-
  The test is our own, with the same genetic algorithm on its defaults for all. An earlier check compared the misfits,
  and failed. We replaced it because Singh's concern is the model, and the grid fitted the data better with a worse
  model. Voronoi cells beat the grid, but neither improves on the start's model. Only the B-splines have a lower median
  error than the start.
claims:
  - claim: A global search for compact bodies finds a better model on Voronoi cells than on a grid.
    source: Singh (2006), sections 4.8 and 6.7.3
    kind: proposal
    published: suggested for a salt body of almost fixed velocity
    smaller: The velocities of our bodies are not known, and the data are first-arrival times and not migrated images
    score: model_error
    progress: model_error
    of: {representation: voronoi}
    better_than: {representation: grid}
    margin: 10 %
    stricter: [{reading: the misfit is lower too, score: misfit, better_than: {representation: grid}}]
