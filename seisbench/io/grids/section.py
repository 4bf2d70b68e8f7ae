"""One property of a 2-D earth model, whatever file it came from."""

from dataclasses import dataclass, replace

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array


@dataclass(frozen=True, eq=False)
class Section:
    """One property of a 2-D earth model on a regular grid, whose first node is at (0, 0).

    Parameters
    ----------
    values
        In m/s or kg/m³, shape (nx, nz), with depth increasing along the second axis.
    spacing
        The distances (dx, dz) between nodes, in metres.
    notes
        Sentences that say what was inferred or changed.
    """

    values: Array
    spacing: tuple[float, float]
    notes: tuple[str, ...] = ()

    @property
    def extent(self) -> tuple[float, float]:
        """The x and depth of the last node, in metres."""
        return (self.values.shape[0] - 1) * self.spacing[0], (self.values.shape[1] - 1) * self.spacing[1]

    def cropped(self, left: float, right: float, top: float, bottom: float) -> "Section":
        """The nodes within a window, edges included. The first of them becomes the origin.

        Parameters
        ----------
        left, right, top, bottom
            The window's edges in metres. It must hold two or more nodes along each axis.
        """
        x, z = (step * np.arange(count) for step, count in zip(self.spacing, self.values.shape, strict=True))
        values = self.values[np.ix_((x > left - 1e-6) & (x < right + 1e-6), (z > top - 1e-6) & (z < bottom + 1e-6))]
        if min(values.shape) < 2:
            raise InputError(
                f"problem.crop keeps {values.shape[0]} by {values.shape[1]} cells; give [left,right,top,bottom] in "
                f"metres, within [0,{self.extent[0]:g},0,{self.extent[1]:g}]"
            )
        return replace(self, values=values)

    def resampled(self, spacing: float, *, reciprocal: bool = True) -> "Section":
        """The section on a square grid with the same origin, by means over the cells about the new nodes.

        Parameters
        ----------
        spacing
            The new distance between nodes, in metres.
        reciprocal
            Whether to average 1 / values, which keeps the traveltimes of a velocity. Give False for a density.
        """
        if self.spacing == (spacing, spacing):
            return self
        counts = [int(length / spacing + 1e-9) + 1 for length in self.extent]
        if min(counts) < 2 or counts[0] * counts[1] > 1e8:
            raise InputError(
                f"a spacing of {spacing:g} m makes {counts[0]} by {counts[1]} cells; change problem.spacing"
            )
        values = 1 / self.values if reciprocal else self.values
        for step, count in zip(self.spacing, counts, strict=True):
            values = _cell_means(values, spacing / step, count).T
        values = np.ascontiguousarray(1 / values if reciprocal else values)
        return Section(values, (spacing, spacing), (*self.notes, f"Resampled to {counts[0]} by {counts[1]} cells."))


def _cell_means(values: Array, ratio: float, count: int) -> Array:
    """Along the first axis, from differences of the running integral."""
    edges = np.clip((np.arange(count + 1) - 0.5) * ratio + 0.5, 0, len(values))
    cell = np.minimum(edges.astype(int), len(values) - 1)
    integral = np.cumsum(values, axis=0)[cell] - (cell + 1 - edges)[:, None] * values[cell]
    return np.diff(integral, axis=0) / np.diff(edges)[:, None]
