"""The usual preparation of gathers: a band, an inner mute, a balance and a stack."""

import numpy as np
from scipy import fft, ndimage

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.operators.acoustic.survey import Shot


def band_passed(gather: Array, dt: float, band: tuple[float, float]) -> Array:
    """Traces after a zero-phase Butterworth filter that halves their amplitude at the corners.

    Parameters
    ----------
    gather
        Shape (receivers, samples).
    dt
        The sample interval, in s.
    band
        The corners in Hz. The first may be 0.
    """
    if band[0] >= 0.5 / dt:
        raise InputError(f"problem.band begins at {band[0]:g} Hz, but the data end at {0.5 / dt:g} Hz: lower it")
    length = fft.next_fast_len(2 * gather.shape[1], real=True)
    frequencies = np.maximum(fft.rfftfreq(length, dt), 1e-6)
    response = 1 / ((1 + (band[0] / frequencies) ** 8) * (1 + (frequencies / band[1]) ** 8))
    return fft.irfft(fft.rfft(gather, length) * response, length)[:, : gather.shape[1]]


def outside_cone(shot: Shot, times: Array, velocities: tuple[float, float], period: float) -> Array:
    """A mute of what leaves the source between two velocities, as ground roll does, shape (receivers, samples).

    Parameters
    ----------
    shot
        The source and the receivers.
    times
        Of the samples, in s.
    velocities
        The lowest and the highest, in m/s.
    period
        The length of the tapers on both sides, in s.
    """
    distance = np.abs(shot.receivers[:, :1] - shot.source[0])
    outside = np.maximum(distance / velocities[1] - times, times - distance / velocities[0])
    return np.sin(np.pi / 2 * np.clip(outside / period, 0, 1)) ** 2


def balanced(muted: Array, live: Array, samples: float) -> Array:
    """Muted traces over their RMS amplitude in a sliding window: an automatic gain that leaves the mute as it is.

    Parameters
    ----------
    muted
        Shape (receivers, samples).
    live
        The mute, from 0 to 1, in the same shape.
    samples
        The window's length.
    """
    size = max(1, round(min(samples, 2 * muted.shape[1])))
    power, weight = (ndimage.uniform_filter1d(part**2, size, mode="constant").clip(0) for part in (muted, live))
    power /= weight + 1e-3
    return (live > 0) * muted / np.sqrt(power + 1e-3 * power.mean(axis=1, keepdims=True) + 1e-300)


def stacked(traces: Array) -> Array:
    """The mean of some `traces` (rows), without their muted samples."""
    return traces.sum(axis=0) / np.maximum(np.count_nonzero(traces, axis=0), 1)
