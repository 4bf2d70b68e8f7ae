"""Surveys over a model, and its scattered waves by finite differences."""

from dataclasses import replace

import numpy as np

from seisbench.acquisition.survey import modelled_gathers
from seisbench.core.declarations import notes_of
from seisbench.core.errors import InputError
from seisbench.core.linear import LinearForward
from seisbench.core.space import Array
from seisbench.operators.acoustic.protocol import WaveOperator
from seisbench.operators.acoustic.survey import Shot, WaveSurvey
from seisbench.operators.born.protocol import ScatteringOperator
from seisbench.operators.wavelets.wavelet import ricker
from seisbench.problems.born.earth import REFINEMENT, PerturbedEarth, velocity_of

HIGHEST = 2.5
"""The top of a Ricker wavelet's band over its peak frequency."""

MARGIN = 2
"""Cells of background about the model, which keep the absorbing layer from continuing its bodies outward."""


def refuse_aliasing(spacing: float, frequency: float, slowest: float) -> None:
    """Refuse a `spacing` in m above half the shortest wavelength, for a peak `frequency` and the `slowest` velocity."""
    if spacing > (widest := slowest / (2 * HIGHEST * frequency)):
        raise InputError(
            f"cells of {spacing:g} m alias a {frequency:g} Hz wavelet: lower problem.frequency, or"
            f" problem.spacing to {widest:.3g} m"
        )


def record_length(earth: PerturbedEarth, frequency: float) -> int:
    """The samples, ten to a period of the peak `frequency` in Hz, until the echo of the `earth`'s farthest cell."""
    width, depth = earth.spacing * (np.array(earth.background.shape) - 1)
    return round((2 * np.hypot(width / 2, depth) / float(earth.background.min()) + 1 / frequency) / (0.1 / frequency))


def survey_over(earth: PerturbedEarth, geometry: str, shots: int, receivers: int, frequency: float) -> WaveSurvey:
    """Evenly spread stations, with a record long enough for the farthest cell's echo.

    Parameters
    ----------
    earth
        The background and the true potential.
    geometry
        "surface", "crosswell" or "zero_offset".
    shots
        The number of sources.
    receivers
        The number of receivers for each shot.
    frequency
        The peak frequency, in Hz.
    """
    width, depth = earth.spacing * (np.array(earth.background.shape) - 1)
    along_shots, along_receivers = ((np.arange(count)[:, None] + 0.5) / count for count in (shots, receivers))
    if geometry == "crosswell":
        sources, spread = along_shots * [0, depth], along_receivers * [0, depth] + [width, 0]
    else:
        sources, spread = along_shots * [width, 0], along_receivers * [width, 0]
    gathers = tuple(Shot(source, source[None] if geometry == "zero_offset" else spread) for source in sources)
    slowest, fastest, dt = float(earth.background.min()), float(earth.background.max()), 0.1 / frequency
    shape, samples = earth.background.shape, record_length(earth, frequency)
    return WaveSurvey(
        shape, earth.spacing, gathers, dt, samples, ricker(frequency), slowest, fastest, HIGHEST * frequency
    )


def bound_scattering(operator: ScatteringOperator, survey: WaveSurvey, background: Array) -> LinearForward:
    """The linear map from a potential to its scattered waves. The operator gets a copy of the background.

    Parameters
    ----------
    operator
        Models the waves.
    survey
        The grid, the shots, the time axis and the wavelet.
    background
        The velocity c in m/s, shape (nx, nz).
    """
    forward = LinearForward(operator.bind(survey, background.copy()))
    wanted = survey.samples * sum(len(shot.receivers) for shot in survey.shots), background.size
    if (shape := tuple(forward.operator.shape)) != wanted:
        raise InputError(f"the scattering operator has the shape {shape}, not (traces × samples, nx × nz) = {wanted}")
    return forward


def scattered(operator: WaveOperator, survey: WaveSurvey, earth: PerturbedEarth) -> tuple[Array, tuple[str, ...]]:
    """The wave equation's data in the model less those in the background, on a finer grid; and the solver's notes.

    Parameters
    ----------
    operator
        Models the waves.
    survey
        The grid, the shots, the time axis and the wavelet.
    earth
        The background and the true potential.
    """
    background, blocks = (
        each.repeat(REFINEMENT, 0).repeat(REFINEMENT, 1) for each in (earth.background, earth.potential)
    )
    background = np.pad(background, MARGIN * REFINEMENT, "edge")
    potential = np.pad(blocks if earth.detail is None else earth.detail, MARGIN * REFINEMENT)
    both = np.array([velocity_of(background, potential), background])
    spacing = earth.spacing / REFINEMENT
    shift = spacing * (MARGIN * REFINEMENT + REFINEMENT // 2)
    shots = tuple(Shot(shot.source + shift, shot.receivers + shift) for shot in survey.shots)
    fine = replace(survey, shape=background.shape, spacing=spacing, shots=shots, slowest=both.min(), fastest=both.max())
    solver = operator.bind(fine)
    total, incident = (np.concatenate(modelled_gathers(solver, fine, velocity)) for velocity in both)
    return (total - incident).ravel(), notes_of(solver)
