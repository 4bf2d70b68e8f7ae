"""The geometry of first-arrival picks, shared by the traveltime operators."""

from dataclasses import dataclass

import numpy as np

from seisbench.core.arrays import read_only
from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.operators.shapes import finite, numbers


@dataclass(frozen=True, eq=False)
class TraveltimeSurvey:
    """Picks over a grid. A model is the nodes' velocity in m/s, flattened from (nx, nz).

    The survey holds read-only copies of its arrays.

    Parameters
    ----------
    shape
        The number of nodes, (nx, nz).
    spacing
        Between nodes, (dx, dz) in metres.
    sources, receivers
        Rows of (x, depth) in metres from node (0, 0). They need not lie on nodes.
    pairs
        A row for each pick: the index of its source, then of its receiver.
    surface
        The ground's depth in metres at each x node, shape (nx,). None is flat at 0.
    """

    shape: tuple[int, int]
    spacing: tuple[float, float]
    sources: Array
    receivers: Array
    pairs: np.ndarray
    surface: Array | None = None

    def __post_init__(self) -> None:
        counts, steps = finite("the grid's shape", self.shape), numbers("the spacing", self.spacing)
        if counts.shape != (2,) or counts.min() < 2 or (counts % 1).any():
            raise InputError(f"the grid has shape {self.shape}: give (nx, nz), with at least 2 nodes each way")
        if steps.shape != (2,) or not all(0 < step < np.inf for step in steps):
            raise InputError(f"the spacing is {self.spacing}: give (dx, dz), both positive")
        object.__setattr__(self, "shape", tuple(map(int, counts)))
        object.__setattr__(self, "spacing", tuple(map(float, steps)))
        extent = (np.array(self.shape) - 1) * self.spacing
        slack = 1e-6 * min(self.spacing)
        for name in ("sources", "receivers"):
            points = numbers(f"the {name}", getattr(self, name)).astype(float)
            if points.ndim != 2 or points.shape[1] != 2 or not points.size:
                raise InputError(f"the {name} have shape {points.shape}: give one row of (x, depth) for each")
            outside = ~np.all((points >= -slack) & (points <= extent + slack), axis=1)
            if outside.any():
                x, depth = points[outside][0]
                raise InputError(
                    f"one of the {name} is at x = {x:g} m, depth {depth:g} m, outside the grid of"
                    f" {extent[0]:g} m × {extent[1]:g} m: move it or enlarge the grid"
                )
            object.__setattr__(self, name, read_only(np.clip(points, 0, extent)))

        pairs = finite("pairs", self.pairs)
        if pairs.ndim != 2 or pairs.shape[1] != 2 or not pairs.size or (pairs % 1).any():
            raise InputError("pairs must have one row of two integers for each pick: source index, receiver index")
        pairs = pairs.astype(np.int64)
        pairs.flags.writeable = False
        unknown = np.any((pairs < 0) | (pairs >= (len(self.sources), len(self.receivers))), axis=1)
        if unknown.any():
            raise InputError(
                f"the pair {pairs[unknown][0].tolist()} is out of range: count the {len(self.sources)} sources and"
                f" {len(self.receivers)} receivers from 0"
            )
        object.__setattr__(self, "pairs", pairs)

        if self.surface is not None:
            surface = numbers("surface", self.surface)
            if surface.shape != (self.shape[0],) or not np.all((surface >= -slack) & (surface <= extent[1])):
                raise InputError(f"surface must give {self.shape[0]} depths, one per x node, from 0 to {extent[1]:g} m")
            object.__setattr__(self, "surface", read_only(np.maximum(surface, 0)))

    def ground(self, x: Array) -> Array:
        """The surface's depth at each `x`.

        Parameters
        ----------
        x
            In metres from the first node, of any shape.
        """
        if self.surface is None:
            return np.zeros(np.shape(x))
        return np.interp(x, self.spacing[0] * np.arange(self.shape[0]), self.surface)
