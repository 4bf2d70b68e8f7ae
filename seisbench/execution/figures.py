"""The figures of a finished run."""

from pathlib import Path

import numpy as np

from seisbench.core.pareto import Objectives
from seisbench.core.problem import Answer, Instance
from seisbench.core.space import Array
from seisbench.execution.posterior import draw_band
from seisbench.execution.trial import Trial
from seisbench.plotting import ESTIMATE, draw_convergence, draw_costs, literal, panels


def draw_run(instance: Instance, ranked: list[Trial], arrays: dict[str, Array], start_cost: float, path: Path) -> None:
    """`ranked` are the trials of `instance` with the lowest cost first, and `arrays` those of trials.npz."""
    with panels(path / "figures" / "cost.png", 1, 1, (6, 4)) as axis:
        draw_costs(axis, arrays["checkpoints"], arrays["trajectories"], start_cost)
    if "instance_0_band" in arrays:
        draw_band(arrays["instance_0_band"], instance, path / "figures" / "posterior.png")
    if ranked and isinstance(misfit := instance.task.misfit, Objectives):
        fronts = ranked[0].extras["fronts"]
        _draw_front(misfit, fronts, arrays["checkpoints"], arrays["hypervolumes"], path / "figures" / "front.png")
    if ranked and instance.present:
        instance.present([Answer(trial.model, trial.extras) for trial in ranked], path)


def _draw_front(misfit: Objectives, fronts: Array, checkpoints: Array, hypervolumes: Array, path: Path) -> None:
    """One trial's front over time, in its first two costs; and the hypervolume of all trials."""
    from matplotlib import colormaps

    times = np.unique(fronts[:, 0])
    with panels(path, 1, 2, (10, 4.2)) as (left, right):
        for time, colour in zip(times, colormaps["viridis"](np.linspace(0.85, 0, times.size)), strict=True):
            costs = misfit.ideal + fronts[fronts[:, 0] == time, 1:] * (misfit.reference - misfit.ideal)
            first, second = costs[np.argsort(costs[:, 0])].T[[0, min(1, costs.shape[1] - 1)]]
            line = "-" if costs.shape[1] == 2 else ""
            left.plot(first, second, "o" + line, color=colour, markersize=4, label=f"After {time:.0f} evaluations")
        left.set(xlabel=literal(misfit.names[0]), ylabel=literal(misfit.names[:2][-1]), title="Front of the best trial")
        if times.size:
            left.legend()
        draw_convergence(right, checkpoints, hypervolumes, color=ESTIMATE)
        right.set(ylabel="Hypervolume", title="Median and quartiles of the trials")
