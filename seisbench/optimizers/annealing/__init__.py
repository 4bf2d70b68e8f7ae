"""Simulated annealing: one loop, with a choice of move and cooling."""
