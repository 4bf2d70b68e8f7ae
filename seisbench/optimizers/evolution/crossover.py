"""Real-valued crossovers (Singh 2006, section 2.5.1). Each treats every unknown on its own."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.random import Generator

from seisbench.core.settings import NonNegative, Positive, Settings
from seisbench.core.space import Array


class Crossover(Protocol):
    """How two parents make a child in `RealGA` and `EpsilonMOEA`: any function `crossover(first, second, rng)`."""

    def __call__(self, first: Array, second: Array, rng: Generator) -> Array:
        """A child of each pair of parents, in their shape. It may lie outside the bounds.

        Parameters
        ----------
        first, second
            The parents, of equal shape, with each unknown scaled from 0 to 1 between its bounds.
        rng
            The source of all random numbers.
        """


@dataclass(frozen=True)
class Discrete(Settings):
    """A crossover in which each value is that of one parent or the other, with equal chances."""

    def __call__(self, first: Array, second: Array, rng: Generator) -> Array:
        return np.where(rng.random(first.shape) < 0.5, first, second)


@dataclass(frozen=True)
class Blend(Settings):
    """The BLX-α crossover: each value is a + u (b − a) for the parents a and b, with u uniform from −α to 1 + α.

    Parameters
    ----------
    alpha
        α, how far a child may lie beyond each parent, as a part of their distance.
    """

    alpha: NonNegative = 0.5

    def __call__(self, first: Array, second: Array, rng: Generator) -> Array:
        return first + rng.uniform(-self.alpha, 1 + self.alpha, first.shape) * (second - first)


@dataclass(frozen=True)
class Fuzzy(Settings):
    """A crossover that draws each value from a triangular density about either parent.

    Parameters
    ----------
    spread
        The triangle's half-width, as a part of the parents' distance.
    """

    spread: Positive = 0.5

    def __call__(self, first: Array, second: Array, rng: Generator) -> Array:
        offset = rng.triangular(-self.spread, 0, self.spread, first.shape)
        return Discrete()(first, second, rng) + offset * (second - first)


@dataclass(frozen=True)
class SimulatedBinary(Settings):
    """The SBX crossover: each value is the parents' mean ± β times half their distance.

    β = (2u)^(1/(η+1)) for a uniform u ≤ ½, and (2 − 2u)^(−1/(η+1)) above.

    Parameters
    ----------
    eta
        The distribution index η. A larger one keeps β nearer to 1, and so the children nearer to their parents.
    """

    eta: NonNegative = 2.0

    def __call__(self, first: Array, second: Array, rng: Generator) -> Array:
        u = rng.random(first.shape)
        beta = np.where(u <= 0.5, 2 * u, 0.5 / (1 - u)) ** (1 / (self.eta + 1))
        return (first + second + rng.choice([-1, 1], first.shape) * beta * (second - first)) / 2
