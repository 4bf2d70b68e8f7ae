"""The power of a stack as a function of its traces' statics."""

import math
from itertools import pairwise

import numpy as np
from scipy import fft

from seisbench.core.arrays import Array
from seisbench.operators.stacking.kernel import correlate
from seisbench.operators.stacking.spread import SplitSpread


class StackPower:
    """P = Σ_y Σ_t (Σ_a d_a(t + τ_a))² / n_y, for the n_y traces a at each midpoint y, with τ = shot + receiver static.

    Expanding the square leaves the traces' own energies, which no shift changes, and the cross-correlation of each pair
    at the lag τ_a − τ_b. These are tabulated once as cubic splines, so an evaluation does not touch the traces.

    Parameters
    ----------
    spread
        The geometry.
    traces
        After moveout correction and in the spread's order, shape (traces, samples). They are zero outside the record.
        The splines need about ten samples in the dominant period.
    dt
        The sample interval, in s.
    reach
        The largest static that will be asked for, in s.

    Attributes
    ----------
    energy
        Σ d² over all traces, which P would reach if the traces of each midpoint were the same.
    """

    def __init__(self, spread: SplitSpread, traces: Array, dt: float, reach: float) -> None:
        fold, lags = spread.fold, math.ceil(4 * reach / dt) + 3
        self._spread, self._dt, self._samples = spread, dt, traces.shape[1]
        self._shots, self._receivers = spread.shots, spread.stations + spread.receivers
        self._edges = np.append(0, np.cumsum(fold))
        self._length = fft.next_fast_len(self._samples + lags, real=True)
        self._spectra = fft.rfft(traces, self._length)
        energies = np.einsum("at,at->a", traces, traces)
        self.energy, self._own = float(energies.sum()), float(np.sum(energies / fold[spread.midpoints]))
        # Dividing by the spectrum of a sampled B-spline turns samples into the coefficients that interpolate them.
        prefilter = 3 / (2 + np.cos(2 * np.pi * fft.rfftfreq(self._length)))
        self._splines, done = np.empty((np.sum(fold * (fold - 1) // 2), 2 * lags + 1), np.float32), 0
        for first, end in pairwise(self._edges):
            a, b = first + np.array(np.triu_indices(end - first, 1))
            cross = self._spectra[a] * self._spectra[b].conj() * (2 * prefilter / (end - first))
            self._splines[done : (done := done + a.size)] = fft.irfft(cross, self._length)[:, np.r_[-lags : lags + 1]]

    def __call__(self, statics: Array) -> float:
        return self._power(statics, np.empty(0))

    def gradient(self, statics: Array) -> tuple[float, Array]:
        """P and its derivatives by the `statics`, which are in s and have the shape (2 × stations,)."""
        slopes = np.zeros(self._shots.size)
        power = self._power(statics, slopes)
        gradient = np.bincount(self._shots, slopes, statics.size) + np.bincount(self._receivers, slopes, statics.size)
        return power, gradient / self._dt

    def stack(self, statics: Array) -> Array:
        """The mean of each midpoint's traces once the `statics` are removed, shape (midpoints, samples)."""
        advance = np.exp(2j * np.pi * np.outer(self._spread.delays(statics), fft.rfftfreq(self._length, self._dt)))
        summed = np.add.reduceat(self._spectra * advance, self._edges[:-1])
        return fft.irfft(summed, self._length)[:, : self._samples] / self._spread.fold[:, None]

    def _power(self, statics: Array, slopes: Array) -> float:
        delays = (statics[self._shots] + statics[self._receivers]) / self._dt
        if not math.isfinite(delays.sum()):  # the kernel would read outside its table
            return math.nan
        return self._own + correlate(self._splines, self._edges, delays, slopes)
