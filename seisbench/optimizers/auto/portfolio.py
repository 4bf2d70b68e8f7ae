"""Sharing a budget between the ways out of a local minimum."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from seisbench.core.arrays import Array
from seisbench.core.errors import DivergedError
from seisbench.core.objective import Objective
from seisbench.optimizers.auto.descent import descend, has_cheap_gradient
from seisbench.optimizers.auto.escapes import assimilate, evolve, restart, scan, smooth

SAME = 1e-4
"""Costs that differ by less than this part belong to one minimum."""

PATIENCE = 12
"""The search ends when it has come back this often to its best minimum from elsewhere."""


@dataclass
class Arm:
    """An `escape` with its record. `priority` is its claim on the budget before any success."""

    escape: Callable[[Objective, Array, int, Generator], Array]
    priority: float = 1.0
    attempts: int = 0
    successes: int = 0
    spent: int = 0

    @property
    def served(self) -> float:
        """The work that it has had, against what it has earned."""
        return self.spent / (self.priority * (1 + self.successes))


def explore(objective: Objective, rng: Generator) -> None:
    """Escape and descend, again and again. Each turn goes to the arm that is least served."""
    arms, returns = _arms(objective), 0
    while objective.remaining and returns < PATIENCE:
        arm = min(arms, key=lambda arm: arm.served)
        best, record, left = objective.best_model, objective.best_cost, objective.remaining
        reached = math.inf
        with suppress(DivergedError):
            model = best
            with objective.stage(0.75, start=objective.start) as stage:
                model = arm.escape(stage, best, arm.attempts, rng)
            if objective.best_cost < record:  # it may have passed a better model than it ended at
                model = min(model, objective.best_model, key=objective)
            if not np.array_equal(model, best):
                reached = _minimum_from(objective, model, rng, rough=True)
            if objective.best_cost < record:
                _minimum_from(objective, objective.best_model, rng, rough=False)
        margin = SAME * abs(record) if math.isfinite(record) else 0.0
        if objective.best_cost < record - margin:
            arm.successes, returns = arm.successes + 1, 0
        elif reached <= record + margin < math.inf and arm.escape is not restart:
            returns += 1
        arm.attempts, arm.spent = arm.attempts + 1, arm.spent + max(left - objective.remaining, 1)
        if objective.remaining == left:
            return


def _minimum_from(objective: Objective, model: Array, rng: Generator, rough: bool) -> float:
    """The cost that a descent from `model` reaches."""
    if objective(model) == math.inf:
        return math.inf
    with objective.stage(start=model) as stage:
        descend(stage, rng, rough)
    return stage.best_cost


def _arms(objective: Objective) -> list[Arm]:
    """Those that the budget can pay for, in the order of their first turns."""
    each, arms = objective.remaining / objective.bounds.size, []
    if has_cheap_gradient(objective) and objective.remaining >= 300 * objective.gradient_work:
        arms.append(Arm(smooth, 3.0))
    elif "residuals" in objective.offers and objective.bounds.size > 10:
        arms.append(Arm(assimilate))
    arms.append(Arm(restart, 2.0 if "residuals" in objective.offers else 0.5))
    if each >= 20:
        arms.append(Arm(scan))
    if each >= 300:
        arms.append(Arm(evolve))
    return arms
