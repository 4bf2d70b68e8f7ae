"""One table from a file that holds several wells or logging runs."""

from dataclasses import replace

import numpy as np

from seisbench.core.errors import InputError
from seisbench.io.reading import Reading, option
from seisbench.io.tables.headings import choose_well, role_of, values_of
from seisbench.io.tables.table import Row, Table


def one_run(named: list[tuple[str, Table]], reading: Reading) -> Table:
    """The chosen well's chosen run among (well, run) pairs; or all its runs joined, if their depths do not overlap."""
    runs = [table for _, table in named]
    if len(runs) > 1 and (well := choose_well(runs[0], [name for name, _ in named], reading)):
        runs = [table for name, table in named if name.casefold() == well.casefold()]
    if len(runs) == 1:
        return runs[0]
    depths = [values_of(run, 0) for run in runs]
    spans = [(np.nanmin(depth), np.nanmax(depth)) if np.isfinite(depth).any() else (0, 0) for depth in depths]
    listing = ", ".join(f"{number}: {top:g} to {base:g}" for number, (top, base) in enumerate(spans, 1))
    if reading.run and reading.run <= len(runs):
        run = runs[reading.run - 1]
        return replace(run, notes=(*run.notes, f"Took logging run {reading.run} of {len(runs)}."))
    columns = {(column.name.casefold(), column.unit.casefold()): column for run in runs for column in run.columns}
    edges = np.ravel(sorted(spans))
    alike = len({name for name, _ in columns}) == len(columns) and len({run.columns[0].name for run in runs}) == 1
    if reading.run or not alike or np.any(np.diff(edges) < 0):
        raise InputError(
            f"{runs[0].path}: holds {len(runs)} logging runs ({listing}); choose one with {option('run', 'NUMBER')}."
        )
    rows = []
    for run in runs:
        own = {(column.name.casefold(), column.unit.casefold()): index for index, column in enumerate(run.columns)}
        rows += [Row(row.line, [row.cells[own[key]] if key in own else "" for key in columns]) for row in run.rows]
    order = np.argsort(np.concatenate(depths), kind="stable")
    notes = [note for run in runs for note in run.notes]
    notes.append(f"Joined {len(runs)} logging runs ({listing}); {option('run', 'NUMBER')} takes one.")
    nulls = tuple(null for run in runs for null in run.nulls)
    rows = [rows[index] for index in order]
    return replace(runs[0], columns=list(columns.values()), rows=rows, nulls=nulls, notes=tuple(notes))


def runs_of(table: Table) -> list[Table]:
    """A table's rows by the value in its column `run`, if it has one."""
    for index, column in enumerate(table.columns):
        if role_of(column, {"run": "(log|logging)?(run|pass)(no|number|id)?"}):
            groups: dict[str, list[Row]] = {}
            for row in table.rows:
                groups.setdefault(row.cells[index], []).append(row)
            return [replace(table, rows=rows) for rows in groups.values()]
    return [table]
