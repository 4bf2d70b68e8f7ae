"""Fourth-order moments and cumulants.

Both are unchanged when their four samples are permuted, so only the lags 0 ≤ i ≤ j ≤ k ≤ `reach` are kept,
in lexicographic order. That is about a 24th of all that span no more than `reach` samples.
"""

from functools import cache
from itertools import combinations_with_replacement

import numpy as np
from numba import njit
from numpy.typing import NDArray

from seisbench.core.arrays import read_only
from seisbench.core.space import Array


@cache
def lags(reach: int) -> NDArray[np.int64]:
    """The kept lags (i, j, k), as the rows of a read-only array.

    Parameters
    ----------
    reach
        The largest lag, in samples.
    """
    rows = np.array(list(combinations_with_replacement(range(reach + 1), 3)))
    rows.flags.writeable = False  # every caller gets this one array
    return rows


@cache
def multiplicity(reach: int) -> Array:
    """How many lags (τ₁, τ₂, τ₃) each kept one stands for: the distinct orderings of (0, i, j, k).

    Parameters
    ----------
    reach
        The largest lag, in samples.
    """
    run, repeats = np.ones(len(lags(reach))), np.ones(len(lags(reach)))
    for step in np.diff(lags(reach), prepend=0).T:
        run = np.where(step == 0, run + 1, 1)
        repeats *= run
    return read_only(24 / repeats)


@njit(cache=True, error_model="numpy", fastmath={"reassoc", "contract"})
def fourth_moment(x: Array, reach: int) -> Array:
    """Σₜ x(t) x(t + i) x(t + j) x(t + k), with x zero beyond its ends.

    Parameters
    ----------
    x
        One trace, shape (samples,).
    reach
        The largest lag, in samples.
    """
    n = (x.size + 15) // 16 * 16
    # Padding gives every sum the same length, in whole vectors; unsigned indices need no test for wrapping.
    padded, triple = np.zeros(n + reach), np.empty(n)
    padded[: x.size] = x
    moment, at = np.empty((reach + 1) * (reach + 2) * (reach + 3) // 6), 0
    for i in range(reach + 1):
        for j in range(i, reach + 1):
            for t in range(n):
                triple[t] = padded[t] * padded[np.uint64(t + i)] * padded[np.uint64(t + j)]
            for k in range(j, reach + 1):
                total = 0.0
                for t in range(n):
                    total += triple[t] * padded[np.uint64(t + k)]
                moment[at] = total
                at += 1
    return moment


def autocorrelation(traces: Array, reach: int) -> Array:
    """The mean of x(t) x(t + i) over traces (rows) and samples, for i from 0 to `reach`.

    Parameters
    ----------
    traces
        Shape (traces, samples).
    reach
        The largest lag, in samples.
    """
    size = traces.shape[1] + reach
    power = np.mean(np.abs(np.fft.rfft(traces, size)) ** 2, axis=0)
    return np.fft.irfft(power, size)[: reach + 1] / traces.shape[1]


def fourth_cumulant(traces: Array, reach: int) -> Array:
    """m₄(i, j, k) − r(i) r(k − j) − r(j) r(k − i) − r(k) r(j − i), averaged over zero-mean traces (rows).

    The traces must have one gain. Their autocorrelation r is averaged before it is multiplied: products of
    each trace's own would leave a bias that no number of traces removes.

    Parameters
    ----------
    traces
        Shape (traces, samples).
    reach
        The largest lag, in samples.
    """
    i, j, k = lags(reach).T
    r = autocorrelation(traces, reach)
    moment = sum(fourth_moment(trace, reach) for trace in np.ascontiguousarray(traces, dtype=float)) / traces.size
    return moment - r[i] * r[k - j] - r[j] * r[k - i] - r[k] * r[j - i]
