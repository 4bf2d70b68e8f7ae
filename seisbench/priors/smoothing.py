"""Model preconditioners: filters that a search applies to its models (Misra 2008, section 6.3)."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numba import njit

from seisbench.core.settings import Count, Plural, Settings
from seisbench.core.space import Array


class Preconditioner(Protocol):
    """A filter that `SimulatedAnnealing` tries on each accepted model: any function that keeps a model's shape."""

    def __call__(self, properties: Array) -> Array:
        """A filtered copy of a model, in the same shape.

        Parameters
        ----------
        properties
            The model in its own units, with axes (property, ..., depth or time).
        """


@dataclass(frozen=True)
class EdgePreserving(Settings):
    """Edge-preserving smoothing (EPS), a `Preconditioner` that keeps steps sharp (Misra 2008, section 6.3).

    Each sample becomes the mean of the window of least variance among those that hold it.

    Parameters
    ----------
    points
        The length of the windows along depth or time, in samples.
    lateral
        The length, in samples, of a moving average along x that a 2-D grid gets first (section 7.4). With 1 there is
        none.
    """

    points: Plural = 3
    lateral: Count = 3

    def __call__(self, properties: Array) -> Array:
        properties = _along_x(properties, self.lateral)
        profiles = np.ascontiguousarray(properties, dtype=float).reshape(-1, properties.shape[-1])
        return _edge_preserving(profiles, min(self.points, profiles.shape[1])).reshape(properties.shape)


@dataclass(frozen=True)
class MovingAverage(Settings):
    """A `Preconditioner` that takes a running mean along each axis. It blurs edges, which makes it EPS's control.

    Parameters
    ----------
    points
        The length of the window, in samples. Beyond the model's ends, the end values are repeated.
    """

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
