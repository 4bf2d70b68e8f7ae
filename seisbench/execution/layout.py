"""Keeping with a run what its models stand for, so that its record can be read without the problem."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from seisbench.core.layout import Property, plain_properties, unfold
from seisbench.core.problem import Instance
from seisbench.core.space import Array


def describe(properties: Sequence[Property]) -> dict[str, Any]:
    """The names, units and axes of `properties`, as `summary.json` holds them."""
    listed = [
        {"name": item.name, "unit": item.unit, "axes": [axis.name for axis in item.axes], "derived": bool(item.derive)}
        | ({} if item.derive else {"shape": list(item.shape)})
        for item in properties
    ]
    axes = {axis.name: axis.unit for item in properties for axis in item.axes}
    return {"properties": listed, "axes": [{"name": name, "unit": unit} for name, unit in axes.items()]}


def derived_arrays(instance: Instance, model: Array, suffix: str = "") -> dict[str, Array]:
    """The derived properties of `model`, named by their place in the layout. They are NaN if the model is."""
    found = {}
    for place, item in enumerate(instance.layout):
        if item.derive:
            values = unfold([item], model)[item.name] if np.isfinite(model).all() else np.full(item.shape, np.nan)
            found[f"derived_{place}{suffix}"] = np.asarray(values)
    return found


def instance_arrays(instance: Instance) -> dict[str, Array]:
    """The start, bounds, truth and coordinates of an instance."""
    task = instance.task
    arrays = {"starts": task.start, "lowers": task.bounds.lower, "uppers": task.bounds.upper}
    arrays |= derived_arrays(instance, task.start, "_starts")
    if instance.truth is not None:
        arrays["truths"] = np.array(instance.truth, dtype=float).ravel()
        arrays |= derived_arrays(instance, arrays["truths"], "_truths")
    axes = {axis.name: np.asarray(axis.values) for item in instance.layout for axis in item.axes}
    for place, values in enumerate(axes.values()):
        arrays[f"axis_{place}"] = values if values.dtype.kind in "iuf" else values.astype(str)
    return arrays


def gather(
    layouts: Sequence[dict[str, Any]], instances: Sequence[dict[str, Array]], trials: Sequence[dict[str, Array]]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """One layout, and the arrays of all `instances` and `trials`. What all instances share is kept once."""
    arrays = {name: _stack([each.get(name) for each in instances]) for name in {key for e in instances for key in e}}
    arrays = {name: rows[:1] if (rows == rows[0]).all() else rows for name, rows in sorted(arrays.items())}
    if any(layout != layouts[0] for layout in layouts):  # no one set of axes suits all instances
        unknowns = arrays["starts"].shape[1]
        shared: dict[str, Any] = {
            name: rows for name, rows in arrays.items() if not name.startswith(("derived_", "axis_"))
        }
        return describe(plain_properties(None, unknowns)), shared | {"axis_0": np.arange(unknowns)[None]}
    return layouts[0], arrays | {name: _stack([trial[name] for trial in trials]) for name in trials[0]}


def _stack(rows: Sequence[Array | None]) -> Array:
    """Rows that are missing or short are filled up with NaN, or with empty labels."""
    present = [row for row in rows if row is not None]
    if len(present) == len(rows) and len({row.shape for row in present}) == 1:
        return np.array(present)
    shape, text = map(max, zip(*(row.shape for row in present), strict=True)), present[0].dtype.kind == "U"
    stacked = np.full((len(rows), *shape), "" if text else np.nan, np.result_type(*present) if text else float)
    for index, row in enumerate(rows):
        if row is not None:
            stacked[index, ...][tuple(slice(size) for size in row.shape)] = row
    return stacked
