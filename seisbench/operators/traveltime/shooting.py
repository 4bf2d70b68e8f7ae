"""Fans of rays through a bilinear velocity field (Červený 2001; Azevedo et al. 2016).

With the unit tangent u = v p and the length s, the ray equations are dx/ds = u, du/ds = −g + (g·u) u and
dT/ds = 1/v, where g = ∇v / v. All rays live in one table, a row each, with the columns named below.
"""

from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from seisbench.core.space import Array

_kernel = njit(cache=True, nogil=True, error_model="numpy", fastmath={"contract"})
_inlined = njit(inline="always", error_model="numpy")

X0, Z0, ANGLE, X, Z, UX, UZ, TIME, FATE, STEPS, NEXT, FAN = range(12)
LOST, EMERGED, SUNK = 0, 1, 2
_TILT = 0.1  # rad above the bottom: a level ray would never leave a uniform layer


class Shooting(NamedTuple):
    """The grid's spacing and the settings of a fan. Lengths are in metres.

    Parameters
    ----------
    dx, dz
        Between nodes.
    step
        Along a ray.
    gap
        Rays that emerge further apart than this get another between them.
    rays, refinements
        The rays in a fan at first, and how often more may be added.
    longest
        The most steps of a ray.
    euler
        True for Euler's step, and False for the midpoint's.
    """

    dx: float
    dz: float
    step: float
    gap: float
    rays: int
    refinements: int
    longest: int  # steps
    euler: bool


@_inlined
def locate(x: float, spacing: float, nodes: int) -> tuple[int, float]:
    """The cell of `x` and its place within; outside the grid, the nearest edge.

    Parameters
    ----------
    x, spacing
        A position along one axis, and the nodes' spacing, in metres.
    nodes
        Their number along that axis.
    """
    place = min(max(x * (1 / spacing), 0.0), nodes - 1.0)
    cell = min(int(place), nodes - 2)
    return cell, place - cell


@_inlined
def sample(v: Array, plan: Shooting, x: float, z: float) -> tuple[float, float, float]:
    """Slowness and the two components of g. Beyond its sides the model continues unchanged.

    Parameters
    ----------
    v, plan
        The velocities in m/s, shape (nx, nz), and their spacing with the fan's settings.
    x, z
        The point, in metres.
    """
    (i, a), (k, b) = locate(x, plan.dx, v.shape[0]), locate(z, plan.dz, v.shape[1])
    i0, i1, k0, k1 = np.uint64(i), np.uint64(i + 1), np.uint64(k), np.uint64(k + 1)  # no test for negative indices
    down_left, down_right = v[i0, k1] - v[i0, k0], v[i1, k1] - v[i1, k0]
    left = v[i0, k0] + b * down_left
    across = v[i1, k0] + b * down_right - left
    slowness = 1 / (left + a * across)
    gx = across * (1 / plan.dx) if 0 <= x <= plan.dx * (v.shape[0] - 1) else 0.0
    return slowness, gx * slowness, (down_left + a * (down_right - down_left)) * (1 / plan.dz) * slowness


@_kernel
def trace(v: Array, plan: Shooting, rays: Array, tracks: Array) -> None:
    """Follow rays from their launch to their fate.

    The inner loop is over rays: one ray's steps wait for each other, but the processor overlaps those of several.

    Parameters
    ----------
    v, plan
        The velocities in m/s, shape (nx, nz), and their spacing with the fan's settings.
    rays
        Rows of the table, which are updated in place.
    tracks
        Receives the points, shape (rays, points, 2), unless it is empty.
    """
    h, width, bottom = plan.step, plan.dx * (v.shape[0] - 1), plan.dz * (v.shape[1] - 1)
    lead = 0.0 if plan.euler else 0.5
    record, count = len(tracks) > 0, len(rays)
    live = np.arange(count).astype(np.uint64)
    for r in live:
        rays[r, X], rays[r, Z], rays[r, TIME], rays[r, FATE] = rays[r, X0], rays[r, Z0], 0.0, LOST
        rays[r, UX], rays[r, UZ] = np.cos(rays[r, ANGLE]), np.sin(rays[r, ANGLE])
        if record:
            tracks[r, 0, 0], tracks[r, 0, 1] = rays[r, X], rays[r, Z]
    for step in range(1, plan.longest + 1):
        kept = 0
        for slot in range(count):
            r = live[np.uint64(slot)]
            x, z, ux, uz = rays[r, X], rays[r, Z], rays[r, UX], rays[r, UZ]
            slowness, gx, gz = sample(v, plan, x + lead * h * ux, z + lead * h * uz)
            if plan.euler:
                wx, wz = ux - h * gx, uz - h * gz
                norm = 1 / np.sqrt(wx * wx + wz * wz + 1e-300)
                wx, wz, run, drop = wx * norm, wz * norm, h * ux, h * uz
            else:  # turn by 2 arctan(half), with the curvature for the direction at mid-step; |u| stays 1
                half = 0.5 * h * (gx * uz - gz * ux) * (1 + 0.5 * h * (gx * ux + gz * uz))
                norm = 2 / (1 + half * half)
                run, drop = norm * (ux - half * uz), norm * (uz + half * ux)
                wx, wz, run, drop = run - ux, drop - uz, 0.5 * h * run, 0.5 * h * drop
            part = 1.0
            if not 0 <= z + drop <= bottom:
                part = ((0.0 if drop < 0 else bottom) - z) / drop
                rays[r, FATE] = EMERGED if drop < 0 else SUNK
                slowness = sample(v, plan, x + lead * part * run, z + lead * part * drop)[0]
                wx, wz = ux + part * (wx - ux), uz + part * (wz - uz)
            elif -2 * plan.gap < x + run < width + 2 * plan.gap:  # the margin brackets receivers at the ends
                live[np.uint64(kept)] = r
                kept += 1
            rays[r, X], rays[r, Z], rays[r, UX], rays[r, UZ] = x + part * run, z + part * drop, wx, wz
            rays[r, TIME] += part * h * slowness
            rays[r, STEPS] = step
            if record:
                tracks[r, step, 0], tracks[r, step, 1] = rays[r, X], rays[r, Z]
        count = kept
        if count == 0:
            break


@_kernel
def shoot(v: Array, plan: Shooting, sources: Array) -> Array:
    """A traced fan per source, then two that leave the bottom rightward and leftward. NEXT links neighbours.

    Parameters
    ----------
    v, plan
        The velocities in m/s, shape (nx, nz), and their spacing with the fan's settings.
    sources
        Rows of (x, depth) in metres.
    """
    width, bottom = plan.dx * (v.shape[0] - 1), plan.dz * (v.shape[1] - 1)
    shed = int(np.ceil(width / plan.gap)) + 1
    rays = np.empty(((len(sources) * plan.rays + 2 * shed) * (plan.refinements + 1), FAN + 1))
    count = 0
    for fan in range(len(sources) + 2):
        size = plan.rays if fan < len(sources) else shed
        for n in range(size):
            if fan < len(sources):
                x, z, span = sources[fan, 0], sources[fan, 1], np.pi if sources[fan, 1] == 0 else 2 * np.pi
                angle = span * n / (size - 1) - (span - np.pi) / 2
            else:
                x, z, angle = width * n / (size - 1), bottom, -_TILT if fan == len(sources) else np.pi + _TILT
            rays[count, X0], rays[count, Z0], rays[count, ANGLE], rays[count, FAN] = x, z, angle, fan
            rays[count, NEXT] = count + 1 if n + 1 < size else -1
            count += 1
    traced, no_tracks = 0, np.empty((0, 0, 2))
    for remaining in range(plan.refinements, -1, -1):
        trace(v, plan, rays[traced:count], no_tracks)
        traced = count
        for a in range(traced if remaining else 0):
            b = int(rays[a, NEXT])
            emerged = int(rays[a, FATE] == EMERGED) + int(rays[b, FATE] == EMERGED)
            apart = abs(rays[a, X] - rays[b, X]) > plan.gap
            wanted = emerged == 1 or (apart and (emerged == 2 or rays[a, FATE] != rays[b, FATE]))
            if wanted and b >= 0 and count < len(rays):
                for column in (X0, Z0, ANGLE, FAN):
                    rays[count, column] = 0.5 * (rays[a, column] + rays[b, column])
                rays[count, NEXT], rays[a, NEXT] = b, count
                count += 1
    return rays[:count]


@_kernel
def _along(v: Array, plan: Shooting, row: int, x: Array) -> Array:
    """The time along a row of nodes from its start to each `x`."""
    total = np.zeros(v.shape[0])
    for i in range(1, len(total)):
        total[i] = total[i - 1] + 2 * plan.dx / (v[i - 1, row] + v[i, row])
    times = np.empty(len(x))
    for n in range(len(x)):
        i, a = locate(x[n], plan.dx, len(total))
        beyond = x[n] - (i + a) * plan.dx
        here = v[i, row] + a * (v[i + 1, row] - v[i, row])
        times[n] = total[i] + 2 * a * plan.dx / (v[i, row] + here) + beyond / here
    return times


@_kernel
def _departures(rays: Array, plan: Shooting, source: int, sources: int, glide: Array) -> tuple[Array, NDArray]:
    """When each ray starts after `source` fires, and for those from the bottom, which ray led down to it."""
    starts, leaders = np.full(len(rays), np.inf), np.full(len(rays), -1)
    sunk = [r for r in range(len(rays)) if rays[r, FAN] == source and rays[r, FATE] == SUNK]
    for r in range(len(rays)):
        if rays[r, FAN] == source:
            starts[r] = 0.0
        elif rays[r, FAN] >= sources and rays[r, FATE] == EMERGED:
            way = 1.0 if rays[r, FAN] == sources else -1.0
            for leader in sunk:
                time = rays[leader, TIME] + way * (glide[r] - glide[leader])
                # One ray from just behind the leader closes the gap to the last turning ray.
                if time < starts[r] and way * (rays[r, X0] - rays[leader, X]) > -plan.gap:
                    starts[r], leaders[r] = time, leader
    return starts, leaders


@_kernel
def first_arrivals(v: Array, plan: Shooting, rays: Array, sources: Array, receivers: Array) -> tuple[Array, Array]:
    """Times (sources × receivers) at the rising x of `receivers`, and the route of each.

    A route is the ray that leads to the bottom, two neighbouring rays (−1 for none), and the second one's weight.

    Parameters
    ----------
    v, plan
        The velocities in m/s, shape (nx, nz), and their spacing with the fan's settings.
    rays
        The table that `shoot` gave.
    sources
        Rows of (x, depth) in metres.
    receivers
        Their x in metres, rising.
    """
    times, routes = np.full((len(sources), len(receivers)), np.inf), np.full((len(sources), len(receivers), 4), -1.0)
    touch, slope, following = np.empty(len(rays)), np.empty(len(rays)), np.zeros(len(rays), np.int64)
    for r in range(len(rays)):
        touch[r] = rays[r, X] if rays[r, FAN] < len(sources) else rays[r, X0]
        slope[r] = rays[r, UX] * sample(v, plan, rays[r, X], 0.0)[0]
        for x in receivers:
            following[r] += x < rays[r, X]
    glide = _along(v, plan, v.shape[1] - 1, touch)
    at_ray, at_receiver = _along(v, plan, 0, rays[:, X].copy()), _along(v, plan, 0, receivers)
    at_source = _along(v, plan, 0, sources[:, 0].copy())
    for s in range(len(sources)):
        if sources[s, 1] == 0:
            for n in range(len(receivers)):
                times[s, n] = abs(at_receiver[n] - at_source[s])
        starts, leaders = _departures(rays, plan, s, len(sources), glide)
        for a in range(len(rays)):
            if rays[a, FATE] != EMERGED or starts[a] == np.inf:
                continue
            ta, b = starts[a] + rays[a, TIME], int(rays[a, NEXT])
            for n in range(len(receivers)):  # onward along the surface
                time = ta + abs(at_receiver[n] - at_ray[a])
                if time < times[s, n]:
                    times[s, n] = time
                    routes[s, n, 0], routes[s, n, 1], routes[s, n, 2], routes[s, n, 3] = leaders[a], a, a, 0.0
            if b < 0 or rays[b, FATE] != EMERGED or starts[b] == np.inf:
                continue
            rise, span = starts[b] + rays[b, TIME] - ta, rays[b, X] - rays[a, X]
            for n in range(min(following[a], following[b]), max(following[a], following[b])):
                w = (receivers[n] - rays[a, X]) / span
                time = ta + w * rise
                if abs(span) <= plan.gap:  # Hermite's cubic; over a shadow the slopes say nothing
                    time += w * (1 - w) * ((1 - w) * (slope[a] * span - rise) - w * (slope[b] * span - rise))
                if time < times[s, n]:
                    times[s, n] = time
                    routes[s, n, 0], routes[s, n, 1], routes[s, n, 2], routes[s, n, 3] = leaders[a], a, b, w
    return times, routes
