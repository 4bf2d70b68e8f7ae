"""Misfits that measure the lag between two traces."""

from dataclasses import dataclass

import numpy as np
from scipy import fft

from seisbench.core.arrays import Array
from seisbench.core.settings import Positive, Settings
from seisbench.misfits.protocol import dominant_period, energies

_NEWTON_STEPS = 4


@dataclass(frozen=True)
class CorrelationTraveltime(Settings):
    """Σ (τ / T)² over the live traces, where the cross-correlation peaks at the lag τ (Luo and Schuster 1991).

    T is the observed gather's dominant period. The misfit is a parabola in the shift of a single arrival. With several
    arrivals τ follows the strongest, and jumps when another peak takes over, so it is best used in a window.

    Parameters
    ----------
    reach
        The greatest lag that is searched, in dominant periods.
    """

    reach: Positive = 4.0

    def compare(self, predicted: Array, observed: Array, dt: float) -> tuple[float, Array]:
        """The misfit of one shot and its derivative by `predicted`, as in `TraceMisfit`."""
        period, length = dominant_period(observed, dt) / dt, _padded(observed)
        theirs = fft.rfft(observed, length)
        theirs[:, -1] = 0  # the Nyquist frequency cannot be shifted
        cross, lags = fft.rfft(predicted, length) * theirs.conj(), fft.fftfreq(length, 1 / length)
        searched = np.flatnonzero(np.abs(lags) <= self.reach * period)
        nearest = lags[searched[fft.irfft(cross, length)[:, searched].argmax(axis=1)], None]

        # The peak between samples, by Newton's method on the band-limited correlation.
        omega, lag = 2 * np.pi * fft.rfftfreq(length), nearest
        for _ in range(_NEWTON_STEPS):
            turn = np.exp(1j * omega * lag)
            slope = -np.sum(omega * (cross * turn).imag, axis=1, keepdims=True)
            bend = np.sum(omega**2 * (cross * turn).real, axis=1, keepdims=True)
            bend[bend <= 0] = np.inf  # a dead trace, or no peak within reach
            lag = np.clip(lag + slope / bend, nearest - 1, nearest + 1)
        live = (energies(observed) > 0) & (energies(predicted) > 0)
        peaked = live & (np.abs(lag - nearest) < 1)
        by_predicted = -length / 2 * fft.irfft(1j * omega * theirs * turn.conj(), length)[:, : observed.shape[1]] / bend
        return float(np.sum(live * lag**2)) / period**2, peaked * 2 * lag / period**2 * by_predicted


@dataclass(frozen=True)
class AdaptiveWaveform(Settings):
    """Σ ‖τ w‖² / (T ‖w‖)² over the live traces: adaptive waveform inversion (Warner and Guasch 2016).

    w(τ) is the Wiener filter that turns the observed trace into the predicted one, and T the observed gather's
    dominant period. Where the traces agree, w is a band-limited spike at τ = 0. Its width is taken off, so that the
    misfit is zero there, and may be slightly negative nearby.

    Parameters
    ----------
    damping
        Added to each observed trace's power spectrum before the division, as a part of that spectrum's peak.
    """

    damping: Positive = 0.01

    def compare(self, predicted: Array, observed: Array, dt: float) -> tuple[float, Array]:
        """The misfit of one shot and its derivative by `predicted`, as in `TraceMisfit`."""
        length = _padded(observed)
        penalty = (fft.fftfreq(length, 1 / length) * dt / dominant_period(observed, dt)) ** 2
        theirs = fft.rfft(observed, length)
        power = np.abs(theirs) ** 2
        inverse = theirs.conj() / (power + self.damping * _or_one(power.max(axis=1, keepdims=True)))
        filters, spikes = (fft.irfft(ours * inverse, length) for ours in (fft.rfft(predicted, length), theirs))
        energy = _or_one(energies(filters))
        spread = np.sum(penalty * filters**2, axis=1, keepdims=True) / energy
        least = np.sum(penalty * spikes**2, axis=1, keepdims=True) / _or_one(energies(spikes))
        by_filter = 2 * (penalty - spread) * filters / energy
        derivative = fft.irfft(fft.rfft(by_filter) * inverse.conj(), length)[:, : observed.shape[1]]
        return float(np.sum(spread - least)), derivative


def _padded(traces: Array) -> int:
    """An even length at which a correlation does not wrap around."""
    return 2 * fft.next_fast_len(traces.shape[1], real=True)


def _or_one(values: Array) -> Array:
    return np.where(values > 0, values, 1.0)
