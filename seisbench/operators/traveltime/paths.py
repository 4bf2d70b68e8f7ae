"""The paths of first arrivals, and the derivatives of their times by Fermat's principle."""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from seisbench.core.space import Array
from seisbench.operators.traveltime.shooting import STEPS, Shooting, locate, sample, trace

_kernel = njit(cache=True, nogil=True, error_model="numpy")


@_kernel
def join(v: Array, plan: Shooting, rays: Array, routes: Array, ends: Array) -> tuple[Array, NDArray]:
    """The points of all `routes` between their `ends` (source and receiver), and where each path's points begin.

    Parameters
    ----------
    v, plan
        The velocities in m/s, shape (nx, nz), and their spacing with the fan's settings.
    rays
        The table that `shoot` gave.
    routes
        A row for each pick, from `first_arrivals`.
    ends
        (x, depth) in metres of each pick's source and receiver, shape (picks, 2, 2).
    """
    tracks = np.empty((len(rays), plan.longest + 1, 2))
    trace(v, plan, rays, tracks)
    points, begins = np.empty((len(routes) * (2 * plan.longest + 4), 2)), np.zeros(len(routes) + 1, np.int64)
    count = 0
    for pick in range(len(routes)):
        leader, a, b, w = int(routes[pick, 0]), int(routes[pick, 1]), int(routes[pick, 2]), routes[pick, 3]
        down = int(rays[leader, STEPS]) if leader >= 0 else 0
        steps = int(max(rays[a, STEPS], rays[b, STEPS])) if a >= 0 else -1
        for axis in range(2):
            points[count, axis] = ends[pick, 0, axis]
            for n in range(1, down + 1):
                points[count + n, axis] = tracks[leader, n, axis]
            for n in range(steps + 1):  # the two rays, averaged at equal parts of their lengths
                value = 0.0
                for ray, weight in ((a, 1 - w), (b, w)):
                    i, part = locate(n * rays[ray, STEPS], float(steps), int(rays[ray, STEPS]) + 1)
                    value += weight * ((1 - part) * tracks[ray, i, axis] + part * tracks[ray, i + 1, axis])
                points[count + down + 1 + n, axis] = value
            points[count + down + steps + 2, axis] = ends[pick, 1, axis]
        count += down + steps + 3
        if leader >= 0:  # a ray that leaves the bottom behind its leader: cut the overlap, rather than go back
            turn = begins[pick] + down
            way = points[turn + 2, 0] - points[turn + 1, 0]
            for n in range(turn + 1, count - 1):
                if way * (points[n, 0] - points[turn, 0]) >= 0:
                    break
                points[n, 0], points[n, 1] = points[turn, 0], points[turn, 1]
        begins[pick + 1] = count
    return points[:count], begins


@_kernel
def sensitivities(v: Array, plan: Shooting, points: Array, begins: NDArray) -> tuple[Array, NDArray, NDArray]:
    """∂T/∂vⱼ = −∫ φⱼ / v² ds for the bilinear weights φ, as the three arrays of a CSR matrix.

    Parameters
    ----------
    v, plan
        The velocities in m/s, shape (nx, nz), and their spacing with the fan's settings.
    points, begins
        What `join` gave.
    """
    nx, nz = v.shape
    row, touched = np.zeros(v.size), np.empty(v.size, np.int64)
    values, nodes, starts = [0.0][:0], [0][:0], np.zeros(len(begins), np.int64)
    for pick in range(len(begins) - 1):
        count = 0
        for n in range(begins[pick], begins[pick + 1] - 1):
            run, drop = points[n + 1, 0] - points[n, 0], points[n + 1, 1] - points[n, 1]
            pieces = int(max(abs(run) / plan.dx, abs(drop) / plan.dz)) + 1
            length = np.sqrt(run * run + drop * drop) / pieces
            for piece in range(pieces):
                x, z = points[n, 0] + run * (piece + 0.5) / pieces, points[n, 1] + drop * (piece + 0.5) / pieces
                (i, a), (k, b) = locate(x, plan.dx, nx), locate(z, plan.dz, nz)
                scale = length * sample(v, plan, x, z)[0] ** 2
                for right in range(2):
                    for below in range(2):
                        node = (i + right) * nz + k + below
                        share = scale * (a if right else 1 - a) * (b if below else 1 - b)
                        if row[node] == 0 and share > 0:
                            touched[count] = node
                            count += 1
                        row[node] -= share
        for node in touched[:count]:
            values.append(row[node])
            nodes.append(node)
            row[node] = 0.0
        starts[pick + 1] = len(values)
    return np.array(values), np.array(nodes), starts
