"""Model preconditioners: filters that a search applies to its models (Misra 2008, section 6.3)."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numba import njit

from seisbench.core.settings import Count, Plural, Settings
from seisbench.core.space import Array


class Preconditioner(Protocol):
    def __call__(self, properties: Array) -> Array:
        """A filtered copy of a model with axes (property, ..., depth or time)."""


@dataclass(frozen=True)
class EdgePreserving(Settings):
    """EPS: each sample becomes the mean of the most uniform window of `points` that holds it.

    That is along depth or time. A 2-D grid first gets a moving average of `lateral` points along x (section 7.4).
    """

    points: Plural = 3
    lateral: Count = 3

    def __call__(self, properties: Array) -> Array:
        properties = _along_x(properties, self.lateral)
        profiles = np.ascontiguousarray(properties, dtype=float).reshape(-1, properties.shape[-1])
        return _edge_preserving(profiles, min(self.points, profiles.shape[1])).reshape(properties.shape)


@dataclass(frozen=True)
class MovingAverage(Settings):
    """The mean of `points` samples along each axis. It blurs edges, which makes it EPS's control."""

    points: Plural = 3

    def __call__(self, properties: Array) -> Array:
        from scipy.ndimage import uniform_filter1d

        return uniform_filter1d(_along_x(properties, self.points), self.points, axis=-1, mode="nearest")


def _along_x(properties: Array, points: int) -> Array:
    if properties.ndim < 3:
        return properties
    from scipy.ndimage import uniform_filter1d

    return uniform_filter1d(properties, points, axis=1, mode="nearest", output=float)


@njit(cache=True)
def _edge_preserving(profiles: Array, points: int) -> Array:
    result = np.empty_like(profiles)
    least = np.empty(profiles.shape[1])
    for row in range(profiles.shape[0]):
        least[:] = np.inf
        for first in range(profiles.shape[1] - points + 1):
            mean, spread = 0.0, 0.0
            for i in range(first, first + points):
                mean += profiles[row, i]
            mean /= points
            for i in range(first, first + points):
                spread += (profiles[row, i] - mean) ** 2
            for i in range(first, first + points):
                if not spread >= least[i]:
                    least[i], result[row, i] = spread, mean
    return result
