"""Real-valued mutations (Singh 2006, section 2.5.2), in the unit cube."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.random import Generator

from seisbench.core.settings import NonNegative, Positive, Settings
from seisbench.core.space import Array


class Mutation(Protocol):
    """How values change at random in `RealGA` and `EpsilonMOEA`: any function `mutation(values, progress, rng)`."""

    def __call__(self, values: Array, progress: float, rng: Generator) -> Array:
        """A mutant of every value, in the same shape. It may lie outside the bounds.

        Parameters
        ----------
        values
            The values chosen to mutate, each scaled from 0 to 1 between its bounds, shape (n,).
        progress
            The part of the budget that is spent, from 0 to 1.
        rng
            The source of all random numbers.
        """


def mutate(
    points: Array, mutation: Mutation, rate: float | None, progress: float, rng: Generator, scale: float = 1.0
) -> Array:
    """`points` within the unit cube, each value mutated with probability `rate` (None: 1 / unknowns, at most ½).

    The steps are multiplied by `scale`.
    """
    mutants = points.clip(0, 1)
    chosen = rng.random(points.shape) < (1 / max(points.shape[-1], 2) if rate is None else rate)
    values = mutation(mutants[chosen], progress, rng)
    mutants[chosen] = (values if scale == 1 else mutants[chosen] + scale * (values - mutants[chosen])).clip(0, 1)
    return mutants


@dataclass(frozen=True)
class Random(Settings):
    """A mutation that draws a new value uniformly from anywhere within the bounds."""

    def __call__(self, values: Array, progress: float, rng: Generator) -> Array:
        return rng.random(values.shape)


@dataclass(frozen=True)
class Gaussian(Settings):
    """A mutation by a normal step.

    Parameters
    ----------
    step
        The standard deviation, as a part of the bounds' width.
    """

    step: Positive = 0.1

    def __call__(self, values: Array, progress: float, rng: Generator) -> Array:
        return rng.normal(values, self.step)


@dataclass(frozen=True)
class Exponential(Settings):
    """A mutation by a normal step whose standard deviation σ falls exponentially over the budget.

    σ = initial × (final / initial)^p, where p is the part of the budget that is spent. Singh (2006) gives the idea of
    this EXP mutation but no formula.

    Parameters
    ----------
    initial, final
        σ at the start and at the end of the budget, as parts of the bounds' width.
    """

    initial: Positive = 0.3
    final: Positive = 1e-3

    def __call__(self, values: Array, progress: float, rng: Generator) -> Array:
        return rng.normal(values, self.initial * (self.final / self.initial) ** progress)


@dataclass(frozen=True)
class Polynomial(Settings):
    """A mutation by a step δ, as a part of the bounds' width, with the density ½ (η + 1) (1 − |δ|)^η.

    Parameters
    ----------
    eta
        The distribution index η. The mean length of a step is 1 / (η + 2).
    """

    eta: NonNegative = 20.0

    def __call__(self, values: Array, progress: float, rng: Generator) -> Array:
        u = rng.uniform(-1, 1, values.shape)
        return values + np.sign(u) * (1 - np.abs(u) ** (1 / (self.eta + 1)))


@dataclass(frozen=True)
class NonUniform(Settings):
    """A mutation by a step ±(1 − u^((1 − p)^b)) of the bounds' width, which vanishes when the budget ends.

    Here u is uniform from 0 to 1, and p is the part of the budget that is spent.

    Parameters
    ----------
    decay
        The exponent b. A larger one shrinks the steps sooner.
    """

    decay: Positive = 5.0

    def __call__(self, values: Array, progress: float, rng: Generator) -> Array:
        u = rng.uniform(-1, 1, values.shape)
        return values + np.sign(u) * (1 - np.abs(u) ** ((1 - progress) ** self.decay))
