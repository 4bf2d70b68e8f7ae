"""The figure of a multi-objective run."""

from pathlib import Path

import numpy as np

from seisbench.core.pareto import Objectives
from seisbench.core.space import Array
from seisbench.plotting import ESTIMATE, draw_convergence, literal, panels


def draw_front(misfit: Objectives, fronts: Array, checkpoints: Array, hypervolumes: Array, path: Path) -> None:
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
