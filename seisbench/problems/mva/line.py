"""Gathers, a start and bounds: synthetic, made from a model file, or recorded."""

from dataclasses import dataclass

import numpy as np

from seisbench.acquisition.cache import cached_gathers
from seisbench.acquisition.earth import Earth, earth_of
from seisbench.acquisition.recorded import read_recording
from seisbench.acquisition.survey import CELLS_PER_PERIOD, PINNED, mutes, slowest, spread, survey_of
from seisbench.core.errors import InputError
from seisbench.core.space import Array, Bounds
from seisbench.operators.acoustic.propagator import WaveSurvey
from seisbench.operators.wavelets.wavelet import ricker
from seisbench.problems.mva.earth import FREQUENCIES, built_in
from seisbench.problems.mva.nodes import Nodes
from seisbench.problems.mva.settings import MvaSettings

MOST_CELLS = 90_000
WAVELENGTHS = 14
"""How many of the slowest wavelengths fit in the depth of a model file, at the default peak frequency."""
START_FACTORS = (0.9, 0.8)
"""A synthetic start is the truth's best gradient times these, at the top and at the base."""


@dataclass(frozen=True, eq=False)
class PrestackLine:
    """The gathers are muted. `truth` is on the survey's cells, and `start` on the nodes.

    Parameters
    ----------
    nodes
        The coarse grid of the unknowns.
    truth
        In m/s, or None for recorded data.
    start
        Velocities in m/s, shape (nx, nz).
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


def synthetic_line(settings: MvaSettings) -> PrestackLine:
    """Shots over the built-in model or a model file, and a start that is too slow.

    Parameters
    ----------
    settings
        The problem's settings.
    """
    if settings.model:
        earth = earth_of(settings, settings.section(settings.model), settings.spacing, MOST_CELLS)
    else:
        earth = earth_of(settings, built_in(settings.earth), settings.spacing or 10.0)
    truth, (width, depth), nodes = earth.values[0], earth.extent, _nodes(settings, earth)
    if settings.start == "truth":
        start = _smoothed(settings, nodes)
    else:
        start = nodes.best_gradient(nodes.means(truth)) * np.interp(nodes.z, (0, depth), START_FACTORS)
        start = np.maximum(start, START_FACTORS[0] * slowest(truth))
    start, bounds = _bounded(settings, nodes, start)

    resolved = slowest(truth) / CELLS_PER_PERIOD / earth.spacing
    affordable = FREQUENCIES[settings.earth] if settings.built_in else WAVELENGTHS * slowest(truth) / depth
    frequency = settings.frequency or min(resolved, affordable)
    count = settings.shots or (8 if settings.built_in else 24)
    near, far = settings.offset_range or (-depth, depth)
    shots = spread(earth, (np.arange(count) + 0.5) * width / count, near, far)
    reach = min(max(-near, far), width)
    duration = settings.duration or float(np.hypot(reach, 2 * depth) * np.mean(1 / truth) + 2 / frequency)
    dt = 0.1 / frequency
    survey = survey_of(earth, truth.max(), shots, dt, round(duration / dt) + 1, ricker(frequency))
    gathers = _muted(cached_gathers(settings.data_operator, survey, truth), survey, frequency, earth)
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
    start, bounds = _bounded(settings, nodes, _smoothed(settings, nodes))
    survey = survey_of(earth, earth.values.max(), line.shots, line.dt, line.gathers[0].shape[1], ricker(line.frequency))
    notes = [*earth.notes, *line.notes, "The data are taken as zero-phase, and muted at the start's top velocity."]
    gathers = _muted(line.gathers, survey, line.frequency, earth)
    return PrestackLine(nodes, None, start, bounds, survey, gathers, notes, line.origin)


def _nodes(settings: MvaSettings, earth: Earth) -> Nodes:
    return Nodes(earth, settings.grid_spacing or min(250.0, float(f"{min(earth.extent) / 8:.3g}")))


def _smoothed(settings: MvaSettings, nodes: Nodes) -> Array:
    return nodes.means(nodes.earth.trend("smooth", settings.start_smoothing)[0])


def _bounded(settings: MvaSettings, nodes: Nodes, start: Array) -> tuple[Array, Bounds]:
    """The scaled start under the known water, and bounds that are centred on it."""
    start = np.where(nodes.wet, nodes.earth.values[0, 0, 0], settings.start_scale * start)
    part = np.where(nodes.wet, PINNED, settings.margin)
    return start, Bounds(start * (1 - part), start * (1 + part))


def _muted(gathers: list[Array], survey: WaveSurvey, frequency: float, earth: Earth) -> list[Array]:
    windows = mutes(survey, 1 / frequency, float(earth.values[0, :, 0].min()))
    muted = [gather * window for gather, window in zip(gathers, windows, strict=True)]
    if not any(gather.any() for gather in muted):
        raise InputError("nothing is left of the gathers once the direct wave is muted; raise problem.duration")
    return muted
