"""Spreading cells along their traveltimes, and summing them back.

Tables are stations × cells in single precision, with times in samples. Each trace takes two passes: the first has
no indirect addressing, so it is vectorized; the second does little else, and its unsigned indices need no check
for negative values.
"""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from seisbench.core.space import Array
from seisbench.operators.acoustic_grid import Single

_kernel = njit(cache=True, nogil=True, error_model="numpy", fastmath={"contract"})


@_kernel
def spread(image: Array, times: Single, amplitudes: Single, source: int, receivers: NDArray, spikes: Array) -> None:
    """spikes[r, τs + τr] += As Ar image, shared between two samples. Later arrivals land in the last two."""
    lit, last = image * amplitudes[source], np.float32(spikes.shape[1] - 2)
    index, weights = np.empty(image.size, np.uint32), np.empty(2 * image.size)
    pairs = np.empty(2 * spikes.shape[1])
    # As complex numbers, the two shares of a cell are added by one instruction.
    shares, sums = weights.view(np.complex128), pairs.view(np.complex128)
    down = times[source]
    for r in range(receivers.size):
        up, amplitude = times[receivers[r]], amplitudes[receivers[r]]
        for k in range(image.size):
            time = min(down[k] + up[k], last)
            whole = np.int32(time)
            value = lit[k] * amplitude[k]
            index[k] = whole
            weights[2 * k] = value
            weights[2 * k + 1] = value * (time - np.float32(whole))
        pairs[:] = 0
        for k in range(image.size):
            sums[index[k]] += shares[k]
        spikes[r, 0] = pairs[0] - pairs[1]
        for n in range(1, spikes.shape[1]):
            spikes[r, n] = pairs[2 * n] - pairs[2 * n + 1] + pairs[2 * n - 1]


@_kernel
def stack(spikes: Array, times: Single, amplitudes: Single, source: int, receivers: NDArray) -> Array:
    """The transpose of `spread`."""
    image, last = np.zeros(times.shape[1]), np.float32(spikes.shape[1] - 2)
    down = times[source]
    for r in range(receivers.size):
        up, amplitude, trace = times[receivers[r]], amplitudes[receivers[r]], spikes[r]
        early, late = trace[:-1], trace[1:]
        for k in range(image.size):
            time = min(down[k] + up[k], last)
            whole = np.int32(time)
            n = np.uint32(whole)
            image[k] += amplitude[k] * (early[n] + (late[n] - early[n]) * (time - np.float32(whole)))
    return image * amplitudes[source]
