"""What synthetic and recorded shot gathers have in common."""

from dataclasses import dataclass

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array, Bounds
from seisbench.operators.acoustic import Shot, WaveSurvey
from seisbench.operators.wavelets import Wavelet
from seisbench.problems.fwi.earth import Earth
from seisbench.problems.fwi.settings import FwiSettings

CELLS_PER_PERIOD = 10.0
"""Cells in the slowest wavelength at the peak frequency; the top frequency then has 4.5."""
PINNED = 1e-6
"""The range of a known cell, since bounds must have some width."""


@dataclass(frozen=True, eq=False)
class Case:
    """`earth` is the truth if the gathers are synthetic, and else the trend. They hold no added noise."""

    earth: Earth
    trend: Array
    bounds: Bounds
    survey: WaveSurvey
    frequency: float
    gathers: list[Array]
    notes: list[str]


def bounds_about(settings: FwiSettings, centre: Array, water: int) -> Bounds:
    part = np.full(centre.shape[-1], settings.range or (0.3 if settings.model else 0.15))
    part[:water] = PINNED
    return Bounds(centre * (1 - part), centre * (1 + part))


def survey_of(earth: Earth, bounds: Bounds, shots: list[Shot], dt: float, samples: int, wavelet: Wavelet) -> WaveSurvey:
    velocity = earth.values[0]
    if samples < 16 or samples * sum(len(shot.receivers) for shot in shots) > 2e8:
        raise InputError(f"traces of {samples} samples are too short or too long; check problem.duration (s)")
    return WaveSurvey(
        shape=velocity.shape,
        spacing=earth.spacing,
        shots=tuple(shots),
        dt=dt,
        samples=samples,
        wavelet=wavelet,
        slowest=slowest(velocity),
        fastest=float(max(bounds.upper[: velocity.size].max(), velocity.max())),
        highest_frequency=wavelet.band()[1],
    )


def slowest(velocity: Array) -> float:
    """A few slow cells, such as a gas lens, do not set the wavelength."""
    return float(np.quantile(velocity, 0.01))
