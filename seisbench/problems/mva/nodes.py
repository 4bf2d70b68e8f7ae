"""The unknowns: velocities at the nodes of a coarse grid."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.linalg import pinv
from numpy.typing import NDArray
from scipy.ndimage import map_coordinates

from seisbench.acquisition.earth import Earth
from seisbench.core.errors import InputError
from seisbench.core.space import Array, Grid
from seisbench.io.grids.section import Section

MARGIN, BASE = 0.15, 0.8
"""The illuminated region leaves out this part of the width on each side, and ends at this part of the depth."""


@dataclass(frozen=True, eq=False)
class Nodes:
    """Nodes `spacing` metres apart from the origin of `earth`, of which only the size and the water are used.

    Parameters
    ----------
    earth
        The model on its cells.
    spacing
        The distance between nodes, in m.
    fitted
        Whether `means` gives the values whose interpolation fits the cells best.
    """

    earth: Earth
    spacing: float
    fitted: bool = False

    def __post_init__(self) -> None:
        if self.spacing < self.earth.spacing or min(self.grid.shape) < 2 or self.illuminated.sum() < 2:
            raise InputError(
                f"problem.grid_spacing={self.spacing:g} does not suit this model; give from {self.earth.spacing:g} m, "
                f"the size of its cells, to about {min(self.earth.extent) / 3:.0f} m"
            )

    @cached_property
    def grid(self) -> Grid:
        """The shape and spacing of the unknowns."""
        shape = tuple(int(length / self.spacing + 1e-9) + 1 for length in self.earth.extent)
        return Grid(("velocity",), shape, (self.spacing, self.spacing))

    @property
    def x(self) -> Array:
        """The nodes' positions along the line, in m."""
        return self.spacing * np.arange(self.grid.shape[0], dtype=float)

    @property
    def z(self) -> Array:
        """The nodes' depths, in m."""
        return self.spacing * np.arange(self.grid.shape[1], dtype=float)

    @property
    def wet(self) -> NDArray[np.bool_]:
        """Which rows lie in the known water."""
        return self.z < self.earth.water * self.earth.spacing

    @property
    def illuminated(self) -> NDArray[np.bool_]:
        """Where models are scored. It depends on the model's size alone."""
        width, depth = self.earth.extent
        return np.outer(np.abs(self.x / width - 0.5) <= 0.5 - MARGIN + 1e-9, ~self.wet & (self.z <= BASE * depth))

    def means(self, velocity: Array) -> Array:
        """From the cells to the nodes, by the mean slowness about each, or by a fit of ln v.

        Parameters
        ----------
        velocity
            In m/s, shape (nx, nz).
        """
        if self.fitted:
            across, down = map(self._fit, velocity.shape, self.grid.shape)
            return np.exp(across @ np.log(velocity) @ down.T)
        return Section(velocity, (self.earth.spacing,) * 2).resampled(self.spacing).values

    def _fit(self, cells: int, nodes: int) -> Array:
        """The least-squares inverse of the interpolation along one axis."""
        places = np.arange(cells, dtype=np.float64) * self.earth.spacing / self.spacing
        return np.asarray(pinv(interpolated(np.eye(nodes), 1.0, places, np.arange(nodes, dtype=np.float64))), float)

    def velocity(self, model: Array, x: Array, z: Array) -> Array:
        """From the nodes to (x, z), under the known water.

        Parameters
        ----------
        model
            Velocities at the nodes, in m/s.
        x
            Positions along the line in m, shape (nx,).
        z
            Depths in m, shape (nz,).
        """
        wet = z < (self.earth.water - 0.5) * self.earth.spacing
        rock = interpolated(model.reshape(self.grid.shape), self.spacing, x, z)
        return np.where(wet, self.earth.values[0, 0, 0], rock)

    def best_gradient(self, model: Array) -> Array:
        """The a + b z with the least relative error from `model` in the illuminated region, at every node.

        Parameters
        ----------
        model
            Velocities at the nodes, in m/s.
        """
        lit = self.illuminated
        design = np.stack(np.broadcast_arrays(np.ones(lit.shape), self.z), axis=-1)
        return design @ np.linalg.lstsq(design[lit] / model[lit][:, None], np.ones(lit.sum()))[0]


def interpolated(values: Array, spacing: float, x: Array, z: Array) -> Array:
    """Bilinearly from a square grid to (x, z). Its edges continue outward.

    Parameters
    ----------
    values
        Shape (columns, rows).
    spacing
        The distance between nodes, in m.
    x
        Positions along the line in m, shape (nx,).
    z
        Depths in m, shape (nz,).
    """
    where = np.meshgrid(x / spacing, z / spacing, indexing="ij")
    return map_coordinates(values, where, order=1, mode="nearest")
