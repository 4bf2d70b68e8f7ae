"""The two rankings of a problem: how soon a fixed cost is minimized, and how good a model the work buys."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from seisbench.analysis.comparison import ranks
from seisbench.analysis.runtimes import PRECISIONS
from seisbench.analysis.statistics import LEVEL, difference, holm
from seisbench.core.space import Array
from seisbench.suite.baselines import Contender
from seisbench.suite.results import POINTS, Trials, work_points

MARGIN = 0.03
"""Differences below this do not matter: in the area that is 15 % more work, and in the error it is 3 %."""

WORST_RATIO = 10.0
"""The most that a trial's error counts as, over the start's. A failed trial counts as this."""

FEWEST_TO_SEPARATE = 10
"""With fewer instances, the test can hardly tell any method from the leader."""

BUDGETS = (10, 20, 30, POINTS - 1)
"""The points at which the targets are ranked too: about a thirtieth, a tenth and a third of the budget, and all."""


@dataclass(frozen=True, eq=False)
class Field:
    """All contenders on one problem.

    Parameters
    ----------
    budget
        In forward solves.
    trials
        Each contender's.
    stored_best
        The best known cost of each instance, or None to take the lowest that a contender reached.
    own
        The labels of the user's contenders. The models of the optimizers among them compete with the recipes too.
    unranked
        Why a contender may not be ranked, beyond what its trials show.
    """

    budget: int
    trials: dict[Contender, Trials]
    stored_best: Array | None = None
    own: tuple[str, ...] = ()
    unranked: dict[Contender, str] = field(default_factory=dict)

    @cached_property
    def marked(self) -> dict[Contender, str]:
        """The contenders that are shown but not ranked, each with the reason."""
        found = {who: trials.unaffordable(self.budget) for who, trials in self.trials.items()}
        return {who: reason for who, reason in found.items() if reason} | self.unranked

    @cached_property
    def optimizers(self) -> dict[str, Trials]:
        """Those that are ranked on the fixed cost."""
        return {who[1]: one for who, one in self.trials.items() if who[0] == "optimizer" and who not in self.marked}

    @cached_property
    def recipes(self) -> dict[str, Trials]:
        """Those that are ranked on the model. The user's optimizers join them, where there are any."""
        listed = {who[1]: one for who, one in self.trials.items() if who[0] == "recipe" and who not in self.marked}
        return listed | {label: one for label, one in self.optimizers.items() if label in self.own and listed}

    @cached_property
    def lowest(self) -> Array:
        """The lowest cost that any of the `optimizers` reached on each instance."""
        best = np.full(1 + int(max(one.instance.max() for one in self.trials.values())), np.inf)
        for one in self.optimizers.values():
            np.fmin.at(best, one.instance.astype(int), one.curve[:, -1])
        return best

    @property
    def can_separate(self) -> bool:
        """Whether there are enough instances for a leading group to mean something."""
        return self.lowest.size >= FEWEST_TO_SEPARATE

    @cached_property
    def reached(self) -> dict[str, Array]:
        """For each optimizer, the share of the targets that each trial has reached at each of the `work_points`."""
        best, found = self.lowest if self.stored_best is None else self.stored_best, {}
        for label, one in self.optimizers.items():
            floor = best[one.instance.astype(int)]
            with np.errstate(invalid="ignore"):
                gap = np.where(one.start_cost > floor, one.start_cost - floor, np.nan)  # none if nobody beat the start
                left = (one.curve - floor[:, None]) / gap[:, None]
            found[label] = np.mean(left[:, :, None] <= PRECISIONS, axis=2)
        return found

    def cost_scores(self) -> dict[str, dict[str, Array]]:
        """By score and optimizer, the share of targets on each instance: over all `work_points`, and at `BUDGETS`."""
        work = work_points(self.budget)
        parts = {"runtime_area": slice(None)} | {f"targets_at_{work[k]:.0f}": slice(k, k + 1) for k in BUDGETS}
        return {
            name: {label: one.per_instance(self.reached[label][:, part].mean(axis=1)) for label, one in trials}
            for name, part in parts.items()
            for trials in [self.optimizers.items()]
        }

    def log_errors(self) -> dict[str, Array]:
        """For each recipe, the logarithm of its error over the start's on each instance."""
        return {label: one.per_instance(log_ratio(one.error, one.start_error)) for label, one in self.recipes.items()}

    def cost_rankings(self) -> dict[str, dict[str, Any]]:
        """`against_the_leader` for each of the `cost_scores`."""
        return {
            name: against_the_leader({label: -shares for label, shares in scores.items()}, self.own)
            for name, scores in self.cost_scores().items()
        }


def overall(fields: dict[str, Field]) -> dict[str, Array]:
    """Each optimizer's runtime distribution over all problems, best first. Where it cannot run, it reaches nothing."""
    labels = dict.fromkeys(label for field in fields.values() for label in field.optimizers)
    nothing = np.zeros((1, POINTS))
    curves = {
        label: np.mean([field.reached.get(label, nothing).mean(axis=0) for field in fields.values()], axis=0)
        for label in labels
    }
    return dict(sorted(curves.items(), key=lambda item: -item[1].mean()))


def log_ratio(errors: Array, start: Array) -> Array:
    """ln(errors / start), kept finite. A missing error counts as the `WORST_RATIO`."""
    return np.log(np.nan_to_num(errors / start, nan=WORST_RATIO).clip(1e-6, WORST_RATIO))


def against_the_leader(losses: dict[str, Array], own: tuple[str, ...] = ()) -> dict[str, Any]:
    """The order by mean loss over the instances, and the contenders that stay level with the leader.

    One falls behind if Wilcoxon's one-sided test finds it worse by more than the `MARGIN`. Holm's correction covers
    these tests alone, since no other pair is compared. Each of the user's `own` contenders is corrected as if it were
    the only one, or else copies of it would weaken its test.
    """
    leader, *others = order = sorted(losses, key=lambda label: (losses[label].mean(), label))
    found = {other: difference(losses[leader] + MARGIN, losses[other], paired=True) for other in others}
    sided = {other: test.p / 2 if test.effect > 0 else 1 - test.p / 2 for other, test in found.items()}
    bundled = {other: p for other, p in sided.items() if other not in own}
    adjusted = _corrected(bundled)
    adjusted |= {other: _corrected(bundled | {other: p})[other] for other, p in sided.items() if other in own}
    tests: list[dict[str, Any]] = [
        {
            "first": leader,
            "second": other,
            "p": sided[other],
            "p_holm": adjusted[other],
            "effect": test.effect,
            "differ": adjusted[other] < LEVEL,
        }
        for other, test in found.items()
    ]
    level = [test["second"] for test in tests if not test["differ"]]
    return {
        "order": order,
        "ranks": ranks({label: float(losses[label].mean()) for label in order}),
        "winner": leader if others and not level else None,
        "level_with_leader": level,
        "tests": tests,
    }


def leading_group(ranking: dict[str, Any]) -> list[str]:
    """The leader of a `ranking` and those level with it, best first."""
    return [ranking["order"][0], *ranking["level_with_leader"]]


def _corrected(family: dict[str, float]) -> dict[str, float]:
    return dict(zip(family, holm(np.array([*family.values()]), len(family)).tolist(), strict=True))
