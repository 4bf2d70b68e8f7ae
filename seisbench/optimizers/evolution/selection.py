"""Who becomes a parent (Singh 2006, section 2.6; Misra 2008, section 2.3.3)."""

import math
from dataclasses import dataclass
from typing import Annotated, Protocol

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from seisbench.core.settings import Fraction, Probability, Rule, Settings
from seisbench.core.space import Array


class Selection(Protocol):
    """How `RealGA` and `BinaryGA` choose parents: any function `selection(costs, count, rng)`."""

    def __call__(self, costs: Array, count: int, rng: Generator) -> NDArray[np.int64]:
        """The indices of the parents, drawn independently, shape (count,).

        Parameters
        ----------
        costs
            The cost of each member, shape (population,). Lower is better, and some may be infinite.
        count
            How many parents to draw.
        rng
            The source of all random numbers.
        """


@dataclass(frozen=True)
class Proportional(Settings):
    """Selection with chances in proportion to the fitness, which is how far a cost lies below the worst finite one."""

    def __call__(self, costs: Array, count: int, rng: Generator) -> NDArray[np.int64]:
        finite = np.isfinite(costs)
        if not finite.any():
            return rng.integers(costs.size, size=count)
        fitness = np.where(finite, costs[finite].max() - costs, 0.0)
        fitness = fitness if fitness.any() else 1.0 * finite
        return rng.choice(costs.size, count, p=fitness / fitness.sum())


@dataclass(frozen=True)
class Ranking(Settings):
    """(μ, λ) uniform ranking: the best members have equal chances of selection, and the rest none.

    Parameters
    ----------
    share
        The part of the population that can be selected, rounded up to whole members.
    """

    share: Fraction = 0.3

    def __call__(self, costs: Array, count: int, rng: Generator) -> NDArray[np.int64]:
        return rng.choice(np.argsort(costs, kind="stable")[: math.ceil(self.share * costs.size)], count)


@dataclass(frozen=True)
class Tournament(Settings):
    """Selection of the best of a few random entrants.

    Parameters
    ----------
    size
        The number of entrants, drawn with replacement. More of them favour the best members more strongly.
    upset
        The probability that the worst entrant wins instead.
    """

    size: Annotated[int, Rule(lambda n: 2 <= n <= 10_000, "a whole number from 2 to 10000")] = 2
    upset: Probability = 0.0

    def __call__(self, costs: Array, count: int, rng: Generator) -> NDArray[np.int64]:
        entrants = rng.integers(costs.size, size=(count, self.size))
        entered = costs[entrants]
        winners = np.where(rng.random(count) < self.upset, entered.argmax(axis=1), entered.argmin(axis=1))
        return entrants[np.arange(count), winners]
