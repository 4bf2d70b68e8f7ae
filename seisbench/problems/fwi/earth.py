"""The built-in model, and density."""

from dataclasses import replace

import numpy as np

from seisbench.acquisition.earth import Earth, earth_of
from seisbench.core.errors import InputError
from seisbench.core.space import Array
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


def gardner(velocity: Array) -> Array:
    """Density by Gardner et al. (1974); water keeps its own.

    Parameters
    ----------
    velocity
        In m/s, of any shape.
    """
    return np.where(np.abs(velocity - 1500) < 20, 1000.0, 310 * velocity**0.25)


def given_earth(settings: FwiSettings, spacing: float | None) -> Earth:
    """The built-in model or the user's.

    Parameters
    ----------
    settings
        The problem's settings.
    spacing
        The size of a cell in m, or None to have it chosen.
    """
    velocity = settings.section(settings.model) if settings.model else five_layers()[0]
    return with_density(settings, earth_of(settings, velocity, spacing))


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
