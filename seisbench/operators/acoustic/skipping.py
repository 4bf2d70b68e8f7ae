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
    fastest = np.pad(courant, ((0, -len(courant) % _PATCH), (0, 0))).reshape(-1, _PATCH, courant.shape[1]).max(axis=1)
    fastest = np.maximum.reduce([fastest[:, cell::_PATCH] for cell in range(_PATCH)])
    return _PATCH / _HASTE / np.sqrt(np.maximum(fastest, 1e-30), dtype=float)


def earliest(points: Points, crossing: Array) -> Array:
    """Steps that pass before a wave from any of `points` stirs each cache line, shape (rows of patches, lines).

    Parameters
    ----------
    points
        Sources or receivers.
    crossing
        From `crossing_times`.
    """
    x, z = np.divmod(points.cells, crossing.shape[1] * _PATCH)
    times = np.full(crossing.shape, np.inf)
    times[x // _PATCH, z // _PATCH] = 0
    _shorten(times, crossing)
    early = times - _LEAD * (crossing + crossing[times == 0].max())
    return np.minimum.reduce([early[:, patch :: LANES // _PATCH] for patch in range(LANES // _PATCH)])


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
    groups = np.arange(0, len(opens), _RUN // _PATCH)
    opens = np.floor(np.minimum.reduceat(opens, groups)).clip(0, blocks)
    closes = np.ceil(np.maximum.reduceat(closes, groups)).clip(0, blocks)
    spans = np.empty((blocks, rows, 3), np.int32)
    _cover(opens.astype(np.intp), closes.astype(np.intp), spans)
    return spans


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
