"""The built-in models, and density."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from seisbench.acquisition.earth import Earth, earth_of
from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.earths.sections import SectionFamily
from seisbench.io.grids.section import Section
from seisbench.problems.fwi.settings import FwiSettings

PROPERTIES = ("velocity", "density")
UNITS = ("m/s", "kg/m3")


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
    earth = SectionFamily(water_depth=320.0).draw(rng, 8000.0, 2800.0)
    return Section(earth.sample((401, 141), 20.0, points=2), (20.0, 20.0))


def gardner(velocity: Array) -> Array:
    """Density by Gardner et al. (1974); water keeps its own.

    Parameters
    ----------
    velocity
        In m/s, of any shape.
    """
    return np.where(np.abs(velocity - 1500) < 20, 1000.0, 310 * velocity**0.25)


def given_earth(settings: FwiSettings, spacing: float | None, rng: Generator) -> Earth:
    """A built-in model or the user's.

    Parameters
    ----------
    settings
        The problem's settings.
    spacing
        The size of a cell in m, or None to have it chosen.
    rng
        Draws a faulted earth.
    """
    if settings.model:
        velocity = settings.section(settings.model)
    elif settings.earth == "camembert":
        velocity, spacing = camembert(0.1 if settings.contrast is None else settings.contrast), spacing or 10.0
    elif settings.earth == "faulted":
        velocity, spacing = faulted(rng), spacing or 40.0
    else:
        velocity = five_layers()[0]
    return with_density(settings, earth_of(settings, velocity, spacing))


def linear_trend(earth: Earth, top: float, base: float) -> Array:
    """Velocities that rise linearly below the water, with Gardner's density if there is one. Only the water is kept.

    Parameters
    ----------
    earth
        Gives the cells and the water.
    top, base
        The velocity of the first row below the water and of the last row, in m/s.
    """
    trend = earth.values.copy()
    rock = trend[..., earth.water :]
    rock[0] = np.linspace(top, base, rock.shape[-1])
    rock[1:] = gardner(rock[0])
    return trend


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
