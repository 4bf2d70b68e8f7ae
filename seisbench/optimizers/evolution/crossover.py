"""Real-valued crossovers (Singh 2006, section 2.5.1). Each treats every unknown on its own."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.random import Generator

from seisbench.core.settings import NonNegative, Positive, Settings
from seisbench.core.space import Array


class Crossover(Protocol):
    def __call__(self, first: Array, second: Array, rng: Generator) -> Array:
        """A child of each pair of parents. It may lie outside the bounds."""


@dataclass(frozen=True)
class Discrete(Settings):
    """Each value is that of one parent or the other."""

    def __call__(self, first: Array, second: Array, rng: Generator) -> Array:
        return np.where(rng.random(first.shape) < 0.5, first, second)


@dataclass(frozen=True)
class Blend(Settings):
    """BLX-α: uniform between the parents, and `alpha` times their distance beyond each."""

    alpha: NonNegative = 0.5

    def __call__(self, first: Array, second: Array, rng: Generator) -> Array:
        return first + rng.uniform(-self.alpha, 1 + self.alpha, first.shape) * (second - first)


@dataclass(frozen=True)
class Fuzzy(Settings):
    """A triangular density about either parent, whose half-width is `spread` times their distance."""

    spread: Positive = 0.5

    def __call__(self, first: Array, second: Array, rng: Generator) -> Array:
        offset = rng.triangular(-self.spread, 0, self.spread, first.shape)
        return Discrete()(first, second, rng) + offset * (second - first)


@dataclass(frozen=True)
class SimulatedBinary(Settings):
    """SBX: the parents' mean ± β times half their distance. A larger `eta` keeps β nearer to 1.

    β = (2u)^(1/(η+1)) for a uniform u ≤ ½, and (2 − 2u)^(−1/(η+1)) above.
    """

    eta: NonNegative = 2.0

    def __call__(self, first: Array, second: Array, rng: Generator) -> Array:
        u = rng.random(first.shape)
        beta = np.where(u <= 0.5, 2 * u, 0.5 / (1 - u)) ** (1 / (self.eta + 1))
        return (first + second + rng.choice([-1, 1], first.shape) * beta * (second - first)) / 2
