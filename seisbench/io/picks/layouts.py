"""Which numbers of a pyGIMLi file or a plain table are the positions, times and errors of picks."""

import re
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.tables.table import Column, Row, Table
from seisbench.io.tables.text import parse_table, read_lines
from seisbench.io.tables.units import is_placeholder

_ENDS = {"source": "source|src|sou|shot|shotpoint|sp|s", "receiver": "receiver|recv?|rcvr?|geophone|geo|g|r"}
_AXES = {
    "x": "x|xpos|xcoord|pos|position|loc|location|east|easting",
    "y": "y|ypos|ycoord|north|northing",
    "z": "z|zpos|zcoord",
    "elevation": "elev|elevation|height|altitude",
    "depth": "depth",
}
_ROLES = {
    **{
        f"{end} {axis}": f"({ends})({axes})|({axes})({ends})"
        for end, ends in _ENDS.items()
        for axis, axes in _AXES.items()
    },
    **_ENDS,
    "time": "tt?|tobs|fb|(observed|obs|picked)?(travel|arrival|pick|firstbreak|firstarrival|fb)?(times?)?",
    "error": "(t|tt|time|traveltime|pick)?(err|errors?|sigma|std|stdev|sd|uncertainty|unc)",
    "valid": "valid|use|used|active",
}
_UNNAMED = {
    3: ("source x", "receiver x", "time"),
    4: ("source x", "receiver x", "time", "error"),
    5: ("source x", "source z", "receiver x", "receiver z", "time"),
    6: ("source x", "source z", "receiver x", "receiver z", "time", "error"),
}
_COUNT = re.compile(r"\s*(\d+)\s*(#.*)?")
_REMEDY = "head the columns source_x, receiver_x and time, with source_z, receiver_z and error if there are any."


@dataclass
class Layout:
    """A value per pick under roles such as `source x` and `time`, in the file's own units."""

    path: Path
    lines: Array
    values: dict[str, Array]
    units: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    z_is_up: bool = False

    def drop(self, unwanted: NDArray[np.bool_], reason: str) -> None:
        """Remove the `unwanted` picks, and note how many with the `reason`. It is an error if none would be left."""
        if unwanted.all():
            raise InputError(f"{self.path}: no picks are left without those {reason}; check the columns.")
        if unwanted.any():
            first = self.lines[unwanted][0]
            self.notes.append(f"Picks {reason} were dropped: {unwanted.sum()}, the first on line {first}.")
            self.lines = self.lines[~unwanted]
            self.values = {role: values[~unwanted] for role, values in self.values.items()}


def read_layout(path: Path) -> Layout:
    """The picks of a pyGIMLi file or a table, whichever the content shows, before any unit is converted."""
    lines = read_lines(path)
    return _from_sgt(path, lines) if _is_sgt(lines) else _from_table(parse_table(path, lines))


def names_picks(path: Path) -> bool:
    """Whether a text file says of itself that it holds picks."""
    lines = read_lines(path)
    if path.suffix.lower() == ".sgt" or _is_sgt(lines):
        return True
    try:
        roles = {_role(column).partition(" ")[0] for column in parse_table(path, lines).columns}
    except InputError:
        return False
    return roles >= set(_ENDS)


def _role(column: Column) -> str:
    name = re.sub(r"[\W_]", "", column.name.casefold())
    return next((role for role, pattern in _ROLES.items() if name and re.fullmatch(pattern, name)), "")


def _named(table: Table) -> dict[str, int]:
    found: dict[str, int] = {}
    for index, column in enumerate(table.columns):
        if (role := _role(column)) and found.setdefault(role, index) != index:
            labels = f"{table.columns[found[role]].label} and {column.label}"
            raise InputError(f"{table.path}: both {labels} could be the {role}; rename or remove one.")
    return found


def _layout(table: Table, columns: dict[str, int]) -> Layout:
    units = {role: table.columns[index].unit for role, index in columns.items()}
    return Layout(
        table.path,
        np.array([row.line for row in table.rows]),
        {role: table.numbers(index) for role, index in columns.items()},
        {role: unit for role, unit in units.items() if not is_placeholder(unit)},
        list(table.notes),
    )


def _from_table(table: Table) -> Layout:
    if not table.has_header:
        return _from_unnamed(table)
    columns, bare = _named(table), False
    for end in _ENDS:
        if (index := columns.pop(end, None)) is not None and f"{end} x" not in columns:
            columns[f"{end} x"], bare = index, True
    if missing := [role for role in ("source x", "receiver x", "time") if role not in columns]:
        labels = ", ".join(column.label for column in table.columns)
        raise InputError(f"{table.path}: no {missing[0]} is among the columns {labels}; {_REMEDY}")
    layout = _layout(table, columns)
    if bare and "receiver x" not in layout.units:
        if np.array_equal(np.unique(np.diff(np.unique(layout.values["receiver x"])))[:1], [1]):
            raise InputError(f"{table.path}: the receivers look like station numbers. Give positions, and {_REMEDY}")
        layout.notes.append("The source and receiver columns were read as positions along the line.")
    if unused := [table.title(index) for index in range(len(table.columns)) if index not in columns.values()]:
        layout.notes.append(f"Columns not used: {', '.join(unused)}.")
    return layout


def _from_unnamed(table: Table) -> Layout:
    roles = _UNNAMED.get(len(table.columns))
    if roles is None:
        raise InputError(f"{table.path}: {len(table.columns)} columns without names; {_REMEDY}")
    layout = _layout(table, {role: index for index, role in enumerate(roles)})
    if "error" in roles and np.mean(layout.values["error"] >= layout.values["time"]) > 0.5:
        raise InputError(f"{table.path}: the last column is too large for the errors of the one before; {_REMEDY}")
    layout.notes.append(f"The columns have no names and were read as {', '.join(roles)}.")
    return layout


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
    return Table(path, [Column(label, *label.split("/", 1)) for label in labels], body), rest


def _from_sgt(path: Path, lines: list[str]) -> Layout:
    sensors, rest = _section(path, lines, _records(lines), "sensors", "x y z")
    table, _ = _section(path, lines, rest, "picks", "s g t err")
    columns = _named(table)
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
