"""The neighbourhood algorithm (Sambridge 1999)."""

from dataclasses import dataclass

import numpy as np
from numba import njit
from numpy.random import Generator

from seisbench.core.objective import Objective
from seisbench.core.settings import Count, Plural, SettingError, Settings
from seisbench.core.space import Array
from seisbench.optimizers.evolution.population import first_population


@dataclass(frozen=True)
class Neighbourhood(Settings):
    """Sambridge's (1999) neighbourhood algorithm, which samples the Voronoi cells of the best models uniformly.

    Parameters
    ----------
    population
        The number of new models in a generation.
    cells
        How many of the best models so far have their cells sampled. It cannot exceed `population` or `memory`.
    memory
        How many of the best models keep their cells, so that a sample takes time in proportion to memory × unknowns
        however long the search. With a memory as large as the budget, this is the published method.
    """

    population: Plural = 40
    cells: Count = 10
    memory: Plural = 500

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.cells > min(self.population, self.memory):
            raise SettingError(f"cells must be at most population ({self.population}) and memory ({self.memory})")

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Resample the best cells until the budget is spent."""
        new = first_population(objective, self.population, rng)
        points, costs = new[:0], np.empty(0)
        while True:  # the objective ends the search at its budget
            points = np.concatenate([new, points])
            costs = np.concatenate([objective.batch(objective.bounds.from_unit(new)), costs])
            kept = np.argsort(costs, kind="stable")[: self.memory]
            points, costs = points[kept], costs[kept]
            sites = np.ascontiguousarray(points.T)
            draws = np.array_split(rng.random(new.shape), self.cells)
            new = np.concatenate([voronoi_walk(sites, cell, part) for cell, part in enumerate(draws)])


@njit(cache=True, error_model="numpy")
def voronoi_walk(sites: Array, cell: int, draws: Array) -> Array:
    """A Gibbs walk in the unit cube's Voronoi `cell` of `sites` (unknowns × sites): a point for each row of `draws`.

    `margin` is how much farther each site is than the cell's own, in squared distance. It is linear in a step along
    an axis, so it is updated instead of summed again, and the cell ends where the first margin reaches zero.
    """
    size, count = sites.shape
    point, margin = sites[:, cell].copy(), np.zeros(count)
    for i in range(size):
        for j in range(count):
            margin[j] += (sites[i, j] - point[i]) ** 2
    walk = np.empty_like(draws)
    for row in range(len(draws)):
        for i in range(size):
            own, down, up = sites[i, cell], -point[i], 1 - point[i]
            for j in range(count):
                rate = 2 * (sites[i, j] - own)
                if margin[j] < rate * up:  # a product first: few sites get as far as a division
                    up = margin[j] / rate
                if margin[j] < rate * down:
                    down = margin[j] / rate
            step = down + draws[row, i] * (up - down)
            point[i] = min(max(point[i] + step, 0.0), 1.0)
            for j in range(count):
                margin[j] = max(margin[j] - 2 * (sites[i, j] - own) * step, 0.0)
        walk[row] = point
    return walk
