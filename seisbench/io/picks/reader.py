"""First-arrival picks along a line or between boreholes."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.picks.layouts import Layout, read_layout
from seisbench.io.picks.positions import ENDS, place
from seisbench.io.reading import UNSTATED, Reading
from seisbench.io.stations import GEOMETRY_OPTION
from seisbench.io.tables.headings import NINES, NULLS, column_option
from seisbench.io.tables.units import UNITS, find_unit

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


def read_picks(
    path: str | Path, *, time_unit: str | None = None, length_unit: str | None = None, reading: Reading = UNSTATED
) -> Picks:
    """Read first-arrival picks from pyGIMLi's .sgt format, Refrapy's, or a table.

    Picks keep their order. Those that are flagged invalid, lie at zero offset, or lack a position or a positive time
    are dropped, and repeated ones are averaged.

    Parameters
    ----------
    path
        The file. A table needs the columns `source_x`, `receiver_x` and `time`, by these or other usual names. It may
        have elevations or depths, and an `error`.
    time_unit
        `s`, `ms` or `us`, which overrides the file's. With None and no unit in the file, it is whichever of s and ms
        gives seismic velocities.
    length_unit
        Such as `m`, `ft` or `km`, which overrides the file's. With None and no unit in the file, lengths are metres.
    reading
        Geometry files for a table of station numbers, the sense of `z`, and other choices.

    Returns
    -------
    The picks in metres and seconds, with notes on what was inferred or dropped.
    """
    layout = read_layout(Path(path), reading)
    if "valid" in layout.values:
        layout.drop(layout.values.pop("valid") == 0, "flagged invalid")
    if {"lower", "upper"} <= layout.values.keys() and "error" not in layout.values:
        layout.values["error"] = (layout.values["upper"] - layout.values["lower"]) / 2
        layout.units |= {"error": layout.units["upper"]} if "upper" in layout.units else {}
        layout.notes.append("The errors are half the distance between the lower and the upper bound.")
    layout.values = {role: values for role, values in layout.values.items() if role not in ("lower", "upper")}
    needed = np.array([values for role, values in layout.values.items() if role != "error"])
    layout.drop((np.isnan(needed) | np.isin(needed, NULLS)).any(axis=0), "with a missing time or position")
    _drop_unplaced(layout)
    place(layout, _in_metres(layout, length_unit), reading.vertical)
    layout.drop(layout.values["distance"] == 0, "at zero offset")
    layout.drop(layout.values["time"] <= 0, "with a time of zero or less")
    _drop_nines(layout)
    _to_seconds(layout, time_unit)
    _check_moveout(layout)
    return _merged(layout)


def _factor(layout: Layout, unit: str, quantity: str) -> float:
    if found := find_unit(unit, quantity):
        return found.factor
    known = ", ".join(known.symbol for known in UNITS[quantity])
    raise InputError(
        f"{layout.path}: {unit!r} is no known unit of {quantity}; set problem.{quantity}_unit= to {known}."
    )


def _drop_unplaced(layout: Layout) -> None:
    """Drop stations at (0, 0) from a line that lies far from there."""
    values = layout.values
    ranges = np.array([np.hypot(values[f"{end} x"], values.get(f"{end} y", 0)) for end in ENDS if f"{end} x" in values])
    if ranges.any() and ranges[ranges > 0].min() > max(1e5, 10 * np.ptp(ranges[ranges > 0])):
        layout.drop((ranges == 0).any(axis=0), "at (0, 0), far from the other map positions,")


def _drop_nines(layout: Layout) -> None:
    """Drop times such as 9999 that stand for no pick, and warn of others that are far too late for their distance."""
    time = layout.values["time"]
    slowness = time / layout.values["distance"]
    late = (slowness > 10 * np.median(slowness)) & (time > 5 * np.quantile(time, 0.75))
    nines = late & np.isin(time, NINES)
    if (odd := late & ~nines).any():
        layout.notes.append(
            f"WARNING: {odd.sum()} pick(s) are over ten times as slow as most, the first on line "
            f"{layout.lines[odd][0]}; write NaN where there is no pick."
        )
    layout.drop(nines, "with a null such as 9999 for a time")


def _check_moveout(layout: Layout) -> None:
    """First arrivals come later with distance. If they do not, the columns are not what they seem."""
    distance, time = layout.values["distance"], layout.values["time"]
    if distance.size < 12 or np.ptp(distance) < np.median(distance) or not np.ptp(time):
        return
    ranks = np.array([np.unique(values, return_inverse=True)[1] for values in (distance, time)])
    if np.asarray(np.corrcoef(ranks))[0, 1] < 0.4:
        doubt = (
            f"the times do not grow with distance; check the columns, and give "
            f"{column_option('source x', 'receiver x', 'time')}, or for station numbers {GEOMETRY_OPTION}."
        )
        if layout.guessed:
            raise InputError(f"{layout.path}: {doubt}")
        layout.notes.append(f"WARNING: {doubt}")


def _in_metres(layout: Layout, stated: str | None) -> dict[str, Array]:
    """Take the coordinates out of the layout, by role."""
    roles = [role for role in layout.values if role.startswith((*ENDS, "offset"))]
    usual = stated or next((layout.units[role] for role in roles if role in layout.units), None)
    if usual is None:
        layout.notes.append("Lengths have no unit and were read as metres; problem.length_unit= overrides that.")
    return {
        role: layout.values.pop(role) * _factor(layout, stated or layout.units.get(role) or usual or "m", "length")
        for role in roles
    }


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
        if own and find_unit(own, "ratio"):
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
    (sources, source), (receivers, receiver) = (np.unique(values[end], axis=0, return_inverse=True) for end in ENDS)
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
