"""The account of one trial: work spent, and the best cost along the way."""

import math
from bisect import bisect_left
from collections.abc import Callable
from copy import deepcopy
from fractions import Fraction

import numpy as np

from seisbench.core.pareto import Front
from seisbench.core.space import Array


def checkpoints(budget: int) -> np.ndarray:
    """Where a trajectory is kept: at most 400 counts, dense on both a linear and a logarithmic axis."""
    counts = np.concatenate([np.geomspace(1, budget, 200), np.linspace(1, budget, 200)])
    return np.unique(np.round(counts).astype(np.int64))


def milestones(budget: int) -> np.ndarray:
    """Where the model so far is kept: 13 counts over the budget's last two decades, fewer if the budget is tiny."""
    return np.unique(np.ceil(np.geomspace(budget / 100, budget, 13) - 1e-9).astype(np.int64))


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
        self.dearest = 1  # the most work that was asked for in one piece, such as a Jacobian
        self.latest: dict[int, tuple[Callable[[Array], Array], Array]] = {}  # by milestone
        self._milestones = milestones(budget).tolist()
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

    def note(self, expand: Callable[[Array], Array], model: Array) -> None:
        """Keep a stage's new best `model`, which `expand` turns into a full one, as the latest before a milestone."""
        self.latest[bisect_left(self._milestones, self.spent)] = expand, model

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
    def dearest(self) -> int:
        """The most forward solves that the search has asked for in one piece, such as a Jacobian."""
        return self._ledger.dearest

    @property
    def models(self) -> dict[int, Array]:
        """The full model that the search held, by the number of each of the `milestones` before which it changed."""
        return {number: expand(model) for number, (expand, model) in self._ledger.latest.items()}

    @property
    def fronts(self) -> dict[str, Array]:
        """The arrays of `Front.summary`; none if there is one cost."""
        return deepcopy(self._ledger.front).summary(self.spent) if self._ledger.front else {}
