"""Traces at the sample interval that their band needs, whatever the file's is."""

import numpy as np
from scipy.ndimage import uniform_filter1d

from seisbench.core.space import Array
from seisbench.operators.wavelets.phase import analytic

WEAKEST = 1e-3
"""Of the peak power. The band ends where the spectrum stays below this, or sinks into white noise."""

MARGIN = 1.2
"""The Nyquist frequency to work at, over the top of the band."""

LEAST_FACTOR = 1.7
"""Traces that are oversampled by less are left alone: their statistics still tell a delay by a part of a sample."""


def oversampling(traces: Array) -> float:
    """How many times closer the samples of some `traces` (rows) are than their band needs; 1 if hardly so."""
    power = np.mean(np.abs(np.fft.rfft(traces * np.hanning(traces.shape[1]))) ** 2, axis=0)
    power = np.maximum(uniform_filter1d(power, max(3, 60 // len(traces))), 1e-12 * power.max())
    floor = np.median(power[-max(power.size // 4, 1) :])
    if floor > 0.1 * power.max():
        return 1.0
    # The spectrum of a few traces is ragged, so the band ends where the excess over the limit has added up to most.
    excess = np.clip(np.log(power / max(WEAKEST * power.max(), 2 * floor)), -1, 1)
    top = 1 + power.argmax() + np.cumsum(excess[power.argmax() :]).argmax()
    factor = float(power.size / top / MARGIN)
    return factor if factor > LEAST_FACTOR else 1.0


def resampled(traces: Array, factor: float, delay: float = 0.0) -> Array:
    """Band-limited values of traces at another interval, without the frequencies that it cannot hold.

    Parameters
    ----------
    traces
        Shape (..., samples). They count as zero beyond their ends.
    factor
        The new interval over the old one.
    delay
        The time of the first new sample after the first old one, in old samples.
    """
    from scipy.signal import czt

    size = 2 * traces.shape[-1]
    spectrum = np.fft.rfft(traces, size)[..., : int(size / 2 / max(factor, 1)) + 1]
    spectrum[..., 0] /= 2
    count, turn = int((traces.shape[-1] - 1) / factor) + 1, 2j * np.pi / size
    return czt(spectrum, count, np.exp(turn * factor), np.exp(-turn * delay)).real * 2 / size


def refined(pulse: Array, factor: float) -> Array:
    """A `pulse` at an interval that is `factor` times shorter, with a sample at the peak of its envelope."""
    fine = resampled(np.pad(pulse, 8), 1 / (8 * factor))
    peak = np.abs(analytic(np.fft.rfft(fine, 2 * fine.size), 2 * fine.size)).argmax()
    return fine[peak % 8 :: 8]
