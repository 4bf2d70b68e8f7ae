"""Measurements as a table: a row for each place, with a dip, the name of a fault, or both."""

import csv
import re
from pathlib import Path

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.tables.table import Table, is_missing
from seisbench.io.tables.text import read_table
from seisbench.io.tables.units import find_unit, is_placeholder
from seisbench.problems.foothills.measurements import Measurements

HEADINGS = {
    "x": r"x|dist(ance)?|position",
    "depth": r"z|depth|tvd",
    "elevation": r"elev(ation)?|altitude|height",
    "dip": r"((apparent|layer|bed|bedding)[ _-]?)?dips?([ _-]?(deg|degrees|rad|radians))?",
    "fault": r"(fault|thrust)s?([ _-]?(name|id|number|no))?",
}


def read_measurements(path: str) -> tuple[Measurements, list[str]]:
    """The measurements, with faults in order of x, and notes on how they were read.

    Parameters
    ----------
    path
        A table with the columns x, dip, fault, and perhaps depth or elevation.
    """
    table = read_table(path)
    columns = {role: _column(table, role) for role in HEADINGS}
    if columns["x"] is None or columns["dip"] is None or columns["fault"] is None:
        titles = ", ".join(map(table.title, range(len(table.columns))))
        raise InputError(f"{path}: head the columns x, dip, fault and, for wells, depth; found {titles}.")
    x, notes = _metres(table, columns["x"]), list(table.notes)
    if columns["depth"] is not None and columns["elevation"] is not None:
        raise InputError(f"{path}: give either depth or elevation, from one datum for all rows, not both.")
    if columns["depth"] is not None:
        z = _metres(table, columns["depth"])
    elif columns["elevation"] is not None:
        z = -_metres(table, columns["elevation"])
    else:
        z = np.zeros(x.size)
        notes.append("There is no column headed depth or elevation, so all rows are taken to be at the surface.")
    dips, column = table.numbers(columns["dip"]), table.columns[columns["dip"]]
    dips = np.degrees(dips) if re.search(r"(?<![a-z])rad", f"{column.label} {column.unit}", re.I) else dips
    cells = [row.cells[columns["fault"]] for row in table.rows]
    labels = np.array(["" if is_missing(cell) else cell.upper() for cell in cells])

    dipping, faulted, points = np.isfinite(dips), labels != "", np.column_stack([x, z])
    for wrong, remedy in (
        ((dipping | faulted) & np.isnan(x + z), "give the measurement's x and depth (0 at the surface)"),
        (np.abs(dips) > 90, "give a dip from −90 to 90°, positive where beds deepen toward +x, or leave it empty"),
    ):
        if wrong.any():
            raise InputError(f"{path}, line {table.rows[int(wrong.argmax())].line}: {remedy}.")
    if not faulted.any() or np.unique(x[dipping]).size < 2:
        raise InputError(f"{path}: give dips at two values of x or more, and at least one row that names a fault.")
    if empty := np.count_nonzero(~dipping & ~faulted):
        notes.append(f"{empty} of {x.size} rows have neither a dip nor a fault, and were left out.")
    names = _in_order(path, points[faulted], labels[faulted])
    faults = np.array([names.index(label) for label in labels[faulted]], dtype=float)
    measured = Measurements(points[dipping], dips[dipping], points[faulted], faults, names)
    if measured.length < 50:
        raise InputError(f"{path}: the section is {measured.length:g} m long; if that is km, head the column `x (km)`.")
    return measured, [*notes, f"Faults, in the order in which they slip: {', '.join(names)}."]


def write_measurements(measured: Measurements, path: Path) -> None:
    """Write the table that `read_measurements` reads.

    Parameters
    ----------
    measured
        The dips and fault positions.
    path
        The file to write.
    """
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(["x (m)", "depth (m)", "dip (deg)", "fault"])
        for (x, z), dip in zip(measured.stations, measured.dips, strict=True):
            writer.writerow([f"{x:.2f}", f"{z:.2f}", f"{round(dip, 2) + 0:.2f}", ""])
        for (x, z), fault in zip(measured.picks, measured.faults, strict=True):
            writer.writerow([f"{x:.2f}", f"{z:.2f}", "", measured.names[int(fault)]])


def _column(table: Table, role: str) -> int | None:
    matches = [i for i, column in enumerate(table.columns) if re.fullmatch(HEADINGS[role], column.name.strip(), re.I)]
    if len(matches) > 1:
        raise InputError(f"{table.path}: {' and '.join(map(table.title, matches))} could each be the {role}; keep one.")
    return matches[0] if matches else None


def _metres(table: Table, column: int) -> Array:
    text = table.columns[column].unit
    if unit := find_unit("m" if is_placeholder(text) else text, "length"):
        return unit.to_si(table.numbers(column))
    raise InputError(f"{table.path}: {table.title(column)} is in {text!r}; give it in m, km or ft.")


def _in_order(path: str, picks: Array, labels: np.ndarray) -> tuple[str, ...]:
    """Faults by where they would reach the surface, if they went on at 30° from their shallowest picks."""
    outcrops = {}
    for name in np.unique(labels).tolist():
        x, z = np.unique(picks[labels == name], axis=0).T
        if np.unique(z).size < z.size:
            raise InputError(f"{path}: fault {name} is in two places at one depth; give each fault a name of its own.")
        outcrops[name] = x[z.argmin()] + z.min() * np.sqrt(3)
    return tuple(sorted(outcrops, key=outcrops.__getitem__))
