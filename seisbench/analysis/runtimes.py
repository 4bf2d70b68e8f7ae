"""How much work it takes to reach a target cost, in the manner of COCO (Hansen et al. 2021)."""

from dataclasses import dataclass

import numpy as np

from seisbench.analysis.comparison import Comparison, losses
from seisbench.analysis.statistics import wilson
from seisbench.core.space import Array

PRECISIONS = 10 ** (-np.arange(1, 21) / 5)
"""A target leaves this part of the gap between the start's cost and the best known."""

TABULATED = (4, 9, 14)
"""The precisions 0.1, 0.01 and 0.001."""


@dataclass(frozen=True, eq=False)
class Runtimes:
    """A run's trajectories, and each trial's work to each target (trials × targets, infinite if never)."""

    checkpoints: Array
    trajectories: Array
    hits: Array
    spent: Array

    def success(self, target: int) -> dict[str, object]:
        """How many trials reached the `target`-th precision, and the expected running time to it."""
        hits = self.hits[:, target]
        reached = int(np.isfinite(hits).sum())
        return {
            "precision": float(f"{PRECISIONS[target]:.3g}"),
            "reached": reached,
            "rate": reached / hits.size,
            "interval": wilson(reached, hits.size),
            "expected_running_time": np.minimum(hits, self.spent).sum() / reached if reached else np.inf,
        }

    def distribution(self) -> Array:
        """At each checkpoint, the part of all (trial, target) pairs that is reached."""
        return np.searchsorted(np.sort(self.hits, axis=None), self.checkpoints, side="right") / self.hits.size


def runtimes(comparison: Comparison) -> dict[str, Runtimes]:
    """For contenders that share their instances and their cost."""
    arrays = {label: run.arrays("checkpoints", "trajectories") for label, run in comparison.runs.items()}
    instances = {label: run.results("instance").astype(int) for label, run in comparison.runs.items()}
    best = np.full(max(index.max() for index in instances.values()) + 1, np.inf)
    for label, (_, trajectories) in arrays.items():
        trajectories[np.isinf(losses(comparison.runs[label], "cost"))] = np.nan  # a failed trial reaches nothing
        np.fmin.at(best, instances[label], np.fmin.reduce(trajectories, axis=1))
    found = {}
    for label, run in comparison.runs.items():
        checkpoints, trajectories = arrays[label]
        start, floor = run.starts("cost"), best[instances[label]]
        with np.errstate(invalid="ignore"):
            gap = np.where(start > floor, start - floor, np.nan)  # no target where nobody beat the start
            reached = trajectories[:, None, :] <= (floor[:, None] + gap[:, None] * PRECISIONS)[:, :, None]
        hits = np.where(reached.any(axis=2), checkpoints[reached.argmax(axis=2)], np.inf)
        found[label] = Runtimes(checkpoints, trajectories, hits, run.results("evaluations"))
    return found
