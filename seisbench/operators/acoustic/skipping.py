"""Which cells can affect the traces, and when."""

from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray

from seisbench.core.space import Array
from seisbench.operators.acoustic.kernel import LANES
from seisbench.operators.acoustic.padding import Points, Single

_PATCH = 4  # cells along each side of the squares on which times are found
_RUN = 8  # rows that share a span: the kernel pays for each change
_HASTE = 1.03  # on the grid a wave runs a little ahead of the true one
_LEAD = 1.25  # patches at each end of a path: for the stencil's precursor, and for a point's place in its patch
# The lengths of a move along an axis and along a diagonal. With 0.95² + 0.31² < 1, no straight path comes out too long.
_AXIS, _DIAGONAL = 0.95, 1.26


def crossing_times(courant: Single) -> Array:
    """The fewest time steps in which a wave crosses each patch of the padded grid.

    Parameters
    ----------
    courant
        (v Δt / h)² on the padded grid.
    """
    return _PATCH / _HASTE / np.sqrt(_largest(courant), dtype=float)


@njit(cache=True, nogil=True)
def _largest(courant: Any) -> Any:
    """In each patch, and above zero."""
    rows, depth = courant.shape
    largest, line = np.empty((-(-rows // _PATCH), depth // _PATCH), np.float32), np.empty(depth, np.float32)
    for patch in range(len(largest)):
        line[:] = 1e-30
        for row in range(patch * _PATCH, min(rows, (patch + 1) * _PATCH)):
            for z in range(depth):
                line[z] = max(line[z], courant[row, z])
        for z in range(depth // _PATCH):
            most = line[z * _PATCH]
            for cell in range(1, _PATCH):
                most = max(most, line[z * _PATCH + cell])
            largest[patch, z] = most
    return largest


def earliest(points: Points, crossing: Array) -> Array:
    """Steps that pass before a wave from any of `points` stirs each cache line, shape (rows of patches, lines).

    Parameters
    ----------
    points
        Sources or receivers.
    crossing
        From `crossing_times`.
    """
    return _earliest(points.cells, crossing, LANES // _PATCH)


@njit(cache=True, nogil=True)
def _earliest(cells: Any, crossing: Any, patches: int) -> Any:
    """A cache line holds so many `patches`."""
    rows, depth = crossing.shape
    times, slowest = np.full((rows, depth), np.inf), 0.0
    for cell in cells:
        row, z = cell // (depth * _PATCH) // _PATCH, cell % (depth * _PATCH) // _PATCH
        times[row, z], slowest = 0.0, max(slowest, crossing[row, z])
    _shorten(times, crossing)
    early = np.full((rows, depth // patches), np.inf)
    for row in range(rows):
        for line in range(depth // patches):
            for z in range(line * patches, (line + 1) * patches):
                early[row, line] = min(early[row, line], times[row, z] - _LEAD * (crossing[row, z] + slowest))
    return early


@njit(cache=True, nogil=True, error_model="numpy")
def _shorten(times: Any, crossing: Any) -> None:
    """Lowers `times` to those of the quickest paths by a king's moves, sweeping to and fro.

    An upwind eikonal solver would not do: it is late along a thin, fast, dipping layer.
    """
    rows, depth = times.shape
    sweeps, changed, trial = 0, True, np.empty(depth)
    while changed or sweeps < 2:
        changed = False
        for count in range(rows):
            row, before = (rows - 1 - count, min(rows - count, rows - 1)) if sweeps & 1 else (count, max(count - 1, 0))
            here, there, cost, time = times[row], times[before], crossing[row], np.inf
            for z in range(depth):
                corner = min(there[max(z - 1, 0)], there[min(z + 1, depth - 1)]) + _DIAGONAL * cost[z]
                trial[z] = time = min(min(here[z], corner), min(there[z], time) + _AXIS * cost[z])
            for z in range(depth - 1, -1, -1):
                time = min(trial[z], time + _AXIS * cost[z])
                if time < here[z]:
                    here[z], changed = time, True
        sweeps += 1


def spans_between(opens: Array, closes: Array, blocks: int, rows: int) -> NDArray[np.int32]:
    """The first and last cell to update, and the next row where these differ, shape (blocks, rows, 3).

    They cover every cache line with opens ≤ block < closes.

    Parameters
    ----------
    opens, closes
        In blocks, shaped as from `earliest`.
    blocks, rows
        How many there are.
    """
    spans = np.empty((blocks, rows, 3), np.int32)
    _cover(*_whole_blocks(opens, closes, blocks), spans)
    return spans


@njit(cache=True, nogil=True)
def _whole_blocks(opens: Any, closes: Any, blocks: int) -> Any:
    """The first block and the last of each cache line, for each run of rows."""
    (patches, lines), each = opens.shape, _RUN // _PATCH
    firsts = np.full((-(-patches // each), lines), blocks)
    lasts = np.zeros_like(firsts)
    for patch in range(patches):
        for line in range(lines):
            at = patch // each, line
            firsts[at] = min(firsts[at], int(np.floor(min(max(opens[patch, line], 0), blocks))))
            lasts[at] = max(lasts[at], int(np.ceil(min(max(closes[patch, line], 0), blocks))))
    return firsts, lasts


@njit(cache=True, nogil=True)
def _cover(opens: Any, closes: Any, spans: Any) -> None:
    (groups, lines), rows = opens.shape, spans.shape[1]
    for block in range(len(spans)):
        later, stop = (0, 0), rows
        for group in range(groups - 1, -1, -1):
            first, last, end = 0, lines, min(rows, (group + 1) * _RUN)
            while first < last and not opens[group, last - 1] <= block < closes[group, last - 1]:
                last -= 1
            while first < last and not opens[group, first] <= block < closes[group, first]:
                first += 1
            if (first, last) != later:
                later, stop = (first, last), end
            for row in range(group * _RUN, end):
                spans[block, row, 0], spans[block, row, 1], spans[block, row, 2] = first * LANES, last * LANES, stop
