"""First-arrival picks along a line or between boreholes."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.picks.layouts import Layout, read_layout
from seisbench.io.tables.units import UNITS, find_unit

_ENDS = ("source", "receiver")
_NULLS = (-999, -999.25, -9999, -99999)
_SLOWEST, _FASTEST = 50.0, 12000.0  # m/s, for the median of distance over time


@dataclass(frozen=True, eq=False)
class Picks:
    """First-arrival times, with at most one pick for each pair of source and receiver.

    Parameters
    ----------
    sources, receivers
        The distinct positions as rows of (x, elevation) in metres, in order of x, shapes (sources, 2) and (receivers,
        2). Elevation is positive upward.
    pairs
        Each pick's indices into `sources` and `receivers`, shape (picks, 2).
    times
        The traveltimes in seconds, shape (picks,).
    errors
        Their standard deviations in seconds, shape (picks,), or None if the file gives none.
    notes
        Sentences that say what was inferred, averaged or dropped.
    """

    sources: Array
    receivers: Array
    pairs: NDArray[np.int64]
    times: Array
    errors: Array | None
    notes: tuple[str, ...]

    @property
    def distances(self) -> Array:
        """The straight distance from source to receiver of each pick, in metres, shape (picks,)."""
        return np.linalg.norm(self.sources[self.pairs[:, 0]] - self.receivers[self.pairs[:, 1]], axis=1)


def read_picks(path: str | Path, *, time_unit: str | None = None, length_unit: str | None = None) -> Picks:
    """Read first-arrival picks from pyGIMLi's .sgt format or a text table.

    Picks keep their order. Those that are flagged invalid, lie at zero offset, or lack a position or a positive time
    are dropped, and repeated ones are averaged.

    Parameters
    ----------
    path
        The file. A table needs the columns `source_x`, `receiver_x` and `time`, by these or other usual names. It may
        have elevations or depths, and an `error`.
    time_unit
        `s` or `ms`, which overrides the file's. With None and no unit in the file, it is the one that gives seismic
        velocities.
    length_unit
        Such as `m`, `ft` or `km`, which overrides the file's. With None and no unit in the file, lengths are metres.

    Returns
    -------
    The picks in metres and seconds, with notes on what was inferred or dropped.
    """
    layout = read_layout(Path(path))
    if "valid" in layout.values:
        layout.drop(layout.values.pop("valid") == 0, "flagged invalid")
    needed = np.array([values for role, values in layout.values.items() if role != "error"])
    layout.drop((np.isnan(needed) | np.isin(needed, _NULLS)).any(axis=0), "with a missing time or position")
    _place(layout, length_unit)
    layout.drop(layout.values["distance"] == 0, "at zero offset")
    layout.drop(layout.values["time"] <= 0, "with a time of zero or less")
    _to_seconds(layout, time_unit)
    return _merged(layout)


def _factor(layout: Layout, unit: str, quantity: str) -> float:
    if found := find_unit(unit, quantity):
        return found.factor
    known = ", ".join(known.symbol for known in UNITS[quantity])
    raise InputError(
        f"{layout.path}: {unit!r} is no known unit of {quantity}; set problem.{quantity}_unit= to {known}."
    )


def _place(layout: Layout, stated: str | None) -> None:
    """Replace the coordinates by `source` and `receiver`, as (x, elevation) in metres, and their `distance`."""
    roles = [role for role in layout.values if role.startswith(_ENDS)]
    usual = stated or next((layout.units[role] for role in roles if role in layout.units), None)
    if usual is None:
        layout.notes.append("Lengths have no unit and were read as metres; problem.length_unit= overrides that.")
    metres = {
        role: layout.values.pop(role) * _factor(layout, stated or layout.units.get(role) or usual or "m", "length")
        for role in roles
    }

    def both(axis: str) -> Array | None:
        found = [metres.get(f"{end} {axis}") for end in _ENDS]
        present = [values for values in found if values is not None]
        if len(present) == 1 and axis != "depth":
            raise InputError(f"{layout.path}: only one of source and receiver has a {axis} column; give both.")
        return np.array([0 * present[0] if values is None else values for values in found]) if present else None

    x, y, z, height, depth = map(both, ("x", "y", "z", "elevation", "depth"))
    assert x is not None
    if y is not None and height is None and depth is None and (z is None or not z.any()):
        y, z = None, y
    if y is not None and np.ptp(y) > 0:
        x = _along_line(layout, x, y)
    if height is None and depth is None and z is not None:
        height = z if layout.z_is_up or not z.any() else _upward(layout, x, z)
    elevation = np.zeros_like(x) + (0 if height is None else height) - (0 if depth is None else depth)
    source, receiver = np.stack([x, elevation], axis=-1)
    layout.values.update(source=source, receiver=receiver, distance=np.linalg.norm(source - receiver, axis=1))


def _along_line(layout: Layout, x: Array, y: Array) -> Array:
    """Distances along the straight line that fits the map positions best."""
    stations, index = np.unique(np.column_stack([x.ravel(), y.ravel()]), axis=0, return_inverse=True)
    stations -= stations.mean(axis=0)
    along, across = np.linalg.svd(stations, full_matrices=False)[2] @ stations.T
    if (aside := np.abs(across).max()) > 0.05 * np.ptp(along):
        raise InputError(f"{layout.path}: stations lie up to {aside:.3g} m off a straight line; give one 2-D line.")
    along *= np.sign(along[-1] - along[0])
    layout.notes.append(f"Map positions were projected on a straight line, by at most {aside:.3g} m.")
    return (along - along.min())[index.reshape(x.shape)]


def _upward(layout: Layout, x: Array, z: Array) -> Array:
    """Elevations from a vertical coordinate that is depth if it runs down boreholes from near zero."""
    stations = np.unique(np.column_stack([x.ravel(), z.ravel()]), axis=0)
    steps = np.abs(np.diff(stations, axis=0))
    down = np.mean(steps[:, 1] > 2 * steps[:, 0]) > 0.3 and 0 <= z.min() <= np.ptp(z) if len(steps) else False
    taken, other = ("depth", "elevation") if down else ("elevation", "depth")
    layout.notes.append(
        f"The vertical coordinate was read as {taken}; otherwise head it source_{other} and receiver_{other}."
    )
    return -z if down else z


def _to_seconds(layout: Layout, stated: str | None) -> None:
    values = layout.values
    speed = float(np.median(values["distance"] / values["time"]))
    unit = stated or layout.units.get("time")
    if unit is None:
        unit = "ms" if _SLOWEST <= 1000 * speed <= _FASTEST else "s"
        if unit == "ms":
            layout.notes.append(
                f"Times were read as milliseconds, since seconds would mean {speed:.3g} m/s; "
                "problem.time_unit= overrides that."
            )
    factor = _factor(layout, unit, "time")
    if not _SLOWEST <= speed / factor <= _FASTEST:
        raise InputError(
            f"{layout.path}: with times in {unit} the picks travel at about {speed / factor:.3g} m/s, which is not "
            "seismic; check the columns, or set problem.time_unit= and problem.length_unit=."
        )
    values["time"] = values["time"] * factor
    if "error" in values:
        own = layout.units.get("error")
        if own == "%":
            errors = values.pop("error") * values["time"] / 100
        else:
            errors = values.pop("error") * (_factor(layout, own, "time") if own else factor)
        usable = errors > 0
        if usable.any():
            values["error"] = np.where(usable, errors, errors[usable].max())
        if not usable.all():
            remedy = "the largest error stands in" if usable.any() else "the column was ignored"
            layout.notes.append(f"Errors that are missing or not positive: {(~usable).sum()}; {remedy}.")


def _merged(layout: Layout) -> Picks:
    """Number the stations, and average the picks that share both."""
    values = layout.values
    (sources, source), (receivers, receiver) = (np.unique(values[end], axis=0, return_inverse=True) for end in _ENDS)
    pairs = np.column_stack([source.ravel(), receiver.ravel()])
    _, first, group = np.unique(pairs, axis=0, return_index=True, return_inverse=True)
    group, order = group.ravel(), np.argsort(first)

    def mean(role: str) -> Array:
        return (np.bincount(group, values[role]) / np.bincount(group))[order]

    if repeats := len(pairs) - len(first):
        gap = 1000 * np.abs(values["time"] - values["time"][first][group]).max()
        layout.notes.append(f"Repeated picks were averaged: {repeats}, differing by up to {gap:.3g} ms.")
    errors = mean("error") if "error" in values else None
    return Picks(sources, receivers, pairs[first[order]], mean("time"), errors, tuple(layout.notes))
