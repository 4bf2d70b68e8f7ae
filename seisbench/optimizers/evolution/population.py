"""The first generation."""

import numpy as np
from numpy.random import Generator

from seisbench.core.memory import FEWER_UNKNOWNS, require_memory
from seisbench.core.objective import Objective
from seisbench.core.space import Array


def require_room(objective: Objective, count: int, copies: int = 6, key: str = "population") -> None:
    """Refuse a population of which `copies` (parents, children and what breeds them) do not fit in memory."""
    size = objective.bounds.size
    what = f"{count} models of {size} unknowns"
    require_memory(copies * count * size, what, f"lower optimizer.{key}, or {FEWER_UNKNOWNS}")


def first_population(objective: Objective, count: int, rng: Generator) -> Array:
    """`count` points of the unit cube: the start, then random ones from the objective's region."""
    require_room(objective, count)
    points = random_points(objective, count, rng)
    points[0] = objective.bounds.to_unit(objective.start)
    return points


def random_points(objective: Objective, count: int, rng: Generator) -> Array:
    """`count` points of the bounds' unit cube that are uniform in the objective's region."""
    corner = objective.bounds.to_unit(objective.region.lower)
    return np.minimum(corner + objective.initial_scale * rng.random((count, corner.size)), 1)
