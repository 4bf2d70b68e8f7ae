"""Direct solves of one symmetric banded system per profile."""

import numpy as np
from numba import njit

from seisbench.core.space import Array

SMALLEST_PIVOT = 1e-13  # of the diagonal: what neither data nor prior determine then stays where it is


@njit(cache=True, error_model="numpy", fastmath={"contract", "reassoc"})
def solve_banded(normal: Array, added: Array, right: Array) -> Array:
    """x in (N + P) x = `right` for each profile, by Cholesky's method.

    `normal` holds N[i + k, i] at [profile, i, k], or one profile for all. `added` holds P at [k, profile, i].
    The inner loops run over slices from index zero, which lets them be vectorized.
    """
    profiles, length = right.shape
    width = max(normal.shape[2], added.shape[0])
    solution, factor = right.copy(), np.zeros((length + width, width))
    for profile in range(profiles):
        own, x = normal[profile % len(normal)], solution[profile]
        factor[:] = 0.0
        for i in range(length):
            for k in range(own.shape[1]):
                factor[i, k] = own[i, k]
            for k in range(len(added)):
                factor[i, k] += added[k, profile, i]
        floor = SMALLEST_PIVOT * own[:, 0].max() + 1e-300
        for i in range(length):
            column = factor[i]
            inverse = 1 / max(column[0], floor)
            for k in range(1, min(width, length - i)):
                ratio, source, target = column[k] * inverse, column[k:], factor[i + k]
                x[i + k] -= ratio * x[i]
                for j in range(width - k):
                    target[j] -= ratio * source[j]
            column[0] = inverse
        for i in range(length - 1, -1, -1):
            total, column, below = x[i], factor[i, 1:], x[i + 1 :]
            for k in range(min(width - 1, len(below))):
                total -= column[k] * below[k]
            x[i] = total * factor[i, 0]
    return solution
