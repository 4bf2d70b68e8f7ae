"""Tables of stations down a well, as they are copied from reports: behind `#`, and several to a row."""

import re
from dataclasses import replace
from pathlib import Path

from seisbench.io.reading import Reading
from seisbench.io.tables.table import Row, Table
from seisbench.io.tables.text import read_lines
from seisbench.io.wells.dlis import is_dlis
from seisbench.io.wells.las import is_las
from seisbench.io.wells.logs import logs_in, read_logs

_NUMBERS = re.compile(r"([-+]?[\d.]+\s+)+[-+]?[\d.]+")


def station_table(path: Path, reading: Reading) -> Table:
    """The table in the file at `path`, with one station on each row."""
    if is_dlis(path):
        return _unfolded(read_logs(path, reading))
    lines = read_lines(path, reading)
    commented = all(line.lstrip().startswith("#") for line in lines if line.strip())
    if commented:
        lines = [line.lstrip().lstrip("#").strip() for line in lines]
    widths = {index: len(line.split()) for index, line in enumerate(lines) if _NUMBERS.fullmatch(line.strip())}
    widest = max(widths.values(), default=0)
    gap = "\t" if any("\t" in lines[index].strip() for index in widths) else " "
    # The last row may hold only the first stations. In a LAS file, short rows are wrapped ones.
    for index in widths if commented else [] if is_las(lines) else sorted(widths)[-1:]:
        if commented or not widest % widths[index]:
            lines[index] = lines[index].rstrip() + f"{gap}NaN" * (widest - widths[index])
    return _unfolded(logs_in(path, lines, reading))


def _unfolded(table: Table) -> Table:
    """The table with its blocks below each other, if its headings repeat side by side."""
    labels = [column.label for column in table.columns]
    width = labels.index(labels[0], 1) if labels[0] and labels[0] in labels[1:] else len(labels)
    if labels != labels[:width] * (len(labels) // width):
        return table
    starts = range(0, len(labels), width)
    rows = [Row(row.line, row.cells[start : start + width]) for row in table.rows for start in starts]
    return replace(table, columns=table.columns[:width], rows=rows)
