"""Two-point ray tracing through flat layers of given two-way time.

A ray of horizontal slowness p that reflects under layer i emerges at x(p) = Σₖ τₖ p vₖ² / √(1 − p² vₖ²),
summed over the layers down to i. Layer 0 of `velocities` and `times` is the overburden.
"""

import numpy as np
from numba import njit

from seisbench.core.space import Array


@njit(cache=True, error_model="numpy", fastmath={"reassoc", "contract"})
def incidence_sines(velocities: Array, times: Array, offsets: Array) -> Array:
    """The sine of incidence under each layer but the overburden, interfaces × offsets.

    Parameters
    ----------
    velocities, times
        Vp in m/s and two-way time in seconds of the overburden and of each layer above the half-space.
    offsets
        In metres, none negative, shape (offsets,).
    """
    sines = np.empty((velocities.size - 1, offsets.size))
    for j in range(offsets.size):
        fastest, tangent = velocities[0] if times[0] > 0 else 0.0, 0.0
        for i in range(1, velocities.size):
            fastest = max(fastest, velocities[i])
            # In the tangent t of the angle in the fastest layer, x is concave and has no pole, so Newton's
            # method converges from anywhere. The interface above gives a close first guess.
            for _ in range(50):
                reach, slope = 0.0, 0.0
                for k in range(0 if times[0] > 0 else 1, i + 1):
                    ratio = velocities[k] / fastest
                    squared = 1 / (1 + tangent * tangent * (1 - ratio * ratio))
                    term = times[k] * velocities[k] * ratio * np.sqrt(squared)
                    reach += term
                    slope += term * squared
                step = (offsets[j] - reach * tangent) / slope
                tangent = max(tangent + step, 0.0)
                if abs(step) <= 1e-7 * tangent:  # convergence is quadratic: the next step would be 1e-14
                    break
            sines[i - 1, j] = tangent / np.sqrt(1 + tangent * tangent) * velocities[i] / fastest
    return sines


@njit(cache=True, error_model="numpy")
def sine_derivatives(velocities: Array, times: Array, sines: Array) -> Array:
    """∂sine/∂velocity at fixed offset, interfaces × offsets × layers below the overburden.

    Parameters
    ----------
    velocities, times
        As for `incidence_sines`.
    sines
        What that gave, shape (interfaces, offsets).
    """
    result = np.zeros((sines.shape[0], sines.shape[1], velocities.size - 1))
    for i in range(1, velocities.size):
        for j in range(sines.shape[1]):
            p, by_p = sines[i - 1, j] / velocities[i], 0.0
            for k in range(0 if times[0] > 0 else 1, i + 1):
                cos2 = 1 - (p * velocities[k]) ** 2
                term = times[k] * velocities[k] / (cos2 * np.sqrt(cos2))
                by_p += term * velocities[k]
                if k > 0:
                    result[i - 1, j, k - 1] = term * p * (1 + cos2)
            for k in range(i):
                result[i - 1, j, k] *= -velocities[i] / by_p
            result[i - 1, j, i - 1] += p
    return result
