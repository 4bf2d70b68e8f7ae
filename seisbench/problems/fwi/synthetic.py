"""A survey that suits a model, and its gathers."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from seisbench.acquisition.earth import Earth, earth_of
from seisbench.acquisition.survey import CELLS_PER_PERIOD, modelled_gathers, ring, slowest, spread, survey_of
from seisbench.core.space import Array
from seisbench.io.grids.section import Section
from seisbench.operators.acoustic.propagator import Shot, WaveSurvey
from seisbench.operators.acoustic.protocol import WaveOperator
from seisbench.operators.wavelets.wavelet import ricker
from seisbench.problems.fwi.earth import true_velocity, with_density, with_stretch_drawn
from seisbench.problems.fwi.gathers import ShotGathers
from seisbench.problems.fwi.settings import FwiSettings
from seisbench.problems.fwi.starts import prior_knowledge


def synthetic_gathers(settings: FwiSettings, operator: WaveOperator, rng: Generator) -> ShotGathers:
    """Noise-free shots over a built-in model or a model file.

    Parameters
    ----------
    settings
        The problem's settings.
    operator
        Models the gathers that a search predicts.
    rng
        Draws the earth and the error of its start, if they are random.
    """
    drawn, settings = settings.stretch, with_stretch_drawn(settings, rng)
    section, spacing = true_velocity(settings, rng)
    earth = with_density(settings, earth_of(settings, section, settings.spacing or spacing))
    depth = earth.extent[1]
    trend, bounds = prior_knowledge(settings, earth, rng)
    known = earth if settings.smooths_truth else replace(earth, values=trend)  # which sets even the time step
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
    gathers = _gathers(settings, settings.data_operator or operator, survey, earth, section)
    notes = [*earth.notes]
    if drawn and settings.crop:
        notes.append(f"The earth is the model from x = {settings.crop[0]:g} to {settings.crop[1]:g} m.")
    if not settings.built_in:
        notes.append(
            f"Survey: {len(shots)} shots, offsets to {reach:g} m, {duration:.3g} s, a {frequency:.3g} Hz Ricker "
            f"wavelet, cells of {earth.spacing:g} m."
        )
    return ShotGathers(earth, trend, bounds, survey, frequency, [np.array(one, dtype=float) for one in gathers], notes)


def _gathers(
    settings: FwiSettings, operator: WaveOperator, survey: WaveSurvey, earth: Earth, section: Section
) -> list[Array]:
    """Over the `earth`, or with `refinement` over finer cells of the `section` from which it was averaged."""
    values, spacing, fastest = earth.values, earth.spacing / settings.refinement, survey.fastest
    if settings.refinement > 1:
        values = with_density(settings, Earth(section.resampled(spacing).values[None], spacing, 0)).values
        fastest = survey.slowest  # no search has to be stable on this grid
    survey = replace(survey, shape=values.shape[1:], spacing=spacing, fastest=max(fastest, float(values[0].max())))
    return modelled_gathers(operator.bind(survey), survey, *values)


def _shots(settings: FwiSettings, earth: Earth) -> list[Shot]:
    """Misra's end-on spread, a ring around the Camembert, shots from end to end of the beds, or else a split spread."""
    width, depth = earth.extent
    if settings.earth == "camembert":
        return ring(earth, settings.shots or 8)
    if settings.built_in:
        (near, far), sources = settings.offset_range or (100, 1100), np.linspace(0, 900, settings.shots or 4)
    elif settings.earth == "bedded":
        (near, far), sources = settings.offset_range or (-width, width), np.linspace(0, width, settings.shots or 1)
    else:
        count = settings.shots or int(np.clip(round(2 * width / depth), 4, 8))
        (near, far), sources = (
            settings.offset_range or (-2 * depth, 2 * depth),
            (np.arange(count) + 0.5) * width / count,
        )
    return spread(earth, sources, near, far)
