"""A seeded family of blocky departures from a known background: faulted layers, and bodies that cut them."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from seisbench.core.arrays import Array
from seisbench.earths.sections import FaultedSection, SectionFamily

LAYERS = SectionFamily(velocities=(1.0, 1.0), layers=5, contrast=1 / 3, trend_error=0.0, faults=1, throw=0.2)
"""With a trend of 1, the logarithm of its velocity is the departure, which stays within three deviations."""

COVER = 0.125
"""The top part of the depth, which has no departure."""


@dataclass(frozen=True, eq=False)
class BlockySection:
    """One earth of the family, which `blocky_section` makes.

    Parameters
    ----------
    layers
        The folded and faulted layers.
    bodies
        For each, the x and the depth of its centre and its half length and half thickness in m, its dip in radians, and
        its departure; shape (bodies, 6). A later body cuts an earlier one.
    """

    layers: FaultedSection
    bodies: Array

    def departure(self, x: Array, z: Array) -> Array:
        """A pure number from −1 to 1, whose mean over all earths is zero at every point.

        Parameters
        ----------
        x, z
            Distance from the left edge and depth, in m. They are broadcast against each other.
        """
        found = np.log(self.layers.velocity(x, np.maximum(z, 0)))
        for centre, depth, half_length, half_thickness, dip, value in self.bodies:
            local = (x - centre + 1j * (z - depth)) * np.exp(-1j * dip)
            found[(local.real / half_length) ** 4 + (local.imag / half_thickness) ** 4 < 1] = value
        return np.where(z < COVER * self.layers.bottom, 0.0, found)


def blocky_section(rng: Generator, width: float, bottom: float) -> BlockySection:
    """About five uniform layers with one fault, and two or three bodies with rounded corners, under a known cover.

    The layers' departures have a standard deviation of a third. A body's is from 0.6 to 1, with either sign. It is 20
    to 40 % of the width long and 15 to 30 % of the depth thick, and dips by up to 25°.

    Parameters
    ----------
    rng
        Decides the earth.
    width, bottom
        The section's size in m.
    """
    layers, count = LAYERS.draw(rng, width, bottom), int(rng.integers(2, 4))
    centres = width * (0.15 + 0.7 * (np.arange(count) + rng.random(count)) / count)
    depths = bottom * rng.uniform(0.3, 0.8, count)
    halves = rng.uniform([0.1, 0.075], [0.2, 0.15], (count, 2)) * [width, bottom]
    dips, values = np.radians(rng.uniform(-25, 25, count)), rng.choice([-1, 1], count) * rng.uniform(0.6, 1, count)
    return BlockySection(layers, np.column_stack([centres, depths, halves, dips, values]))
