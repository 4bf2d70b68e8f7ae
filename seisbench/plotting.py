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


def draw_section(axis: Any, values: Array, spacing: float, title: str, first: Any = (0, 0), **style: Any) -> Any:
    """The image of (nx, nz) square cells, of which the first lies at `first`, counted in cells."""
    left, top = np.array(first) - 0.5
    extent = spacing * np.array([left, left + values.shape[0], top + values.shape[1], top])
    image = axis.imshow(values.T, extent=extent, **style)
    axis.set(title=title, xlabel="x (m)", ylabel="Depth (m)")
    axis.label_outer()
    return image


def draw_shot(
    target: Path, gathers: tuple[Array, Array], stations: Array, dt: float, *, title: str, along: str, amplitude: str
) -> None:
    """An observed and a predicted gather (stations × samples) and their residual, on one scale."""
    observed, predicted = gathers
    named = {"Observed": observed, "Predicted": predicted, "Residual": observed - predicted}
    times, clip = dt * np.arange(observed.shape[1]), np.quantile(np.abs(observed), 0.995)
    with panels(target, 1, 3, (10, 5), sharex=True, sharey=True) as axes:
        figure = axes[0].figure
        for axis, (name, gather) in zip(axes, named.items(), strict=True):
            if stations.size == 1:
                axis.plot(gather[0], times, color=TRUTH, linewidth=1)
                axis.locator_params("x", nbins=3)
            else:
                image = axis.pcolormesh(stations, times, gather.T, cmap="RdBu_r", vmin=-clip, vmax=clip)
            axis.set(title=name, xlabel=amplitude if stations.size == 1 else along)
        if stations.size > 1:
            figure.colorbar(image, ax=list(axes), label=amplitude)
        axes[0].set(ylabel="Time (s)", ylim=(times[-1], 0))
        figure.suptitle(title)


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


def draw_costs(axis: Any, evaluations: Array, trajectories: Array, start: float | None) -> None:
    """The convergence of one run's trials, beside the cost of the `start` if it has one."""
    label = f"Median and quartiles of {len(trajectories)} trials" if len(trajectories) > 1 else "The trial"
    draw_convergence(axis, evaluations, trajectories, color=ESTIMATE, label=label)
    if start is not None and np.isfinite(start):
        axis.axhline(start, color=START, linestyle="--", label="Starting model")
    scale_costs(axis)
    axis.legend()


def scale_costs(axis: Any) -> None:
    """Use a logarithmic axis if all that is drawn is positive and spans enough."""
    lowest, highest = axis.dataLim.intervaly
    if 0 < 5 * lowest < highest < np.inf:
        axis.set_yscale("log")
        # Plain labels: the default ones start Matplotlib's parser of mathematics, which is slower than the figure.
        axis.yaxis.set_major_formatter("{x:g}")
        marked = "25" if highest < 100 * lowest else ""
        axis.yaxis.set_minor_formatter(lambda value, _: f"{value:g}" if f"{value:e}"[0] in marked else "")
