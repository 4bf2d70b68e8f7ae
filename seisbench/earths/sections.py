"""A seeded family of folded and faulted velocity sections.

An earth is a function of position, so it can be sampled at any spacing. Each point is moved back through the faults
and the folds to where its rock was laid down, and takes the velocity of that layer.
"""

import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from seisbench.core.arrays import Array
from seisbench.core.errors import InputError
from seisbench.core.settings import Angle, NonNegative, Positive, Probability, Rule, Settings

WATER_VELOCITY = 1500.0
"""In m/s."""

Faults = Annotated[int, Rule(lambda n: 0 <= n <= 50, "a whole number from 0 to 50")]
Layers = Annotated[int, Rule(lambda n: 1 <= n <= 1000, "a whole number from 1 to 1000")]
_FOLDS = 3
_INHERITED = 0.6  # the part of its compaction that rock keeps when it is lifted or dropped
_WIDEST = 3.0  # standard deviations


@dataclass(frozen=True)
class Fault:
    """A plane along which the rock above has slipped.

    Parameters
    ----------
    position
        Where the plane passes half the section's depth, in m from the left edge.
    dip
        In degrees from the horizontal; positive if the plane deepens to the right.
    throw
        How far the hanging wall has dropped, in m. It is negative for a thrust.
    """

    position: float
    dip: float
    throw: float

    def restore(self, x: Array, z: Array, middle: float) -> tuple[Array, Array]:
        """Where the rock at (`x`, `z`) lay before the slip. `middle` is half the section's depth. All are in m."""
        slope = math.tan(math.radians(self.dip))
        drop = np.where(z < middle + slope * (x - self.position), self.throw, 0.0)
        return x - drop / slope, z - drop


@dataclass(frozen=True)
class SectionFamily(Settings):
    """Sections of layered rock that is compacted, tilted, folded and faulted.

    The velocity is `trend(z) exp(d)`. The departure d has a part that varies slowly with depth, a part for each
    layer, which makes the velocity reversals, and a part from rock that was compacted at another depth. It is
    tapered so that it never passes `limits`. Structure is sized in parts of the section, so a small section has as
    much of it as a large one. `trend`, `deviation` and `limits` know nothing of any one earth: they are the prior
    knowledge from which a problem may take its start and its bounds.

    Parameters
    ----------
    velocities
        The trend at the top of the rock and at the bottom of the section, in m/s.
    water_depth
        The thickness of a flat layer of water, in m. It is the same in every earth.
    layers
        The mean number of layers between the top of the rock and the bottom.
    contrast
        The standard deviation of ln(velocity) from layer to layer.
    trend_error
        The standard deviation of the slowly varying part of ln(velocity).
    dip
        The largest regional dip, in degrees.
    folding
        The RMS height of the folds at the bottom, as a part of the rock's thickness. They fade upward.
    faults
        The largest number of faults. An earth has from half as many to that many.
    throw
        The largest throw of a fault, as a part of the rock's thickness.
    thrusts
        The chance that an earth was shortened, and has thrusts in place of normal faults.
    """

    velocities: tuple[Positive, Positive] = (1900.0, 3800.0)
    water_depth: NonNegative = 0.0
    layers: Layers = 14
    contrast: Probability = 0.08
    trend_error: Probability = 0.05
    dip: Angle = 5.0
    folding: Probability = 0.07
    faults: Faults = 3
    throw: Probability = 0.12
    thrusts: Probability = 0.4

    def trend(self, depths: ArrayLike, bottom: float) -> Array:
        """The family's typical velocity in m/s, which rises ever more slowly as the rock compacts.

        Parameters
        ----------
        depths
            In m, of any shape. The result has the same.
        bottom
            The depth of the section, in m.
        """
        rock = self._compacted(self._burial(depths, bottom))
        return np.where(np.asarray(depths) < self.water_depth, WATER_VELOCITY, rock)

    @property
    def deviation(self) -> float:
        """About the standard deviation of ln(velocity / trend) in the rock, over all earths."""
        relief = math.hypot(0.7 * self.folding, 0.4 * self.throw * math.sqrt(self.faults))
        return math.hypot(self.contrast, self.trend_error, self._inherited * relief)

    def limits(self, depths: ArrayLike, bottom: float) -> tuple[Array, Array]:
        """The least and the greatest velocity of any earth in m/s: three `deviation`s about the trend.

        Both are 1500 m/s in the water.

        Parameters
        ----------
        depths
            In m, of any shape. Each result has the same.
        bottom
            The depth of the section, in m.
        """
        factor = np.where(np.asarray(depths) < self.water_depth, 1.0, math.exp(_WIDEST * self.deviation))
        trend = self.trend(depths, bottom)
        return trend / factor, trend * factor

    def draw(self, rng: Generator, width: float, bottom: float) -> "FaultedSection":
        """One earth.

        Parameters
        ----------
        rng
            Decides the earth.
        width, bottom
            The section's size in m. Give the same to sample one earth at several spacings.
        """
        self._burial(0.0, bottom)  # refuses a section that is all water
        thickness = bottom - self.water_depth
        count = 4 * self.layers + 8  # folds and faults bring in rock from above and below the section
        tops = np.cumsum(rng.gamma(2.0, 0.5 / self.layers, count))
        contrasts = self.contrast * rng.standard_normal(count + 1)
        slow = self.trend_error * rng.standard_normal(3) / math.sqrt(2)
        slope = math.tan(math.radians(self.dip * rng.uniform(-1, 1)))
        # The short folds are the low ones, so no limb is steep.
        lengths = max(width, 2 * thickness) * rng.uniform([0.8, 0.4, 0.2], [1.6, 0.8, 0.4])
        heights = lengths * rng.uniform(0.5, 1.5, _FOLDS)
        heights *= self.folding * thickness * math.sqrt(2) / np.linalg.norm(heights)
        folds = np.column_stack([heights, lengths, rng.uniform(0, 2 * np.pi, _FOLDS)])
        faults = self._faults(rng, width, thickness)
        return FaultedSection(self, width, bottom, tops - tops[-1] / 2 + 0.5, contrasts, slow, slope, folds, faults)

    @property
    def _inherited(self) -> float:
        """The departure of rock that has been lifted through the whole thickness."""
        return _INHERITED * math.log(self.velocities[1] / self.velocities[0])

    def _faults(self, rng: Generator, width: float, thickness: float) -> tuple[Fault, ...]:
        """Faults spread along the section. Thrusts are shallow and all lean one way; normal faults are steep."""
        count = int(rng.integers((self.faults + 1) // 2, self.faults + 1))
        positions = width * (0.1 + 0.8 * (np.arange(count) + rng.uniform(0.15, 0.85, count)) / max(count, 1))
        throws = self.throw * thickness * rng.uniform(0.4, 1.0, count)
        if rng.random() < self.thrusts:
            dips, throws = rng.choice([-1, 1]) * rng.uniform(25, 40, count), -throws
        else:
            dips = rng.choice([-1, 1], count) * rng.uniform(50, 70, count)
        return tuple(Fault(*map(float, fault)) for fault in zip(positions, dips, throws, strict=True))

    def _burial(self, depths: ArrayLike, bottom: float) -> Array:
        """Depth in the rock as a part of its thickness."""
        if bottom <= self.water_depth:
            raise InputError(f"water_depth is {self.water_depth:g} m; make it less than the section's {bottom:g} m")
        return (np.asarray(depths, dtype=float) - self.water_depth) / (bottom - self.water_depth)

    def _compacted(self, burial: Array) -> Array:
        """The trend in the rock: porosity is lost exponentially with burial."""
        top, deep = self.velocities
        return top + (deep - top) * np.expm1(-0.7 * np.clip(burial, 0.0, 1.5)) / math.expm1(-0.7)


@dataclass(frozen=True, eq=False)
class FaultedSection:
    """One earth of a `SectionFamily`, which makes it with `draw`.

    Parameters
    ----------
    family
        Its statistics.
    width, bottom
        Its size in m.
    tops
        The depths at which its layers were laid down, as parts of the rock's thickness, shape (layers − 1,).
    contrasts
        Each layer's departure in ln(velocity), shape (layers,).
    slow
        The mean, and the weights of two half cosines of depth, of the slowly varying departure.
    slope
        The tangent of the regional dip.
    folds
        The height and length in m, and the phase, of each fold, shape (folds, 3).
    faults
        From the youngest to the oldest.
    """

    family: SectionFamily
    width: float
    bottom: float
    tops: Array
    contrasts: Array
    slow: Array
    slope: float
    folds: Array
    faults: tuple[Fault, ...]

    def velocity(self, x: ArrayLike, z: ArrayLike) -> Array:
        """The velocity at points, in m/s.

        Parameters
        ----------
        x, z
            Distance from the left edge and depth, in m. They are broadcast against each other.
        """
        family = self.family
        x, z = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(z, dtype=float))
        burial, laid = family._burial(z, self.bottom), self._laid_down(x, z)
        departure = self.contrasts[np.searchsorted(self.tops, laid)]
        departure += sum(weight * np.cos(order * np.pi * laid) for order, weight in enumerate(self.slow))
        departure += family._inherited * (laid - burial)
        if widest := _WIDEST * family.deviation:
            departure /= (1 + (departure / widest) ** 6) ** (1 / 6)
        return np.where(z < family.water_depth, WATER_VELOCITY, family._compacted(burial) * np.exp(departure))

    def sample(self, shape: tuple[int, int], spacing: float, points: int = 3) -> Array:
        """The velocity on a grid whose first node is the top left corner, in m/s with axes (x, depth).

        Slowness is averaged over the cell around each node, which keeps traveltimes the same from one spacing to
        another and softens the staircase of a dipping layer. A node is either water or rock, never a mixture.

        Parameters
        ----------
        shape
            The number of nodes along x and along depth.
        spacing
            Between nodes, in m.
        points
            How many points along each side of a cell are averaged; 1 samples the nodes alone.
        """
        x, z = spacing * np.arange(shape[0])[:, None], spacing * np.arange(shape[1])
        within, floor = spacing * ((np.arange(points) + 0.5) / points - 0.5), self.family.water_depth
        slowness = sum(1 / self.velocity(x + dx, np.maximum(z + dz, floor)) for dx in within for dz in within)
        rock = np.clip(points**2 / slowness, *self.family.limits(z, self.bottom))
        return np.where(z < floor, WATER_VELOCITY, rock)

    def _laid_down(self, x: Array, z: Array) -> Array:
        """The depth at which the rock at each point was laid down, as a part of the rock's thickness."""
        for fault in self.faults:
            x, z = fault.restore(x, z, self.bottom / 2)
        relief = self.slope * (x - self.width / 2)
        relief += sum(height * np.sin(2 * np.pi * x / length + phase) for height, length, phase in self.folds)
        growth = 0.3 + 0.7 * np.clip(self.family._burial(z, self.bottom), 0.0, 1.0)  # young layers have folded less
        return self.family._burial(z - growth * relief, self.bottom)
