"""Whether a problem measures anything: what its best minimum gains, what a guess gains, and how hard it is.

This is the judge's work, so it may use the true model. No search that is ranked ever sees what it finds.
"""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import DivergedError
from seisbench.core.objective import Objective, search
from seisbench.core.space import Array
from seisbench.execution.run import Run
from seisbench.optimizers.auto.descent import descend
from seisbench.optimizers.auto.evolution import ShrinkingEvolution
from seisbench.suite.guesses import blind_guesses, learnt_guess

MOST_GAIN = 0.1
"""The part of the start's error that a guess without data may gain."""

HARD = 1 / 3
"""The largest share of random local starts that may reach the best basin of a hard problem."""

FEWEST_TO_LEARN_FROM = 8
FEWEST_VALUES = 400

LONGER = 5
"""How many budgets the judge's own global search may spend."""


@dataclass(frozen=True)
class Landscape:
    """What descents found on one instance. Errors are the run's followed score; `truth_cost` is NaN with no truth.

    `local_costs` are the minima that were reached from random starts, and `best_cost` is the lowest of all.
    """

    start_cost: float
    start_error: float
    truth_cost: float
    best_cost: float
    best_error: float
    local_costs: tuple[float, ...]

    def reached(self) -> list[bool]:
        """Whether each random start ended in the basin of the lowest cost.

        It did if its cost is within 5 % of that one, taken as at least 0.1 % and at most 1 % of the start's excess.
        """
        best, gap = self.best_cost, self.start_cost - self.best_cost
        return [bool(cost <= best + np.clip(0.05 * abs(best), 1e-3 * gap, 1e-2 * gap)) for cost in self.local_costs]


@dataclass(frozen=True)
class _Descent:
    """An optimizer that goes to the minimum nearest to a full `model`, or to a random one of the region if None."""

    model: Array | None

    def minimize(self, objective: Objective, rng: Generator) -> None:
        with objective.stage(start=objective.region.sample(rng) if self.model is None else self.model) as stage:
            stage(stage.start)
            with suppress(DivergedError):
                descend(stage, rng)


def landscape(run: Run, instance: int, starts: int = 6) -> Landscape:
    """Descend on an `instance` of `run` from its start, from its truth and from `starts` random models.

    Each descent has the run's whole budget, its prior and its representation. The run's optimizer plays no part.
    """
    prepared, basis, name = run.prepare(instance), run.basis(instance), run.follow or "model_error"
    task, truth = prepared.instance.task, prepared.instance.truth
    given = [task.start] if truth is None else [task.start, task.bounds.clip(np.ravel(truth))]
    rng, found = np.random.default_rng([run.seed, instance]), []
    for model in (*(basis.project(model) if basis else model for model in given), *[None] * starts):
        objective = Objective(task, run.budget, run.penalty(instance))
        found.append(search(_Descent(model), objective, rng, basis).model)
    if "objectives" in task.offers and "moveout" not in task.offers:  # a cheap cost with plateaus, where descents stall
        objective = Objective(replace(task, start=given[-1]), LONGER * run.budget, run.penalty(instance))
        found.insert(0, search(ShrinkingEvolution(), objective, rng, basis).model)
    costs = np.nan_to_num([prepared.cost(model) for model in found], nan=np.inf, posinf=np.inf)
    return Landscape(
        start_cost=prepared.start["cost"],
        start_error=prepared.start[name],
        truth_cost=np.nan if truth is None else prepared.cost(np.ravel(truth)),
        best_cost=float(costs.min()),
        best_error=prepared.score(name, found[costs.argmin()]),
        local_costs=tuple(costs[costs.size - starts :].tolist()),
    )


def guess_ratios(run: Run, instances: int) -> dict[str, Array]:
    """For each rule of guessing without data, its error over the start's on each of the first `instances` of `run`.

    A problem of few unknowns is tried on more earths than that, because one of so many rules would win by luck.
    """
    count = max(instances, FEWEST_VALUES // run.prepare(0).instance.task.start.size)
    built, name = [run.prepare(instance) for instance in range(count)], run.follow or "model_error"
    ratios: dict[str, list[float]] = {}
    for prepared in built:
        task = prepared.instance.task
        guesses = dict(blind_guesses(task))
        others = [other.instance for other in built if other is not prepared and other.instance.truth is not None]
        if len(others := [other for other in others if other.task.start.size == task.start.size]):
            guesses["another earth"] = np.ravel(others[0].truth)  # type: ignore[arg-type]
        if len(others) >= FEWEST_TO_LEARN_FROM:
            guesses["a regression on other earths"] = learnt_guess(task, others)
        for rule, guess in guesses.items():
            ratios.setdefault(rule, []).append(prepared.score(name, task.bounds.clip(guess)) / prepared.start[name])
    return {rule: np.nan_to_num(values, nan=np.inf) for rule, values in ratios.items() if len(values) == len(built)}


def best_guess(ratios: dict[str, Array]) -> tuple[str, float]:
    """The rule of `guess_ratios` with the least median ratio, and that median."""
    rule = min(ratios, key=lambda rule: np.median(ratios[rule]))
    return rule, float(np.median(ratios[rule]))
