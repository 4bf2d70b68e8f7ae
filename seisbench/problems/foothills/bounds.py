"""What a search is told of a synthetic belt: bounds whose middle is the start."""

import numpy as np
from numpy.random import Generator

from seisbench.core.space import Array, Bounds
from seisbench.operators.thrusts.folding import Thrusts
from seisbench.problems.leakage import neutral_level

AROUND_TRUTH = "one bound of each unknown lies exactly 30 % from its true value, so the bounds give the answer."

TYPICAL_ERROR = 0.2
"""The largest error of a typical value, as a part of it; and of a foot, as a part of the feet's spacing."""
TILT_ERROR, VELOCITY_MARGIN = 0.25, 0.45
"""As parts of a velocity: the largest error at the trend's ends, and the bounds' reach."""


def off_centre(values: Array, rng: Generator) -> Bounds:
    """Bounds that lie 30 % from each value on a side chosen at random, and 45 to 70 % from it on the other.

    They leak: the ratio of the two bounds tells which of them is the near one.

    Parameters
    ----------
    values
        Positive true values, shape (n,).
    rng
        The source of random numbers.
    """
    far, below = rng.uniform(0.45, 0.7, values.size), rng.random(values.size) < 0.5
    return Bounds(values * (1 - np.where(below, far, 0.3)), values * (1 + np.where(below, 0.3, far)))


def around_typical_fault(section: Thrusts, margin: float, rng: Generator) -> Bounds:
    """Bounds around evenly spaced copies of the section's mean fault, with an error in each of its numbers.

    What tells one fault from another is lost before the errors are added, and the bounds follow from the start alone.
    A foot may move by half the spacing. The other numbers keep their mean level, so that no factor can gain.

    Parameters
    ----------
    section
        The true one, with two faults or more.
    margin
        How far the other bounds lie from the start, as a part of it.
    rng
        The source of random numbers.
    """
    count, typical = section.feet.size, np.append(section.depth, section.faults[:, 1:].mean(axis=0))
    typical *= 1 + TYPICAL_ERROR * rng.uniform(-1, 1, typical.size)
    copies = np.append(typical[0], np.tile(typical[1:], count))
    typical *= neutral_level(copies, np.append(section.depth, section.faults[:, 1:]))
    feet = _straightened(section.feet)
    first, last = TYPICAL_ERROR * rng.uniform(-1, 1, 2)
    feet += (feet[1] - feet[0]) * np.linspace(first, last, count)
    faults = np.column_stack([feet, np.tile(typical[1:], (count, 1))])
    reach = margin * faults
    reach[:, 0] = (feet[1] - feet[0]) / 2
    start, reach = np.append(typical[0], faults), np.append(margin * typical[0], reach)
    return Bounds(start - reach, start + reach)


def around_velocity_trend(velocities: Array, rng: Generator) -> Bounds:
    """Bounds around a constant ratio from each layer to the next, whose slope has a random error.

    Parameters
    ----------
    velocities
        The true ones from the top in m/s, shape (layers,).
    rng
        The source of random numbers.
    """
    tilt = rng.uniform(-TILT_ERROR, TILT_ERROR)
    start = np.exp(_straightened(np.log(velocities)) + tilt * np.linspace(-1, 1, velocities.size))
    start *= neutral_level(start, velocities)
    return Bounds((1 - VELOCITY_MARGIN) * start, (1 + VELOCITY_MARGIN) * start)


def _straightened(values: Array) -> Array:
    """The straight line that fits a sequence best."""
    order = np.arange(values.size)
    return np.asarray(np.polyval(np.polyfit(order, values, 1), order), dtype=float)
