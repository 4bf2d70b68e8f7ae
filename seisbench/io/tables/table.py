"""A table of text cells, and the numbers that they spell."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.io.reading import option

_MISSING = re.compile(r"[-.?*]*|#?n[/.]?a\.?|[-+]?(nan|inf)|<na>|null|none|nil|missing|#\S+[!?]|\\n", re.I)
_WITH_POINT = re.compile(r"[-+]?((\d+|[1-9]\d{0,2}([, '’]\d{3})+)(\.\d*)?|\.\d+)([ed][-+]?\d+)?", re.I)
_WITH_COMMA = re.compile(r"[-+]?((\d+|[1-9]\d{0,2}([. '’]\d{3})+)(,\d+)?|,\d+)([ed][-+]?\d+)?", re.I)
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}")
_PLAIN = {
    ".": str.maketrans("dD", "ee", ", '’"),
    ",": str.maketrans("dD,", "ee.", ". '’"),
}


def is_number(cell: str) -> bool:
    """Whether a cell spells a number, with a decimal point or comma and perhaps thousands separators."""
    return bool(_WITH_POINT.fullmatch(cell) or _WITH_COMMA.fullmatch(cell))


def is_missing(cell: str) -> bool:
    """Whether a cell is empty or says that it has no value, as `NaN`, `-` and `#N/A` do."""
    return bool(_MISSING.fullmatch(cell))


def _readings(cell: str) -> dict[str, float]:
    """The cell's value under each decimal mark that makes it a number."""
    patterns = {".": _WITH_POINT, ",": _WITH_COMMA}
    return {mark: float(cell.translate(_PLAIN[mark])) for mark in patterns if patterns[mark].fullmatch(cell)}


class Row(NamedTuple):
    """The text `cells` of one record, and the `line` of the file on which it begins, counted from 1."""

    line: int
    cells: list[str]


@dataclass(frozen=True)
class Column:
    """`label` is the heading as written, `name` the same without its unit. Empty where not given."""

    label: str = ""
    name: str = ""
    unit: str = ""
    description: str = ""


@dataclass(frozen=True)
class Table:
    """Rows of equal width. Cells stay text until asked for, so that unused columns may hold anything."""

    path: Path
    columns: Sequence[Column]
    rows: Sequence[Row]
    nulls: tuple[float, ...] = ()  # the values that the file declares to mean "missing"
    notes: tuple[str, ...] = ()
    decimal: str | None = None  # the mark, if the user has stated it
    preamble: tuple[str, ...] = ()  # the lines above the rows
    elevation: float | None = None  # of the zero of a well's depths, in metres

    @property
    def has_header(self) -> bool:
        """Whether any column has a heading."""
        return any(column.label for column in self.columns)

    def title(self, column: int) -> str:
        """What to call a column in a message."""
        label, name = self.columns[column].label, self.columns[column].name
        return (label if label.isidentifier() else name) or f"column {column + 1}"

    def find(self, name: str) -> int | None:
        """The column with this heading in any letter case, or with this number, counted from 1."""
        headings = [column.label for column in self.columns] + [column.name for column in self.columns]
        for index, heading in enumerate(headings):
            if heading and heading.casefold() == name.strip().casefold():
                return index % len(self.columns)
        return int(name) - 1 if name.isdecimal() and 0 < int(name) <= len(self.columns) else None

    def numbers(self, column: int) -> NDArray[np.float64]:
        """A column's values, with NaN where they are missing."""
        try:
            values = np.array([row.cells[column] for row in self.rows], dtype=float)
        except ValueError:
            values = None
        if values is None or self._decimal_marks == {","}:
            values = np.array([self._number(row, column) for row in self.rows])
        if self.decimal is None:
            self._refuse_thousands(column, values)
        return np.where(np.isinf(values) | np.isin(values, self.nulls), np.nan, values)

    def _refuse_thousands(self, column: int, values: NDArray[np.float64]) -> None:
        """Refuse `600` beside `1.200`, unless another cell shows what the point means."""
        dotted = np.zeros(len(self.rows), bool)
        for index, row in enumerate(self.rows):
            if "." in row.cells[column]:
                if not _GROUPED.fullmatch(row.cells[column]):
                    return
                dotted[index] = True
        whole = np.abs(values[~dotted & np.isfinite(values)])
        if not (dotted.any() and whole.size and np.abs(values[dotted]).max() < whole.max() < 1000):
            return
        if not any(len(_readings(cell)) == 1 for row in self.rows for cell in row.cells):
            row = self.rows[int(dotted.argmax())]
            raise self._ambiguous(row, column)

    def _ambiguous(self, row: Row, column: int) -> InputError:
        cell = row.cells[column]
        readings = _readings(cell)
        return InputError(
            f"{self.path}, line {row.line}: {cell!r} in {self.title(column)} could be {readings[',']:g} or "
            f"{readings['.']:g}; state the decimal mark with {option('decimal', 'comma')} or point, or "
            "save the file with decimal points and no thousands separators."
        )

    @cached_property
    def _decimal_marks(self) -> set[str]:
        """The marks used by cells that have one reading only. They settle what 1,234 and 1.234 mean."""
        if self.decimal:
            return {self.decimal}
        if not any("," in "".join(row.cells) for row in self.rows):
            return {"."}
        readings = (_readings(cell) for row in self.rows for cell in row.cells)
        return {mark for reading in readings if len(reading) == 1 for mark in reading}

    def _number(self, row: Row, column: int) -> float:
        cell = row.cells[column]
        readings = _readings(cell)
        if len(set(readings.values())) == 1:
            return readings.popitem()[1]
        if is_missing(cell):
            return np.nan
        place = f"{self.path}, line {row.line}: {cell!r} in {self.title(column)}"
        if not readings:
            raise InputError(f"{place} is not a number; correct it, or write NaN if it is missing.")
        if len(self._decimal_marks) == 1:
            return readings[min(self._decimal_marks)]
        if "." in cell:
            return readings["."]
        raise self._ambiguous(row, column)
