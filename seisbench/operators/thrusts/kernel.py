"""Slip along paths parallel to a fault. Here h is the height above the detachment.

The paths bend on the bisectors of the fault's bends. Where two bisectors meet, the segment between them has shrunk to
nothing, and its neighbours share a new bisector: the straight skeleton of the fault. Each such meeting starts a level
with one segment fewer. A skeleton has the axes (level, segment, column). A segment starts at X, H on the path that
lies OFFSET above the fault, and TURN is the tangent of half the bend there, positive if the fault steepens.
"""

import numpy as np
from numba import njit

from seisbench.core.space import Array

_kernel = njit(cache=True, nogil=True, error_model="numpy")
# For functions that allocate nothing: counting references to the skeleton would cost more than their arithmetic.
_uncounted = njit(cache=True, nogil=True, error_model="numpy", _nrt=False)

X, H, COS, SIN, TURN, LENGTH, OFFSET = range(7)
_HAIR = 1e-6  # m: a fault's trace is taken this far above it, so that later thrusts on the same flat carry it
_HALVINGS = 24


@_kernel
def skeletons(feet: Array, dips: Array, lengths: Array) -> Array:
    """One for each fault. Segment 0 is the detachment, and levels that are never reached have an infinite OFFSET.

    Parameters
    ----------
    feet
        The x of each fault's foot in metres, shape (faults,).
    dips, lengths
        In degrees and metres, of shapes (faults, segments) and (faults, segments − 1).
    """
    count = dips.shape[1] + 1
    s = np.zeros((feet.size, count - 1, count, 7))
    for f in range(feet.size):
        x, h = feet[f], 0.0
        s[f, 0, 0, X], s[f, 0, 0, COS] = x, 1.0
        for j in range(1, count):
            cos, sin = np.cos(np.radians(dips[f, j - 1])), np.sin(np.radians(dips[f, j - 1]))
            s[f, 0, j, X], s[f, 0, j, H], s[f, 0, j, COS], s[f, 0, j, SIN] = x, h, cos, sin
            if j < count - 1:
                x, h = x + lengths[f, j - 1] * cos, h + lengths[f, j - 1] * sin
        for k in range(1, count - 1):
            s[f, k, 0, OFFSET] = np.inf
        for k in range(count - 1):
            rise, lost = _join(s[f, k], count - k)
            if not lost:
                break
            for j in range(count - k - 1):
                old, new = s[f, k, j + (j >= lost)], s[f, k + 1, j]
                new[X] = old[X] + rise * (old[TURN] * old[COS] - old[SIN])
                new[H] = old[H] + rise * (old[TURN] * old[SIN] + old[COS])
                new[COS], new[SIN], new[OFFSET] = old[COS], old[SIN], s[f, k, 0, OFFSET] + rise
    return s


@_kernel
def _join(level: Array, count: int) -> tuple[float, int]:
    """Fill in TURN and LENGTH. Returns how far up a segment first vanishes, and which (0: none)."""
    rise, lost = np.inf, 0
    for j in range(count - 1):
        a, b = level[j], level[j + 1]
        b[TURN] = (a[COS] * b[SIN] - a[SIN] * b[COS]) / (1 + a[COS] * b[COS] + a[SIN] * b[SIN])
        a[LENGTH] = (b[X] - a[X]) * a[COS] + (b[H] - a[H]) * a[SIN]
        shrinking = a[TURN] + b[TURN]
        if j and shrinking > 1e-6 and a[LENGTH] < rise * shrinking:
            rise, lost = a[LENGTH] / shrinking, j
    return rise, lost


@_uncounted
def _floor(s: Array, f: int, k: int, x: float) -> float:
    """The height at `x` of the lowest path of level `k`. For level 0 that is the fault."""
    j = s.shape[2] - 1 - k
    while j and x < s[f, k, j, X]:
        j -= 1
    return s[f, k, j, H] + (x - s[f, k, j, X]) * s[f, k, j, SIN] / s[f, k, j, COS]


@_uncounted
def _slip(s: Array, f: int, slip: float, x: float, h: float, gx: float, gh: float) -> tuple[float, float, float, float]:
    """Move a point by `slip` along its path over fault `f`, and with it the material vector g."""
    if slip == 0 or h < _floor(s, f, 0, x):
        return x, h, gx, gh
    k = 0
    while k + 1 < s.shape[1] and s[f, k + 1, 0, OFFSET] < np.inf and h >= _floor(s, f, k + 1, x):
        k += 1
    j = last = s.shape[2] - 1 - k
    while True:
        dx, dh, cos, sin = x - s[f, k, j, X], h - s[f, k, j, H], s[f, k, j, COS], s[f, k, j, SIN]
        above = dh * cos - dx * sin
        along = dx * cos + dh * sin - above * s[f, k, j, TURN]  # from the bisector at the segment's start
        if along >= 0 or j == 0:
            break
        j -= 1
    along += slip
    a, b = gx * cos + gh * sin, gh * cos - gx * sin
    while j < last:
        length = s[f, k, j, LENGTH] - above * (s[f, k, j, TURN] + s[f, k, j + 1, TURN])
        if along <= length:
            break
        j += 1
        along, a = along - length, a + 2 * b * s[f, k, j, TURN]
    while slip < 0 and j and along < 0:
        a -= 2 * b * s[f, k, j, TURN]
        j -= 1
        along += s[f, k, j, LENGTH] - above * (s[f, k, j, TURN] + s[f, k, j + 1, TURN])
    along, cos, sin = along + above * s[f, k, j, TURN], s[f, k, j, COS], s[f, k, j, SIN]
    x, h = s[f, k, j, X] + along * cos - above * sin, s[f, k, j, H] + along * sin + above * cos
    return x, h, a * cos - b * sin, a * sin + b * cos


@_uncounted
def _carry(s: Array, slips: Array, first: int, x: float, h: float) -> tuple[float, float, float, float]:
    """A point, and a level vector at it, after the thrusts from `first` on."""
    gx, gh = 1.0, 0.0
    for f in range(first, slips.size):
        x, h, gx, gh = _slip(s, f, slips[f], x, h, gx, gh)
    return x, h, gx, gh


@_uncounted
def _undo(s: Array, slips: Array, x: float, h: float) -> tuple[float, float]:
    for f in range(slips.size - 1, -1, -1):
        x, h, _, _ = _slip(s, f, -slips[f], x, h, 0.0, 0.0)
    return x, h


@_uncounted
def _on_fault(s: Array, slips: Array, f: int, x: float) -> tuple[float, float]:
    """Where the point of fault `f` that was at `x` is now."""
    return _carry(s, slips, f + 1, x, _floor(s, f, 0, x) + _HAIR)[:2]


@_kernel
def moved(s: Array, slips: Array, depth: float, points: Array, back: bool) -> Array:
    """Where points end after all the thrusts, or where they came from, shape (points, 2).

    Parameters
    ----------
    s, slips, depth
        The faults' skeletons, their slips, and the detachment's depth, in metres.
    points
        Rows of (x, depth) in metres.
    back
        Whether to undo the thrusts.
    """
    ends = np.empty_like(points)
    for i in range(len(points)):
        x, h = points[i, 0], depth - points[i, 1]
        x, h = _undo(s, slips, x, h) if back else _carry(s, slips, 0, x, h)[:2]
        ends[i, 0], ends[i, 1] = x, depth - h
    return ends


@_kernel
def bed_dips(s: Array, slips: Array, depth: float, points: Array) -> Array:
    """The layers' dip in degrees: that of a level vector which is carried to each point from its origin.

    Parameters
    ----------
    s, slips, depth
        The faults' skeletons, their slips, and the detachment's depth, in metres.
    points
        Rows of (x, depth) in metres.
    """
    dips = np.empty(len(points))
    for i in range(len(points)):
        x, h = _undo(s, slips, points[i, 0], depth - points[i, 1])
        _, _, gx, gh = _carry(s, slips, 0, x, h)
        dips[i] = np.degrees(np.arctan(-gh / gx))
    return dips


@_kernel
def trace(s: Array, slips: Array, depth: float, f: int, origins: Array) -> Array:
    """Where the later thrusts have carried points of one fault, as rows of (x, depth).

    Parameters
    ----------
    s, slips, depth
        The faults' skeletons, their slips, and the detachment's depth, in metres.
    f
        The fault's number.
    origins
        The points' x in metres before that.
    """
    points = np.empty((origins.size, 2))
    for i in range(origins.size):
        x, h = _on_fault(s, slips, f, origins[i])
        points[i, 0], points[i, 1] = x, depth - h
    return points


@_kernel
def crossings(s: Array, slips: Array, depth: float, faults: Array, depths: Array) -> Array:
    """The x at which each fault passes its depth, by bisection along the fault.

    Thrusts only lift, and by less than their slip, which gives the bracket.

    Parameters
    ----------
    s, slips, depth
        The faults' skeletons, their slips, and the detachment's depth, in metres.
    faults, depths
        The faults' numbers, and a depth in metres for each.
    """
    found = np.empty(faults.size)
    for i in range(faults.size):
        f, height = int(faults[i]), max(depth - depths[i], 1e3 * _HAIR)
        top, behind = s[f, 0, s.shape[2] - 1], s[f, 0, 0, X]
        for later in range(f + 1, slips.size):
            behind = min(behind, s[later, 0, 0, X] - 1)
        low, high = behind - slips.sum(), top[X] + min(max(height - top[H], 0) / (top[SIN] + 1e-12), 1e3 * depth)
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (middle, high) if _on_fault(s, slips, f, middle)[1] < height else (low, middle)
        found[i] = _on_fault(s, slips, f, high)[0]
    return found
