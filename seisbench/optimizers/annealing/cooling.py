"""Cooling schedules (Misra 2008, sections 2.3.2 and 6.2). Each gives the heat, T / T₀."""

import math
from dataclasses import dataclass
from typing import Annotated, Protocol

from seisbench.core.settings import Fraction, Positive, Rule, Settings


class Cooling(Protocol):
    """A schedule for `SimulatedAnnealing`: any function `cooling(sweeps, accepted, progress)` that gives T / T₀."""

    def __call__(self, sweeps: float, accepted: float, progress: float) -> float:
        """The heat, T / T₀, for the next move.

        Parameters
        ----------
        sweeps, accepted
            The moves tried and the moves taken so far. Each counts as the fraction of the unknowns that it changes.
        progress
            The part of the budget that is spent, from 0 to 1.
        """


@dataclass(frozen=True)
class Geometric(Settings):
    """Cooling by the same factor at every step: T = T₀ final^p, where p is the part of the budget that is spent.

    Parameters
    ----------
    final
        T / T₀ when the budget ends.
    """

    final: Fraction = 1e-5

    def __call__(self, sweeps: float, accepted: float, progress: float) -> float:
        return self.final**progress


@dataclass(frozen=True)
class Reciprocal(Settings):
    """T = T₀ / k, the schedule of fast annealing (Misra 2008, eq. 2.39), with k = 1 in the first sweep."""

    def __call__(self, sweeps: float, accepted: float, progress: float) -> float:
        return 1 / (1 + sweeps)


@dataclass(frozen=True)
class Logarithmic(Settings):
    """T = T₀ / log(k + shift), with k = 1 in the first sweep. The defaults are those of Misra (2008, eq. 2.37).

    Parameters
    ----------
    base
        The base of the logarithm. Øvstegård (2012, appendix B) takes 10, with a shift of 2.
    shift
        The number added to k. A larger one makes the first sweeps cooler.
    """

    base: Annotated[float, Rule(lambda x: x > 1, "a number above 1")] = math.e
    shift: Positive = 1.0

    def __call__(self, sweeps: float, accepted: float, progress: float) -> float:
        return math.log(self.base) / math.log1p(sweeps + self.shift)


@dataclass(frozen=True)
class PerAcceptance(Settings):
    """T = T₀ aʲ after j accepted moves per unknown (Misra 2008, eq. 6.13). A chain that is stuck stops cooling.

    Parameters
    ----------
    factor
        The ratio a.
    """

    factor: Fraction = 0.95

    def __call__(self, sweeps: float, accepted: float, progress: float) -> float:
        return self.factor**accepted
