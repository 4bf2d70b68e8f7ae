"""Field records set against their picks: trigger errors, and windows on the early arrivals."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from seisbench.acquisition.recorded import peak_frequency
from seisbench.core.arrays import Array
from seisbench.io.picks import Picks
from seisbench.io.seismic.shots import Gather, Line
from seisbench.problems.fwi.filters import fade

_QUIET = 1e-6  # of a trace's greatest power: what is weaker is no onset
_SAMPLES_PER_PERIOD = 16
# A short window and the free surface both raise the frequency. A wavelet that is too high lacks the low frequencies,
# which a short filter cannot put back, and the search then makes up for them in the model.
_LOWERED = 0.7


def picked_times(picks: Picks, source: float, receivers: Array) -> Array:
    """The pick of each trace in s, or NaN. Stations match within a quarter of the usual receiver interval.

    Parameters
    ----------
    picks
        Those of the whole line.
    source, receivers
        The x of a shot's stations, in m.
    """
    stations = np.unique(picks.receivers[:, 0])
    tolerance = np.median(np.diff(stations)) / 4 if stations.size > 1 else 0.0
    apart = np.abs(picks.sources[picks.pairs[:, 0], 0] - source)
    own = apart == apart.min()
    distances = np.abs(receivers[:, None] - picks.receivers[picks.pairs[own, 1], 0])
    found = np.maximum(distances.min(axis=1), apart.min()) <= tolerance
    return np.where(found, picks.times[own][distances.argmin(axis=1)], np.nan)


def onset_delay(samples: NDArray[np.floating], onsets: NDArray[np.integer], length: int) -> int:
    """The shift of a shot's picks, in samples, at which its traces' power rises most across them.

    Parameters
    ----------
    samples
        Shape (receivers, samples).
    onsets
        The index of each trace's pick.
    length
        The power is averaged over this many samples before and after a pick.
    """
    count = samples.shape[1]
    total = np.cumsum(np.pad(samples.astype(float) ** 2, ((0, 0), (1, 0))), axis=1)
    now = np.arange(count)
    first, last = np.maximum(now - length, 0), np.minimum(now + length, count)
    before, after = (total[:, now] - total[:, first]) / np.maximum(now - first, 1), (total[:, last] - total[:, now])
    quiet = _QUIET * after.max(axis=1, keepdims=True) / length + np.finfo(float).tiny
    rise = np.log(after / length + quiet) - np.log(before + quiet)
    rise[:, : length // 2] = 0  # too little comes before these to compare with
    shifts = np.arange(-onsets.max(), count - onsets.min())
    places = np.clip(onsets[:, None] + shifts, 0, count - 1)
    return int(shifts[np.take_along_axis(rise, places, axis=1).sum(axis=0).argmax()])


def retimed(line: Line, times: Sequence[Array], fitted: Sequence[int]) -> Line:
    """The line from time zero, with each shot moved onto its picks if its trigger is plainly wrong.

    Parameters
    ----------
    line
        The traces that have picks.
    times
        Their picks in s, an array for each shot.
    fitted
        The indices of the shots that set the scale of time and the usual delay.
    """
    length = max(4, round(float(np.median(np.concatenate([times[shot] for shot in fitted]))) / 3 / line.dt))
    zero, shots = round(-line.start_time / line.dt), list(zip(line.gathers, times, strict=True))
    delays = np.array([onset_delay(g.samples, zero + np.rint(t / line.dt).astype(int), length) for g, t in shots])
    if abs(usual := int(np.median(delays[list(fitted)]))) < length:  # an emergent onset is found a little late
        delays -= usual
    delays[np.abs(delays) < length / 2] = 0  # the source's filter does this better
    count, gathers = max(line.gathers[0].samples.shape[1] - zero, 1), []
    for gather, first in zip(line.gathers, zero + delays, strict=True):
        padded = np.pad(gather.samples, ((0, 0), (max(-first, 0), count)))
        gathers.append(replace(gather, samples=padded[:, max(first, 0) :][:, :count]))
    moved = [f"{1e3 * line.dt * d:+.0f} ms at x = {g.source[0]:g} m" for g, d in zip(gathers, delays, strict=True) if d]
    notes = [note for note in line.notes if "check their triggers" not in note]
    if moved:
        notes.append(f"Shots that begin off their picks were moved onto them. They were late by {', '.join(moved)}.")
    return Line(tuple(gathers), line.dt, 0.0, tuple(notes))


def windows(times: Array, dt: float, samples: int, length: float, taper: float) -> Array:
    """Weights of shape (receivers, samples) that are 1 from each pick for `length`, and fade on both sides.

    Parameters
    ----------
    times
        The picks, in s.
    dt, samples
        The record's sample interval in s, and its length.
    length, taper
        In s.
    """
    after = dt * np.arange(samples) - times[:, None]
    return fade(-after, 0.0, taper) * fade(after, length, length + taper)


def early_frequency(gathers: Sequence[Gather], times: Sequence[Array], dt: float) -> float:
    """The peak frequency in Hz of a wavelet for what follows the picks, with every trace given one weight.

    Parameters
    ----------
    gathers, times
        Shots that begin at time zero, and their picks in s.
    dt
        The sample interval, in s.
    """
    length, early = float(np.median(np.concatenate(times))) / 2, []
    for gather, picks in zip(gathers, times, strict=True):
        traces = gather.samples * windows(picks, dt, gather.samples.shape[1], length, length)
        early.append(replace(gather, samples=traces / (np.linalg.norm(traces, axis=1, keepdims=True) + 1e-300)))
    return float(f"{_LOWERED * peak_frequency(Line(tuple(early), dt, 0.0, ())):.2g}")


def thinned(line: Line, frequency: float) -> Line:
    """The `line` with no more samples than a wavelet of this peak `frequency` (Hz) needs."""
    if (step := int(1 / (_SAMPLES_PER_PERIOD * frequency * line.dt))) < 2:
        return line
    from scipy.signal import resample_poly  # here, since it is slow to import and most runs have no picks

    gathers = (replace(gather, samples=resample_poly(gather.samples, 1, step, axis=1)) for gather in line.gathers)
    return replace(line, gathers=tuple(gathers), dt=step * line.dt)
