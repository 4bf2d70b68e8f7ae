"""The objective: an optimizer's only door to the physics.

It only hands on. `Evaluator` counts and journals the work, `Stage` holds a share of the budget and the best model,
and `ParetoView` serves problems with several costs.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from copy import copy, deepcopy
from typing import Any, Protocol

import numpy as np
from numpy.random import Generator

from seisbench.core.arrays import Array, Matrix
from seisbench.core.copies import own_copy
from seisbench.core.cost import Cost
from seisbench.core.declarations import rank_of
from seisbench.core.errors import BudgetSpent as BudgetSpent
from seisbench.core.errors import DivergedError as DivergedError
from seisbench.core.evaluator import Evaluator
from seisbench.core.evaluator import Linearization as Linearization
from seisbench.core.journal import Journal
from seisbench.core.ledger import Ledger, LedgerView
from seisbench.core.linear import LinearSystem
from seisbench.core.misfit import Misfit
from seisbench.core.multiobjective import ParetoView
from seisbench.core.pareto import Evaluation
from seisbench.core.penalty import LinearizablePenalty, Penalty
from seisbench.core.problem import Answer, Task
from seisbench.core.representation import Basis
from seisbench.core.space import Bounds, Grid
from seisbench.core.stage import Stage
from seisbench.core.team import ALONE, Team
from seisbench.core.waveforms import Coverage, ShotMisfit


class Optimizer(Protocol):
    """A search method. It may list in `needs` what it asks of a problem (see `Task.offers`)."""

    def minimize(self, objective: "Objective", rng: Generator) -> None:
        """Search until converged, or until the objective ends the search at its budget.

        Parameters
        ----------
        objective
            The cost, with the start and the bounds. It keeps the best model, so nothing is returned.
        rng
            The only source of random numbers, because resume and MPI run the search again from its seed.
        """


class Objective:
    """cost(m) = misfit(m) + penalty(m), charged against a budget of forward-solve equivalents.

    `objective(model)` gives the cost of a flat vector of unknowns, for one solve. The objective keeps the best model
    that it has seen within the bounds, and ends the search in place of any work that the budget cannot pay for. A cost
    of NaN is counted and handed on as infinity. Every array that it gives is the caller's own copy.

    Parameters
    ----------
    task
        The misfit, bounds and start.
    budget
        In forward solves.
    penalty
        What a prior's `bind` gave for this task, or None.
    team
        The processes that share batches. A run supplies this.
    journal
        The memory of an earlier launch. A run supplies this too.
    """

    def __init__(
        self,
        task: Task,
        budget: int,
        penalty: Penalty | None = None,
        team: Team = ALONE,
        journal: Journal | None = None,
    ) -> None:
        cost = Cost(task, task.misfit, own_copy(penalty))
        ledger = Ledger(budget, len(cost.objectives.names) if cost.objectives else None)
        self._serve(Evaluator(Stage(cost, ledger, budget, task.start), team, journal or Journal()))

    def _serve(self, evaluator: Evaluator) -> "Objective":
        self._evaluator, self._stage, self._pareto = evaluator, evaluator.stage, ParetoView(evaluator)
        self._scalar: Evaluator | ParetoView = self._pareto if self._stage.cost.objectives else evaluator
        return self

    # What the search is given

    @property
    def start(self) -> Array:
        """The starting model, shape (unknowns,)."""
        return self._stage.start.copy()

    @property
    def bounds(self) -> Bounds:
        """The box that the answer must lie in."""
        return self._stage.cost.bounds

    @property
    def initial_scale(self) -> float:
        """The width of the `region`, as a part of the bounds' width. A method multiplies its first steps by this."""
        return self._stage.cost.task.initial_scale

    @property
    def region(self) -> Bounds:
        """The box about the start from which first models should be drawn. By default it is the bounds."""
        return self.bounds.about(self._stage.start, self.initial_scale)

    @property
    def grid(self) -> Grid | None:
        """The model's shape and spacing, or None if its unknowns lie on no grid."""
        return self._stage.cost.grid

    @property
    def offers(self) -> frozenset[str]:
        """What this objective can do beyond a cost, in the words of `Task.offers`."""
        return self._stage.cost.offers

    @property
    def on_coefficients(self) -> bool:
        """Whether the unknowns are those of a representation."""
        return self._stage.cost.basis is not None

    @property
    def data_count(self) -> float | None:
        """The number of independent data; None if the cost has no residuals."""
        return squares.count if (squares := self._stage.cost.squares) else None

    @property
    def noise_known(self) -> bool:
        """Whether the residuals are in units of the data's errors."""
        return squares.noise_known if (squares := self._stage.cost.squares) else False

    @property
    def cost_count(self) -> int:
        """How many costs `evaluate` gives."""
        return len(several.names) if (several := self._stage.cost.objectives) else 1

    @property
    def model_term(self) -> LinearizablePenalty | None:
        """A copy of the prior's penalty, for a method that reweights it. It always has `linearize`."""
        return own_copy(self._stage.cost.penalty)

    @property
    def prior_rank(self) -> int | None:
        """The number of squares that a Gaussian prior's penalty sums; None for any other prior."""
        return rank_of(self._stage.cost.model_term)

    @property
    def coverage(self) -> Coverage | None:
        """The band, the longest offset and the number of shots; None if the problem offers no `waveforms`."""
        return shots.coverage if isinstance(shots := self._stage.cost.data_term, ShotMisfit) else None

    def expand(self, model: Array) -> Array:
        """The full model that some unknowns stand for: themselves, unless they are those of a representation.

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        return self._stage.cost.expand(self._evaluator.checked(model))

    # The budget

    @property
    def progress(self) -> float:
        """The part of the budget that is spent, from 0 to 1."""
        stage = self._stage
        return (stage.ledger.spent - stage.first) / (stage.work or 1)

    @property
    def remaining(self) -> int:
        """The forward solves that are left."""
        return self._stage.remaining

    @property
    def gradient_work(self) -> int:
        """The forward solves that `gradient` charges. A stage on some of the shots is charged their share of it."""
        return self._stage.cost.gradient_work

    @property
    def jacobian_work(self) -> int:
        """The forward solves that `sensitivities` and `linearize` charge. It needs `residuals`."""
        return self._stage.cost.jacobian_work

    @property
    def ledger(self) -> LedgerView:
        """The whole trial's `budget`, the work `spent`, and the `trajectory` of its best cost."""
        return LedgerView(self._stage.ledger)

    # Evaluations

    def __call__(self, model: Array) -> float:
        return self._scalar.cost(model)

    def batch(self, models: Array) -> Array:
        """The cost of each model, for one solve each and in slices over ranks. The budget may end the search partway.

        Parameters
        ----------
        models
            Shape (count, unknowns).
        """
        return _whole(self._scalar.batch(models), models)

    def residuals(self, models: Array) -> Array:
        """The weighted residuals of each model, charged and spread as in `batch`. It needs `residuals`.

        Parameters
        ----------
        models
            Shape (count, unknowns), or (unknowns,) for one.

        Returns
        -------
        Shape (count, data), or (data,) for one. A row's squares sum to the misfit, which leaves out the prior.
        """
        if np.ndim(models) == 1:
            return self.residuals(np.array([models]))[0]
        return _whole(self._evaluator.residuals(models), models)

    def gradient(self, model: Array) -> tuple[float, Array]:
        """The cost and its gradient: exact if the physics has one, and else for 1 + unknowns solves.

        Parameters
        ----------
        model
            Shape (unknowns,), as is the gradient.
        """
        return self._evaluator.gradient(model)

    def sensitivities(self, model: Array) -> tuple[Array, Matrix]:
        """The weighted residuals and their Jacobian: exact, or from 1 + unknowns solves. It needs `residuals`.

        Parameters
        ----------
        model
            Shape (unknowns,).

        Returns
        -------
        Shapes (data,) and (data, unknowns). An exact Jacobian may be sparse.
        """
        return self._evaluator.sensitivities(model)

    def linearize(self, model: Array) -> Linearization:
        """The Gauss-Newton model of the cost with the prior, as dense arrays. It is charged as `sensitivities`.

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        return self._evaluator.linearize(model)

    def illumination(self, model: Array) -> Array:
        """The energy of the sources' waves in each cell of the full model, for one solve. It needs `waveforms`.

        Parameters
        ----------
        model
            Shape (unknowns,).

        Returns
        -------
        In any unit, flattened from (nx, nz).
        """
        return self._evaluator.illumination(model)

    def linear(self) -> LinearSystem:
        """The weighted operator and data of a linear problem. Its products are charged, but not journalled."""
        return self._evaluator.linear()

    def penalty(self, model: Array) -> float:
        """The prior's part of the cost. It takes no physics, so it is free.

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        return self._evaluator.penalty(model)

    def evaluate(self, models: Array) -> list[Evaluation]:
        """The scaled costs and diagnostics of each model, for a problem that has several `Objectives`.

        The prior's penalty is added to every cost. The last batch is cut to the budget, so that its results can
        still enter an archive; the next call ends the search.

        Parameters
        ----------
        models
            Shape (count, unknowns).
        """
        return self._pareto.evaluate(models)

    # Results

    @property
    def best_model(self) -> Array:
        """The model of least cost so far within the bounds; at first, the start."""
        return self._stage.best_model.copy()

    @property
    def best_cost(self) -> float:
        """Its cost; at first, infinity."""
        return self._stage.best_cost

    @property
    def answer(self) -> Answer:
        """What was last given to `report`, or else the best model."""
        return deepcopy(self._stage.answer)

    def report(self, model: Array, **extras: Array | float) -> None:
        """State an answer other than the best model, or add named arrays to the record.

        Parameters
        ----------
        model
            The answer, shape (unknowns,).
        **extras
            Arrays or numbers to keep with it. `samples`, shape (draws, unknowns), give credible bands.
        """
        arrays = {name: np.array(value, dtype=float) for name, value in extras.items()}
        self._stage.stated = Answer(self._evaluator.checked(model).copy(), arrays)

    def report_archive(self, models: Array, evaluations: Sequence[Evaluation]) -> None:
        """Record a Pareto archive. The answer is its member of least mean scaled cost.

        Parameters
        ----------
        models
            Shape (members, unknowns).
        evaluations
            What `evaluate` gave for each.
        """
        best, archive = self._pareto.ranked(models, evaluations)
        self.report(best, **archive)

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
        """An objective for part of the search, with its own start, progress and best model.

        The `with` block ends when the stage's budget is spent. If the stage has terms of its own, its costs do not
        compare with these, so they reach neither the best cost nor the trajectory; only its answer is handed back.

        Parameters
        ----------
        share
            Its part of the remaining budget.
        start
            Its first model, shape (unknowns,). The default is the answer so far.
        misfit, penalty
            Functions that make the stage's own terms from this objective's.
        basis
            Makes the stage's unknowns the coefficients of this basis.
        hand_over
            Within a stage on coefficients, go back to the full model if the basis allows it.
        """
        outer = self._stage.cost
        if basis is None and not (hand_over and outer.basis and outer.basis.hand_over):
            basis = outer.basis
        if audit := outer.task.audit:
            basis = audit.basis_of_stage(basis, outer.basis, outer.task.bounds)
            data_term, is_users, setup = audit.misfit_of_stage(misfit, outer.data_term, outer.is_users)
        else:
            data_term, is_users, setup = misfit(outer.data_term) if misfit else outer.data_term, False, 0
        model_term = penalty(own_copy(outer.model_term)) if penalty else outer.model_term
        inner = self._stage.open(Cost(outer.task, data_term, model_term, basis, is_users), share, start, setup)
        with suppress(BudgetSpent):
            yield copy(self)._serve(Evaluator(inner, self._evaluator.team, self._evaluator.journal))
        self._stage.close(inner)


def search(optimizer: Optimizer, objective: Objective, rng: Generator, basis: Basis | None = None) -> Answer:
    """Run one search until the optimizer returns or the budget is spent.

    Parameters
    ----------
    optimizer
        The method.
    objective
        The cost and its budget.
    rng
        The search's random numbers.
    basis
        What a representation's `bind` gave, if the search is to work on its coefficients.

    Returns
    -------
    The answer, which is always a full model.
    """
    with objective.stage(basis=basis) if basis else suppress(BudgetSpent) as stage:
        optimizer.minimize(stage or objective, rng)
    return objective.answer


def _whole(results: list[Any], models: Array) -> Array:
    """The results of a batch, unless the budget has cut it short."""
    if len(results) < len(models):
        raise BudgetSpent
    return np.array(results)
