"""The objective: an optimizer's only door to the physics."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from copy import copy
from dataclasses import dataclass
from functools import partial
from typing import Any, Protocol

import numpy as np
from numpy.random import Generator

from seisbench.core.differences import forward_differences
from seisbench.core.errors import IncompatibleError
from seisbench.core.journal import Journal
from seisbench.core.ledger import Ledger
from seisbench.core.misfit import DataMisfit, Misfit
from seisbench.core.problem import Answer, Penalty, Task
from seisbench.core.space import Array
from seisbench.core.team import ALONE, Team


class BudgetSpent(BaseException):
    """Ends a search. It is no `Exception`, so that a library's `except Exception` cannot swallow it."""


class DivergedError(ArithmeticError):
    """The search has left the finite numbers."""


class Optimizer(Protocol):
    """A search method. It may list in `needs` what it asks of a problem (see `Task.offers`)."""

    def minimize(self, objective: "Objective", rng: Generator) -> None:
        """Search until converged, or until the objective ends the search at its budget."""


@dataclass(frozen=True, eq=False)
class Linearization:
    """The cost near a model: cost(m + δ) ≈ cost + gradient·δ + ½ δ·curvature·δ (Gauss-Newton)."""

    cost: float
    gradient: Array
    curvature: Array


class Objective:
    """cost(m) = misfit(m) + penalty(m), charged against a budget of forward-solve equivalents.

    It keeps the best model that it has seen within the bounds, and raises `BudgetSpent` in place of any
    work that the budget cannot pay for. A cost of NaN is counted and handed on as infinity.
    """

    def __init__(
        self,
        task: Task,
        budget: int,
        penalty: Penalty | None = None,
        team: Team = ALONE,
        journal: Journal | None = None,
    ) -> None:
        self.bounds = task.bounds
        self.grid = task.grid
        self.start = task.start.copy()
        self.ledger = Ledger(budget)
        self.best_model = task.start.copy()
        self.best_cost = math.inf
        self._misfit = task.misfit
        self._penalty = penalty
        self._team = team
        self._journal = journal or Journal()
        self._parent: Objective | None = None
        self._same_cost = True  # as the parent's
        self._stated: Answer | None = None
        self._first, self._last = 0, budget

    @property
    def progress(self) -> float:
        """The part of the budget that is spent, from 0 to 1."""
        return (self.ledger.spent - self._first) / (self._last - self._first or 1)

    @property
    def remaining(self) -> int:
        return self._last - self.ledger.spent

    @property
    def gradient_work(self) -> int:
        """What `gradient` charges."""
        return self._misfit.gradient_work or 1 + self.bounds.size

    @property
    def data_count(self) -> float | None:
        """The number of independent data; None if the cost has no residuals."""
        return self._misfit.count if isinstance(self._misfit, DataMisfit) else None

    @property
    def prior_rank(self) -> int | None:
        """The number of squares that a Gaussian prior's penalty sums; None for any other prior."""
        return getattr(self._penalty, "rank", None)

    @property
    def answer(self) -> Answer:
        """What was last given to `report`, or else the best model."""
        return self._stated or Answer(self.best_model)

    def report(self, model: Array, **extras: Array | float) -> None:
        """State an answer other than the best model, or add named arrays to the record."""
        arrays = {name: np.array(value, dtype=float) for name, value in extras.items()}
        self._stated = Answer(np.array(model, dtype=float), arrays)

    def penalty(self, model: Array) -> float:
        """The prior's part of the cost. It takes no physics, so it is free."""
        return self._penalty(model) if self._penalty else 0.0

    def __call__(self, model: Array) -> float:
        """The cost of one model, for one forward solve."""
        if self.ledger.spent >= self._last:
            raise BudgetSpent
        return self._book(model, self._journal.cost(self._misfit, model), 1)

    def batch(self, models: Array) -> Array:
        """The cost of each row, in slices over the team. The budget may end the search partway."""
        affordable = np.ascontiguousarray(models[: self.remaining], dtype=float)
        misfits = self._journal.costs(partial(self._team.map, self._misfit), list(affordable))
        costs = [self._book(model, misfit, 1) for model, misfit in zip(affordable, misfits, strict=True)]
        if len(costs) < len(models):
            raise BudgetSpent
        return np.array(costs)

    def gradient(self, model: Array) -> tuple[float, Array]:
        """The cost and its gradient: exact if the physics has one, else for 1 + unknowns solves."""
        work = self._afford(self.gradient_work)
        values = self._journal.vector(self._misfit_and_gradient, model)
        misfit, gradient = float(values[0]), values[1:]
        if self._penalty:
            residuals, jacobian = self._penalty.linearize(model)
            gradient = gradient + 2 * (jacobian.T @ residuals)
        return self._book(model, misfit, work), _finite(gradient)

    def linearize(self, model: Array) -> Linearization:
        """The Gauss-Newton model of the cost, from an exact Jacobian or from 1 + unknowns solves."""
        misfit = self._misfit
        if not isinstance(misfit, DataMisfit):
            raise IncompatibleError("this optimizer needs residuals, but the problem has only a cost")
        work = self._afford(misfit.jacobian_work or 1 + model.size)
        if misfit.jacobian_work:
            residuals, jacobian = misfit.residuals(model), misfit.jacobian(model)
        else:
            residuals, jacobian = forward_differences(misfit.residuals, model, self.bounds, self._team)
        terms = [(residuals, jacobian), *([self._penalty.linearize(model)] if self._penalty else [])]
        gradient, curvature = np.zeros(model.size), np.zeros((model.size, model.size))
        for vector, matrix in terms:
            gradient += 2 * (matrix.T @ vector)
            curvature += 2 * (matrix.T @ matrix)
        cost = self._book(model, float(residuals.dot(residuals)), work)
        return Linearization(cost, _finite(gradient), curvature)

    @contextmanager
    def stage(
        self,
        share: float = 1.0,
        *,
        start: Array | None = None,
        misfit: Callable[[Any], Misfit] | None = None,
        penalty: Callable[[Any], Penalty | None] | None = None,
    ) -> Iterator["Objective"]:
        """A view with `share` of the remaining budget, and its own start, progress and best model.

        The `with` block ends when that share is spent. A stage begins at the answer so far.

        `misfit` and `penalty` make the stage's own terms from this objective's. Its costs then do not compare
        with these, so they reach neither the best cost nor the trajectory; only its answer is handed back.
        """
        stage = copy(self)
        stage.start = np.array(self.answer.model if start is None else start, dtype=float)
        stage.best_model, stage.best_cost = stage.start.copy(), math.inf
        stage._parent, stage._stated = self, None
        stage._misfit = misfit(self._misfit) if misfit else self._misfit
        stage._penalty = penalty(self._penalty) if penalty else self._penalty
        stage._same_cost = misfit is None and penalty is None
        stage._first = self.ledger.spent
        stage._last = stage._first + round(min(share, 1.0) * self.remaining)
        with suppress(BudgetSpent):
            yield stage
        self._stated = stage._stated if stage._same_cost else stage.answer

    def _misfit_and_gradient(self, model: Array) -> Array:
        if self._misfit.gradient_work:
            return np.append(*self._misfit.gradient(model))
        return np.append(*forward_differences(self._misfit, model, self.bounds, self._team))

    def _afford(self, work: int) -> int:
        if work > self.remaining:
            raise BudgetSpent
        return work

    def _book(self, model: Array, cost: float, work: int) -> float:
        """Charge `work`, add the penalty to a misfit, and keep the model if it is the best."""
        self.ledger.spent += work
        if self._penalty:
            cost += self._penalty(model)
        if cost < self.best_cost:
            if self.bounds.contains(model):
                self._improve(np.array(model, dtype=float), cost)
        elif cost != cost:
            self.ledger.invalid += 1
            _finite(model)
            return math.inf
        return cost

    def _improve(self, model: Array, cost: float) -> None:
        self.best_model, self.best_cost = model, cost
        if self._parent is None:
            self.ledger.record(cost)
        elif self._same_cost and cost < self._parent.best_cost:
            self._parent._improve(model, cost)


def search(optimizer: Optimizer, objective: Objective, rng: Generator) -> Answer:
    """Run `optimizer` until it returns or the budget is spent."""
    with suppress(BudgetSpent):
        optimizer.minimize(objective, rng)
    return objective.answer


def _finite(values: Array) -> Array:
    if not np.isfinite(values).all():
        raise DivergedError("a model or a gradient holds NaN or infinite values")
    return values
