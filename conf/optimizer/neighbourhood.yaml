# Resampling of the best Voronoi cells (Sambridge)
_target_: seisbench.optimizers.Neighbourhood
population: 40  # new models per generation
cells: 10  # the best ones, which are resampled
memory: 500  # the best models, which keep their cells
