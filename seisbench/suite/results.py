"""What the suite keeps of a run: enough to rank it, and small enough to ship."""

from dataclasses import dataclass, fields, replace

import numpy as np

from seisbench.core.ledger import milestones
from seisbench.core.space import Array
from seisbench.execution.record import Record

POINTS = 41
"""Of a curve of costs. They are evenly spaced in the logarithm of work, from a hundredth of the budget to all of it."""

FEW_STEPS = 5
"""A budget must pay for this many of a method's dearest steps, or the method is not ranked."""


def work_points(budget: int) -> Array:
    """The work at each of the `POINTS`, in forward solves."""
    return np.ceil(np.geomspace(budget / 100, budget, POINTS) - 1e-9)


@dataclass(frozen=True, eq=False)
class Trials:
    """A contender's trials on one problem. Each array has a row for each trial.

    `curve` is the best cost at the `work_points`, and `followed` is the error at the budget's `milestones`. A failed
    trial has an infinite `cost` and `error`, and NaN in both curves. `seconds` are those of one core.
    """

    instance: Array
    start_cost: Array
    start_error: Array
    cost: Array
    error: Array
    evaluations: Array
    seconds: Array
    dearest_step: Array
    curve: Array
    followed: Array

    @classmethod
    def of(cls, run: Record) -> "Trials":
        """Those of a finished run that has followed a score."""
        entries, budget, name = run.summary["trials"], run.config["budget"], run.config["follow"]
        done = np.array([entry["status"] == "done" for entry in entries])
        checkpoints, trajectories = run.arrays("checkpoints", "trajectories")
        points, spent = work_points(budget), run.results("evaluations")
        curve = trajectories[:, np.searchsorted(checkpoints, points, side="right") - 1]
        # A method that ends on a cost of its own never shows its answer to the ledger. The answer counts all the same.
        cost = np.where(done, run.results("cost"), np.inf)
        answered = (points >= spent[:, None]) & (run.results("within_bounds") > 0)[:, None]
        followed = np.full((len(entries), milestones(budget).size), np.nan)
        if done.any():
            followed[done] = run.arrays(*(f"trial_{trial}_followed" for trial in np.flatnonzero(done)))
        return cls(
            instance=run.results("instance"),
            start_cost=run.starts("cost"),
            start_error=run.starts(name),
            cost=cost,
            error=np.nan_to_num(np.where(done, run.results(name), np.inf), nan=np.inf, posinf=np.inf),
            evaluations=spent,
            seconds=run.results("core_seconds"),
            dearest_step=run.results("dearest_step"),
            curve=np.where(done[:, None], np.fmin(curve, np.where(answered, cost[:, None], np.nan)), np.nan),
            followed=followed,
        )

    @property
    def arrays(self) -> dict[str, Array]:
        """The fields by name."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def first(self, instances: int) -> "Trials":
        """The trials that met the first `instances` earths."""
        return replace(self, **{name: values[self.instance < instances] for name, values in self.arrays.items()})

    def per_instance(self, values: Array) -> Array:
        """The mean of `values`, one for each trial, over the trials of each instance. An earth counts only once."""
        index = self.instance.astype(int)
        return np.bincount(index, values) / np.bincount(index)

    def unaffordable(self, budget: int) -> str | None:
        """Why a `budget` is too small to judge the method by, if it is."""
        step = int(np.median(self.dearest_step))
        if step > 1 and FEW_STEPS * step > budget:
            return f"one step costs {step} solves, so the budget of {budget} cannot pay for {FEW_STEPS}"
        return None
