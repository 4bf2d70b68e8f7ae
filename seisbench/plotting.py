"""One figure style. Matplotlib is imported only when something is drawn."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from seisbench.core.space import Array

TRUTH, START, ESTIMATE, BOUNDS = "black", "#E69F00", "#0072B2", "#999999"

STYLE: Any = {
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "savefig.dpi": 120,
}


@contextmanager
def panels(target: Any, rows: int, columns: int, size: tuple[float, float], **options: Any) -> Iterator[Any]:
    """Axes to draw on; the figure is saved as PNG to `target`, a path or a binary file, afterwards."""
    import matplotlib as mpl
    from matplotlib.figure import Figure

    with mpl.rc_context(STYLE):
        figure = Figure(figsize=size, layout="constrained")
        yield figure.subplots(rows, columns, **options)
        if isinstance(target, Path):
            target.parent.mkdir(parents=True, exist_ok=True)
        figure.savefig(target, format="png")


def literal(text: str) -> str:
    """A user's text, safe from being read as mathematics."""
    return text.replace("$", r"\$")


def quartiles(trajectories: Array) -> Array:
    """Lower quartile, median and upper quartile over trials (rows). No result counts as the worst."""
    costs = np.sort(np.where(np.isnan(trajectories), np.inf, trajectories), axis=0)
    positions = np.array([0.25, 0.5, 0.75]) * (len(costs) - 1)
    below, above = costs[np.floor(positions).astype(int)], costs[np.ceil(positions).astype(int)]
    with np.errstate(invalid="ignore"):
        values = below + (positions % 1)[:, None] * (above - below)
    return np.where(np.isfinite(values), values, np.nan)


def draw_convergence(axis: Any, evaluations: Array, trajectories: Array, **line: Any) -> None:
    """The median cost over trials, in a band between the quartiles."""
    lower, median, upper = quartiles(trajectories)
    (curve,) = axis.plot(evaluations, median, **line)
    axis.fill_between(evaluations, lower, upper, color=curve.get_color(), alpha=0.2, linewidth=0)
    axis.set(xlabel="Forward-solve equivalents", ylabel="Best cost so far")


def scale_costs(axis: Any) -> None:
    """Use a logarithmic axis if all that is drawn is positive and spans enough."""
    lowest, highest = axis.dataLim.intervaly
    if 0 < 5 * lowest < highest < np.inf:
        axis.set_yscale("log")
