"""The sum of tabulated cross-correlations over pairs of traces, and its derivatives."""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from seisbench.core.arrays import Array


@njit(cache=True)
def correlate(splines: NDArray[np.float32], edges: NDArray[np.intp], delays: Array, slopes: Array) -> float:
    """Σ c_ab(τ_a − τ_b) over the pairs a < b of each gather.

    Parameters
    ----------
    splines
        Cubic B-spline coefficients of each pair's c, shape (pairs, lags), with zero lag in the middle. Pairs are in the
        order of the loops below. Beyond the table, c keeps its last value.
    edges
        The first trace of each gather, and then the number of traces.
    delays
        τ of each trace in samples, which must be finite.
    slopes
        The derivative by each τ is added to this, unless it is empty.
    """
    middle, last = splines.shape[1] // 2, splines.shape[1] - 3.0
    total, pair = 0.0, 0
    for gather in range(edges.size - 1):
        for a in range(edges[gather], edges[gather + 1]):
            origin, pull = middle + delays[a], 0.0
            for b in range(a + 1, edges[gather + 1]):
                wanted = origin - delays[b]
                place = min(max(wanted, 1.0), last)
                k = int(place)
                u = place - k
                p, q = np.float64(splines[pair, k - 1]), np.float64(splines[pair, k])
                r, s = np.float64(splines[pair, k + 1]), np.float64(splines[pair, k + 2])
                first, second, third = 3 * (r - p), 3 * (p - 2 * q + r), s - p + 3 * (q - r)
                total += p + 4 * q + r + u * (first + u * (second + u * third))
                if slopes.size and place == wanted:
                    slope = (first + u * (2 * second + 3 * u * third)) * (1 / 6)
                    pull += slope
                    slopes[b] -= slope
                pair += 1
            if slopes.size:
                slopes[a] += pull
    return total / 6
