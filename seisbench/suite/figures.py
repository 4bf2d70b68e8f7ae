"""The suite's figures, as PNG bytes."""

from collections.abc import Sequence
from io import BytesIO
from typing import Any

import numpy as np

from seisbench.analysis.figures import COLOURS
from seisbench.core.ledger import milestones
from seisbench.plotting import START, literal, panels, scale_costs
from seisbench.suite.results import work_points
from seisbench.suite.tracks import Field, leading_group, log_ratio, overall

GREY = "#c8c8c8"
NAMED = len(COLOURS)


def summary(fields: dict[str, Field], tiers: dict[str, str], own: Sequence[str]) -> bytes:
    """A heat map of optimizers against problems, and their runtime distributions over all the problems."""
    curves = overall(fields)
    size = (13, max(4.2, 1.7 + 0.175 * len(curves)))
    with panels(image := BytesIO(), 1, 2, size, width_ratios=[0.9 + 0.06 * len(fields), 1]) as (left, right):
        _heat_map(left, fields, tiers, list(curves), own)
        _distributions(right, work_points(10**6) / 10**6, curves, own)
        right.set(xlabel="Work, as a part of each problem's budget", title="All problems together")
    return image.getvalue()


def detail(field: Field, score: str) -> bytes:
    """One problem's runtime distributions, and its recipes' errors against work."""
    drawn = [name for name in ("optimizers", "recipes") if getattr(field, name)]
    with panels(image := BytesIO(), 1, len(drawn), (6 * len(drawn), 4.6), squeeze=False) as axes:
        if field.optimizers:
            curves = {label: shares.mean(axis=0) for label, shares in field.reached.items()}
            curves = dict(sorted(curves.items(), key=lambda item: -item[1].mean()))
            _distributions(axes[0, 0], work_points(field.budget), curves, field.own)
            axes[0, 0].set(xlabel="Forward solves", title="Optimizers on the fixed cost")
        if field.recipes:
            _errors(axes[0, -1], field, score)
    return image.getvalue()


def recipes(fields: dict[str, Field], scores: dict[str, str]) -> bytes:
    """The recipes' errors against work, with a panel for each problem that has any. `scores` name the errors."""
    fields = {name: field for name, field in fields.items() if field.recipes}
    rows = -(-len(fields) // 3)
    with panels(image := BytesIO(), rows, 3, (12, 3.4 * rows), squeeze=False) as axes:
        for axis, (name, field) in zip(axes.flat, fields.items(), strict=False):
            _errors(axis, field, scores[name])
            axis.set_title(literal(name))
        for axis in axes.flat[len(fields) :]:
            axis.set_visible(False)
    return image.getvalue()


def _heat_map(axis: Any, fields: dict[str, Field], tiers: dict[str, str], order: list[str], own: Sequence[str]) -> None:
    areas = np.full((len(order), len(fields)), np.nan)
    for column, field in enumerate(fields.values()):
        leading = leading_group(field.cost_rankings()["runtime_area"]) if field.can_separate else []
        for row, label in enumerate(order):
            if label not in field.reached:
                mark = "×" if ("optimizer", label) in field.marked else "·"
                axis.text(column, row, mark, ha="center", va="center", color="#777777")
                continue
            areas[row, column] = area = field.reached[label].mean()
            style = {"color": "white" if area > 0.55 else "black", "fontsize": 8, "ha": "center", "va": "center"}
            axis.text(column, row, f"{100 * area:.0f}", fontweight="bold" if label in leading else "normal", **style)
            if label in leading:
                x, y = column + 0.45 * np.array([-1, 1, 1, -1, -1]), row + 0.43 * np.array([-1, -1, 1, 1, -1])
                axis.plot(x, y, color=COLOURS[1], linewidth=1.3)
    axis.imshow(areas, cmap="Blues", vmin=0, vmax=1, aspect="auto")
    names = [literal(name) + ("" if tiers[name] == "ordinary" else f" ({tiers[name]})") for name in fields]
    axis.set_xticks(range(len(fields)), names, rotation=35, ha="right", rotation_mode="anchor")
    for tick, label in zip(axis.set_yticks(range(len(order)), [_short(one) for one in order]), order, strict=True):
        tick.label1.set_fontweight("bold" if label in own else "normal")
    boxes = ". Boxes: each problem's leading group" * any(field.can_separate for field in fields.values())
    axis.set_title(f"Targets reached (%), averaged over the work{boxes}")
    axis.spines[:].set_visible(False)
    axis.tick_params(length=0)


def _distributions(axis: Any, work: np.ndarray, curves: dict[str, np.ndarray], own: Sequence[str]) -> None:
    """The best curves and the user's in colour, and the others in grey."""
    named = sorted(curves, key=lambda label: label not in own)[:NAMED]
    colours = dict(zip(named, COLOURS, strict=False))
    for label, curve in curves.items():
        if label in colours:
            axis.plot(
                work, 100 * curve, color=colours[label], linewidth=3 if label in own else 1.6, label=_short(label)
            )
        else:
            axis.plot(work, 100 * curve, color=GREY, linewidth=0.8, zorder=1)
    if len(curves) > len(named):
        axis.plot([], [], color=GREY, label=f"{len(curves) - len(named)} others")
    axis.set(xscale="log", ylabel="Targets reached (%)", ylim=(-1, 101), xlim=(work[0], work[-1]))
    _plain_logarithmic(axis)
    axis.legend(loc="upper center", bbox_to_anchor=(0.5, -0.13), ncols=3, fontsize=8)


def _errors(axis: Any, field: Field, score: str) -> None:
    work, final = milestones(field.budget), field.log_errors()
    for rank, label in enumerate(sorted(final, key=lambda label: (label not in field.own, final[label].mean()))):
        trials = field.recipes[label]
        curve = np.exp(log_ratio(trials.followed, trials.start_error[:, None]).mean(axis=0))
        style = {"color": COLOURS[rank % NAMED], "linestyle": "-" if rank < NAMED else "--", "marker": "."}
        axis.plot(work, curve, label=_short(label), linewidth=3 if label in field.own else 1.6, **style)
    axis.axhline(1, color=START, linestyle=":", label="Doing nothing")
    axis.set(xscale="log", xlabel="Forward solves", ylabel=literal(f"{score} over the start's"), title="Recipes")
    scale_costs(axis)
    _plain_logarithmic(axis)
    axis.legend(loc="upper center", bbox_to_anchor=(0.5, -0.17), ncols=2, fontsize=8)


def _plain_logarithmic(axis: Any) -> None:
    axis.xaxis.set_major_formatter("{x:g}")
    axis.xaxis.set_minor_formatter(lambda *_: "")


def _short(label: str) -> str:
    """A label that fits, and that a legend shows even if it begins with an underscore."""
    return literal(f" {label}" if len(label) <= 32 else f"…{label[-31:]}")
