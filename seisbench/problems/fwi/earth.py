"""Earth models with axes (velocity and perhaps density; x; z) on square cells, and their trends."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import gaussian_filter

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.section import Section
from seisbench.problems.fwi.settings import FwiSettings

PROPERTIES = ("velocity", "density")
MOST_CELLS = 40_000
"""A model file is coarsened to this size unless a spacing is given."""
FEWEST_CELLS = 10


@dataclass(frozen=True, eq=False)
class Earth:
    """The top `water` rows are known."""

    values: Array
    spacing: float
    water: int
    notes: tuple[str, ...] = ()

    @property
    def extent(self) -> Array:
        """The x and z of the last node."""
        return self.spacing * (np.array(self.values.shape[1:]) - 1.0)

    def trend(self, kind: str, smoothing: float) -> Array:
        """Logarithms below the water, smoothed by a Gaussian of `smoothing` metres; a profile is their mean over x."""
        trend, cells = self.values.copy(), smoothing / self.spacing
        rock = gaussian_filter(np.log(trend[..., self.water :]), (0, cells, cells), mode="reflect")
        trend[..., self.water :] = np.exp(rock.mean(axis=1, keepdims=True) if kind == "profile" else rock)
        return trend


def five_layers() -> tuple[Section, Section]:
    """Flat layers whose velocity rises by 6 % along x. The thesis's values are known only from a figure."""
    layer = np.searchsorted([300, 650, 1000, 1450], 10 * np.arange(201), side="right")
    velocity = np.outer(np.linspace(0.97, 1.03, 201), np.array([2550.0, 2850, 3250, 3050, 3550])[layer])
    density = np.tile(np.array([2000.0, 2150, 2300, 2200, 2450])[layer], (201, 1))
    return Section(velocity, (10.0, 10.0)), Section(density, (10.0, 10.0))


def gardner(velocity: Array) -> Array:
    """Density by Gardner et al. (1974); water keeps its own."""
    return np.where(np.abs(velocity - 1500) < 20, 1000.0, 310 * velocity**0.25)


def given_earth(settings: FwiSettings, spacing: float | None) -> Earth:
    """The built-in model or the user's, at `spacing` or else at one that is cheap to simulate."""
    density: Section | None = None
    if settings.model is None:
        velocity, density = five_layers()
    else:
        velocity = settings.section(settings.model)
        if settings.density not in (None, "constant", "variable"):
            density = settings.section(str(settings.density), "density")
            if (density.values.shape, density.spacing) != (velocity.values.shape, velocity.spacing):
                raise InputError(f"{settings.density}: its grid differs from {settings.model}'s; give files that match")
        if spacing is None:
            step = max(velocity.spacing)
            spacing = step * float(np.ceil(np.sqrt(np.prod(velocity.extent) / MOST_CELLS) / step))
    spacing = spacing or velocity.spacing[0]
    velocity = velocity.resampled(spacing)
    values = [velocity.values]
    if density and settings.density != "constant":
        values.append(density.resampled(spacing, reciprocal=False).values)
    return completed(settings, values, spacing, velocity.notes)


def completed(settings: FwiSettings, values: list[Array], spacing: float, notes: tuple[str, ...]) -> Earth:
    """With a density if one is asked for and lacking, and with the water's depth."""
    velocity = values[0]
    if min(velocity.shape) < FEWEST_CELLS:
        raise InputError(
            f"the model has {velocity.shape[0]} by {velocity.shape[1]} cells of {spacing:g} m, and needs "
            f"{FEWEST_CELLS} each way; lower problem.spacing, or widen the model"
        )
    if settings.density == "variable" and len(values) == 1:
        values, notes = [velocity, gardner(velocity)], (*notes, "Density is derived by Gardner's relation.")
    if settings.water_depth is None:
        wet = (np.abs(velocity - velocity[0, 0]) < 0.5).all(axis=0) & (1450 <= velocity[0, 0] <= 1550)
        water = int(np.argmin(wet))
    elif (water := int(np.ceil(settings.water_depth / spacing))) >= velocity.shape[1]:
        raise InputError(f"problem.water_depth={settings.water_depth:g} m leaves nothing of the model to invert")
    if water:
        notes = (*notes, f"The top {water * spacing:g} m are held fixed as water (problem.water_depth).")
    return Earth(np.array(values), spacing, water, notes)
