"""The padded grid of the acoustic finite differences: stencils, absorbing layer, and points between its nodes."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray
from scipy import sparse
from scipy.special import i0

from seisbench.core.space import Array
from seisbench.operators.acoustic.kernel import LANES

Single = NDArray[np.float32]

SECOND_DERIVATIVE = {
    2: (-2.0, 1.0),
    4: (-5 / 2, 4 / 3, -1 / 12),
    8: (-205 / 72, 8 / 5, -1 / 5, 8 / 315, -1 / 560),
}
REACH = 4  # nodes on each side of a point that lies between them
_MARGIN = REACH - 1  # undamped cells around the model, so that no source or receiver touches the layer
_DAMPING = 3.0  # at the outer edge, in units of the fastest velocity over the spacing


def aligned(*shape: int) -> Single:
    """Zeros that start on a cache line: a vector across two lines costs two loads.

    Parameters
    ----------
    shape
        Of the array, which is in single precision.
    """
    size = math.prod(shape)
    block = np.zeros(size + LANES, np.float32)
    start = -block.ctypes.data // 4 % LANES
    return block[start : start + size].reshape(shape)


def windowed_sinc(lags: Array, half_width: float, beta: float) -> Array:
    """A sinc under a Kaiser window.

    Parameters
    ----------
    lags
        In samples, of any shape.
    half_width
        The lag beyond which the result is zero.
    beta
        The window's shape: a larger one has lower side lobes and a wider main lobe.
    """
    inside = np.maximum(1 - (lags / half_width) ** 2, 0)
    return np.sinc(lags) * i0(beta * np.sqrt(inside)) / i0(beta) * (inside > 0)


@dataclass(frozen=True, eq=False)
class Points:
    """Sources or receivers on the padded grid.

    Parameters
    ----------
    starts
        Where each row of the grid begins among `cells`.
    cells
        The flat indices of the cells that the points touch, in order.
    sample, spread
        The interpolation weights, shape (points, cells), and their transpose.
    """

    starts: NDArray[np.intp]
    cells: NDArray[np.intp]
    sample: sparse.csr_array  # points × cells
    spread: sparse.csr_array  # its transpose


class PaddedGrid:
    """Rows of constant x, each a whole number of cache lines deep. Beyond the model its edge values continue.

    Parameters
    ----------
    shape
        The model's nodes, (nx, nz).
    order
        Of the differences in space: 2, 4 or 8.
    edge
        The absorbing layer's thickness in cells.
    free_surface
        Whether the top is left without padding.
    """

    def __init__(self, shape: tuple[int, int], order: int, edge: int, free_surface: bool) -> None:
        self.weights, self.radius = np.array(SECOND_DERIVATIVE[order]), order // 2
        self.model_shape, self.edge, self.free_surface = shape, edge, free_surface
        border = edge + _MARGIN
        self.origin = (self.radius + border, 0 if free_surface else border)
        depth = self.origin[1] + shape[1] + border
        if free_surface:  # the kernel mirrors only in a cache line that holds none of the layer
            depth = max(depth, LANES + edge + 1)
        self.shape = (shape[0] + 2 * self.origin[0], depth + -depth % LANES)
        self.stencil = np.concatenate([self.weights[:0:-1], self.weights])
        self.largest_eigenvalue = 2 * np.abs(self.stencil).sum()

    def extend(self, model: Array, out: NDArray[Any] | None = None) -> NDArray[Any]:
        """A model on the padded grid, with its edge values continued outward.

        Parameters
        ----------
        model
            Shape (nx, nz).
        out
            Receives the result, in its own precision. None makes an array of doubles.
        """
        out = np.empty(self.shape) if out is None else out
        _extend(np.ascontiguousarray(model, dtype=float), self.origin, out)
        return out

    def fold(self, padded: Array) -> Array:
        """The adjoint of `extend`.

        Parameters
        ----------
        padded
            Values on the padded grid, in its `shape`.
        """
        (left, top), (nx, nz) = self.origin, self.model_shape
        rows = padded[left : left + nx].copy()
        rows[0], rows[-1] = (np.add.reduceat(part, [0])[0] for part in (padded[: left + 1], padded[left + nx - 1 :]))
        model = rows[:, top : top + nz].copy()
        ends = rows[:, : top + 1], rows[:, top + nz - 1 :]
        model[:, 0], model[:, -1] = (np.add.reduceat(part, [0], 1)[:, 0] for part in ends)
        return model

    def laplacian(self, padded: Array) -> Array:
        """Of a property of the medium, which is even about a free surface.

        Parameters
        ----------
        padded
            Values on the padded grid, in its `shape`.
        """
        return _laplacian(np.ascontiguousarray(padded, dtype=float), self.weights)

    def laplacian_adjoint(self, padded: Array) -> Array:
        """The transpose of `laplacian`.

        Parameters
        ----------
        padded
            Values on the padded grid, in its `shape`.
        """
        # Mirroring is symmetric under the trapezoidal rule, which halves the first and last node.
        return _scale_rim(self.laplacian(_scale_rim(np.array(padded, dtype=float), 2.0)), 0.5)

    def scheme(self, courant: float, stride: int) -> tuple[Any, ...]:
        """The kernel's constants: stencils, the absorbing layer's tables, and the bounds of the undamped cells.

        Parameters
        ----------
        courant
            The fastest velocity × time step / spacing.
        stride
            The steps in a block.
        """
        # F with FᵀF = −L exactly. Any other first derivative leaves the layer unmatched at short wavelengths.
        roots = np.roots(np.polydiv(self.stencil, [1, -2, 1])[0])
        slope = np.atleast_1d(np.poly([1, *roots[np.abs(roots) < 1]])).real
        taps = np.arange(slope.size)
        slope /= slope @ taps
        shifts = np.array([[0], [slope @ taps**2 / 2]])  # nodes, and where F is centred

        def decay(size: int, first: float, last: int) -> Array:
            position = np.arange(size) + shifts
            inside = np.maximum(np.maximum(first - position, position - last), 0) / self.edge
            return np.exp(-_DAMPING * courant * inside**2)

        (rows, depth), radius, edge = self.shape, self.radius, self.edge
        along_x = decay(rows, radius + edge, rows - 1 - radius - edge)
        along_z = decay(depth, -np.inf if self.free_surface else edge, depth - 1 - edge)
        # Fᵀψ reaches a radius below the upper layer. Beyond a radius of 2, the kernel adds what falls outside.
        upper = 0 if self.free_surface else -(-(edge + min(radius, 2)) // LANES) * LANES
        lower = (depth - 1 - edge) // LANES * LANES
        if lower <= upper:  # no undamped cells part the two layers
            upper = lower = 0
        plain = (2 * radius + edge, rows - 1 - radius - edge, upper, lower)
        tables = (table.astype(np.float32) for table in (along_x, along_z, 1 / along_x[0] - 1, 1 / along_z[0] - 1))
        stencils = (tuple(weights.astype(np.float32)) for weights in (self.weights, slope))
        return *stencils, *tables, plain, stride

    def points(self, positions: Array) -> Points:
        """Interpolation between nodes by a windowed sinc (Hicks 2002).

        Parameters
        ----------
        positions
            Rows of (x, z), in cells from the model's first node.
        """
        nodes = np.floor(positions).astype(int)[..., None] + np.arange(1 - REACH, REACH + 1)
        weights = windowed_sinc(nodes - positions[..., None], REACH, 6.31)
        x, z = nodes[:, 0] + self.origin[0], nodes[:, 1] + self.origin[1]
        if self.free_surface:
            weights[:, 1] *= np.sign(z)
        values = weights[:, 0, :, None] * weights[:, 1, None, :]
        kept = np.abs(values) > 1e-7
        cells, columns = np.unique((x[:, :, None] * self.shape[1] + np.abs(z)[:, None, :])[kept], return_inverse=True)
        entries = (values[kept].astype(np.float32), (np.nonzero(kept)[0], columns))
        sample = sparse.csr_array(entries, shape=(len(positions), cells.size))
        starts = np.searchsorted(cells, np.arange(self.shape[0] + 1) * self.shape[1])
        return Points(starts, cells, sample, sample.T.tocsr())


def _scale_rim(values: Array, factor: float) -> Array:
    """Multiplies the first and the last row, and then the first and the last column, in place."""
    values[[0, -1]] *= factor
    values[:, [0, -1]] *= factor
    return values


@njit(cache=True, nogil=True)
def _extend(model: Any, origin: Any, out: Any) -> None:
    (nx, nz), (left, top) = model.shape, origin
    for row in range(len(out)):
        column, inner = model[min(max(row - left, 0), nx - 1)], out[row, top : top + nz]
        out[row, :top], out[row, top + nz :] = column[0], column[-1]
        for z in range(nz):
            inner[z] = column[z]


@njit(cache=True, nogil=True)
def _laplacian(values: Any, weights: Any) -> Any:
    """Mirrored about the edges. Each axis is summed from the outside in, which gives the bits of `correlate1d`."""
    (rows, depth), radius = values.shape, weights.size - 1
    out, along_z, line = np.empty((rows, depth)), np.empty(depth), np.empty(depth + 2 * radius)
    for row in range(rows):
        here, along_x, middle = values[row], out[row], line[radius:]
        for z in range(depth):
            middle[z] = here[z]
            along_x[z] = along_z[z] = here[z] * weights[0]
        for k in range(1, radius + 1):
            line[radius - k], middle[depth - 1 + k] = here[k], here[depth - 1 - k]
        for k in range(radius, 0, -1):
            west, east = values[abs(row - k)], values[rows - 1 - abs(rows - 1 - row - k)]
            above, below, weight = line[radius - k :], line[radius + k :], weights[k]
            for z in range(depth):
                along_x[z] += (west[z] + east[z]) * weight
            for z in range(depth):
                along_z[z] += (above[z] + below[z]) * weight
        for z in range(depth):
            along_x[z] += along_z[z]
    return out
