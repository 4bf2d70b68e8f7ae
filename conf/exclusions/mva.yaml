# Options whose needs problem=mva meets, but which it refuses at its defaults. `seisbench list` shows them.
- options: [representation=blocks, representation=bspline, representation=polynomial, representation=voronoi]
  reason: the default optimizer, hybrid_moea, works on the grid where moveout is measured
