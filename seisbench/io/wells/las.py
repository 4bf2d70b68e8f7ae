"""LAS 1.2, 2.0 and 3.0 log data as a table.

lasio parses the header. The rows are split here, because lasio pours all values into one array and
reshapes it: it cannot name the line of a bad value, and ragged rows can shift values between curves.
"""

import io
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from seisbench.core.errors import InputError
from seisbench.io.tables.table import Column, Row, Table, is_number
from seisbench.io.tables.text import split_cells
from seisbench.io.tables.units import find_unit, is_placeholder

_Section = dict[int, str]  # by line number
_TITLES = {
    "version": r"v",
    "well": r"w",
    "curves": r"log_definition|c(?!\w*_(def|data|par))",
    "data": r"log_data|a(?!\w*_(def|par))",
}


def is_las(lines: list[str]) -> bool:
    """Whether one of the first 200 `lines` opens a LAS version, well or curve section."""
    return any(re.match(r"\s*~[VWC]", line, re.I) for line in lines[:200])


def parse_las(path: Path, lines: list[str]) -> Table:
    """The curves in the `lines` of the LAS file at `path`, with their units and the file's null value."""
    sections = _sections(lines)
    if not sections.get("curves"):
        raise InputError(f"{path}: no curves are defined under ~Curve; copy or export the file again.")
    if not sections.get("data"):
        raise InputError(f"{path}: a LAS header with no data under ~ASCII; export it again with its logs.")
    items, curves = _header(path, sections)
    columns = [Column(curve.mnemonic, curve.mnemonic, curve.unit, curve.descr) for curve in curves]
    index, start_unit = columns[0], items["STRT"].unit if "STRT" in items else ""
    if is_placeholder(index.unit):
        columns[0] = replace(index, unit=start_unit)
    stated = {name: str(item.value).strip().upper().replace(",", ".") for name, item in items.items()}
    separator = {"COMMA": ",", "TAB": "\t"}.get(stated.get("DLM", ""))
    rows = list(_rows(path, sections["data"], len(columns), separator, stated.get("WRAP") == "YES"))

    notes = []
    if len({find_unit(unit, "length") for unit in (index.unit, start_unit)} - {None}) > 1:
        notes.append(f"{index.name} is in {index.unit} but STRT in {start_unit}; the curve's unit counts.")
    stop, last, null = _float(stated.get("STOP")), _float(rows[-1].cells[0]), _float(stated.get("NULL"))
    if stop is not None and last is not None and abs(stop - last) > 1 and stop != null:
        notes.append(f"The header says STOP {stop:g} but the data end at {last:g}; is the file cut short?")
    return Table(path, columns, rows, () if null is None else (null,), tuple(notes))


def _float(text: str | None) -> float | None:
    try:
        return float(text or "")
    except ValueError:
        return None


def _sections(lines: list[str]) -> dict[str, _Section]:
    """The first section of each kind that matters, without comments and blank lines."""
    sections: dict[str, _Section] = {}
    current: _Section = {}
    for number, line in enumerate(lines, 1):
        text = line.strip()
        if text.startswith("~"):
            current = {}
            for kind, title in _TITLES.items():
                if re.match(title, text[1:].lstrip(), re.I):
                    sections.setdefault(kind, current)
        elif text and not text.startswith("#"):
            current[number] = line
    return sections


def _header(path: Path, sections: dict[str, _Section]) -> tuple[dict[str, Any], list[Any]]:
    """lasio's header items by mnemonic, and its curves."""
    import lasio

    for number, line in sections["curves"].items():
        if "." not in line:
            raise InputError(f"{path}, line {number}: write the curve {line.strip()!r} as `NAME.UNIT : text`.")
    # Only these items affect the logs, and all versions write them alike. A flaw elsewhere is harmless.
    wanted = re.compile(r"\s*(WRAP|DLM|STRT|STOP|NULL)\s*\.", re.I)
    lines = [*sections.get("version", {}).values(), *sections.get("well", {}).values()]
    items = filter(wanted.match, lines)  # passed as parameters, which lasio leaves uninterpreted
    text = "\n".join(["~V", "VERS. 2.0 :", "~W", "~P", *items, "~C", *sections["curves"].values()])
    try:
        las = lasio.read(io.StringIO(text), ignore_data=True)
    except Exception as error:  # lasio raises many kinds
        raise InputError(f"{path}: the LAS header cannot be parsed ({error}); export it again.") from None
    return {item.original_mnemonic: item for item in las.params}, list(las.curves)


def _rows(path: Path, data: _Section, width: int, separator: str | None, wrapped: bool) -> Iterator[Row]:
    row = Row(0, [])
    for number, line in data.items():
        cells = _cells(line, width, separator)
        row = Row(row.line or number, row.cells + cells)
        if len(row.cells) == width:
            yield row
            row = Row(0, [])
        elif len(row.cells) > width or not wrapped:
            break
    if row.cells:
        raise InputError(
            f"{path}, line {row.line}: {len(row.cells)} values for the {width} curves under ~Curve. "
            "If the file is not cut short, give every curve a value, with the null value for missing ones."
        )


def _cells(line: str, width: int, separator: str | None) -> list[str]:
    if separator and len(cells := split_cells(line, separator)) == width:
        return cells if separator == "," else [cell.replace(",", ".") for cell in cells]
    if separator == ",":
        return split_cells(line, separator)
    cells = split_cells(line.replace(",", "."), None)  # LAS has no thousands separators
    if len(cells) < width and not all(map(is_number, cells)):
        # Fixed-width fields that overflow run together. A minus sign parts them; otherwise both are lost.
        line = re.sub(r"(?<=\d)-(?=\d+\.)", " -", " ".join(cells))
        cells = re.sub(r"-?\d*\.\d+\.\d+", "NaN NaN", line).split()
    return cells
