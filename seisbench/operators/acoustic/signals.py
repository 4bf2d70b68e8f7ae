"""Between the signals at the grid's nodes, step by step, and the traces of a gather.

Done with SciPy's sparse matrices, this would take longer than the waves. Signals are held in chunks: an array of shape
(n, m) becomes one of shape (chunks, n, CHUNK), with zeros to fill the last.
"""

import math
from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray
from scipy import sparse

from seisbench.core.space import Array
from seisbench.operators.acoustic.kernel import CHUNK, GROUP, multiply_banded, multiply_sparse
from seisbench.operators.acoustic.padding import Single, aligned, windowed_sinc


def chunked(signals: NDArray[Any]) -> Single:
    """Signals in chunks, shape (chunks, n, CHUNK).

    Parameters
    ----------
    signals
        Shape (n, m).
    """
    out = aligned(-(-signals.shape[1] // CHUNK), len(signals), CHUNK)
    whole, rest = divmod(signals.shape[1], CHUNK)
    out[:whole] = signals[:, : whole * CHUNK].reshape(len(signals), whole, CHUNK).swapaxes(0, 1)
    out[whole:, :, :rest] = signals[:, whole * CHUNK :]
    return out


def product(matrix: sparse.csr_array, weights: Single, signals: Single) -> Single:
    """`matrix @ signals`, in chunks.

    Parameters
    ----------
    matrix
        Sparse, shape (rows, n).
    weights
        What to take in place of its entries.
    signals
        Shape (chunks, n, CHUNK).
    """
    out = aligned(len(signals), matrix.shape[0], CHUNK)
    multiply_sparse(matrix.indptr, matrix.indices, weights, signals, out)
    return out


class Resampling:
    """A windowed sinc from time steps to samples, which passes `top` and stops 1.4 `top`.

    Parameters
    ----------
    centres
        The samples' times in steps, rising.
    top
        In cycles per step.
    stride
        The record is lengthened to a whole number of blocks of so many steps.
    """

    def __init__(self, centres: Array, top: float, stride: int) -> None:
        cutoff, half_width = 1.2 * top, math.ceil(5 / top)
        self.samples = centres.size
        self.steps = stride * max(1, math.ceil((centres[-1] + half_width + 1) / stride))
        taps = np.floor(centres).astype(int)[:, None] + np.arange(1 - half_width, half_width + 1)
        weights = 2 * cutoff * windowed_sinc(2 * cutoff * (taps - centres[:, None]), 2 * cutoff * half_width, 6.3)
        values, samples, steps = weights[taps >= 0], np.nonzero(taps >= 0)[0], taps[taps >= 0]
        self._forward = _Banded(values, samples, steps, (self.samples, self.steps))
        self._adjoint = _Banded(values, steps, samples, (self.steps, self.samples))

    def gather(self, signals: Single, scale: float) -> Array:
        """Traces, shape (receivers, samples).

        Parameters
        ----------
        signals
            At each receiver and step, in chunks.
        scale
            A factor for the traces.
        """
        receivers = signals.shape[1]
        strips, gather = self._forward @ _transposed(signals), np.empty((receivers, self.samples))
        for first, strip in zip(range(0, receivers, CHUNK), strips, strict=True):
            part = gather[first : first + CHUNK]
            part[:] = strip.T[: len(part), : self.samples]
            part *= scale
        return gather

    def signals(self, gather: Array) -> Single:
        """The transpose of `gather`.

        Parameters
        ----------
        gather
            Shape (receivers, samples).
        """
        return _transposed(self._adjoint @ chunked(gather.T))


def _transposed(chunks: Single) -> Single:
    """The chunks of the transposed array."""
    out = aligned(-(-chunks.shape[1] // CHUNK), len(chunks) * CHUNK, CHUNK)
    _transpose(chunks, out)
    return out


@njit(cache=True, nogil=True)
def _transpose(chunks: Any, out: Any) -> None:
    count, rows, width = chunks.shape
    for chunk in range(count):
        for row in range(rows):
            values, square, lane = chunks[chunk, row], out[row // width, chunk * width :], np.uintp(row % width)
            for column in range(width):
                square[column, lane] = values[column]


class _Banded:
    """A matrix whose entries lie in a narrow run of columns in each GROUP of rows. It multiplies arrays in chunks."""

    def __init__(
        self, values: Array, rows: NDArray[np.intp], columns: NDArray[np.intp], shape: tuple[int, int]
    ) -> None:
        groups = rows // GROUP
        firsts = np.full(-(-shape[0] // GROUP), shape[1])
        np.minimum.at(firsts, groups, columns)
        width = (columns - firsts[groups]).max(initial=0) + 1
        self._firsts = np.minimum(firsts, shape[1] - width)
        self._weights = np.zeros((firsts.size, width, GROUP), np.float32)
        self._weights[groups, columns - self._firsts[groups], rows % GROUP] = values

    def __matmul__(self, chunks: Single) -> Single:
        out = aligned(len(chunks), self._firsts.size * GROUP, CHUNK)
        multiply_banded(self._firsts, self._weights, chunks, out)
        return out
