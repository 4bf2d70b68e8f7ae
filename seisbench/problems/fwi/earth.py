"""The earth on its grid: a built-in model or a stretch of a file, with its density."""

import math
from dataclasses import replace

import numpy as np
from numpy.random import Generator

from seisbench.acquisition.earth import Earth, section_axes
from seisbench.core.errors import InputError
from seisbench.core.layout import Property
from seisbench.core.space import Array, Grid
from seisbench.earths.beds import BedFamily
from seisbench.earths.sections import SectionFamily
from seisbench.io.grids.section import Section
from seisbench.problems.fwi.settings import FwiSettings

PROPERTIES = ("velocity", "density")
UNITS = ("m/s", "kg/m3")

_FAULTED, _BEDDED = SectionFamily(water_depth=320.0), BedFamily()
_BED_X, _BED_Z = np.arange(0, 1581, 4, dtype=np.float64), np.arange(0, 781, 4, dtype=np.float64)


def five_layers() -> tuple[Section, Section]:
    """Flat layers whose velocity rises by 6 % along x. Misra's values are known only from a figure."""
    layer = np.searchsorted([300, 650, 1000, 1450], 10 * np.arange(201), side="right")
    velocity = np.outer(np.linspace(0.97, 1.03, 201), np.array([2550.0, 2850, 3250, 3050, 3550])[layer])
    density = np.tile(np.array([2000.0, 2150, 2300, 2200, 2450])[layer], (201, 1))
    return Section(velocity, (10.0, 10.0)), Section(density, (10.0, 10.0))


def camembert(contrast: float) -> Section:
    """A disc 500 m across in a square kilometre of 2500 m/s, after Gauthier, Virieux and Tarantola (1986).

    Parameters
    ----------
    contrast
        The disc is faster by this part.
    """
    x, z = 5.0 * np.mgrid[:201, :201] - 500
    return Section(2500 * (1 + contrast * (np.hypot(x, z) < 250)), (5.0, 5.0))


def faulted(rng: Generator) -> Section:
    """A folded and faulted section 8 km wide and 2.8 km deep, of which the top 320 m are water.

    Parameters
    ----------
    rng
        Decides the earth.
    """
    earth = _FAULTED.draw(rng, 8000.0, 2800.0)
    return Section(earth.sample((401, 141), 20.0, points=2), (20.0, 20.0))


def bedded(rng: Generator) -> Section:
    """Eight nearly flat beds, 1580 m wide and 780 m deep. On cells of 20 m, each is expected to fill five rows.

    Parameters
    ----------
    rng
        Decides the earth.
    """
    return Section(_BEDDED.draw(rng, _BED_X, _BED_Z), (4.0, 4.0))


def family_profiles(settings: FwiSettings, spacing: float) -> Array:
    """The trend, the least and the greatest velocity of the family of earths in m/s, shape (3, nz).

    Parameters
    ----------
    settings
        The problem's settings, with a faulted or a bedded `earth`.
    spacing
        The size of the cells over which they are averaged, as an earth is, in m.
    """
    if settings.earth == "faulted":
        depths = 20.0 * np.arange(141)
        profiles = _FAULTED.trend(depths, 2800.0), *_FAULTED.limits(depths, 2800.0)
    else:
        depths, profiles = _BED_Z, (_BEDDED.trend(_BED_Z), *_BEDDED.limits(_BED_Z))
    sections = (Section(np.tile(profile, (2, 1)), (spacing, depths[1])) for profile in profiles)
    return np.array([section.resampled(spacing).values[0] for section in sections])


def gardner(velocity: Array) -> Array:
    """Density by Gardner et al. (1974); water keeps its own.

    Parameters
    ----------
    velocity
        In m/s, of any shape.
    """
    return np.where(np.abs(velocity - 1500) < 20, 1000.0, 310 * velocity**0.25)


def true_velocity(settings: FwiSettings, rng: Generator) -> tuple[Section, float | None]:
    """A built-in model or the user's, and the size of its cells in m if it has a usual one.

    Parameters
    ----------
    settings
        The problem's settings.
    rng
        Draws a faulted or a bedded earth.
    """
    if settings.model:
        return settings.section(settings.model), None
    if settings.earth == "camembert":
        return camembert(0.1 if settings.contrast is None else settings.contrast), 10.0
    if settings.earth == "faulted":
        return faulted(rng), 40.0
    return (bedded(rng), 20.0) if settings.earth == "bedded" else (five_layers()[0], None)


def with_stretch_drawn(settings: FwiSettings, rng: Generator) -> FwiSettings:
    """The settings with a `crop` at a random place in the place of `stretch`. Every such crop has as many nodes.

    Parameters
    ----------
    settings
        The problem's settings.
    rng
        Draws the place.
    """
    if not (settings.stretch and settings.model):
        return settings
    section = settings.section(settings.model)
    step, (width, depth) = section.spacing[0], section.extent
    if not step <= settings.stretch <= width:
        raise InputError(
            f"problem.stretch={settings.stretch:g} m must lie between the model's spacing and its width, "
            f"{step:g} and {width:g} m"
        )
    left, _, top, bottom = settings.crop or (0.0, width, 0.0, depth)
    first, cells = max(0, math.ceil(left / step - 1e-9)), int(settings.stretch / step + 1e-9)
    first += int(rng.integers(len(section.values) - cells))
    return replace(settings, crop=(first * step, (first + cells) * step, top, bottom), stretch=None)


def with_density(settings: FwiSettings, earth: Earth) -> Earth:
    """The density that is asked for: a file's, the built-in one, Gardner's, or none.

    Parameters
    ----------
    settings
        The problem's settings.
    earth
        The model on its cells.
    """
    notes = earth.notes
    if settings.density not in (None, "constant", "variable"):
        velocity, section = settings.section(str(settings.model)), settings.section(str(settings.density), "density")
        if (section.values.shape, section.spacing) != (velocity.values.shape, velocity.spacing):
            raise InputError(f"{settings.density}: its grid differs from {settings.model}'s; give files that match")
        density = section.resampled(earth.spacing, reciprocal=False).values
    elif settings.built_in and settings.density != "constant":
        density = five_layers()[1].resampled(earth.spacing, reciprocal=False).values
    elif settings.density == "variable":
        density, notes = gardner(earth.values[0]), (*notes, "Density is derived by Gardner's relation.")
    else:
        return earth
    return replace(earth, values=np.array([earth.values[0], density]), notes=notes)


def given_trend(settings: FwiSettings, earth: Earth) -> Array:
    """The trend for recorded data: the user's `earth`, which is smoothed only if the `settings` ask for that."""
    smoothing = settings.trend_smoothing or (settings.trend_shape == "profile" and earth.spacing)
    return earth.trend(settings.trend_shape, smoothing) if smoothing else earth.values


def unknowns_of(earth: Earth, origin: float) -> tuple[Grid, tuple[Property, ...]]:
    """The grid of an `earth`'s values, and their properties with x counted from `origin`, in m."""
    grid = Grid(PROPERTIES[: len(earth.values)], earth.values.shape[1:], (earth.spacing,) * 2)
    axes = section_axes(grid, origin)
    return grid, tuple(Property(name, unit, axes) for name, unit in zip(grid.properties, UNITS, strict=False))
