"""Spreading cells along their traveltimes, and summing them back, in single precision.

Tables are stations × cells, with times in samples. Indirect addressing stops vectorization, so it has a loop to
itself, where unsigned indices need no check for negative values and the two numbers of a linear interpolation move
together as one 8-byte item.
"""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from seisbench.operators.acoustic.padding import Single

_kernel = njit(cache=True, nogil=True, error_model="numpy", fastmath={"contract"})


@_kernel
def spread(image: Single, times: Single, amplitudes: Single, source: int, receivers: NDArray, spikes: Single) -> None:
    """spikes[r, τs + τr] += As Ar image, shared between two samples. Later arrivals land in the last two.

    Parameters
    ----------
    image
        The potential, shape (cells,).
    times, amplitudes
        τ in samples and A, shape (stations, cells).
    source, receivers
        Their rows in those tables.
    spikes
        Receives the result, shape (receivers, samples + 2).
    """
    down, lit, last = times[source], image * amplitudes[source], np.float32(spikes.shape[1] - 2)
    index, weights = np.empty(image.size, np.uint32), np.empty(2 * image.size, np.float32)
    pairs = np.empty(2 * spikes.shape[1], np.float32)
    shares, sums = weights.view(np.complex64), pairs.view(np.complex64)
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
        for n in range(spikes.shape[1] - 1):
            spikes[r, n + 1] = pairs[2 * n + 2] - pairs[2 * n + 3] + pairs[2 * n + 1]


@_kernel
def stack(spikes: Single, times: Single, amplitudes: Single, source: int, receivers: NDArray) -> Single:
    """The transpose of `spread`: an image of shape (cells,).

    Parameters
    ----------
    spikes
        Shape (receivers, samples + 2), with zeros in the last two.
    times, amplitudes, source, receivers
        As for `spread`.
    """
    down, image, last = times[source], np.zeros(times.shape[1], np.float32), np.float32(spikes.shape[1] - 2)
    index, picks = np.empty(image.size, np.uint32), np.empty(2 * image.size, np.float32)
    pairs = np.empty(2 * spikes.shape[1], np.float32)
    picked, lines = picks.view(np.uint64), pairs.view(np.uint64)
    for r in range(receivers.size):
        up, amplitude, trace = times[receivers[r]], amplitudes[receivers[r]], spikes[r]
        for n in range(trace.size - 1):
            pairs[2 * n] = trace[n]
            pairs[2 * n + 1] = trace[n + 1] - trace[n]
        for k in range(image.size):
            index[k] = np.int32(min(down[k] + up[k], last))
        for k in range(image.size):
            picked[k] = lines[index[k]]
        for k in range(image.size):
            time = min(down[k] + up[k], last)
            image[k] += amplitude[k] * (picks[2 * k] + picks[2 * k + 1] * (time - np.float32(np.int32(time))))
    return image * amplitudes[source]
