"""The one way in which every kind of table finds its columns and their units from the headings."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.reading import Reading, option
from seisbench.io.tables.table import Column, Table
from seisbench.io.tables.units import UNITS, Unit, find_unit, is_placeholder, is_qualifier, split_unit

NULLS = (-999.25, -999.0, -999.99, -999.9, -9999.0, -9999.25, -9999.99, -99999.0, -999999.0, 1e30, -1e30)
NINES = (9.999, 99.0, 99.9, 99.99, 99.999, 999.999, 9999.9, 9999.999, *map(abs, NULLS))  # null only if out of place
Roles = Mapping[str, str]  # for each role, a pattern of its headings as `plain` leaves them
_WELLS = {
    "well": r"(wlb|common|unique)?(well(bore)?|(bore|drill)?hole)(name|id|identifier|no|nr|number|label)?"
    r"|uwi|uwbi|api(no|number|1[024])|[bd]h(id|no|name)|bohrung|puits|pozo|скважина",
    "api": "api",
}


def plain(text: str) -> str:
    """A heading in lower case, without spaces and punctuation."""
    return re.sub(r"[\W_]", "", text.casefold())


def role_of(column: Column, roles: Roles) -> str:
    """The first role whose pattern fits a column's name; empty if none does."""
    name = plain(column.name)
    return next((role for role, pattern in roles.items() if name and re.fullmatch(pattern, name)), "")


def headed(table: Table, reading: Reading, roles: Roles, others: Roles | None = None) -> Table:
    """The table under the headings of `reading.columns`. Those that fit `others` are for another file of the run."""
    chosen = reading.columns
    if not chosen:
        return table
    if isinstance(chosen, tuple):
        if others and not all(role_of(Column(label, *split_unit(label)), roles) for label in chosen):
            return table
        if len(chosen) != len(table.columns):
            raise InputError(f"{table.path}: {len(chosen)} headings were given for {len(table.columns)} columns.")
        return replace(table, columns=[Column(label, *split_unit(label)) for label in chosen])
    new: dict[int, Column] = {}
    for label, old in chosen.items():
        column = Column(str(label), *split_unit(str(label)))
        if not role_of(column, roles):
            if others and role_of(column, others):
                continue
            raise InputError(f"{table.path}: {label!r} is no heading for this table; use {', '.join(roles)}.")
        if (index := table.find(str(old))) is None or index in new:
            raise InputError(f"{table.path}: no column {old!r} is there for {label}; choose from {titles(table)}.")
        new[index] = replace(column, unit=column.unit or table.columns[index].unit)
    taken = {role_of(column, roles) for column in new.values()}
    rest = [Column(old.label) if role_of(old, roles) in taken else old for old in table.columns]
    return replace(table, columns=[new.get(index, column) for index, column in enumerate(rest)])


def resolve(table: Table, roles: Roles) -> dict[str, int]:
    """The column of each role that the table has. Two columns for one role are refused."""
    found: dict[str, int] = {}
    for index, column in enumerate(table.columns):
        if (role := role_of(column, roles)) and found.setdefault(role, index) != index:
            raise InputError(
                f"{table.path}: both {table.columns[found[role]].label} and {column.label} could be the {role}; "
                f"choose with {column_option(role)}."
            )
    return found


def column_option(*roles: str) -> str:
    """How a message names the setting that gives these roles their columns."""
    return option("columns", "{" + ",".join(f"{role.replace(' ', '_')}:COLUMN" for role in roles) + "}")


def titles(table: Table) -> str:
    """All the columns' headings, for a message."""
    return ", ".join(column.label or table.title(index) for index, column in enumerate(table.columns))


def unit_in(column: Column, quantity: str) -> Unit | None:
    """The one unit of `quantity` anywhere in a heading, as in `Depth (ft) from rig`, `ft KB` or `DEPTHFT`."""
    label = re.sub(r"(?i)(depth|dept|md|tvd|ss|kb|wt|time)(ft|feet|ms|msec)\b", r"\1 \2", column.label)
    words = re.findall(r"(?<![^\W_]|/)[^\W\d_]{2,}(?![^\W_]|/)|(?<=[(\[])[ms](?=[)\]])|^m$", label)
    units = {find_unit(word, quantity) for word in words} - {None}
    return find_unit(column.unit, quantity) or (units.pop() if len(units) == 1 else None)


def unit_of(table: Table, index: int, quantity: str) -> Unit | None:
    """A column's stated unit, or None. One that is not a unit of `quantity` is refused."""
    text = table.columns[index].unit
    if unit := find_unit(text, quantity):
        return unit
    if is_placeholder(text) or is_qualifier(text, quantity):
        return unit_in(table.columns[index], quantity)
    known = ", ".join(unit.symbol for unit in UNITS[quantity])
    raise InputError(
        f"{table.path}: {table.title(index)} is in {text!r}, which is no unit of {quantity}; give it in {known}."
    )


def values_of(table: Table, index: int) -> Array:
    """A column's numbers, with NaN also for the usual null values, such as −999.25."""
    values = table.numbers(index)
    null = np.isclose(values[:, None], NULLS, rtol=1e-7, atol=0).any(axis=1)  # also after rounding to float32
    return np.where(null, np.nan, values)


def unused(table: Table, used: Mapping[str, int]) -> list[str]:
    """A note that names the columns without a role, if there are any."""
    names = [table.title(index) for index in range(len(table.columns)) if index not in used.values()]
    return [f"Columns not used: {', '.join(names)}."] if names else []


def refuse_groups(table: Table, pattern: str) -> None:
    """Refuse a table in which a column such as `line` or `phase`, by `pattern`, says that it holds several things."""
    for index, column in enumerate(table.columns):
        grouping = role_of(column, {"group": f"({pattern})(no|number|id|name|type)?"})
        if grouping and len(names := sorted({row.cells[index].casefold() for row in table.rows} - {""})) > 1:
            raise InputError(
                f"{table.path}: {column.label} takes {len(names)} values, such as {names[0]} and {names[1]}; "
                "keep the rows of one, or remove the column if they belong together."
            )


def one_well(table: Table, reading: Reading) -> Table:
    """The rows of one well, if a column names wells. Several are refused unless `reading.well` chooses."""
    for index, column in enumerate(table.columns):
        role = role_of(column, _WELLS)
        if not role or (role == "api" and not re.fullmatch(r"\d[\d-]{8,}", table.rows[0].cells[index])):
            continue  # API is also the unit of a gamma-ray log
        names, last = [], ""
        for row in table.rows:  # a spreadsheet may name a well on its first row alone
            names.append(last := row.cells[index] or last)
        if (chosen := choose_well(table, names, reading)) is not None:
            rows = [row for row, name in zip(table.rows, names, strict=True) if name.casefold() == chosen.casefold()]
            return replace(table, rows=rows, notes=(*table.notes, f"Took the well {chosen}."))
    return table


def choose_well(table: Table, names: list[str], reading: Reading) -> str | None:
    """The one of `names` that `reading.well` asks for; None if there is no choice to make."""
    distinct = {name.casefold(): name for name in names if name}
    if reading.well is not None and str(reading.well).casefold() in distinct:
        return distinct[str(reading.well).casefold()]
    if len(distinct) > 1 or (distinct and reading.well is not None):
        listing = ", ".join(list(distinct.values())[:12])
        raise InputError(f"{table.path}: holds the wells {listing}; choose one with {option('well', 'NAME')}.")
    return None
