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
SUSPECTS, FRESH = 6, 100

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


def best_guess(run: Run, instances: int) -> tuple[str, float]:
    """The rule of guessing without data that does best on the first `instances` of `run`, and its median error ratio.

    One of so many rules may gain by luck on a few earths. So if any gains, the `SUSPECTS` that gain most are judged on
    `FRESH` further earths instead.
    """
    ratios = _median_ratios(run, range(instances))
    if suspects := [rule for rule in sorted(ratios, key=ratios.__getitem__) if ratios[rule] <= 1 - MOST_GAIN]:
        innocent = {rule: ratio for rule, ratio in ratios.items() if rule not in suspects}
        ratios = innocent | _median_ratios(run, range(instances, instances + FRESH), suspects[:SUSPECTS])
    return min(ratios.items(), key=lambda item: item[1])


def _median_ratios(run: Run, instances: range, rules: list[str] | None = None) -> dict[str, float]:
    """For each of the `rules`, or for all, the median over the `instances` of its error over the start's."""
    built, name = [run.prepare(instance) for instance in instances], run.follow or "model_error"
    ratios: dict[str, list[float]] = {}
    for prepared in built:
        task, earths = prepared.instance.task, [other.instance for other in built if other is not prepared]
        guesses = dict(blind_guesses(task))
        if others := [other for other in earths if other.truth is not None and other.truth.size == task.start.size]:
            guesses["another earth"] = np.ravel(others[0].truth)  # type: ignore[arg-type]
        if len(others) >= FEWEST_TO_LEARN_FROM:
            guesses["a regression on other earths"] = learnt_guess(task, others)
        for rule in (rule for rule in rules or guesses if rule in guesses):
            error = prepared.score(name, task.bounds.clip(guesses[rule]))
            ratios.setdefault(rule, []).append(np.nan_to_num(error / prepared.start[name], nan=np.inf))
    return {rule: float(np.median(values)) for rule, values in ratios.items() if len(values) == len(built)}
