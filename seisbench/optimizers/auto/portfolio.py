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
    """Escape and descend until the budget is spent. Each turn goes to the arm that is least served."""
    arms = _arms(objective)
    while left := objective.remaining:
        arm, record = min(arms, key=lambda arm: arm.served), objective.best_cost
        with suppress(DivergedError):
            _attempt(arm, objective, rng)
        arm.successes += objective.best_cost + SAME * abs(objective.best_cost) < record
        arm.attempts, arm.spent = arm.attempts + 1, arm.spent + max(left - objective.remaining, 1)


def _attempt(arm: Arm, objective: Objective, rng: Generator) -> None:
    """One escape and a rough descent from it. Only a new best minimum is worth finishing."""
    record = objective.best_cost
    model = best = objective.best_model
    with objective.stage(0.75, start=objective.start) as stage:
        model = arm.escape(stage, best, arm.attempts, rng)
    if objective(model) < math.inf and not np.array_equal(model, best):
        with objective.stage(start=model) as stage:
            descend(stage, rng, rough=True)
    if objective.best_cost + SAME * abs(objective.best_cost) < record:
        with objective.stage(start=objective.best_model) as stage:
            descend(stage, rng)


def _arms(objective: Objective) -> list[Arm]:
    """Those that the budget can pay for, in the order of their first turns."""
    each, arms = objective.remaining / objective.bounds.size, []
    if has_cheap_gradient(objective) and objective.remaining >= 100 * objective.gradient_work:
        arms.append(Arm(smooth, 5.0))
    elif "residuals" in objective.offers and objective.bounds.size > 10:
        arms.append(Arm(assimilate))
    arms.append(Arm(restart, 2.0 if "residuals" in objective.offers else 0.5))
    if each >= 20:
        arms.append(Arm(scan))
    if each >= 300:
        arms.append(Arm(evolve))
    return arms
