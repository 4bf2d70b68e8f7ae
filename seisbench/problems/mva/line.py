"""Gathers, a start and bounds: synthetic, made from a model file, or recorded."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from seisbench.acquisition.cache import cached_gathers
from seisbench.acquisition.conditioning import balanced, band_passed, outside_cone
from seisbench.acquisition.earth import Earth, earth_of
from seisbench.acquisition.field import ground_roll, with_noise, with_statics
from seisbench.acquisition.recorded import read_recording
from seisbench.acquisition.survey import CELLS_PER_PERIOD, mutes, slowest, spread, survey_of
from seisbench.core.errors import InputError
from seisbench.core.space import Array, Bounds
from seisbench.operators.acoustic.propagator import WaveSurvey
from seisbench.operators.wavelets.wavelet import ricker
from seisbench.problems.mva.earth import EXTENT, FAMILIES, FREQUENCIES, built_in, seeded
from seisbench.problems.mva.nodes import Nodes
from seisbench.problems.mva.settings import MvaSettings
from seisbench.problems.mva.start import bounded, smoothed, synthetic_start

MOST_CELLS = 90_000
WAVELENGTHS = 14
"""How many of the slowest wavelengths fit in the depth of a file or a seeded earth, at the default peak frequency."""
REACH = 1.5
"""The default longest offset, over the depth."""


@dataclass(frozen=True, eq=False)
class PrestackLine:
    """Gathers that are ready to be migrated, with the start and the bounds of their velocity analysis.

    Parameters
    ----------
    nodes
        The coarse grid of the unknowns.
    truth
        The velocity on the survey's cells in m/s, or None for recorded data.
    start
        Velocities at the nodes in m/s, shape (nx, nz).
    bounds
        The box that the search stays in.
    survey
        The grid, the shots, the time axis and the wavelet.
    gathers
        The traces of each shot, shape (receivers, samples).
    notes
        Sentences to print and record.
    origin
        The x of the first node in the headers' coordinates, in m.
    """

    nodes: Nodes
    truth: Array | None
    start: Array
    bounds: Bounds
    survey: WaveSurvey
    gathers: list[Array]
    notes: list[str]
    origin: float = 0.0


def synthetic_line(settings: MvaSettings, rng: Generator | None = None) -> PrestackLine:
    """Shots over a built-in model, a seeded earth or a model file, with a start.

    Parameters
    ----------
    settings
        The problem's settings.
    rng
        Draws the earth, the start's error, the statics and the noise. None takes a fixed seed.
    """
    for_earth, for_start, for_statics, for_noise = (rng or np.random.default_rng(0)).spawn(4)
    earth = _earth(settings, for_earth)
    truth, (width, depth), nodes = earth.values[0], earth.extent, _nodes(settings, earth)
    start, bounds = bounded(settings, nodes, synthetic_start(settings, nodes, for_start))

    fixed = settings.built_in and settings.earth in FREQUENCIES
    resolved = slowest(truth) / CELLS_PER_PERIOD / earth.spacing
    affordable = FREQUENCIES[settings.earth] if fixed else WAVELENGTHS * slowest(truth) / depth
    frequency = settings.frequency or min(resolved, affordable)
    count = settings.shots or (8 if fixed else 16 if settings.built_in else 24)
    near, far = settings.offset_range or (-REACH * depth, REACH * depth)
    shots = spread(earth, (np.arange(count) + 0.5) * width / count, near, far, settings.receiver_spacing)
    reach = min(max(-near, far), width)
    duration = settings.duration or float(np.hypot(reach, 2 * depth) * np.mean(1 / truth) + 2 / frequency)
    dt = 0.1 / frequency
    survey = survey_of(earth, truth.max(), shots, dt, round(duration / dt) + 1, ricker(frequency))
    gathers, windows = cached_gathers(settings.data_operator, survey, truth), _mutes(settings, survey, frequency, earth)
    peak = max(float(np.abs(gather * window).max()) for gather, window in zip(gathers, windows, strict=True))
    if settings.ground_roll:
        gathers = [
            g + settings.ground_roll * peak * roll
            for g, roll in zip(gathers, ground_roll(survey, frequency), strict=True)
        ]
    if settings.statics:
        gathers = with_statics(gathers, survey, settings.statics, for_statics)
    if settings.snr:
        gathers = with_noise(gathers, survey, peak / settings.snr, for_noise)
    gathers = _conditioned(settings, gathers, windows, survey, frequency)
    note = (
        f"Survey: {len(shots)} shots, offsets to {reach:g} m, {duration:.3g} s, a {frequency:.3g} Hz Ricker wavelet, "
        f"cells of {earth.spacing:g} m."
    )
    return PrestackLine(nodes, truth, start, bounds, survey, gathers, [*earth.notes, note])


def recorded_line(settings: MvaSettings) -> PrestackLine:
    """The shots in `problem.data`, and the user's starting model on the nodes.

    Parameters
    ----------
    settings
        The problem's settings.
    """
    line = read_recording(settings)
    earth, nodes = line.earth, _nodes(settings, line.earth)
    start, bounds = bounded(settings, nodes, smoothed(settings, nodes))
    survey = survey_of(earth, earth.values.max(), line.shots, line.dt, line.gathers[0].shape[1], ricker(line.frequency))
    muted = "problem.mute_velocity" if settings.mute_velocity else "the start's top velocity"
    notes = [*earth.notes, *line.notes, f"The data are taken as zero-phase, and muted at {muted}."]
    windows = _mutes(settings, survey, line.frequency, earth)
    gathers = _conditioned(settings, line.gathers, windows, survey, line.frequency)
    return PrestackLine(nodes, None, start, bounds, survey, gathers, notes, line.origin)


def _nodes(settings: MvaSettings, earth: Earth) -> Nodes:
    spacing = settings.grid_spacing or min(250.0, float(f"{min(earth.extent) / 8:.3g}"))
    return Nodes(earth, spacing, settings.node_values == "fit")


def _earth(settings: MvaSettings, rng: Generator) -> Earth:
    if settings.model:
        return earth_of(settings, settings.section(settings.model), settings.spacing, MOST_CELLS)
    if settings.earth not in FAMILIES:
        return earth_of(settings, built_in(settings.earth), settings.spacing or 10.0)
    extent = settings.extent or EXTENT
    spacing = settings.spacing or extent[1] / 100
    return earth_of(settings, seeded(settings.earth, extent, spacing, rng), spacing)


def _mutes(settings: MvaSettings, survey: WaveSurvey, frequency: float, earth: Earth) -> list[Array]:
    return mutes(survey, 1 / frequency, settings.mute_velocity or float(earth.values[0, :, 0].min()), *settings.mute)


def _conditioned(
    settings: MvaSettings, gathers: list[Array], windows: list[Array], survey: WaveSurvey, frequency: float
) -> list[Array]:
    """The mutes come first, since a filter would smear the strong direct wave into the reflections."""
    times, ready = np.arange(survey.samples, dtype=np.float64) * survey.dt, []
    for gather, live, shot in zip(gathers, windows, survey.shots, strict=True):
        if settings.cone:
            live = np.multiply(live, outside_cone(shot, times, settings.cone, 1 / frequency))
        muted = band_passed(gather * live, survey.dt, settings.band) if settings.band else gather * live
        ready.append(balanced(muted, live, settings.balance / survey.dt) if settings.balance else muted)
    if not any(gather.any() for gather in ready):
        raise InputError(
            "nothing is left of the gathers once they are muted; raise problem.duration, or check problem.mute, "
            "mute_velocity and cone"
        )
    return ready
