"""Linear operations on gathers of shape (receivers, samples), with their transposes."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import fft

from seisbench.core.arrays import Array, read_only

_ONSET = 0.01  # of a trace's peak
_LEAKAGE = 1e-3  # the largest part of its energy that any trace keeps below a low cut


def frequencies_of(samples: int, dt: float) -> Array:
    """The frequencies of a record that is padded to twice its length, in Hz.

    Parameters
    ----------
    samples, dt
        The record's length, and its sample interval in s.
    """
    return fft.rfftfreq(2 * fft.next_fast_len(samples, real=True), dt)


def butterworth(frequencies: Array, low: float, high: float) -> Array:
    """The amplitudes of a band-pass of order 4.

    Parameters
    ----------
    frequencies
        In Hz.
    low, high
        The corners, in Hz.
    """
    return 1 / np.sqrt((1 + (frequencies / high) ** 8) * (1 + (low / np.maximum(frequencies, 1e-9)) ** 8))


def fade(values: Array, whole: float | Array, gone: float | Array) -> Array:
    """A squared cosine of `values` that falls from 1 at `whole` to 0 at `gone`."""
    return np.sin(np.pi / 2 * np.clip((gone - values) / (gone - whole), 0, 1)) ** 2


def early_window(modelled: Array, dt: float, length: float, taper: float) -> Array:
    """Weights that keep the early arrivals, shaped like the gather.

    Parameters
    ----------
    modelled
        A gather without noise. A trace's first arrival is where it first reaches a hundredth of its peak.
    dt
        The sample interval, in s.
    length, taper
        The weights are 1 until `length` after the first arrival, and fall to 0 within `taper`. Both are in s.
    """
    size = np.abs(modelled)
    end = dt * np.argmax(size >= _ONSET * size.max(axis=1, keepdims=True), axis=1)[:, None] + length
    return fade(dt * np.arange(modelled.shape[1], dtype=float), end, end + taper)


def without_low_frequencies(gather: Array, dt: float, cut: float | None) -> Array:
    """The gather, less every signal of its length that has energy below `cut`.

    A filter's output leaks low frequencies once it is cut to the record. This projects out the Slepian sequences of
    the band instead, so it leaks none, is its own transpose, and changes nothing when it is applied again.

    Parameters
    ----------
    gather
        Shape (receivers, samples).
    dt
        The sample interval, in s.
    cut
        In Hz. None changes nothing.
    """
    if not cut:
        return gather
    sequences = _slepian(gather.shape[1], cut * dt)
    return gather - (gather @ sequences.T) @ sequences


@lru_cache(maxsize=4)
def _slepian(samples: int, cut: float) -> Array:
    """Rows that span the band below `cut` cycles per sample."""
    from scipy.signal.windows import dpss

    count = min(samples, round(2 * samples * cut) + 16)
    sequences, concentrations = dpss(samples, samples * cut, count, return_ratios=True)
    return read_only(sequences[concentrations > _LEAKAGE])


@dataclass(frozen=True, eq=False)
class Processing:
    """P: weights, a zero-phase filter, and weights again. Calling it applies it to a gather.

    Parameters
    ----------
    before
        Weights, shape (receivers, samples).
    response
        The filter's amplitude at each of `frequencies_of` the record. Being real, it is its own transpose.
    after
        Weights, which are broadcast against the gather.
    """

    before: Array
    response: Array
    after: Array | float = 1.0

    def __call__(self, gather: Array) -> Array:
        return self._filtered(gather * self.before) * self.after

    def transposed(self, gather: Array) -> Array:
        """Pᵀ applied to a `gather` of shape (receivers, samples)."""
        return self._filtered(gather * self.after) * self.before

    def _filtered(self, gather: Array) -> Array:
        spectrum = fft.rfft(gather, 2 * (self.response.size - 1))
        spectrum *= self.response
        return fft.irfft(spectrum, overwrite_x=True)[:, : gather.shape[1]]
