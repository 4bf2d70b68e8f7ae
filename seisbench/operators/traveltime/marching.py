"""Fast marching for |∇T| = s, its exact linearisation, and rays down the gradient.

Along each axis, from the upwind nodes 1 and 2 at a spacing h, the slope of T at a node is

    D[T] + s (∂r − D[r]),   D[T] = (3 (T − T₁) − max(T₁ − T₂, 0)) / 2h

where r is the distance to the source. The second term factors out the source's cone. The max, in place of the usual
switch to first order, avoids a jump in T. The slope is kept as (T − a) / k, where a = T₁ + max(T₁ − T₂, 0) / 3 − g s.

Arrays are flat, with PAD nodes of air on every side, so that no index is tested. The slowness of air is 0.
"""

import math

import numpy as np
from numba import njit

from seisbench.core.space import Array

PAD = 2
TIME, SLOWNESS, DISTANCE, START, REACH, FIELDS = 0, 1, 2, 3, 5, 7
"""Columns of a node's row: T, s and r, then a and k, each for x and z. One row keeps them together in the cache."""
FAR, DONE = -1, -2
"""A node's state, unless it is a slot in the front."""
EMPTY = np.iinfo(np.int64).max

kernel = njit(cache=True, nogil=True, error_model="numpy")
inlined = njit(error_model="numpy", forceinline=True, _nrt=False)
at = np.uint64  # an unsigned index spares numba's test for a negative one


@inlined
def _enter(tree: np.ndarray, slot: int, key: int) -> None:
    """Set a leaf of the tournament tree, whose root at 1 is the least key.

    A heap does less work, but branches on its keys. Here the depth is fixed and every address is known in advance.
    """
    place = at(len(tree) // 2 + slot)
    while place > at(1):
        tree[place] = key
        key = min(key, tree[place ^ at(1)])
        place >>= at(1)
    tree[1] = key


@inlined
def _solve(nodes: Array, m: np.uint64, x: float, z: float, dx: float, dz: float) -> tuple[float, float, float, float]:
    """T at node m, which is (x, z) from the source, and its derivatives by a along x, a along z, and s."""
    s, r = nodes[m, SLOWNESS], nodes[m, DISTANCE]
    a, b, k, n = nodes[m, START], nodes[m, START + 1], nodes[m, REACH], nodes[m, REACH + 1]
    # The row and the column nearest to the source have no upwind neighbour across them, but the cone has a slope.
    along_x, along_z = k, n
    if 2 * abs(z) <= dz or 2 * abs(x) <= dx:
        along_x = k * abs(x) / r if 2 * abs(z) <= dz else k
        along_z = n * abs(z) / r if 2 * abs(x) <= dx else n
    by_x, by_z = a + s * along_x, b + s * along_z
    time = min(by_x, by_z)
    if time > max(a, b):
        k2, n2 = k * k, n * n
        # Multiplying by the reciprocal lets the division overlap the root.
        both = (a * n2 + b * k2 + k * n * math.sqrt((k2 + n2) * s * s - (a - b) ** 2)) * (1 / (k2 + n2))
        if both < time:
            p, q = (both - a) / k2, (both - b) / n2
            return both, p / (p + q), q / (p + q), s / (p + q)
    return (time, 1.0, 0.0, along_x) if by_x <= by_z else (time, 0.0, 1.0, along_z)


@kernel
def march(
    slowness: Array, spacing: Array, source: Array, seeds: np.ndarray, seed_times: Array, wanted: np.ndarray, slots: int
) -> tuple[Array, np.ndarray, np.ndarray]:
    """Each node's row, the step from its upwind neighbour along x and z, and the nodes in order of arrival.

    Parameters
    ----------
    slowness
        In s/m, shape (nx, nz) with its padding.
    spacing
        (dx, dz) in metres.
    source
        (x, z) in metres from the padded grid's corner.
    seeds, seed_times
        The nodes that marching starts from, and their times in seconds.
    wanted
        Marching ends when these nodes have their times, or covers the grid if there are none.
    slots
        The room for nodes in the front, a power of two. If it outgrows them, the order comes back empty.
    """
    nx, nz = slowness.shape
    dx, dz = spacing
    nodes = np.empty((nx * nz, FIELDS))
    state, steps = np.empty(nx * nz, np.int32), np.zeros((nx * nz, 2), np.int8)
    source_x, source_z = source
    for i in range(nx):
        for j in range(nz):
            m = at(i * nz + j)
            nodes[m, TIME] = nodes[m, START] = nodes[m, START + 1] = np.inf
            nodes[m, REACH] = nodes[m, REACH + 1] = 1.0
            nodes[m, SLOWNESS] = slowness[i, j]
            nodes[m, DISTANCE] = math.sqrt((i * dx - source_x) ** 2 + (j * dz - source_z) ** 2)
            state[m] = FAR if slowness[i, j] > 0 else DONE
    # Positive floats sort as their bits do. A key is a time's bits, with the last few giving way to its slot.
    bits, tree, order = nodes.view(np.int64), np.full(2 * slots, EMPTY), np.empty(nx * nz, np.int32)
    free, occupant, size = np.arange(slots), np.empty(slots, np.int64), len(seeds)
    for index, seed in enumerate(seeds):
        nodes[seed, TIME], state[seed], occupant[index] = seed_times[index], index, seed
        nodes[seed, START] = nodes[seed, START + 1] = -np.inf  # no neighbour can improve on this
        _enter(tree, index, bits[seed, TIME] & -slots | index)
    awaited = np.zeros(nx * nz, np.bool_)
    awaited[wanted] = True
    missing, count = awaited.sum() if wanted.size else -1, 0

    def relax(node: int, axis: int, sign: int, stride: int, h: float, x: float, z: float, size: int) -> int:
        m, behind = at(node + sign * stride), at(node - sign * stride)
        if state[m] == DONE:
            return size
        r, r1, a = nodes[m, DISTANCE], nodes[at(node), DISTANCE], nodes[at(node), TIME]
        k, rise = h, r - r1
        if nodes[behind, SLOWNESS] > 0:
            k = h * (2 / 3)
            a += max(a - nodes[behind, TIME], 0.0) * (1 / 3)
            rise -= max(r1 - nodes[behind, DISTANCE], 0.0) * (1 / 3)
        g = k * sign * (z if axis else x) / r - rise if r > r1 else 0.0
        a -= g * nodes[m, SLOWNESS]
        if a < nodes[m, START + axis]:
            nodes[m, START + axis], nodes[m, REACH + axis], steps[m, axis] = a, k, sign
            nodes[m, TIME] = _solve(nodes, m, x, z, dx, dz)[0]
            new = state[m] == FAR
            slot = max(np.int64(state[m]), (free[at(size)] + 1) * new - 1)  # arithmetic, to spare a branch
            state[m], occupant[at(slot)] = slot, m
            size += new
            _enter(tree, slot, bits[m, TIME] & -slots | slot)
        return size

    while size and missing:
        if size + 4 > slots:
            return nodes, steps, order[:0]
        slot = tree[1] & (slots - 1)
        _enter(tree, slot, EMPTY)
        size -= 1
        node, free[at(size)] = occupant[at(slot)], slot
        state[at(node)], order[at(count)] = DONE, node
        count += 1
        missing -= awaited[at(node)]
        column = np.int64(np.uint32(node) // np.uint32(nz))
        x, z = column * dx - source_x, (node - column * nz) * dz - source_z
        size = relax(node, 0, -1, nz, dx, x - dx, z, size)
        size = relax(node, 0, 1, nz, dx, x + dx, z, size)
        size = relax(node, 1, -1, 1, dz, x, z - dz, size)
        size = relax(node, 1, 1, 1, dz, x, z + dz, size)
    return nodes, steps, order[:count]


@kernel
def linearise(
    nodes: Array, steps: np.ndarray, order: np.ndarray, nz: int, spacing: Array, source: Array
) -> tuple[np.ndarray, np.ndarray, Array]:
    """Each node's rank of arrival and, by rank, four earlier ranks with ∂T/∂T of each, followed by ∂T/∂s.

    A seed depends on nothing, and has 1 in place of ∂T/∂s, so that `pull_back` gives the derivative by its time.

    Parameters
    ----------
    nodes, steps, order
        What `march` gave.
    nz
        The padded grid's nodes in depth.
    spacing, source
        As for `march`.
    """
    dx, dz = spacing
    rank = np.full(len(nodes), order.size, np.int32)
    parents, weights = np.zeros((order.size, 4), np.uint32), np.zeros((order.size, 5))
    for place, m in enumerate(order):
        rank[m] = place
        if nodes[m, START] == -np.inf:
            weights[place, 4] = 1.0
            continue
        _, by_x, by_z, by_slowness = _solve(nodes, at(m), m // nz * dx - source[0], m % nz * dz - source[1], dx, dz)
        for axis in range(2):
            share, step = (by_z, steps[m, 1] * 1) if axis else (by_x, steps[m, 0] * nz)
            if share > 0:
                first, second = m - step, m - 2 * step
                parents[place, 2 * axis], weights[place, 2 * axis] = rank[first], share
                cone = nodes[first, TIME] - nodes[m, START + axis]  # g s, once T₂ has had its part
                if rank[second] < place and nodes[second, TIME] < nodes[first, TIME]:
                    cone += (nodes[first, TIME] - nodes[second, TIME]) / 3
                    weights[place, 2 * axis] += share / 3
                    parents[place, 2 * axis + 1], weights[place, 2 * axis + 1] = rank[second], -share / 3
                by_slowness -= share * cone / nodes[m, SLOWNESS]
        weights[place, 4] = by_slowness
    return rank, parents, weights


@kernel
def pull_back(
    parents: np.ndarray, weights: Array, ranks: np.ndarray, shares: Array, floor: float
) -> tuple[np.ndarray, np.ndarray, Array]:
    """For each row, the derivatives of Σ shares × T[ranks] by slowness, in CSR form with ranks as columns.

    Parameters
    ----------
    parents, weights
        What `linearise` gave.
    ranks, shares
        The terms of each sum, shape (rows, terms).
    floor
        A node that passes on no more than this is dropped.
    """
    flow = np.zeros(len(parents))
    starts = np.zeros(len(ranks) + 1, np.int64)
    columns, values = np.empty(len(ranks) * flow.size, np.int32), np.empty(len(ranks) * flow.size)
    count = 0
    for row in range(len(ranks)):
        for corner in range(ranks.shape[1]):
            flow[ranks[row, corner]] += shares[row, corner]
        for place in range(ranks[row].max(), -1, -1):
            m = at(place)
            amount = flow[m]
            if abs(amount) > floor:
                for parent in range(4):
                    flow[parents[m, parent]] += amount * weights[m, parent]
                columns[at(count)], values[at(count)] = place, amount * weights[m, 4]
                count += 1
            flow[m] = 0.0
        starts[row + 1] = count
    return starts, columns[:count], values[:count]


@kernel
def descend(slopes: Array, spacing: Array, ground: Array, source: Array, receiver: Array) -> Array:
    """The ray from source to receiver as rows of (x, depth), traced backwards down the gradient of time.

    Parameters
    ----------
    slopes
        ∇T in s/m, shape (nx, nz, 2), without padding.
    spacing
        (dx, dz) in metres.
    ground
        The surface's depth in metres, shape (nx,).
    source, receiver
        (x, depth) in metres.
    """
    nx, nz, _ = slopes.shape
    dx, dz = spacing
    step = min(dx, dz) / 2
    points = np.empty((int(4 * (nx * dx + nz * dz) / step), 2))
    x, z = receiver
    points[0], count = receiver, 1
    while count < len(points) - 1 and max(abs(x - source[0]) / dx, abs(z - source[1]) / dz) > 1:
        i, j = min(int(x / dx), nx - 2), min(int(z / dz), nz - 2)
        u, w = x / dx - i, z / dz - j
        p = q = 0.0
        for right in range(2):
            for down in range(2):
                weight = (u if right else 1 - u) * (w if down else 1 - w)
                p, q = p + weight * slopes[i + right, j + down, 0], q + weight * slopes[i + right, j + down, 1]
        scale = step / max(math.hypot(p, q), 1e-300)
        x = min(max(x - scale * p, 0.0), (nx - 1) * dx)
        i = min(int(x / dx), nx - 2)
        z = min(max(z - scale * q, ground[i] + (x / dx - i) * (ground[i + 1] - ground[i])), (nz - 1) * dz)
        points[count, 0], points[count, 1] = x, z
        count += 1
    points[count] = source
    return points[count::-1].copy()
