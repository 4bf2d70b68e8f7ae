"""Which numbers of a pyGIMLi file or a plain table are the positions, times and errors of picks."""

import re
from dataclasses import dataclass, field, replace
from itertools import combinations
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.reading import UNSTATED, Reading
from seisbench.io.stations import AXES, GEOMETRY_OPTION, HIGHEST_GROUND, Stations, read_geometry
from seisbench.io.tables.headings import (
    NINES,
    NULLS,
    column_option,
    headed,
    plain,
    refuse_groups,
    resolve,
    role_of,
    titles,
    unused,
)
from seisbench.io.tables.table import Column, Row, Table
from seisbench.io.tables.text import parse_table, read_lines
from seisbench.io.tables.units import is_placeholder, is_qualifier, vertical_sense
from seisbench.io.wells.datum import titled_feet

_ENDS = {
    "source": "source|src|sou|sht|shot|shotpoint|sp|s|tx",
    "receiver": "receiver|recv?|rcvr?|geophone|geo|group|grp|station|sensor|rp|g|r",
}
_NUMBER = "no|nr|num|number|id|index|station|stn|sloc|point"
_TIME = "(observed|obs|picked|p)?(travel|arrival|firstbreak|firstarrival|fb)?(picks?)?(times?)?"
_ROLES = {
    **{
        f"{end} {axis}": f"({ends})({axes})|({axes})({ends})"
        for end, ends in _ENDS.items()
        for axis, axes in AXES.items()
    },
    **_ENDS,
    **{f"{end} number": f"({ends})({_NUMBER})" for end, ends in _ENDS.items()},
    "record": "ffid|fldr|record|file",
    "channel": "chan|channel|trace|tracf",
    "offset": "(signed)?offset",
    "time": f"tt?|tobs|tpick|fb[pt]|{_TIME}",
    "error": "(t|tt|time|traveltime|pick)?(err|errors?|sigma|std|stdev|sd|uncertainty|unc)",
    "lower": "(t|time)?(low|lower|min|earliest)(bound|time)?",
    "upper": "(t|time)?(up|upper|max|latest)(bound|time)?",
    "valid": "valid|use|used|active",
}
_NUMBERS = {"source": ("source number", "source", "record"), "receiver": ("receiver number", "receiver", "channel")}
_UNNAMED = {
    3: ("source x", "receiver x", "time"),
    4: ("source x", "receiver x", "time", "error"),
    5: ("source x", "source z", "receiver x", "receiver z", "time"),
    6: ("source x", "source z", "receiver x", "receiver z", "time", "error"),
}
_COUNT = re.compile(r"\s*(\d+)\s*(#.*)?")
_REMEDY = "head the columns source_x, receiver_x and time, with source_z, receiver_z and error if there are any"
_REMEDY += f", or give {column_option('source x', 'receiver x', 'time')}."


@dataclass
class Layout:
    """A value per pick under roles such as `source x` and `time`, in the file's own units."""

    path: Path
    lines: Array
    values: dict[str, Array]
    units: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    z_is_up: bool = False
    on_map: bool = False  # whether y is headed as a northing
    guessed: bool = False  # whether the positions' columns were not named as such

    def drop(self, unwanted: NDArray[np.bool_], reason: str) -> None:
        """Remove the `unwanted` picks, and note how many with the `reason`. It is an error if none would be left."""
        if unwanted.all():
            raise InputError(f"{self.path}: no picks are left without those {reason}; check the columns.")
        if unwanted.any():
            first = self.lines[unwanted][0]
            self.notes.append(f"Picks {reason} were dropped: {unwanted.sum()}, the first on line {first}.")
            self.lines = self.lines[~unwanted]
            self.values = {role: values[~unwanted] for role, values in self.values.items()}


def read_layout(path: Path, reading: Reading = UNSTATED) -> Layout:
    """The picks of a pyGIMLi or Refrapy file or a table, whichever the content shows, before any unit is converted."""
    lines = read_lines(path, reading)
    if _is_sgt(lines):
        return _from_sgt(path, lines)
    if _is_refrapick(lines):
        return _from_refrapick(path, lines)
    if lines[0].split()[:2] == ["1996", "0"]:
        raise InputError(f"{path}: this is SeisImager's .vs format; export the picks as a table, and {_REMEDY}")
    if path.suffix.lower() == ".tom" and not reading.columns and not parse_table(path, lines, reading).has_header:
        raise InputError(f"{path}: by its name this is ReflexW's .tom format, whose first column is time; {_REMEDY}")
    return _from_table(headed(parse_table(path, lines, reading), reading, _ROLES), reading)


def names_picks(path: Path, reading: Reading = UNSTATED) -> bool:
    """Whether a text file says of itself that it holds picks."""
    lines = read_lines(path, reading)
    if path.suffix.lower() in (".sgt", ".vs", ".tom") or _is_sgt(lines) or _is_refrapick(lines) or reading.sources:
        return True
    try:
        table = parse_table(path, lines, reading)
        if not table.has_header and 3 <= len(table.columns) <= 6 and not reading.columns:
            return "pick" in path.name.lower()
        roles = {role_of(column, _ROLES).partition(" ")[0] for column in headed(table, reading, _ROLES).columns}
    except InputError:
        return False
    return bool(roles & {"source", "record"} and roles & {"receiver", "channel", "offset"})


def _layout(table: Table, columns: dict[str, int]) -> Layout:
    units = {role: table.columns[index].unit for role, index in columns.items()}
    units = {role: unit for role, unit in units.items() if not (is_placeholder(unit) or is_qualifier(unit, "length"))}
    lengths = [role for role in columns if role.partition(" ")[2] in AXES or role == "offset"]
    if titled_feet(list(table.preamble)):
        units = dict.fromkeys(lengths, "ft") | units
    return Layout(
        table.path,
        np.array([row.line for row in table.rows]),
        {role: table.numbers(index) for role, index in columns.items()},
        units,
        list(table.notes),
    )


def _from_table(table: Table, reading: Reading) -> Layout:
    named = table.has_header
    table = table if named else _with_names(table)
    refuse_groups(table, "line|profile|phase|wave")
    columns = resolve(table, _ROLES)
    for end in _ENDS:  # `z (m bgl)` is a depth
        sense = vertical_sense(table.columns[columns[f"{end} z"]].unit) if f"{end} z" in columns else None
        if sense and f"{end} {sense}" not in columns:
            columns[f"{end} {sense}"] = columns.pop(f"{end} z")
    numbers = {end: next((columns[role] for role in roles if role in columns), None) for end, roles in _NUMBERS.items()}
    bare = [end for end in _ENDS if end in columns and f"{end} x" not in columns]
    columns = {role: index for role, index in columns.items() if not any(role in roles for roles in _NUMBERS.values())}
    if "receiver x" in columns or "receiver" in bare or reading.sources:
        columns.pop("offset", None)
    if "time" not in columns:
        raise InputError(f"{table.path}: no time is among the columns {titles(table)}; {_REMEDY}")
    stations = [numbers[end] for end in _ENDS]
    placed = "source x" in columns and bool({"receiver x", "offset"} & columns.keys())
    counted = None not in stations and not placed and (len(bare) < 2 or _are_numbers(table, stations))
    if None not in stations and (reading.sources or reading.receivers or counted):
        notes: list[str] = []
        if geometry := read_geometry(table.path.parent, reading, notes):
            columns = {role: index for role, index in columns.items() if not role.startswith(tuple(_ENDS))}
            layout = _layout(table, columns | {end: index for end, index in numbers.items() if index is not None})
            layout.notes += notes
            return _with_geometry(layout, geometry)
    elif reading.sources or reading.receivers:
        raise InputError(f"{table.path}: geometry files need numbers; give {column_option('source', 'receiver')}.")
    columns |= {f"{end} x": index for end in bare if (index := numbers[end]) is not None}
    complete = "source x" in columns and bool({"receiver x", "offset"} & columns.keys())
    if (counted and not complete) or (bare and _are_numbers(table, [numbers[end] for end in bare])):
        raise InputError(
            f"{table.path}: the sources or receivers look like station numbers. Give their geometry files with "
            f"{GEOMETRY_OPTION}. If they are positions, {_REMEDY}"
        )
    if not complete:
        missing = "receiver x" if "source x" in columns else "source x"
        raise InputError(f"{table.path}: no {missing} is among the columns {titles(table)}; {_REMEDY}")
    layout = _layout(table, columns)
    layout.guessed = bool(bare) or not named
    layout.on_map = any("north" in plain(table.columns[index].name) for index in columns.values())
    if bare and "receiver x" not in layout.units:
        layout.notes.append("The source and receiver columns were read as positions along the line.")
    layout.notes += unused(table, columns)
    return layout


def _are_numbers(table: Table, columns: list[int | None]) -> bool:
    """Whether columns without a unit hold whole numbers that step by one: in the last, or all through the first."""
    known = [index for index in columns if index is not None and is_placeholder(table.columns[index].unit)]
    values = [np.unique(numbers[np.isfinite(numbers)]) for numbers in map(table.numbers, known)]
    whole = len(known) == len(columns) and not any(np.any(numbers % 1) for numbers in values)
    return whole and (np.diff(values[-1]).min(initial=np.inf) == 1 or 2 < values[0].size == np.ptp(values[0]) + 1)


def _with_names(table: Table) -> Table:
    """A table without headings, under those that its width and values suggest."""
    roles: tuple[str, ...] | None = _UNNAMED.get(len(table.columns))
    if roles is None:
        raise InputError(f"{table.path}: {len(table.columns)} columns without names; {_REMEDY}")
    values = [table.numbers(index) for index in range(len(roles))]
    if len(roles) == 5:
        time, lower, upper = values[2:]
        if np.mean((lower <= time) & (time <= upper) & (lower != 0) & (upper - lower < np.abs(time))) > 0.7:
            roles = ("source", "receiver", "time", "lower", "upper")
    if "source z" in roles and np.all(np.abs(values[1]) > HIGHEST_GROUND):
        roles = tuple(role.replace(" z", " y") for role in roles)
    if len(table.rows) >= 12 and _moveout(values, 0) > 0.9 and _moveout(values, roles.index("time")) < 0.7:
        raise InputError(f"{table.path}: the first column grows with distance, as a time does; {_REMEDY}")
    if "error" in roles and np.mean(values[-1] >= values[-2]) > 0.5:
        raise InputError(f"{table.path}: the last column is too large for the errors of the one before; {_REMEDY}")
    roles = ("source", "receiver", *roles[2:]) if len(roles) < 5 else roles
    note = f"The columns have no names and were read as {', '.join(roles)}."
    return replace(table, columns=[Column(role, role) for role in roles], notes=(*table.notes, note))


def _moveout(values: list[Array], time: int) -> float:
    """The best correlation of the column `time` with the distance between two other columns."""
    columns = np.array(values)
    columns = columns[:, (np.isfinite(columns) & ~np.isin(columns, NINES + NULLS)).all(axis=0)]
    if columns.shape[1] < 3:
        return 0.0
    gaps = [np.abs(one - other) for one, other in combinations(np.delete(columns, time, axis=0), 2)]
    with np.errstate(all="ignore"):
        return float(np.nan_to_num(np.asarray(np.corrcoef([columns[time], *gaps]))[0, 1:]).max())


def _with_geometry(layout: Layout, geometry: tuple[Stations, Stations]) -> Layout:
    """Replace the station numbers by the coordinates in the geometry files."""
    layout.drop(np.isnan(layout.values["source"] + layout.values["receiver"]), "without a station number")
    for end, stations in zip(_ENDS, geometry, strict=True):
        rows = stations.rows(layout.values.pop(end))
        layout.values |= {f"{end} {axis}": values[rows] for axis, values in stations.coordinates.items()}
        layout.units |= {f"{end} {axis}": unit for axis, unit in stations.units.items()}
    layout.on_map = all({"y", "z"} <= stations.coordinates.keys() for stations in geometry)
    return layout


def _is_refrapick(lines: list[str]) -> bool:
    rows = _records(lines)
    return len(rows) > 3 and len(rows[0].cells) == 2 and any(row.cells[0] == "/" for row in rows[3:])


def _from_refrapick(path: Path, lines: list[str]) -> Layout:
    """Two lines of counts, and then for each shot rows of receiver x, time in ms and 1, closed by `/` and its x."""
    rows: list[Row] = []
    waiting: list[Row] = []
    for row in _records(lines)[2:]:
        if len(row.cells) != (2 if row.cells[0] == "/" else 3):
            raise InputError(f"{path}, line {row.line}: Refrapy's picks have three values, and its shots `/ x`.")
        if row.cells[0] == "/":
            rows, waiting = rows + [Row(one.line, [row.cells[1], *one.cells[:2]]) for one in waiting], []
        else:
            waiting.append(row)
    if waiting or not rows:
        raise InputError(f"{path}: the last of Refrapy's picks lack their shot's `/ x`; is the file cut short?")
    columns = [Column("source x"), Column("receiver x"), Column("time", unit="ms")]
    table = Table(path, columns, rows, notes=("Read as Refrapy's picks, in milliseconds.",))
    return _layout(table, {column.label: index for index, column in enumerate(columns)})


def _records(lines: list[str]) -> list[Row]:
    rows = (Row(number, line.partition("#")[0].split()) for number, line in enumerate(lines, 1))
    return [row for row in rows if row.cells]


def _is_sgt(lines: list[str]) -> bool:
    """A count, rows of at most three coordinates, and a second count with wider or equal rows below."""
    rows = _records(lines)
    counts = [index for index, row in enumerate(rows) if _COUNT.fullmatch(lines[row.line - 1])]
    if len(counts) < 2 or counts[0] != 0:
        return False
    return len(rows[1].cells) <= 3 and len(rows[len(rows) * 3 // 4].cells) > 1


def _section(path: Path, lines: list[str], rows: list[Row], what: str, usual: str) -> tuple[Table, list[Row]]:
    """The table that the count in the first of `rows` announces, and the rows after it."""
    if len(rows) < 2 or not _COUNT.fullmatch(lines[rows[0].line - 1]):
        raise InputError(f"{path}: the number of {what} is not where the counts above put it; correct them.")
    count, width = int(rows[0].cells[0]), len(rows[1].cells)
    body, rest = rows[1 : count + 1], rows[count + 1 :]
    if not 0 < count == len(body) or (rest and len(rest[0].cells) > 1):
        raise InputError(f"{path}, line {rows[0].line}: {count} {what} are announced, but not so many follow; recount.")
    if odd := next((row for row in body if len(row.cells) != width), None):
        raise InputError(
            f"{path}, line {odd.line}: {len(odd.cells)} values where the {count} {what} have {width} each; "
            "correct the line or the count."
        )
    comments = [line.strip().lstrip("#").lower().split() for line in lines[rows[0].line : rows[1].line - 1]]
    fitting = [words for words in comments if len(words) == width and words[0][0] in "xyzsgtev"]
    labels = fitting[-1] if fitting else [*usual.split(), *[""] * width][:width]
    return Table(path, [Column(label, *label.partition("/")[::2]) for label in labels], body), rest


def _from_sgt(path: Path, lines: list[str]) -> Layout:
    sensors, rest = _section(path, lines, _records(lines), "sensors", "x y z")
    table, _ = _section(path, lines, rest, "picks", "s g t err")
    columns = resolve(table, _ROLES)
    if not {*_ENDS, "time"} <= set(columns) or sensors.find("x") is None:
        raise InputError(f"{path}: head the sensors with `# x z` and the picks with `# s g t`.")
    layout, count = _layout(table, columns), len(sensors.rows)
    layout.z_is_up = True
    numbers = np.array([layout.values[end] for end in _ENDS])
    first = 0 if (numbers == 0).sum() > 1 and not (numbers == count).any() else 1
    if first == 0:
        layout.notes.append("Sensors were counted from 0, since 0 occurs and the last number does not.")
    known = np.isin(numbers, np.arange(count) + first).all(axis=0)
    layout.drop(np.asarray(~known), f"with a sensor number outside {first} to {count + first - 1}")
    for end in _ENDS:
        sensor = layout.values.pop(end).astype(int) - first
        for axis in "xyz":
            if (index := sensors.find(axis)) is not None:
                layout.values[f"{end} {axis}"] = sensors.numbers(index)[sensor]
                if unit := sensors.columns[index].unit:
                    layout.units[f"{end} {axis}"] = unit
    return layout
