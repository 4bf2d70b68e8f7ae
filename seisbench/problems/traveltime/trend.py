"""A starting model from the picks alone: a linear gradient that levels off."""

from dataclasses import dataclass

import numpy as np

from seisbench.core.space import Array
from seisbench.operators.traveltime.survey import TraveltimeSurvey

DEEP_RISE = 0.2
"""Below the gradient and the stations, velocity rises by this share over the grid's depth, so that rays still dive."""


@dataclass(frozen=True)
class Trend:
    """v = min(top + gradient × depth, base), in m/s, with depth measured from the ground.

    Parameters
    ----------
    top
        The velocity at the ground, in m/s.
    gradient
        In 1/s.
    base
        The velocity at which it levels off, in m/s.
    """

    top: float
    gradient: float
    base: float

    def times(self, distances: Array, depths: Array) -> Array:
        """First arrivals between stations at `depths`, in s. Beyond the last diving ray they run at `base`.

        Parameters
        ----------
        distances
            From source to receiver in m, shape (picks,).
        depths
            Of the sources and of the receivers below the ground in m, shape (2, picks).
        """
        ends = np.minimum(self.top + self.gradient * depths, self.base)
        farthest = np.sqrt((self.base - ends) * (self.base + ends)).sum(axis=0) / self.gradient
        diving = np.minimum(distances, farthest)
        bend = self.gradient * diving / (2 * np.sqrt(ends.prod(axis=0)))
        return 2 * np.arcsinh(bend) / self.gradient + (distances - diving) / self.base

    def on(self, survey: TraveltimeSurvey) -> Array:
        """The velocity at the (nx, nz) nodes.

        Parameters
        ----------
        survey
            The grid, the stations, and the pairs of them that were picked.
        """
        x, z = axes(survey)
        depth = np.maximum(z - survey.ground(x)[:, None], 0)
        below = np.maximum(depth - max((self.base - self.top) / self.gradient, burial(survey).max()), 0)
        return np.minimum(self.top + self.gradient * depth, self.base) * (1 + DEEP_RISE * below / z[-1])


def fit_trend(survey: TraveltimeSurvey, times: Array) -> tuple[Trend, Array]:
    """The trend that fits `times` best, with little heed to outliers, and its residuals.

    Parameters
    ----------
    survey
        The grid, the stations, and the pairs of them that were picked.
    times
        In s, shape (picks,).
    """
    from scipy.optimize import least_squares

    ends = stations(survey)
    distances = np.linalg.norm(ends[0] - ends[1], axis=1)
    depths = burial(survey)
    speeds = distances / times
    slow, fast = np.percentile(speeds, [2, 98])

    def trend(logarithms: Array) -> Trend:
        top, gradient, rise = np.exp(logarithms).tolist()
        return Trend(top, gradient, top + rise)

    def residuals(logarithms: Array) -> Array:
        return trend(logarithms).times(distances, depths) - times

    guess = np.log([slow, 4 * fast / distances.max(), fast])
    limits = guess + np.log([[0.5, 1e-3, 1e-3], [1.5 * fast / slow, 100, 2]])
    fit = least_squares(lambda x: residuals(x) / np.median(times), guess, bounds=limits, loss="soft_l1", f_scale=0.05)
    return trend(fit.x), residuals(fit.x)


def axes(survey: TraveltimeSurvey) -> tuple[Array, Array]:
    """The nodes' x and depth.

    Parameters
    ----------
    survey
        The grid, the stations, and the pairs of them that were picked.
    """
    x, z = (step * np.arange(nodes, dtype=float) for step, nodes in zip(survey.spacing, survey.shape, strict=True))
    return x, z


def stations(survey: TraveltimeSurvey) -> Array:
    """Source and receiver × picks × (x, depth).

    Parameters
    ----------
    survey
        The grid, the stations, and the pairs of them that were picked.
    """
    return np.array([survey.sources[survey.pairs[:, 0]], survey.receivers[survey.pairs[:, 1]]])


def burial(survey: TraveltimeSurvey) -> Array:
    """Depths below the ground: source and receiver × picks.

    Parameters
    ----------
    survey
        The grid, the stations, and the pairs of them that were picked.
    """
    ends = stations(survey)
    return np.maximum(ends[..., 1] - survey.ground(ends[..., 0]), 0)
