"""What synthetic and recorded shot gathers have in common."""

from dataclasses import dataclass

import numpy as np

from seisbench.acquisition.earth import Earth
from seisbench.acquisition.survey import PINNED
from seisbench.core.space import Array, Bounds
from seisbench.operators.acoustic.propagator import WaveSurvey
from seisbench.problems.fwi.settings import FwiSettings


@dataclass(frozen=True, eq=False)
class ShotGathers:
    """Gathers before any noise is added, with the trend and the bounds of their inversion.

    Parameters
    ----------
    earth
        The true model on its cells, or for recorded gathers the user's starting model.
    trend
        Velocity in m/s and perhaps density in kg/m³, shape (properties, nx, nz).
    bounds
        The box that the search stays in.
    survey
        The grid, the shots, the time axis and the wavelet.
    frequency
        The peak frequency, in Hz.
    gathers
        The traces of each shot, shape (receivers, samples).
    notes
        Sentences to print and record.
    origin
        The x of the first node in the headers' coordinates, in m.
    """

    earth: Earth
    trend: Array
    bounds: Bounds
    survey: WaveSurvey
    frequency: float
    gathers: list[Array]
    notes: list[str]
    origin: float = 0.0


def bounds_about(settings: FwiSettings, centre: Array, water: int) -> Bounds:
    """The centre times 1 ± `problem.margin`, with the water held fixed.

    A linear start may be far from the earth. So without a margin its velocities may halve or double, as far as 0.6
    times the lower and 1.5 times the higher of `problem.velocities`.

    Parameters
    ----------
    settings
        The problem's settings.
    centre
        In m/s and kg/m³, shape (properties, nx, nz).
    water
        The number of top rows that are known water.
    """
    part = np.full(centre.shape[-1], settings.margin or (0.15 if _is_tight(settings) else 0.3))
    part[:water] = PINNED
    lower, upper = centre * (1 - part), centre * (1 + part)
    if settings.start == "linear" and settings.velocities and not settings.margin:
        rock = centre[0, :, water:]
        lower[0, :, water:] = np.maximum(rock / 2, 0.6 * min(settings.velocities))
        upper[0, :, water:] = np.minimum(rock * 2, 1.5 * max(settings.velocities))
    return Bounds(lower, upper)


def _is_tight(settings: FwiSettings) -> bool:
    """Whether the bounds are Misra's."""
    return settings.model is None and settings.earth == "layers" and settings.start != "linear"
