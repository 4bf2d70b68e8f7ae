"""Fractional Gaussian noise with a log's statistics (Øvstegård 2012, section 3.6)."""

from functools import cache

import numpy as np
from numpy.random import Generator

from seisbench.core.arrays import read_only
from seisbench.core.errors import InputError
from seisbench.core.space import Array

SHORTEST_SERIES = 16
EXPONENTS = read_only(np.linspace(0.05, 0.95, 10))


def fractional_noise(hurst: float, count: int, length: int, rng: Generator) -> Array:
    """Fractional Gaussian noise of zero mean and unit variance (Øvstegård 2012, eqs. 3.31 to 3.37).

    Its autocovariance at a lag of τ samples is exactly ½ (|τ+1|^2H − 2 |τ|^2H + |τ−1|^2H).

    Parameters
    ----------
    hurst
        The Hurst exponent H, between 0 and 1. At ½ the noise is white, and above that it is persistent.
    count, length
        The number of independent series, and of samples in each.
    rng
        The source of the random numbers.

    Returns
    -------
    The series, shape (count, length).
    """
    if not 0 < hurst < 1:
        raise InputError(f"a Hurst exponent lies between 0 and 1, not at {hurst:g}")
    covariance = np.diff(np.abs(np.arange(-1, length + 2)) ** (2 * hurst), 2) / 2
    spectrum = np.maximum(np.fft.hfft(covariance)[: length + 1], 0)  # negative only by rounding
    white = np.fft.rfft(rng.standard_normal((count, 2 * length)))
    return np.fft.irfft(np.sqrt(spectrum) * white)[:, :length]


def hurst_exponent(series: Array) -> float:
    """The Hurst exponent H, from the growth of the rescaled range, R/S ∝ n^H (Øvstegård 2012, eq. 3.40).

    The raw slope of a short series is biased toward about 0.7, so this is the H of the fractional noise that gives the
    same slope at the same length.

    Parameters
    ----------
    series
        Evenly spaced values in any unit, shape (n,). There must be 16 or more, finite and not all equal. A trend is not
        removed.

    Returns
    -------
    H, kept within 0.05 and 0.95.
    """
    if series.size < SHORTEST_SERIES or not np.isfinite(series).all() or not np.ptp(series):
        raise InputError(
            f"a Hurst exponent needs a log of {SHORTEST_SERIES} or more finite values that are not all equal"
        )
    return float(np.interp(_slope(series[None]), _expected_slopes(series.size), EXPONENTS))


def noise_like(logs: Array, hurst: float, length: int, rng: Generator) -> Array:
    """Fractional noise whose sample mean and covariance are exactly those of given logs.

    Parameters
    ----------
    logs
        One row for each property, shape (properties, samples).
    hurst
        The Hurst exponent of the noise, between 0 and 1.
    length
        The number of samples to draw. It must exceed the number of properties.
    rng
        The source of the random numbers.

    Returns
    -------
    The noise in the units of `logs`, shape (properties, length).
    """
    if length <= len(logs):
        raise InputError(f"{length} samples cannot have the covariance of {len(logs)} logs; ask for more")
    noise = fractional_noise(hurst, len(logs), length, rng)
    noise -= noise.mean(axis=1, keepdims=True)
    return logs.mean(axis=1, keepdims=True) + _covariance_root(logs) @ np.linalg.solve(_covariance_root(noise), noise)


def _covariance_root(rows: Array) -> Array:
    """Symmetric, because Cholesky's fails where one log is derived from another."""
    values, vectors = np.linalg.eigh(np.atleast_2d(np.cov(rows)))
    return (vectors * np.sqrt(np.maximum(values, 0))) @ vectors.T


def _slope(rows: Array) -> float:
    """Of ln(R/S) against ln n, over half-overlapping windows of n samples; the mean over the rows."""
    length = rows.shape[1]
    sizes = np.unique(np.geomspace(8, max(length // 4, SHORTEST_SERIES), 10).round().astype(int))
    ratios = []
    for size in sizes:
        windows = np.lib.stride_tricks.sliding_window_view(rows, size, axis=1)[:, :: size // 2]
        windows = windows[np.ptp(windows, axis=2) > 0]
        sums = np.cumsum(windows - windows.mean(axis=1, keepdims=True), axis=1)
        ratios.append(np.log(np.ptp(sums, axis=1) / windows.std(axis=1)).mean() if len(windows) else np.nan)
    known = np.isfinite(ratios)
    if known.sum() < 2:
        raise InputError("the log varies too little for a Hurst exponent; use a longer one")
    return float(np.polyfit(np.log(sizes[known]), np.array(ratios)[known], 1)[0])


@cache
def _expected_slopes(length: int) -> Array:
    # A table of constants: the fixed seed keeps the estimate a function of the series alone.
    count = max(4, 2**17 // length)
    return read_only([_slope(fractional_noise(hurst, count, length, np.random.default_rng(0))) for hurst in EXPONENTS])
