"""A seeded family of nearly flat beds, whose depths are about known and whose velocities are not."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from seisbench.core.arrays import Array
from seisbench.core.errors import InputError
from seisbench.core.settings import NonNegative, Positive, Probability, Settings

_WIDEST = 2.5  # standard deviations
_LAMINAE = 5  # in a bed, on average


@dataclass(frozen=True)
class BedFamily(Settings):
    """Thick beds with one velocity each, and a little of what a model of flat, uniform beds leaves out.

    A bed's velocity is its `trend` times exp(d). The departures d of an earth's beds have a mean of zero, as if a
    check shot had given the average velocity. Each top is shifted and tilted, each bed's velocity drifts along x, and
    thin layers vary it with depth. `trend` and `limits` know nothing of any one earth.

    Parameters
    ----------
    tops
        The expected depth of the top of each bed but the first, in m and rising.
    velocities
        The trend in the first bed and in the last, in m/s. It rises by equal steps.
    contrast
        The standard deviation of d, before the rare values beyond the `limits` are cut off.
    relief
        The standard deviation of a top's depth about the expected one, in m.
    heterogeneity
        The standard deviation of ln(velocity) from one thin layer to the next, and of its drift from side to side.
    """

    tops: tuple[Positive, ...] = (90.0, 190.0, 290.0, 390.0, 490.0, 590.0, 690.0)
    velocities: tuple[Positive, Positive] = (2200.0, 3600.0)
    contrast: Probability = 0.13
    relief: NonNegative = 3.0
    heterogeneity: Probability = 0.01

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.tops or np.any(np.diff(self.tops) <= 0):
            raise InputError(f"tops are one or more rising depths in m, not {list(self.tops)}")

    def trend(self, depths: ArrayLike) -> Array:
        """The family's typical velocity in m/s, which is uniform between the expected tops.

        Parameters
        ----------
        depths
            In m, of any shape. The result has the same.
        """
        return self._typical[np.searchsorted(self.tops, depths, side="right")]

    def limits(self, depths: ArrayLike) -> tuple[Array, Array]:
        """The least and the greatest velocity of the bed that is expected at each depth, in m/s.

        Parameters
        ----------
        depths
            In m, of any shape. Each result has the same.
        """
        trend, factor = self.trend(depths), math.exp(_WIDEST * self.contrast)
        return trend / factor, trend * factor

    def draw(self, rng: Generator, x: Array, z: Array) -> Array:
        """One earth's velocity in m/s, shape (nx, nz).

        Parameters
        ----------
        rng
            Decides the earth.
        x, z
            The positions of the nodes in m, rising, with the shapes (nx,) and (nz,). Only their ends change the earth.
        """
        count, widest = len(self.tops) + 1, _WIDEST * self.contrast
        departures = self.contrast * math.sqrt(count / (count - 1)) * rng.standard_normal(count)
        departures -= departures.mean()
        across = ((x - x[0]) / (x[-1] - x[0]) - 0.5)[:, None]
        shifts, tilts = self.relief / math.sqrt(2) * rng.standard_normal((2, count - 1))
        tops = self.tops + shifts + math.sqrt(12) * across * tilts
        beds = (z[:, None] >= tops[:, None, :]).sum(axis=2)
        drifts = self.heterogeneity * rng.standard_normal(count)
        laminae = np.sort(rng.uniform(z[0], z[-1], _LAMINAE * count))
        thin = self.heterogeneity * rng.standard_normal(laminae.size + 1)[np.searchsorted(laminae, z)]
        return self._typical[beds] * np.exp(np.clip(departures[beds] + across * drifts[beds] + thin, -widest, widest))

    @property
    def _typical(self) -> Array:
        return np.linspace(*self.velocities, len(self.tops) + 1)
