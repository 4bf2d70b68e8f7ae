# Voronoi cells: movable sites with a value each (Singh)
_target_: seisbench.priors.Voronoi
sites: 16
hand_over: true  # in optimizer=A+B, B works on the full grid
