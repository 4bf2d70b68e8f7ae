"""The account of one trial: work spent, and the best cost along the way."""

from bisect import bisect_left

import numpy as np

from seisbench.core.pareto import Front
from seisbench.core.space import Array


def checkpoints(budget: int) -> np.ndarray:
    """Where a trajectory is kept: at most 400 counts, dense on both a linear and a logarithmic axis."""
    counts = np.concatenate([np.geomspace(1, budget, 200), np.linspace(1, budget, 200)])
    return np.unique(np.round(counts).astype(np.int64))


class Ledger:
    """Counts work in forward-solve equivalents. Apart from a front, its size is fixed."""

    def __init__(self, budget: int, objectives: int | None = None) -> None:
        self.budget = budget
        self.spent = 0
        self.invalid = 0  # evaluations that gave NaN
        self._checkpoints = checkpoints(budget).tolist()
        self._costs = np.full(len(self._checkpoints), np.nan)
        self.front = Front(objectives, budget, self._checkpoints) if objectives else None

    def record(self, cost: float) -> None:
        """Note a new best cost."""
        self._costs[bisect_left(self._checkpoints, self.spent)] = cost

    @property
    def trajectory(self) -> Array:
        """The best cost at each checkpoint; NaN before the first result."""
        return np.fmin.accumulate(self._costs)
