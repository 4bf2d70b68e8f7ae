"""Measurements as a table: a row for each place, with a dip, the name of a fault, or both."""

import csv
import re
from pathlib import Path

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.reading import UNSTATED, Reading, option
from seisbench.io.tables.headings import (
    column_option,
    headed,
    plain,
    refuse_groups,
    resolve,
    role_of,
    titles,
    unit_of,
    unused,
    values_of,
)
from seisbench.io.tables.table import Table, is_missing
from seisbench.io.tables.text import read_table
from seisbench.io.tables.units import find_unit, vertical_sense
from seisbench.problems.foothills.measurements import Measurements

HEADINGS = {
    "x": "x|dist(ance)?(along(section|profile|line))?|position|chainage",
    "depth": "depth|tvd",
    "elevation": "elev(ation)?|altitude|height|rl",
    "z": "z",
    "dip": "(apparent|true|layer|bed|bedding)?dips?(angle)?(deg|degrees|rad|radians)?",
    "direction": "(dip)?(dir|direction|az|azi|azim|azimuth|sense|towards?|quadrant)|dd",
    "strike": "strike",
    "fault": "(fault|thrust)s?(name|id|number|no)?",
}
_COMPASS = {
    name: 22.5 * index
    for index, name in enumerate(
        ["n", "nne", "ne", "ene", "e", "ese", "se", "sse", "s", "ssw", "sw", "wsw", "w", "wnw", "nw", "nnw"]
    )
}
_SIDES = {"right": 1.0, "r": 1.0, "+": 1.0, "+x": 1.0, "left": -1.0, "l": -1.0, "-x": -1.0}


def names_dips(table: Table) -> bool:
    """Whether a table's headings name a dip, and an x or a fault.

    Parameters
    ----------
    table
        Any table.
    """
    roles = {role_of(column, HEADINGS) for column in table.columns}
    return "dip" in roles and bool(roles & {"x", "fault"})


def read_measurements(path: str, reading: Reading = UNSTATED) -> tuple[Measurements, list[str]]:
    """The measurements, with faults in order of x, and notes on how they were read.

    Parameters
    ----------
    path
        A table with the columns x, dip, fault, and perhaps depth or elevation, and the dips' direction.
    reading
        The section's azimuth, the datum, the sense of `z`, and other choices.
    """
    table = headed(read_table(path, reading), reading, HEADINGS)
    refuse_groups(table, "section|line|profile")
    found = resolve(table, HEADINGS)
    for index in set(range(len(table.columns))) - set(found.values()):  # compass points under any heading
        if (words := {_initials(row.cells[index]) for row in table.rows} - {""}) and words <= _COMPASS.keys():
            found.setdefault("direction", index)
    columns = {role: found.get(role) for role in HEADINGS}
    if columns["x"] is None or columns["dip"] is None or columns["fault"] is None:
        raise InputError(
            f"{path}: head the columns x, dip, fault and, for wells, depth; found {titles(table)}. "
            f"Or give {column_option('x', 'dip', 'fault')}."
        )
    x, notes = _metres(table, columns["x"]), list(table.notes)
    z, dips = _depths(table, found, reading, notes), _dips(table, found, reading, notes)
    notes += unused(table, found)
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


def _metres(table: Table, column: int) -> Array:
    unit = unit_of(table, column, "length")
    return values_of(table, column) * (unit.factor if unit else 1)


def _depths(table: Table, found: dict[str, int], reading: Reading, notes: list[str]) -> Array:
    """Depths below the top of the layers, which for elevations is the datum or else the highest station."""
    roles: list[str] = [role for role in ("depth", "elevation", "z") if role in found]
    if len(roles) > 1:
        raise InputError(f"{table.path}: give either depth or elevation, from one datum for all rows, not both.")
    if not roles:
        notes.append("There is no column headed depth or elevation, so all rows are taken to be at the surface.")
        return np.zeros(len(table.rows))
    values, sense = _metres(table, found[roles[0]]), roles[0]
    known = values[np.isfinite(values)] if np.isfinite(values).any() else np.zeros(1)
    if sense != "elevation" and (stated := vertical_sense(table.columns[found[sense]].unit)):
        sense = stated
    elif sense != "elevation" and reading.vertical:
        sense = reading.vertical
    elif (sense == "z" and known.min() > 50) or (sense != "elevation" and known.max() <= 0 and known.min() < -50):
        raise InputError(
            f"{table.path}: {table.title(found[sense])} runs from {known.min():g} to {known.max():g} m, and could be "
            f"depth or elevation; choose with {option('vertical', 'elevation')} or depth."
        )
    if sense != "elevation":
        return values
    about_zero = known.min() <= 0 and known.max() <= 50  # already counted from the ground
    top = reading.datum if reading.datum is not None else 0.0 if about_zero else float(known.max())
    notes.append(f"The layers begin at an elevation of {top:g} m (problem.reading.datum); depths count from there.")
    return top - values


def _initials(cell: str) -> str:
    return re.sub(r"(?<=[ns])(orth|outh)|(?<=[ew])(ast|est)|wards?|^to|[\s-]", "", cell.casefold())


def _dips(table: Table, found: dict[str, int], reading: Reading, notes: list[str]) -> Array:
    """Dips in the plane of the section in degrees, positive toward +x."""
    column, dips = table.columns[found["dip"]], values_of(table, found["dip"])
    if find_unit(column.unit, "ratio"):
        dips = np.degrees(np.arctan(dips / 100))
    elif unit := unit_of(table, found["dip"], "angle"):
        dips = unit.to_si(dips)
    elif re.search(r"(?<![a-z])rad", column.label, re.I):
        dips = np.degrees(dips)
    if "direction" not in found:
        if "strike" in found:
            raise InputError(f"{table.path}: a strike leaves the sense of a dip open; add a column `dip direction`.")
        return dips
    rows = np.flatnonzero(np.isfinite(dips) & (dips != 0) & (np.abs(dips) <= 90)).tolist()
    cells = [table.rows[row].cells[found["direction"]] for row in rows]
    azimuth = reading.azimuth
    for row, cell in zip(rows, cells, strict=True):
        place = f"{table.path}, line {table.rows[row].line}"
        if cell.casefold() in _SIDES:
            dips[row] = abs(dips[row]) * _SIDES[cell.casefold()]
            continue
        measured = re.fullmatch(r"\d{1,3}([.,]\d+)?", cell)
        bearing = float(cell.replace(",", ".")) if measured else _COMPASS.get(_initials(cell))
        if bearing is None or bearing > 360:
            raise InputError(f"{place}: {cell!r} is no direction of dip; give one such as W, NE or 270.")
        if azimuth is None and bearing not in (90, 270):
            raise InputError(
                f"{place}: a dip toward {cell} needs the direction of +x; give {option('azimuth', 'DEGREES')}."
            )
        along = np.cos(np.radians(bearing - (90 if azimuth is None else azimuth)))
        if not measured or "apparent" in plain(column.name):  # a compass point gives only the side
            if abs(along) < 0.1:
                raise InputError(f"{place}: {cell} lies across the section; check {option('azimuth', 'DEGREES')}.")
            along = np.sign(along)
        if dips[row] < 0 < along:
            raise InputError(f"{place}: the dip's sign contradicts its direction; give one of the two.")
        dips[row] = np.degrees(np.arctan(np.tan(np.radians(abs(dips[row]))) * along))
    notes.append(
        f"Dips take their sign from their direction, with +x toward {90 if azimuth is None else azimuth:g}° "
        "(problem.reading.azimuth)."
    )
    return dips


def _in_order(path: str, picks: Array, labels: np.ndarray) -> tuple[str, ...]:
    """Faults by where they would reach the surface, if they went on at 30° from their shallowest picks."""
    outcrops = {}
    for name in np.unique(labels).tolist():
        x, z = np.unique(picks[labels == name], axis=0).T
        if np.unique(z).size < z.size:
            raise InputError(f"{path}: fault {name} is in two places at one depth; give each fault a name of its own.")
        outcrops[name] = x[z.argmin()] + z.min() * np.sqrt(3)
    return tuple(sorted(outcrops, key=outcrops.__getitem__))
