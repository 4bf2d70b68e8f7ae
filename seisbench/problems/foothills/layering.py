"""Layers whose thicknesses are unknowns (Singh 2006, figure 4.4), and the contacts that show them."""

import math

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from seisbench.core.space import Array, Bounds
from seisbench.operators.shapes import vector
from seisbench.operators.thrusts.folding import Thrusts

UNEVENNESS = 0.3
"""How far a true layer's share of the depth may lie from an equal one, before the shares are made to add up."""
MARGIN = 0.8
"""How far a thickness's bounds lie from its start, as a part of that."""
STEP = 0.5
"""The distance between the points at which contacts are looked for, in m."""


class LayeredThrusts(Thrusts):
    """`Thrusts` in layers of their own. The detachment lies at the base of the lowest.

    Parameters
    ----------
    thicknesses
        Of the flat layers from the top, in m, shape (layers,).
    faults
        A row for each, as `Thrusts` takes them.
    """

    def __init__(self, thicknesses: ArrayLike, faults: ArrayLike) -> None:
        self.thicknesses = vector("thicknesses", thicknesses)
        self.base_depths = np.cumsum(self.thicknesses)
        super().__init__(self.base_depths[-1], faults)

    @property
    def genotype(self) -> Array:
        """The thicknesses, then each fault's row."""
        return np.append(self.thicknesses, self.faults)

    def contacts(self, first: tuple[float, float], last: tuple[float, float]) -> Array:
        """Where a straight line passes from one layer to the next, other than at a thrust's ramp.

        Parameters
        ----------
        first, last
            The line's ends, as (x, depth) in m.

        Returns
        -------
        Rows of x and depth in m, and the number from 0 of the layer whose base lies there.
        """
        points = np.linspace(first, last, round(math.dist(first, last) / STEP) + 1)
        levels = self.restore(points)[:, 1]
        layers = np.searchsorted(self.base_depths, levels, side="right")
        before = np.flatnonzero((np.diff(layers) != 0) & (np.abs(np.diff(levels)) < 10 * STEP))
        upper = np.minimum(layers[before], layers[before + 1])
        part = (self.base_depths[upper] - levels[before]) / (levels[before + 1] - levels[before])
        return np.column_stack([points[before] + part[:, None] * (points[1] - points[0]), upper])


def unevenly_layered(section: Thrusts, layers: int, rng: Generator) -> LayeredThrusts:
    """The same faults and detachment, in layers of random thickness.

    Parameters
    ----------
    section
        The faults and their slips.
    layers
        How many.
    rng
        The source of random numbers.
    """
    shares = 1 + UNEVENNESS * rng.uniform(-1, 1, layers)
    return LayeredThrusts(section.depth * shares / shares.sum(), section.faults)


def with_thicknesses(bounds: Bounds, layers: int) -> Bounds:
    """The bounds of a genotype, with those of equal layers in place of the detachment's.

    Parameters
    ----------
    bounds
        Of the detachment's depth, and then of the faults.
    layers
        How many.
    """
    start = np.full(layers, (bounds.lower[0] + bounds.upper[0]) / 2 / layers)
    return Bounds(np.append((1 - MARGIN) * start, bounds.lower[1:]), np.append((1 + MARGIN) * start, bounds.upper[1:]))
