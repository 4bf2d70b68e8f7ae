"""Real-valued mutations (Singh 2006, section 2.5.2), in the unit cube."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.random import Generator

from seisbench.core.settings import NonNegative, Positive, Settings
from seisbench.core.space import Array


class Mutation(Protocol):
    def __call__(self, values: Array, progress: float, rng: Generator) -> Array:
        """A mutant of every value, at `progress` of the budget. It may lie outside the bounds."""


def mutate(points: Array, mutation: Mutation, rate: float | None, progress: float, rng: Generator) -> Array:
    """`points` within the unit cube, each value mutated with probability `rate` (None: 1 / unknowns, at most ½)."""
    mutants = points.clip(0, 1)
    chosen = rng.random(points.shape) < (1 / max(points.shape[-1], 2) if rate is None else rate)
    mutants[chosen] = mutation(mutants[chosen], progress, rng).clip(0, 1)
    return mutants


@dataclass(frozen=True)
class Random(Settings):
    """A new value from anywhere within the bounds."""

    def __call__(self, values: Array, progress: float, rng: Generator) -> Array:
        return rng.random(values.shape)


@dataclass(frozen=True)
class Gaussian(Settings):
    """A normal step with standard deviation `step`."""

    step: Positive = 0.1

    def __call__(self, values: Array, progress: float, rng: Generator) -> Array:
        return rng.normal(values, self.step)


@dataclass(frozen=True)
class Exponential(Settings):
    """A normal step whose standard deviation falls exponentially from `initial` to `final` over the budget.

    The thesis gives the idea of this EXP mutation but no formula.
    """

    initial: Positive = 0.3
    final: Positive = 1e-3

    def __call__(self, values: Array, progress: float, rng: Generator) -> Array:
        return rng.normal(values, self.initial * (self.final / self.initial) ** progress)


@dataclass(frozen=True)
class Polynomial(Settings):
    """A step δ with density ½ (η + 1) (1 − |δ|)^η."""

    eta: NonNegative = 20.0

    def __call__(self, values: Array, progress: float, rng: Generator) -> Array:
        u = rng.uniform(-1, 1, values.shape)
        return values + np.sign(u) * (1 - np.abs(u) ** (1 / (self.eta + 1)))


@dataclass(frozen=True)
class NonUniform(Settings):
    """A step ±(1 − u^((1 − progress)^b)), with b the `decay`, which vanishes when the budget ends."""

    decay: Positive = 5.0

    def __call__(self, values: Array, progress: float, rng: Generator) -> Array:
        u = rng.uniform(-1, 1, values.shape)
        return values + np.sign(u) * (1 - np.abs(u) ** ((1 - progress) ** self.decay))
