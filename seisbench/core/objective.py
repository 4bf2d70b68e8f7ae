"""The objective: an optimizer's only door to the physics."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from copy import copy
from dataclasses import dataclass
from functools import partial
from typing import Any, Protocol

import numpy as np
from numpy.random import Generator

from seisbench.core.differences import forward_differences
from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.journal import Journal
from seisbench.core.ledger import Ledger
from seisbench.core.linear import LinearForward, LinearSystem
from seisbench.core.memory import FEWER_UNKNOWNS, require_memory
from seisbench.core.misfit import DataMisfit, Matrix, Misfit
from seisbench.core.pareto import Evaluation, Objectives, compromise
from seisbench.core.problem import Answer, Penalty, Task
from seisbench.core.representation import Basis, PenaltyOfCoefficients, misfit_of_coefficients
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
        self.ledger = Ledger(budget, len(task.misfit.names) if isinstance(task.misfit, Objectives) else None)
        self._task, self._team, self._journal = task, team, journal or Journal()
        self._terms = task.misfit, penalty
        self._basis: Basis | None = None
        self._parent: Any = None  # the objective that hears of this one's improvements
        self._stated: Answer | None = None
        self._first, self._last = 0, budget
        self._begin(task.start)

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
    def noise_known(self) -> bool:
        """Whether the residuals are in units of the data's errors."""
        return isinstance(self._misfit, DataMisfit) and self._misfit.noise_known

    @property
    def prior_rank(self) -> int | None:
        """The number of squares that a Gaussian prior's penalty sums; None for any other prior."""
        return getattr(self._penalty, "rank", None)

    @property
    def model_term(self) -> Penalty | None:
        """The prior's penalty, for a method that reweights it."""
        return self._penalty

    @property
    def on_coefficients(self) -> bool:
        """Whether the unknowns are those of a representation."""
        return self._basis is not None

    @property
    def cost_count(self) -> int:
        """How many costs `evaluate` gives."""
        return len(self._misfit.names) if isinstance(self._misfit, Objectives) else 1

    @property
    def answer(self) -> Answer:
        """What was last given to `report`, or else the best model."""
        return self._stated or Answer(self.best_model)

    def report(self, model: Array, **extras: Array | float) -> None:
        """State an answer other than the best model, or add named arrays to the record."""
        self._require_shape(np.shape(model))
        arrays = {name: np.array(value, dtype=float) for name, value in extras.items()}
        self._stated = Answer(np.array(model, dtype=float), arrays)

    def penalty(self, model: Array) -> float:
        """The prior's part of the cost. It takes no physics, so it is free."""
        return self._penalty(model) if self._penalty else 0.0

    def __call__(self, model: Array) -> float:
        """The cost of one model, for one forward solve."""
        if self.ledger.spent >= self._last:
            raise BudgetSpent
        if getattr(model, "shape", None) != self.start.shape:  # tested here too, to spare the hot loop a call
            self._require_shape(np.shape(model))
        if self.ledger.front:
            return compromise(self.evaluate(np.array([model]))[0])
        return self._book(model, self._journal.cost(self._misfit, model), 1)

    def batch(self, models: Array) -> Array:
        """The cost of each row, in slices over the team. The budget may end the search partway."""
        if len(models):
            self._require_shape(np.shape(models[0]))
        if self.ledger.front:
            costs = list(map(compromise, self.evaluate(models)))
        else:
            affordable = list(np.ascontiguousarray(models[: self.remaining], dtype=float))
            misfits = self._journal.costs(partial(self._team.map, self._misfit), affordable)
            costs = [self._book(model, misfit, 1) for model, misfit in zip(affordable, misfits, strict=True)]
        if len(costs) < len(models):
            raise BudgetSpent
        return np.array(costs)

    def evaluate(self, models: Array) -> list[Evaluation]:
        """The scaled costs and diagnostics of each row, for a problem that has several `Objectives`.

        The prior's penalty is added to every cost. The last batch is cut to the budget, so that its results can
        still enter an archive; the next call ends the search.
        """
        misfit, front = self._misfit, self.ledger.front
        if not isinstance(misfit, Objectives) or front is None:
            raise IncompatibleError("this optimizer needs several objectives, but the problem has one cost")
        self._afford(1)
        affordable, evaluations = list(np.ascontiguousarray(models[: self.remaining], dtype=float)), []
        vectors = self._journal.vectors(partial(self._team.map, misfit.packed), affordable)
        for model, found in zip(affordable, map(misfit.unpack, vectors), strict=True):
            valid = math.isfinite(self._book(model, compromise(found), 1))
            costs = found.costs + self.penalty(model) if valid else np.full(found.costs.size, math.inf)
            evaluations.append(Evaluation(costs, found.violation if valid else math.inf, found.diagnostics))
            front.add(evaluations[-1], self.ledger.spent)
        return evaluations

    def report_archive(self, models: Array, evaluations: Sequence[Evaluation]) -> None:
        """Record a Pareto archive. The answer is its member of least mean scaled cost."""
        order = np.argsort(list(map(compromise, evaluations)), kind="stable")
        full = [self._basis.expand(model) if self._basis else model for model in models[order]]
        costs = [evaluations[member].costs for member in order]
        self.report(models[order[0]], archive_models=np.array(full), archive_costs=np.array(costs))

    def gradient(self, model: Array) -> tuple[float, Array]:
        """The cost and its gradient: exact if the physics has one, else for 1 + unknowns solves."""
        self._require_shape(np.shape(model))
        work = self._afford(self.gradient_work)
        (values,) = self._journal.vectors(partial(ALONE.map, self._misfit_and_gradient), [model])
        misfit, gradient = float(values[0]), values[1:]
        if self._penalty:
            residuals, jacobian = self._penalty.linearize(model)
            gradient = gradient + 2 * (jacobian.T @ residuals)
        return self._book(model, misfit, work), _finite(gradient)

    def sensitivities(self, model: Array) -> tuple[Array, Matrix]:
        """The weighted residuals and their Jacobian: exact, and perhaps sparse, or from 1 + unknowns solves."""
        misfit = self._misfit
        if not isinstance(misfit, DataMisfit):
            raise IncompatibleError("this optimizer needs residuals, but the problem has only a cost")
        if isinstance(misfit.forward, LinearForward):
            misfit.forward.require_small()
        if not misfit.jacobian_work:
            data = misfit.observed.size
            require_memory(3 * data * model.size, f"a Jacobian of {data} data × {model.size} unknowns", FEWER_UNKNOWNS)
        work = self._afford(misfit.jacobian_work or 1 + model.size)
        if misfit.jacobian_work:
            residuals, jacobian = misfit.residuals(model), misfit.jacobian(model)
        else:
            residuals, jacobian = forward_differences(misfit.residuals, model, self.bounds, self._team)
        self._book(model, float(residuals.dot(residuals)), work)
        _finite(jacobian.T @ residuals)
        return residuals, jacobian

    def linearize(self, model: Array) -> Linearization:
        """The Gauss-Newton model of the cost, as dense arrays."""
        require_memory(4 * model.size**2, f"the curvature of {model.size} unknowns", FEWER_UNKNOWNS)
        residuals, jacobian = self.sensitivities(model)
        terms = [(residuals, jacobian), *([self._penalty.linearize(model)] if self._penalty else [])]
        gradient, curvature = np.zeros(model.size), np.zeros((model.size, model.size))
        for vector, matrix in terms:
            gradient += 2 * (matrix.T @ vector)
            curvature += 2 * (matrix.T @ matrix)
        return Linearization(float(residuals.dot(residuals)) + self.penalty(model), _finite(gradient), curvature)

    def linear(self) -> LinearSystem:
        """The weighted operator and data of a linear problem. Its products are charged, but not journalled."""
        misfit = self._misfit
        if not (isinstance(misfit, DataMisfit) and isinstance(misfit.forward, LinearForward)):
            raise IncompatibleError("this optimizer needs a linear problem, with no representation")
        return LinearSystem(misfit, self._charge, partial(self._book, work=0))

    @contextmanager
    def stage(
        self,
        share: float = 1.0,
        *,
        start: Array | None = None,
        misfit: Callable[[Any], Misfit] | None = None,
        penalty: Callable[[Any], Penalty | None] | None = None,
        basis: Basis | None = None,
        hand_over: bool = False,
    ) -> Iterator["Objective"]:
        """A view with `share` of the remaining budget, and its own start, progress and best model.

        The `with` block ends when that share is spent. A stage begins at the answer so far.

        `misfit` and `penalty` make the stage's own terms from this objective's. Its costs then do not compare
        with these, so they reach neither the best cost nor the trajectory; only its answer is handed back.

        With a `basis` the stage's unknowns are its coefficients. Within such a stage, one that asks to
        `hand_over` works on the full model again, if the basis allows.
        """
        stage = copy(self)
        stage._parent, stage._stated = self, None
        stage._first = self.ledger.spent
        stage._last = stage._first + round(min(share, 1.0) * self.remaining)
        data_term, model_term = self._terms
        stage._terms = (misfit(data_term) if misfit else data_term, penalty(model_term) if penalty else model_term)
        answer = self.answer if start is None else Answer(np.array(start, dtype=float))
        if basis or (hand_over and self._basis and self._basis.hand_over):
            stage._basis = basis
            while stage._parent._basis:
                stage._parent = stage._parent._parent
        stage._begin(stage._own(answer, self._basis).model)
        with suppress(BudgetSpent):
            yield stage
        if stage._basis is self._basis and stage._same_cost(self):
            self._stated = stage._stated
        else:
            self._stated = self._own(stage.answer, stage._basis)

    def _begin(self, start: Array) -> None:
        """Set all that follows from the terms and the basis."""
        basis, (misfit, penalty) = self._basis, self._terms
        self.bounds, self.grid = (basis or self._task).bounds, (basis or self._task).grid
        self._misfit = misfit_of_coefficients(misfit, basis) if basis else misfit
        self._penalty: Any = PenaltyOfCoefficients(penalty, basis) if basis and penalty else penalty
        self.start, self.best_model, self.best_cost = start.copy(), start.copy(), math.inf

    def _own(self, answer: Answer, basis: Basis | None) -> Answer:
        """An answer in `basis`, put in this objective's unknowns."""
        if basis is self._basis:
            return answer
        full = answer.full if answer.full is not None else basis.expand(answer.model) if basis else answer.model
        return Answer(self._basis.project(full), answer.extras, full) if self._basis else Answer(full, answer.extras)

    def _same_cost(self, other: "Objective") -> bool:
        return self._terms[0] is other._terms[0] and self._terms[1] is other._terms[1]

    def _misfit_and_gradient(self, model: Array) -> Array:
        if self._misfit.gradient_work:
            return np.append(*self._misfit.gradient(model))
        return np.append(*forward_differences(self._misfit, model, self.bounds, self._team))

    def _require_shape(self, shape: tuple[int, ...]) -> None:
        if shape != self.start.shape:
            raise InputError(
                f"the optimizer gave a model of shape {shape}; it must be a flat vector of {self.start.size} unknowns"
            )

    def _afford(self, work: int) -> int:
        if work > self.remaining:
            raise BudgetSpent
        return work

    def _charge(self, work: int) -> None:
        self.ledger.spent += self._afford(work)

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
        elif self._same_cost(self._parent) and cost < self._parent.best_cost:
            self._parent._improve(self._parent._own(Answer(model), self._basis).model, cost)


def search(optimizer: Optimizer, objective: Objective, rng: Generator, basis: Basis | None = None) -> Answer:
    """Run `optimizer`, on the coefficients of `basis` if there is one, until it returns or the budget is spent."""
    with objective.stage(basis=basis) if basis else suppress(BudgetSpent) as stage:
        optimizer.minimize(stage or objective, rng)
    return objective.answer


def _finite(values: Array) -> Array:
    if not np.isfinite(values).all():
        raise DivergedError("a model or a gradient holds NaN or infinite values")
    return values
