"""Time-depth tables, such as checkshots."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.reading import UNSTATED, Reading
from seisbench.io.tables.headings import (
    NINES,
    column_option,
    headed,
    plain,
    role_of,
    titles,
    unit_in,
    unit_of,
    unused,
    values_of,
)
from seisbench.io.tables.table import Column, Table
from seisbench.io.tables.units import FOOT
from seisbench.io.wells.datum import depth_kind, titled_feet
from seisbench.io.wells.stations import station_table

_SPEEDS = (300, 9000)
_FROM = "(below|from)?(r?kb|rt|df|gl|ss|msl|srd|subsea|sealevel|datum)?"
DEPTHS = {
    "md": f"(md|mdepth|measureddepth|depthmd|ahd){_FROM}",
    "tvdss": "(depth)?(tvdss|sstvd|tvdmsl)|subsea(depth|tvd)?|elev|elevation",
    "tvd": f"(tvd|(true)?verticaldepth|depthtvd){_FROM}",
    "depth": f"(depth|dept|z){_FROM}",
}
ROLES = DEPTHS | {
    "twt": r"\w*(twt|twoway|2way|2wt|zweiweg|tempsdouble)\w*|t2w",
    "owt": r"\w*(owt|oneway|1way|1wt|einweg|tempssimple|(single|half)(way)?(travel)?time)\w*|t1w",
    "time": "(vertical|corrected|checkshot)?(t|tt|time|traveltime)",
}
_WAVELET = {"amplitude": "amp|amplitude|time"}  # the other table of a run that `reading.columns` may mean
_REMEDY = (
    "give two columns, depth and then two-way time, or head them as in `MD (m), TWT (ms)`, or give "
    + column_option("md_m", "twt_ms")
)


@dataclass(frozen=True, eq=False)
class TimeDepth:
    """Two-way vertical traveltime against depth in a well, as from checkshots.

    Parameters
    ----------
    depths
        In metres and increasing, shape (n,).
    times
        The two-way times at those depths in seconds, shape (n,).
    notes
        Sentences that say how the table was read.
    kind
        What `depths` are: `md` along the hole, `tvd` below the rig, `tvdss` below sea level, or None if unstated.
    by_kind
        Every depth column whose kind is known, in metres and positive downward, shape (n,), with NaN in its gaps.
    datum_elevation
        The height above sea level of the zero of MD and TVD (the KB) in metres, from the header or as TVD − TVDSS.
        None if the file gives neither.
    """

    depths: Array
    times: Array
    notes: tuple[str, ...] = ()
    kind: str | None = None
    by_kind: dict[str, Array] = field(default_factory=dict)
    datum_elevation: float | None = None

    def times_at(self, depths: Array) -> Array:
        """Two-way times in seconds, by straight lines between the rows. They are NaN outside the table.

        Parameters
        ----------
        depths
            In metres, of any shape.
        """
        return np.interp(depths, self.depths, self.times, left=np.nan, right=np.nan)

    def against(self, kind: str) -> "TimeDepth":
        """The same table with another of its columns as `depths`.

        Parameters
        ----------
        kind
            A key of `by_kind`.
        """
        if kind not in self.by_kind:
            raise InputError(f"the time-depth table has no {kind.upper()}; name it with {column_option(kind)}")
        known = np.flatnonzero(np.isfinite(self.by_kind[kind]))
        rows = known[np.unique(self.by_kind[kind][known], return_index=True)[1]]
        by_kind = {name: values[rows] for name, values in self.by_kind.items()}
        return replace(self, depths=by_kind[kind], times=self.times[rows], kind=kind, by_kind=by_kind)


def read_time_depth(path: str | Path, *, reading: Reading = UNSTATED) -> TimeDepth:
    """Read checkshots from a table, or a time curve from a LAS file. Incomplete and repeated rows are skipped.

    Columns are found by their headings: MD, TVD, TVDSS or depth, and one-way or two-way time. Two columns without
    headings are depth and then two-way time. An unstated time unit is s or ms, whichever gives a mean velocity from 300
    to 9000 m/s.

    Parameters
    ----------
    path
        A text table, a workbook or a LAS file.
    reading
        The columns, the well and the sheet, where the file leaves them open.

    Returns
    -------
    The table in metres and two-way seconds, in order of depth. `depths` is MD if the file has it, then TVD.
    """
    table = headed(station_table(Path(path), reading), reading, ROLES, _WAVELET)
    notes = list(table.notes)
    found, time, one_way = _columns(table, notes)
    raw = values_of(table, time)
    columns = {kind: depths_in_metres(table, index, notes) for kind, index in found.items()}
    kind = next(iter(columns))
    raw = -raw if np.sum(raw < 0) > np.sum(raw > 0) else raw  # Petrel counts time upward too
    if (usual := raw[np.isfinite(raw) & ~np.isin(raw, NINES)]).size > 2:
        raw = np.where(np.isin(raw, NINES) & (raw > 2 * usual.max()), np.nan, raw)
    rows = np.flatnonzero(np.isfinite(columns[kind] + raw))
    if rows.size < raw.size:
        notes.append(f"Skipped {raw.size - rows.size} row(s) of the time-depth table that lack a depth or a time.")
    rows = rows[np.unique(np.column_stack([columns[kind], raw])[rows], axis=0, return_index=True)[1]]
    depths, times = columns[kind][rows], raw[rows] * (2 if one_way else 1)
    # Along a hole that turns level, vertical time may stand still.
    back = np.flatnonzero(np.diff(times) < 0 if kind == "md" else np.diff(times) <= 0)
    if depths.size < 2 or back.size or not np.ptp(times):
        place = f", line {table.rows[rows[back[0] + 1]].line}" if back.size else ""
        raise InputError(f"{path}{place}: times must increase with depth, over two rows or more; {_REMEDY}.")
    stated = unit_of(table, time, "time")
    vertical = next((columns[name][rows] for name in ("tvdss", "tvd") if name in columns), depths)
    span = np.ptp(vertical if np.isfinite(vertical).all() else depths)
    for unit, seconds in [(stated.symbol, stated.factor)] if stated else [("s", 1.0), ("ms", 1e-3)]:
        if _SPEEDS[0] < (speed := 2 * span / (seconds * np.ptp(times))) < _SPEEDS[1]:
            what = f"{'depth' if kind == 'depth' else kind.upper()} and {'one' if one_way else 'two'}-way {unit}"
            notes.append(f"Read the time-depth table as {what}: {speed:.0f} m/s on average.")
            break
    else:
        raise InputError(f"{path}: the table implies no velocity of rock; check its units, and {_REMEDY}.")
    if (slow := np.flatnonzero(2 * np.diff(depths) < 100 * seconds * np.diff(times))).size:
        notes.append(f"WARNING: the interval velocity is under 100 m/s at line {table.rows[rows[slow[0] + 1]].line}.")
    if not table.preamble or not table.columns[0].description:  # a LAS file has many other curves
        notes += unused(table, found | {"time": time})
    by_kind = {name: values[rows] for name, values in columns.items() if name != "depth"}
    named = None if kind == "depth" else kind
    return TimeDepth(depths, seconds * times, tuple(notes), named, by_kind, elevation_of(table, by_kind))


def elevation_of(table: Table, by_kind: dict[str, Array]) -> float | None:
    """The elevation of the depths' zero in metres: TVD − TVDSS if that is constant, or else the header's."""
    if {"tvd", "tvdss"} <= by_kind.keys():
        gaps = by_kind["tvd"] - by_kind["tvdss"]
        if (gaps := gaps[np.isfinite(gaps)]).size and np.ptp(gaps) < 1:
            return round(float(np.median(gaps)), 6)
    return table.elevation


def depths_in_metres(table: Table, index: int, notes: list[str]) -> Array:
    """A column of depths, positive downward. Without a unit it takes that of another depth column, or the title's."""
    others = (unit_in(column, "length") for column in table.columns if role_of(column, DEPTHS))
    unit = unit_of(table, index, "length") or next(filter(None, others), None)
    feet = titled_feet(list(table.preamble))
    if unit is None and not feet:
        notes.append(f"{table.title(index)} has no unit, and was read in metres.")
    values = values_of(table, index) * (unit.factor if unit else FOOT if feet else 1.0)
    upward = plain(table.columns[index].name).startswith("elev") or np.sum(values < 0) > np.sum(values > 0)
    return 0.0 - values if upward else values


def depth_columns(table: Table) -> dict[str, int]:
    """The column of each kind of depth, in order of preference; `depth` stands for an unstated kind."""
    found: dict[str, int] = {}
    for index, column in enumerate(table.columns):
        if role := role_of(column, DEPTHS):
            kind = depth_kind(column) or role
            if found.setdefault(kind, index) != index and plain(column.name) not in ("z", "elev", "elevation"):
                raise InputError(
                    f"{table.path}: both {table.title(found[kind])} and {table.title(index)} could be the {kind}; "
                    f"choose with {column_option(kind)}."
                )
    if "depth" in found and len(found) > 1 and plain(table.columns[found["depth"]].name) == "z":
        del found["depth"]  # beside a named depth, z is a map coordinate
    return {kind: found[kind] for kind in ("md", "depth", "tvd", "tvdss") if kind in found}


def _way(column: Column) -> str:
    """`twt` or `owt` if any part of a heading says so; otherwise `time` or nothing."""
    role = role_of(column, ROLES)
    words = Column(name=f"{column.name} {column.unit} {column.description}")
    return role_of(words, {way: ROLES[way] for way in ("twt", "owt")}) or role if role == "time" else role


def _columns(table: Table, notes: list[str]) -> tuple[dict[str, int], int, bool]:
    """The depth columns, the time column, and whether that is one-way."""
    depths, width = depth_columns(table), len(table.columns)
    ways = [_way(column) for column in table.columns]
    way = next((way for way in ("twt", "owt", "time") if way in ways), "time")
    times = [index for index in range(width) if ways[index] == way]
    if width == 2:  # one heading or unit, or else the order, places both
        timed = [index for index in (0, 1) if unit_in(table.columns[index], "time")]
        long = [index for index in (0, 1) if unit_in(table.columns[index], "length")]
        times = times or timed or [1 - index for index in [*depths.values(), *long]][:1] or [1]
        depths = depths or {"depth": 1 - times[0]}
        if any(re.search(r"(?<!tra)vel|^v(p|s|int|avg|rms)?$", plain(column.name)) for column in table.columns):
            times = []
    if not depths or len(times) != 1 or times[0] in depths.values():
        raise InputError(f"{table.path}: no one depth and time are among the columns {titles(table)}; {_REMEDY}.")
    if way == "time":
        title = " ".join(table.preamble).casefold()
        if re.search(r"\b(one.?way|owt)\b", title) and not re.search(r"\b(two.?way|twt)\b", title):
            way = "owt"
        elif re.search("first(break|arrival)|^fb", plain(table.columns[times[0]].name)):
            raise InputError(
                f"{table.path}: {table.columns[times[0]].label} is usually one-way, and may be slanted; if it is "
                f"vertical, give {column_option('owt')} or twt."
            )
        else:
            notes.append(f"The times are taken as two-way; if they are one-way, give {column_option('owt')}.")
    return depths, times[0], way == "owt"


def names_time_depth(table: Table) -> bool:
    """Whether a table's headings name a depth and a time."""
    roles = {role_of(column, ROLES) for column in table.columns}
    return bool(roles & DEPTHS.keys() and roles & {"twt", "owt", "time"})
