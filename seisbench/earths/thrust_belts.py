"""A seeded family of imbricate thrust belts: thrusts that splay from one detachment, and fold the layers above."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import InputError
from seisbench.core.settings import Count, NonNegative, Positive, Settings
from seisbench.core.space import Bounds
from seisbench.operators.thrusts.folding import Thrusts

Range = tuple[Positive, Positive]


@dataclass(frozen=True)
class ThrustFamily(Settings):
    """Balanced sections whose thrusts have a steep lower ramp and a gentler upper one.

    Every number is drawn on its own, uniformly within its range. So `bounds` is all that there is to know before
    anything is measured, and its middle is the mean earth.

    Parameters
    ----------
    faults
        The number of thrusts.
    first_foot
        Where the first thrust leaves the detachment on average, in m.
    foot_spacing
        The mean distance from one foot to the next, in m.
    foot_scatter
        The farthest that a foot lies from its mean place, in m.
    depth
        The least and the greatest depth of the detachment, in m.
    slip
        The least and the greatest slip of a thrust, in m.
    lower_dip, upper_dip
        The least and the greatest dip of each ramp, in degrees.
    lower_length
        The least and the greatest length of the lower ramp, in m.
    """

    faults: Count = 3
    first_foot: NonNegative = 800.0
    foot_spacing: Positive = 900.0
    foot_scatter: Positive = 250.0
    depth: Range = (800.0, 1200.0)
    slip: Range = (150.0, 400.0)
    lower_dip: Range = (32.0, 48.0)
    upper_dip: Range = (18.0, 32.0)
    lower_length: Range = (500.0, 1000.0)

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in "depth", "slip", "lower_dip", "upper_dip", "lower_length":
            if (limits := getattr(self, name))[0] >= limits[1]:
                raise InputError(f"{name} must be [least, greatest], not {list(limits)}")
        if self.slip[1] > (gap := self.foot_spacing - 2 * self.foot_scatter):
            raise InputError(
                f"a slip of {self.slip[1]:g} m could pass the next foot, which may be {gap:g} m ahead; lower slip or "
                "foot_scatter, or raise foot_spacing"
            )

    @property
    def bounds(self) -> Bounds:
        """Of the genotype of every earth: the depth, then each fault's foot, slip, two dips and lower length."""
        ranges = [self.depth]
        for foot in self.first_foot + self.foot_spacing * np.arange(self.faults):
            feet = foot - self.foot_scatter, foot + self.foot_scatter
            ranges += [feet, self.slip, self.lower_dip, self.upper_dip, self.lower_length]
        return Bounds(*np.array(ranges).T)

    def draw(self, rng: Generator) -> Thrusts:
        """One earth.

        Parameters
        ----------
        rng
            Decides the earth.
        """
        return Thrusts.of(self.bounds.sample(rng), self.faults)
