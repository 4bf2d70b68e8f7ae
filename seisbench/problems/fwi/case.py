"""What synthetic and recorded shot gathers have in common."""

from dataclasses import dataclass

import numpy as np

from seisbench.acquisition.earth import Earth
from seisbench.acquisition.survey import PINNED
from seisbench.core.space import Array, Bounds
from seisbench.operators.acoustic.propagator import WaveSurvey
from seisbench.problems.fwi.settings import FwiSettings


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
