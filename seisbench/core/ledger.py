"""The account of one trial: work spent, and the best cost along the way."""

import math
from bisect import bisect_left
from copy import deepcopy
from fractions import Fraction

import numpy as np

from seisbench.core.pareto import Front
from seisbench.core.space import Array


def checkpoints(budget: int) -> np.ndarray:
    """Where a trajectory is kept: at most 400 counts, dense on both a linear and a logarithmic axis."""
    counts = np.concatenate([np.geomspace(1, budget, 200), np.linspace(1, budget, 200)])
    return np.unique(np.round(counts).astype(np.int64))


class Ledger:
    """Counts work in forward-solve equivalents. Apart from a front, its size is fixed.

    Parameters
    ----------
    budget
        The work that the trial may spend.
    objectives
        The number of costs, if there are several. Their front is then kept too.
    """

    def __init__(self, budget: int, objectives: int | None = None) -> None:
        self.budget = budget
        self.spent = 0
        self.credit = Fraction(0)  # the unused part of the last solve that was charged
        self.invalid = 0  # evaluations that gave NaN
        self._checkpoints = checkpoints(budget).tolist()
        self._costs = np.full(len(self._checkpoints), np.nan)
        self.front = Front(objectives, budget, self._checkpoints) if objectives else None

    def pay(self, work: Fraction) -> None:
        """Charge `work`, which may be a part of a solve. `spent` is the exact sum, rounded up."""
        whole = math.ceil(work - self.credit)
        self.spent += whole
        self.credit += whole - work

    def record(self, cost: float) -> None:
        """Note a new best cost."""
        self._costs[bisect_left(self._checkpoints, self.spent)] = cost

    @property
    def trajectory(self) -> Array:
        """The best cost at each checkpoint; NaN before the first result."""
        return np.fmin.accumulate(self._costs)


class LedgerView:
    """What a search, a progress bar or a judge may read of a `ledger`."""

    __slots__ = ("_ledger",)

    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger

    @property
    def budget(self) -> int:
        """The trial's whole budget, in forward solves."""
        return self._ledger.budget

    @property
    def spent(self) -> int:
        """The forward solves charged so far, in all stages."""
        return self._ledger.spent

    @property
    def invalid(self) -> int:
        """The number of evaluations that gave NaN."""
        return self._ledger.invalid

    @property
    def trajectory(self) -> Array:
        """The best cost at each checkpoint; NaN before the first result."""
        return self._ledger.trajectory

    @property
    def fronts(self) -> dict[str, Array]:
        """The arrays of `Front.summary`; none if there is one cost."""
        return deepcopy(self._ledger.front).summary(self.spent) if self._ledger.front else {}
