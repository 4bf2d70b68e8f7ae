"""A record as an xarray Dataset."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np
import xarray as xr

from seisbench.core.layout import plain_properties
from seisbench.core.space import Array
from seisbench.execution.layout import describe

if TYPE_CHECKING:
    from seisbench.execution.record import Record

BESIDE = ("start", "truth", "lower", "upper")


def dataset_of(record: "Record") -> xr.Dataset:
    """What `Record.dataset` returns."""
    summary, instance = record.summary, record.results("instance").astype(int)
    names = [name for name in record.array_names() if not name.startswith(("trial_", "instance_"))]
    arrays = dict(zip(names, record.arrays(*names), strict=True))
    layout = summary.get("layout") or _plain(arrays, instance.max() + 1)

    def by_trial(rows: Array) -> tuple[tuple[str, ...], Array]:
        return (("trial",), rows[instance % len(rows)]) if instance.any() else ((), rows[0])

    coordinates: dict[str, Any] = {"trial": np.arange(instance.size), "instance": ("trial", instance)}
    for place, axis in enumerate(layout["axes"]):
        rows, name, units = arrays[f"axis_{place}"], axis["name"], {"units": axis["unit"]}
        if len(rows) == 1:
            coordinates[name] = (name, rows[0], units)
        else:
            coordinates[f"{name}_of_trial"] = (("trial", name), rows[instance], units)
    variables: dict[str, Any] = {}
    first = 0
    for place, item in enumerate(layout["properties"]):
        if item["derived"]:
            keys = {"models": f"derived_{place}"} | {f"{role}s": f"derived_{place}_{role}s" for role in BESIDE}
            found = {role: arrays[key] for role, key in keys.items() if key in arrays}
        else:
            part = slice(first, first := first + math.prod(item["shape"]))
            roles = (role for role in ("models", *(f"{role}s" for role in BESIDE)) if role in arrays)
            found = {role: arrays[role][:, part].reshape(-1, *item["shape"]) for role in roles}
        variables[item["name"]] = (("trial", *item["axes"]), found["models"], {"units": item["unit"]})
        for role in BESIDE:
            if f"{role}s" in found:
                leading, values = by_trial(found[f"{role}s"])
                variables[f"{item['name']}_{role}"] = ((*leading, *item["axes"]), values, {"units": item["unit"]})
    # As floats, because classic netCDF holds no whole number beyond 2³¹.
    coordinates["evaluations"] = ("evaluations", arrays["checkpoints"].astype(float), {"units": "forward solves"})
    costs = {"units": record.definitions["cost"].unit}
    variables.setdefault("cost", ("trial", record.results("cost"), costs))
    variables.setdefault("best_cost", (("trial", "evaluations"), arrays["trajectories"], costs))
    if "hypervolumes" in arrays:
        variables.setdefault("hypervolume", (("trial", "evaluations"), arrays["hypervolumes"], {"units": ""}))
    for name in sorted(variables.keys() & {*coordinates, *(axis["name"] for axis in layout["axes"])}):
        variables[f"{name}_estimate"] = variables.pop(name)  # a property may bear the name of an axis
    return xr.Dataset(variables, coordinates, {**summary["names"], "identity": summary["identity"]})


def _plain(arrays: dict[str, Any], instances: int) -> dict[str, Any]:
    """The layout of a record that has none, and holds only the start of its first instance. It adds to `arrays`."""
    unknowns = arrays["start"].size
    arrays["starts"] = np.vstack([arrays["start"], np.full((instances - 1, unknowns), np.nan)])
    arrays["axis_0"] = np.arange(unknowns)[None]
    return describe(plain_properties(None, unknowns))
