"""Earth models with axes (velocity and perhaps density; x; z) on square cells, and their trends."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import gaussian_filter

from seisbench.acquisition.settings import WaveSettings
from seisbench.core.errors import InputError
from seisbench.core.layout import Axis
from seisbench.core.memory import require_memory
from seisbench.core.space import Array, Grid
from seisbench.io.grids.section import Section

MOST_CELLS = 40_000
"""A model file is coarsened to this size unless a spacing is given."""
FEWEST_CELLS = 10


@dataclass(frozen=True, eq=False)
class Earth:
    """An earth model on square cells, of which the top `water` rows are known.

    Parameters
    ----------
    values
        Velocity in m/s and perhaps density in kg/m³, shape (properties, nx, nz).
    spacing
        The distance between nodes, in m.
    water
        The number of top rows that are known water.
    notes
        Sentences to print and record.
    """

    values: Array
    spacing: float
    water: int
    notes: tuple[str, ...] = ()

    @property
    def extent(self) -> Array:
        """The x and z of the last node."""
        return self.spacing * (np.array(self.values.shape[1:]) - 1.0)

    def trend(self, kind: str, smoothing: float) -> Array:
        """Logarithms below the water, smoothed by a Gaussian of `smoothing` metres; a profile is their mean over x.

        Parameters
        ----------
        kind
            "smooth" or "profile".
        smoothing
            The Gaussian's standard deviation, in m.
        """
        if smoothing > 100 * self.extent.max():
            raise InputError(f"a smoothing of {smoothing:g} m dwarfs the model of {self.extent.max():g} m; lower it")
        trend, cells = self.values.copy(), smoothing / self.spacing
        rock = gaussian_filter(np.log(trend[..., self.water :]), (0, cells, cells), mode="reflect")
        trend[..., self.water :] = np.exp(rock.mean(axis=1, keepdims=True) if kind == "profile" else rock)
        return trend


def earth_of(settings: WaveSettings, velocity: Section, spacing: float | None, most_cells: int = MOST_CELLS) -> Earth:
    """A velocity section on square cells, with its water found. Without a `spacing`, they are cheap to simulate.

    Parameters
    ----------
    settings
        The problem's settings.
    velocity
        The section as it was read, in m/s.
    spacing
        The size of a cell in m, or None to have it chosen.
    most_cells
        The most cells that a chosen spacing gives.
    """
    if spacing is None:
        step = max(velocity.spacing)
        spacing = step * float(np.ceil(np.sqrt(np.prod(velocity.extent) / most_cells) / step))
    nx, nz = (length / spacing + 1 for length in velocity.extent)
    require_memory(40 * nx * nz, f"a search on {nx:.0f} by {nz:.0f} cells", "raise problem.spacing")
    section = velocity.resampled(spacing)
    values, notes = section.values, section.notes
    if min(values.shape) < FEWEST_CELLS:
        raise InputError(
            f"the model has {values.shape[0]} by {values.shape[1]} cells of {spacing:g} m, and needs "
            f"{FEWEST_CELLS} each way; lower problem.spacing, or widen the model"
        )
    if settings.water_depth is None:
        wet = (np.abs(values - values[0, 0]) < 0.5).all(axis=0) & (1450 <= values[0, 0] <= 1550)
        water = int(np.argmin(wet))
    elif (water := int(np.ceil(settings.water_depth / spacing))) >= values.shape[1]:
        raise InputError(f"problem.water_depth={settings.water_depth:g} m leaves nothing of the model to invert")
    if water:
        notes = (*notes, f"The top {water * spacing:g} m are held fixed as water (problem.water_depth).")
    return Earth(values[None], spacing, water, notes)


def section_axes(grid: Grid, origin: float = 0.0) -> tuple[Axis, Axis]:
    """The x and the depth of a grid's nodes, in metres.

    Parameters
    ----------
    grid
        Of shape (nx, nz).
    origin
        The x of its first node, in metres.
    """
    x, z = (step * np.arange(nodes) for step, nodes in zip(grid.spacing, grid.shape, strict=True))
    return Axis("x", origin + x, "m"), Axis("depth", z, "m")
