"""Surveys over an earth model, and mutes."""

from itertools import pairwise

import numpy as np

from seisbench.acquisition.earth import Earth
from seisbench.core.errors import InputError
from seisbench.core.memory import require_memory
from seisbench.core.space import Array
from seisbench.operators.acoustic.propagator import Shot, WaveSurvey
from seisbench.operators.acoustic.protocol import WaveSolver
from seisbench.operators.wavelets.wavelet import Wavelet

CELLS_PER_PERIOD = 10.0
"""Cells in the slowest wavelength at the peak frequency; the top frequency then has 4.5."""
PINNED = 1e-6
"""The range of a known cell, since bounds must have some width."""


def survey_of(earth: Earth, fastest: float, shots: list[Shot], dt: float, samples: int, wavelet: Wavelet) -> WaveSurvey:
    """A survey on the earth's cells, once it is known that its traces fit in memory.

    Parameters
    ----------
    earth
        The model on its cells.
    fastest
        The highest velocity that a search may try, in m/s.
    shots
        The source and the receivers of each shot.
    dt
        The sample interval, in s.
    samples
        The number of samples in a trace.
    wavelet
        The source wavelet.
    """
    velocity = earth.values[0]
    if samples < 16:
        raise InputError(f"traces of {samples} samples are too short; check problem.duration (s)")
    traces = sum(len(shot.receivers) for shot in shots)
    what = f"{traces} traces of {samples} samples"
    require_memory(6 * traces * samples, what, "lower problem.duration (s), problem.frequency or problem.shots")
    return WaveSurvey(
        shape=velocity.shape,
        spacing=earth.spacing,
        shots=tuple(shots),
        dt=dt,
        samples=samples,
        wavelet=wavelet,
        slowest=slowest(velocity),
        fastest=float(max(fastest, velocity.max())),
        highest_frequency=wavelet.band()[1],
    )


def slowest(velocity: Array) -> float:
    """The velocity that sets the shortest wavelength, in m/s. A few slow cells, such as a gas lens, do not count.

    Parameters
    ----------
    velocity
        In m/s, shape (nx, nz).
    """
    return float(np.quantile(velocity, 0.01))


def spread(earth: Earth, sources: Array, near: float, far: float, interval: float | None = None) -> list[Shot]:
    """Receivers between two signed offsets. All stations are on nodes, one cell deep.

    Parameters
    ----------
    earth
        The model on its cells.
    sources
        The x of each source in m, shape (shots,).
    near
        The lowest offset, in m.
    far
        The highest offset, in m.
    interval
        The distance between receivers in m, before they are moved to the nearest nodes. None takes every node.
    """
    step, width = earth.spacing, earth.extent[0]
    nodes, shots = step * np.arange(earth.values.shape[1]), []
    if interval and interval > step:
        nodes = step * np.round(np.arange(0, width + 1e-6, interval) / step)
    for source in step * np.round(sources / step):
        x = nodes[(nodes - source > near - 1e-6) & (nodes - source < far + 1e-6) & (nodes != source)]
        if x.size:
            shots.append(Shot(np.array([source, step]), np.column_stack([x, np.full(x.size, step)])))
    if not shots:
        raise InputError(
            f"problem.offset_range=[{near:g},{far:g}] puts no receiver on the model, which is {width:g} m wide"
        )
    return shots


def ring(earth: Earth, count: int) -> list[Shot]:
    """Receivers on every other node around the model, one cell inside its edge, and sources evenly among them.

    Parameters
    ----------
    earth
        The model on its cells.
    count
        The number of sources. The first is in the top left corner.
    """
    right, bottom = np.array(earth.values.shape[1:]) - 2
    corners = np.array([[1, 1], [right, 1], [right, bottom], [1, bottom], [1, 1]])
    sides = [np.linspace(a, b, np.abs(b - a).sum(), endpoint=False) for a, b in pairwise(corners)]
    nodes = earth.spacing * np.vstack(sides)
    sources, receivers = nodes[np.arange(count) * len(nodes) // count], nodes[::2]
    return [Shot(source, receivers[(receivers != source).any(axis=1)]) for source in sources]


def mutes(
    survey: WaveSurvey, period: float, direct_velocity: float | None, delay: float = 1.0, taper: float = 1.0
) -> list[Array]:
    """Tapers of one `period` at the record's end and, given its velocity, after the direct wave.

    Parameters
    ----------
    survey
        The grid, the shots, the time axis and the wavelet.
    period
        The length of a taper, in s.
    direct_velocity
        In m/s, or None to keep the direct wave.
    delay, taper
        In periods: how long after the direct wave its mute ends, and the length of the taper that follows.
    """
    times, windows = survey.dt * np.arange(survey.samples), []
    for shot in survey.shots:
        distance = np.linalg.norm(np.subtract(shot.receivers, shot.source), axis=1)[:, None]
        onset = distance / direct_velocity + delay * period if direct_velocity else np.full_like(distance, -np.inf)
        ramp = np.clip(np.minimum((times - onset) / taper, times[-1] - times) / period, 0, 1)
        windows.append(np.sin(np.pi / 2 * ramp) ** 2)
    return windows


def modelled_gathers(solver: WaveSolver, survey: WaveSurvey, *properties: Array) -> list[Array]:
    """Each shot's gather, shape (receivers, samples). The solver works on copies, and its results are copied.

    Parameters
    ----------
    solver
        An operator that is bound to the survey.
    survey
        Gives the shapes that the gathers must have.
    properties
        Velocity in m/s and perhaps density in kg/m³, each of shape (nx, nz).
    """
    gathers = [np.array(gather) for gather in solver.record(*map(np.array, properties))]
    if len(gathers) != len(survey.shots):
        raise InputError(f"the wave operator gave {len(gathers)} gathers for {len(survey.shots)} shots")
    for number, (gather, shot) in enumerate(zip(gathers, survey.shots, strict=True), 1):
        if gather.shape != (wanted := (len(shot.receivers), survey.samples)):
            raise InputError(
                f"the wave operator gave shot {number} the shape {gather.shape}, not (receivers, samples) = {wanted}"
            )
    return gathers
