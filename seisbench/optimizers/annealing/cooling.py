"""Cooling schedules (Misra 2008, sections 2.3.2 and 6.2). Each gives the heat, T / T₀."""

import math
from dataclasses import dataclass
from typing import Annotated, Protocol

from seisbench.core.settings import Fraction, Positive, Rule, Settings


class Cooling(Protocol):
    def __call__(self, sweeps: float, accepted: float, progress: float) -> float:
        """The heat after `sweeps` moves tried and `accepted` taken per unknown, at `progress` of the budget."""


@dataclass(frozen=True)
class Geometric(Settings):
    """The same factor at every step, such that the heat is `final` when the budget ends."""

    final: Fraction = 1e-5

    def __call__(self, sweeps: float, accepted: float, progress: float) -> float:
        return self.final**progress


@dataclass(frozen=True)
class Reciprocal(Settings):
    """T₀ / k, the schedule of fast annealing (eq. 2.39), with k = 1 in the first sweep."""

    def __call__(self, sweeps: float, accepted: float, progress: float) -> float:
        return 1 / (1 + sweeps)


@dataclass(frozen=True)
class Logarithmic(Settings):
    """T₀ / log(k + `shift`), with k = 1 in the first sweep. The defaults are eq. 2.37."""

    base: Annotated[float, Rule(lambda x: x > 1, "a number above 1")] = math.e
    shift: Positive = 1.0

    def __call__(self, sweeps: float, accepted: float, progress: float) -> float:
        return math.log(self.base) / math.log1p(sweeps + self.shift)


@dataclass(frozen=True)
class PerAcceptance(Settings):
    """T₀ aʲ after j accepted moves per unknown (eq. 6.13). A chain that is stuck stops cooling."""

    factor: Fraction = 0.95

    def __call__(self, sweeps: float, accepted: float, progress: float) -> float:
        return self.factor**accepted
