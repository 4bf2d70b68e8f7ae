"""The first generation."""

from numpy.random import Generator

from seisbench.core.objective import Objective
from seisbench.core.space import Array


def first_population(objective: Objective, count: int, rng: Generator) -> Array:
    """`count` points of the unit cube: the start, then uniformly random ones."""
    points = rng.random((count, objective.bounds.size))
    points[0] = objective.bounds.to_unit(objective.start)
    return points
