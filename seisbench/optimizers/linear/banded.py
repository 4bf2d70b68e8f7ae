"""Direct solves of one symmetric banded system per profile."""

import numpy as np
from numba import njit, uint64

from seisbench.core.space import Array

SMALLEST_PIVOT = 1e-13  # of the diagonal, so that what neither data nor prior determine stays finite


@njit(cache=True, error_model="numpy", fastmath={"contract", "reassoc"})
def solve_banded(normal: Array, added: Array, right: Array) -> Array:
    """x in (N + P) x = `right` for each profile, by the factors L D Lᵀ.

    `normal` holds N[i + k, i] at [profile, i, k], or one profile for all. `added` holds P at [k, profile, i].

    Bands are short, so loop overheads would dominate. Each column therefore takes eight earlier ones at a time,
    in one loop of whole vectors: that is what the zero padding and the unsigned flat indices are for.
    """
    profiles, length = right.shape
    width = max(normal.shape[2], added.shape[0])
    reach = (width + 6) // 8 * 8
    stride = 2 * reach + 16
    factor, column = np.zeros((reach + length) * stride), np.zeros(reach + 16)  # L D, and its column in the making
    inverse, x = np.zeros(reach + length), np.zeros(2 * reach + length)
    solution, hop = np.empty_like(right), uint64(stride - 1)
    for profile in range(profiles):
        own = normal[profile % len(normal)]
        floor = SMALLEST_PIVOT * own[:, 0].max() + 1e-300
        for i in range(length):
            for j in range(len(column)):
                column[j] = 0.0
            for j in range(own.shape[1]):
                column[j] = own[i, j]
            for j in range(len(added)):
                column[j] += added[j, profile, i]
            total = right[profile, i]
            for k in range(reach, 0, -8):
                c = uint64(reach + i - k)
                p0 = c * uint64(stride) + uint64(k)
                p1, p2, p3 = p0 + hop, p0 + uint64(2) * hop, p0 + uint64(3) * hop
                p4, p5, p6, p7 = p3 + hop, p3 + uint64(2) * hop, p3 + uint64(3) * hop, p3 + uint64(4) * hop
                c1, c2, c3, c4 = c + uint64(1), c + uint64(2), c + uint64(3), c + uint64(4)
                c5, c6, c7 = c + uint64(5), c + uint64(6), c + uint64(7)
                l0, l1, l2 = factor[p0] * inverse[c], factor[p1] * inverse[c1], factor[p2] * inverse[c2]
                l3, l4, l5 = factor[p3] * inverse[c3], factor[p4] * inverse[c4], factor[p5] * inverse[c5]
                l6, l7 = factor[p6] * inverse[c6], factor[p7] * inverse[c7]
                total -= l0 * x[c] + l1 * x[c1] + l2 * x[c2] + l3 * x[c3]
                total -= l4 * x[c4] + l5 * x[c5] + l6 * x[c6] + l7 * x[c7]
                for n in range(uint64((width - k + 14) // 8 * 8)):
                    first = l0 * factor[p0 + n] + l1 * factor[p1 + n] + l2 * factor[p2 + n] + l3 * factor[p3 + n]
                    second = l4 * factor[p4 + n] + l5 * factor[p5 + n] + l6 * factor[p6 + n] + l7 * factor[p7 + n]
                    column[n] -= first + second
            top = uint64((reach + i) * stride)
            for n in range(uint64(width)):
                factor[top + n] = column[n]
            inverse[reach + i], x[reach + i] = 1 / max(column[0], floor), total
        for i in range(length - 1, -1, -1):
            here, top, total = uint64(reach + i), uint64((reach + i) * stride), 0.0
            for n in range(uint64(1), uint64(width)):
                total += factor[top + n] * x[here + n]
            solution[profile, i] = x[here] = (x[here] - total) * inverse[here]
    return solution
