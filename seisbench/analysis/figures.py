"""The figures of a comparison, as PNG bytes."""

from io import BytesIO
from typing import Any

import numpy as np

from seisbench.analysis.comparison import Comparison
from seisbench.analysis.runtimes import Runtimes
from seisbench.plotting import START, draw_convergence, literal, panels, scale_costs

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#56B4E9", "#000000")
MARKERS = "os^Dv"
MOST_DRAWN = len(COLOURS) * len(MARKERS)


def draw(
    comparison: Comparison, order: list[str], scores: list[str], runtimes: dict[str, Runtimes]
) -> dict[str, bytes]:
    """Figures by caption, for the best `MOST_DRAWN` contenders of `order`."""
    order = order[:MOST_DRAWN]
    figures = {"Each trial's result; the bar is the median.": _results(comparison, order, scores)}
    if runtimes:
        caption = "Above, convergence (median and quartiles). Below, the runtime distribution over 20 targets."
        figures[caption] = _convergence(comparison, order, runtimes)
    if "hypervolume" in comparison.scores:
        figures["The hypervolume of all models so far (median and quartiles)."] = _hypervolume(comparison, order)
    if {"misfit", "model_error"} <= set(comparison.scores):
        figures["A good fit need not be a good model: each trial's error against its misfit."] = _error(
            comparison, order
        )
    return figures


def _results(comparison: Comparison, order: list[str], scores: list[str]) -> bytes:
    size = (3 + 3.3 * len(scores), 1.2 + 0.24 * len(order))
    with panels(image := BytesIO(), 1, len(scores), size, sharey=True, squeeze=False) as axes:
        for axis, score in zip(axes[0], scores, strict=True):
            for row, label in enumerate(order):
                values, start = (
                    comparison.sign(score) * comparison.losses(label, score),
                    comparison.runs[label].summary["start"],
                )
                rows = row + np.linspace(-0.2, 0.2, values.size + 2)[1:-1]
                axis.plot(values, rows, ".", color=COLOURS[0], alpha=0.5, markersize=4)
                axis.plot([np.median(values)] * 2, [row - 0.35, row + 0.35], color="black")
                if start.get(score) is not None:
                    axis.plot([start[score]] * 2, [row - 0.5, row + 0.5], color=START, label="Start")
            declared = comparison.definition(score)
            unit = f" ({declared.unit})" if declared and declared.unit else ""
            axis.set_xlabel(literal(f"{score}{unit}, {declared.better if declared else 'assuming lower'} is better"))
            if 0 < 20 * axis.dataLim.x0 < axis.dataLim.x1:
                axis.set_xscale("log")
                axis.tick_params(axis="x", which="minor", labelbottom=False)  # they would overlap
        axes[0, 0].set_yticks(range(len(order)), [literal(label[:60]) for label in order])
        axes[0, 0].invert_yaxis()
        _legend(axes[0, 0], columns=1, loc="outside upper right")
    return image.getvalue()


def _convergence(comparison: Comparison, order: list[str], runtimes: dict[str, Runtimes]) -> bytes:
    groups = [order[first : first + len(COLOURS)] for first in range(0, len(order), len(COLOURS))]
    size = (max(7, 3 * len(groups)), 7)
    with panels(image := BytesIO(), 2, len(groups), size, sharex=True, sharey="row", squeeze=False) as axes:
        for (above, below), labels in zip(axes.T, groups, strict=True):
            for label, colour in zip(labels, COLOURS, strict=False):
                run = runtimes[label]
                draw_convergence(above, run.checkpoints, run.trajectories, color=colour)
                below.step(run.checkpoints, run.distribution(), where="post", color=colour, label=literal(label[:60]))
            start = comparison.runs[labels[0]].summary["start"]["cost"]
            above.axhline(np.nan if start is None else start, color=START, linestyle="--")
            below.plot([], [], color=START, linestyle="--", label="Start")
            below.set(xscale="log", xlabel=above.get_xlabel(), ylabel="Part of targets reached", ylim=(-0.02, 1.02))
            below.legend(loc="upper left", fontsize=8)
            for axis in above, below:
                axis.label_outer()
        if all(axis.dataLim.y0 > 0 for axis in axes[0]):
            scale_costs(axes[0, 0])
    return image.getvalue()


def _hypervolume(comparison: Comparison, order: list[str]) -> bytes:
    with panels(image := BytesIO(), 1, 1, (9, 4)) as axis:
        for label, colour in zip(order, COLOURS, strict=False):
            curves = comparison.runs[label].arrays("checkpoints", "hypervolumes")
            draw_convergence(axis, *curves, color=colour, label=literal(label[:40]))
        axis.set_ylabel("Hypervolume")
        _legend(axis, columns=1, loc="outside right upper")
    return image.getvalue()


def _error(comparison: Comparison, order: list[str]) -> bytes:
    with panels(image := BytesIO(), 1, 1, (9, 4.5)) as axis:
        for rank, label in enumerate(order):
            run = comparison.runs[label]
            style = {"color": COLOURS[rank % len(COLOURS)], "marker": MARKERS[rank // len(COLOURS)], "markersize": 4}
            axis.plot(run.results("misfit"), run.results("model_error"), linestyle="", alpha=0.6, **style)
            axis.lines[-1].set_label(literal(label[:40]))
            start = run.summary["start"]
            axis.plot(start["misfit"] or np.nan, start["model_error"] or np.nan, "*", color=START, markersize=13)
        axis.lines[-1].set_label("Start")
        axis.set(xlabel="Misfit, ‖d − g(m)‖ / ‖d‖", ylabel="Model error")
        scale_costs(axis)
        if 0 < 20 * axis.dataLim.x0 < axis.dataLim.x1:
            axis.set_xscale("log")
        _legend(axis, columns=1 + len(order) // 20, loc="outside right upper")
    return image.getvalue()


def _legend(axis: Any, columns: int, loc: str) -> None:
    handles, labels = axis.get_legend_handles_labels()
    if distinct := dict(zip(labels, handles, strict=True)):
        axis.figure.legend(distinct.values(), distinct.keys(), loc=loc, ncols=columns, fontsize=8)
