"""Studies: grids of runs on shared instances."""
