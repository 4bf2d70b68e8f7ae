"""Figures made from a record alone, for a notebook or a script."""

import base64
import io
from collections import defaultdict
from typing import TYPE_CHECKING, Any

import matplotlib as mpl
import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from seisbench.plotting import BOUNDS, ESTIMATE, START, STYLE, TRUTH, draw_costs, literal

if TYPE_CHECKING:
    from seisbench.execution.record import Record

MOST_COLUMNS, MOST_OTHER_TRIALS = 6, 20
DOWNWARD = ("depth", "time", "twt", "z", "layer")
UPWARD = ("elevation", "height", "northing")
LINES: dict[str, dict[str, Any]] = {
    "lower": {"color": BOUNDS, "linestyle": ":", "label": "Bounds"},
    "upper": {"color": BOUNDS, "linestyle": ":", "label": "Bounds"},
    "start": {"color": START, "linestyle": "--", "label": "Start"},
    "truth": {"color": TRUTH, "label": "True"},
}


class ShownFigure(Figure):
    """A figure that a notebook shows without pyplot, so that no backend is chosen for the user."""

    def _repr_png_(self) -> bytes:
        self.savefig(image := io.BytesIO(), format="png", dpi=100)
        return image.getvalue()


class Gallery(list[ShownFigure]):
    """A list of figures that a notebook shows one below the other."""

    def _repr_html_(self) -> str:
        images = (base64.b64encode(figure._repr_png_()).decode() for figure in self)
        return "<br>".join(f'<img src="data:image/png;base64,{image}">' for image in images)


def gallery_of(record: "Record", trial: int) -> Gallery:
    """What `Record.plot` returns."""
    data = record.dataset()
    names = [item["name"] for item in record.summary.get("layout", {}).get("properties", [{"name": "model"}])]
    rivals = np.flatnonzero(data["instance"].values == data["instance"].values[trial])
    others = data.isel(trial=rivals[rivals != trial][:MOST_OTHER_TRIALS])
    chosen, groups = data.isel(trial=trial), defaultdict(list)
    for name in names:
        groups[_estimate(chosen, name).dims].append(name)
    with mpl.rc_context(STYLE):
        figures = Gallery()
        for dimensions, group in groups.items():
            if len(dimensions) < 2:
                figures.append(_curves(chosen, others, group))
            else:
                figures.extend(_sections(chosen, name) for name in group)
        parts = record.summary["names"]
        for figure in figures:
            figure.suptitle(literal(f"{parts['problem']}, {parts['optimizer']}: trial {trial}"))
        figures.append(costs := ShownFigure(figsize=(6, 4), layout="constrained"))
        start = record.summary["start"]["cost"]
        draw_costs(costs.subplots(), data["evaluations"].values, data["best_cost"].values, start)
    return figures


def _curves(chosen: xr.Dataset, others: xr.Dataset, names: list[str]) -> ShownFigure:
    """Properties that are single numbers, or that share one axis."""
    dimensions = _estimate(chosen, names[0]).dims
    along = _coordinate(chosen, dimensions[0]) if dimensions else xr.DataArray([""])
    places = along.values if along.dtype.kind != "U" else [literal(label) for label in along.values]
    down, points = bool(dimensions) and _is_downward(dimensions[0]), along.dtype.kind == "U" or along.size < 3
    columns = min(len(names), MOST_COLUMNS if down or not dimensions else 2)
    rows, (width, height) = -(-len(names) // columns), (2.6, 5) if down else (5, 3.4) if dimensions else (1.8, 3.2)
    figure = ShownFigure(figsize=(max(6, width * columns), height * rows + 0.4), layout="constrained")
    for place, name in enumerate(names):
        axis, estimate = figure.add_subplot(rows, columns, place + 1), _estimate(chosen, name)
        faint: dict[str, Any] = {"color": ESTIMATE, "alpha": 0.25, "linewidth": 0.7, "label": "Other trials"}
        curves = [(values, faint) for values in _estimate(others, name).values]
        curves += [(chosen[f"{name}_{role}"].values, LINES[role]) for role in LINES if f"{name}_{role}" in chosen]
        curves.append((estimate.values, {"color": ESTIMATE, "label": "Estimate"}))
        for values, style in curves:
            if points:
                dot = style["color"] == ESTIMATE
                style = style | {"linestyle": "", "marker": "o" if dot else "|" if down else "_"}
                style |= {"markersize": 5 if dot else 18, "markeredgewidth": 1.5}
            axis.plot(*(places, np.atleast_1d(values))[:: -1 if down else 1], **style)
        labels = (_label(dimensions[0], along) if dimensions else "", _label(name, estimate))
        axis.set(xlabel=labels[down], ylabel=labels[not down])
        if down and np.abs(estimate.values).max() >= 1e6:  # the axis's power of ten would run into its label
            axis.xaxis.labelpad = 14
        if down:
            axis.invert_yaxis()
            axis.locator_params(axis="x", nbins=4)
        if along.dtype.kind in "iu":
            axis.locator_params(axis="y" if down else "x", integer=True)
        if not dimensions:
            axis.set_xticks([])
    legend = {line.get_label(): line for axis in figure.axes for line in axis.lines}
    figure.legend(legend.values(), map(str, legend), loc="outside lower center", ncols=len(legend))
    return figure


def _sections(chosen: xr.Dataset, name: str) -> ShownFigure:
    """The start, estimate and truth on one colour scale. Of a volume, the middle slice."""
    estimate = _estimate(chosen, name)
    vertical = next((name for name in estimate.dims if _is_downward(name) or name in UPWARD), estimate.dims[-1])
    across, *rest = (dimension for dimension in estimate.dims if dimension != vertical)
    middle = {dimension: estimate.sizes[dimension] // 2 for dimension in rest}
    named = {"Start": chosen.get(f"{name}_start"), "Estimate": estimate, "True": chosen.get(f"{name}_truth")}
    x, z = _coordinate(chosen, across), _coordinate(chosen, vertical)
    x, z = (axis[axis.notnull().values] for axis in (x, z))  # less the filling of an instance with a shorter axis
    images = {
        title: values.isel(middle).transpose(vertical, across).values[: z.size, : x.size]
        for title, values in named.items()
        if values is not None
    }
    finite = np.concatenate([image[np.isfinite(image)] for image in images.values()])
    low, high = (finite.min(), finite.max()) if finite.size else (0, 1)
    scale: dict[str, Any] = {"cmap": "viridis", "vmin": low, "vmax": high}
    if low < 0 < high:
        scale = {"cmap": "RdBu_r", "vmin": -max(-low, high), "vmax": max(-low, high)}
    figure = ShownFigure(figsize=(1 + 3.4 * len(images), 3.6), layout="constrained")
    axes = figure.subplots(1, len(images), sharex=True, sharey=True, squeeze=False)[0]
    where = "".join(f", {dimension} = {_coordinate(chosen, dimension).values[at]}" for dimension, at in middle.items())
    for axis, (title, image) in zip(axes, images.items(), strict=True):
        mesh = axis.pcolormesh(x.values, z.values, image, shading="nearest", **scale)
        axis.set(title=literal(title + where), xlabel=_label(across, x))
    axes[0].set_ylabel(_label(vertical, z))
    axes[0].yaxis.set_inverted(vertical not in UPWARD)
    figure.colorbar(mesh, ax=list(axes), label=_label(name, estimate))
    return figure


def _estimate(data: xr.Dataset, name: str) -> xr.DataArray:
    return data[name if name in data.data_vars else f"{name}_estimate"]


def _coordinate(chosen: xr.Dataset, dimension: Any) -> xr.DataArray:
    return chosen[dimension if dimension in chosen.coords else f"{dimension}_of_trial"]


def _is_downward(dimension: Any) -> bool:
    return any(word in DOWNWARD for word in dimension.lower().replace("_", " ").split())


def _label(name: Any, values: xr.DataArray) -> str:
    return literal(f"{name} ({unit})" if (unit := values.attrs.get("units")) else name)
