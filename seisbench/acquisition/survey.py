"""Surveys over an earth model, and mutes."""

import numpy as np

from seisbench.acquisition.earth import Earth
from seisbench.core.errors import InputError
from seisbench.core.memory import require_memory
from seisbench.core.space import Array
from seisbench.operators.acoustic.propagator import Shot, WaveSurvey
from seisbench.operators.wavelets.wavelet import Wavelet

CELLS_PER_PERIOD = 10.0
"""Cells in the slowest wavelength at the peak frequency; the top frequency then has 4.5."""
PINNED = 1e-6
"""The range of a known cell, since bounds must have some width."""


def survey_of(earth: Earth, fastest: float, shots: list[Shot], dt: float, samples: int, wavelet: Wavelet) -> WaveSurvey:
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
    """A few slow cells, such as a gas lens, do not set the wavelength."""
    return float(np.quantile(velocity, 0.01))


def spread(earth: Earth, sources: Array, near: float, far: float) -> list[Shot]:
    """Receivers on every node between two signed offsets. All stations are on nodes, one cell deep."""
    step, width = earth.spacing, earth.extent[0]
    nodes, shots = step * np.arange(earth.values.shape[1]), []
    for source in step * np.round(sources / step):
        x = nodes[(nodes - source > near - 1e-6) & (nodes - source < far + 1e-6) & (nodes != source)]
        if x.size:
            shots.append(Shot(np.array([source, step]), np.column_stack([x, np.full(x.size, step)])))
    if not shots:
        raise InputError(f"problem.offsets=[{near:g},{far:g}] puts no receiver on the model, which is {width:g} m wide")
    return shots


def mutes(survey: WaveSurvey, period: float, direct_velocity: float | None) -> list[Array]:
    """Tapers of one `period` at the record's end and, given its velocity, after the direct wave."""
    times, windows = survey.dt * np.arange(survey.samples), []
    for shot in survey.shots:
        distance = np.linalg.norm(np.subtract(shot.receivers, shot.source), axis=1)[:, None]
        onset = distance / direct_velocity + period if direct_velocity else np.full_like(distance, -np.inf)
        ramp = np.clip(np.minimum(times - onset, times[-1] - times) / period, 0, 1)
        windows.append(np.sin(np.pi / 2 * ramp) ** 2)
    return windows
