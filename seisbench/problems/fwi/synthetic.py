"""A survey that suits a model, and its gathers."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from seisbench.acquisition.earth import Earth
from seisbench.acquisition.survey import CELLS_PER_PERIOD, modelled_gathers, ring, slowest, spread, survey_of
from seisbench.operators.acoustic.propagator import Shot
from seisbench.operators.acoustic.protocol import WaveOperator
from seisbench.operators.wavelets.wavelet import ricker
from seisbench.problems.fwi.earth import given_earth, linear_trend
from seisbench.problems.fwi.gathers import ShotGathers, bounds_about
from seisbench.problems.fwi.settings import FwiSettings


def synthetic_gathers(settings: FwiSettings, operator: WaveOperator, rng: Generator) -> ShotGathers:
    """Noise-free shots over a built-in model or a model file.

    Parameters
    ----------
    settings
        The problem's settings.
    operator
        Models the gathers that a search predicts.
    rng
        Draws a faulted earth.
    """
    earth = given_earth(settings, settings.spacing, rng)
    depth = earth.extent[1]
    if settings.velocities:  # the truth then sets nothing that a search can read, not even the time step
        trend = linear_trend(earth, *settings.velocities)
        known = replace(earth, values=trend)
    else:
        trend, known = earth.trend(settings.trend_shape, settings.trend_smoothing or depth / 16), earth
    bounds = bounds_about(settings, earth.values if settings.bounds_centre == "truth" else trend, earth.water)
    resolved = 250 if settings.built_in else slowest(known.values[0]) / CELLS_PER_PERIOD
    frequency = settings.frequency or resolved / earth.spacing
    shots = _shots(settings, earth)
    reach = max(np.abs(shot.receivers[:, 0] - shot.source[0]).max() for shot in shots)
    path = np.hypot(*earth.extent) if settings.earth == "camembert" else np.hypot(reach, 1.6 * depth)
    path *= 1.2 if settings.velocities else 1.0  # the earth may be much slower than a linear start
    duration = settings.duration or float(path * np.mean(1 / trend[0]) + 2 / frequency)
    dt = 0.1 / frequency
    survey = survey_of(
        known, bounds.upper[: trend[0].size].max(), shots, dt, round(duration / dt) + 1, ricker(frequency)
    )
    stable = replace(survey, fastest=max(survey.fastest, float(earth.values[0].max())))
    gathers = modelled_gathers((settings.data_operator or operator).bind(stable), stable, *earth.values)
    notes = [*earth.notes]
    if not settings.built_in:
        notes.append(
            f"Survey: {len(shots)} shots, offsets to {reach:g} m, {duration:.3g} s, a {frequency:.3g} Hz Ricker "
            f"wavelet, cells of {earth.spacing:g} m."
        )
    return ShotGathers(earth, trend, bounds, survey, frequency, [np.array(one, dtype=float) for one in gathers], notes)


def _shots(settings: FwiSettings, earth: Earth) -> list[Shot]:
    """Misra's end-on spread, a ring around the Camembert, or else a split spread."""
    width, depth = earth.extent
    if settings.earth == "camembert":
        return ring(earth, settings.shots or 8)
    if settings.built_in:
        (near, far), sources = settings.offset_range or (100, 1100), np.linspace(0, 900, settings.shots or 4)
    else:
        count = settings.shots or int(np.clip(round(2 * width / depth), 4, 8))
        (near, far), sources = (
            settings.offset_range or (-2 * depth, 2 * depth),
            (np.arange(count) + 0.5) * width / count,
        )
    return spread(earth, sources, near, far)
