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
from seisbench.io.tables.table import Column, Row, Table, is_missing, is_number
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


def parse_las(path: Path, lines: list[str]) -> list[tuple[str, Table]]:
    """The well's name and the curves of each logging run in the `lines` of the LAS file at `path`."""
    runs = _sections(lines)
    runs = [run for run in runs if run.get("data")] or runs[:1]
    return [(_well_name(run), _table(path, run, lines)) for run in runs]


def _well_name(sections: dict[str, _Section]) -> str:
    for line in sections.get("well", {}).values():
        if match := re.match(r"\s*WELL\s*\.\S*\s(.*):(.*)", line, re.I):  # LAS 1.2 puts the name after the colon
            return match[2].strip() if match[1].strip().upper() in ("", "WELL") else match[1].strip()
    return ""


def _table(path: Path, sections: dict[str, _Section], lines: list[str]) -> Table:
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
    data = _below_names(path, sections["data"], columns)
    title = next(number for number in range(min(sections["data"]) - 1, 0, -1) if lines[number - 1].lstrip()[:1] == "~")
    _check_order(path, title, lines[title - 1].upper().split()[1:], columns)
    rows = list(_rows(path, data, len(columns), separator, stated.get("WRAP") == "YES"))

    notes = []
    if len({find_unit(unit, "length") for unit in (index.unit, start_unit)} - {None}) > 1:
        notes.append(f"{index.name} is in {index.unit} but STRT in {start_unit}; the curve's unit counts.")
    stop, last, null = _float(stated.get("STOP")), _float(rows[-1].cells[0]), _float(stated.get("NULL"))
    if stop is not None and last is not None and abs(stop - last) > 1 and stop != null:
        notes.append(f"The header says STOP {stop:g} but the data end at {last:g}; is the file cut short?")
    return Table(
        path,
        columns,
        rows,
        () if null is None else (null,),
        tuple(notes),
        preamble=tuple(lines[: min(data) - 1][-300:]),
    )


def _below_names(path: Path, data: _Section, columns: list[Column]) -> _Section:
    """The data without rows of names or units above them. Names in another order than ~Curve's are refused."""
    data = dict(data)
    for number, line in list(data.items())[: min(3, len(data) - 1)]:
        words = re.findall(r'[^\s,;"]+', line.upper())
        if any(map(is_number, words)) or not re.match(r'\s*"?[^\d\s"]', line):
            break
        _check_order(path, number, words, columns)
        del data[number]
    return data


def _check_order(path: Path, line: int, words: list[str], columns: list[Column]) -> None:
    names = [column.name.partition(":")[0].upper() for column in columns]
    if words != names and sorted(words) == sorted(names):
        raise InputError(f"{path}, line {line}: the names are in another order than under ~Curve; correct one.")


def _float(text: str | None) -> float | None:
    try:
        return float(text or "")
    except ValueError:
        return None


def _sections(lines: list[str]) -> list[dict[str, _Section]]:
    """The sections that matter of each run, without comments and blank lines. A run keeps those it does not repeat."""
    runs: list[dict[str, _Section]] = [{}]
    current: _Section = {}
    numbered: dict[str, _Section] = {}  # LAS 3.0 may define all runs, as Log_Definition[2], before their data
    for number, line in enumerate(lines, 1):
        text = line.strip()
        if text.startswith("~"):
            current, index = {}, "".join(re.findall(r"\[\d+\]", text)[:1])
            for kind, title in _TITLES.items():
                if re.match(title, text[1:].lstrip(), re.I):
                    if kind in runs[-1] and runs[-1].get("data"):
                        runs.append({name: section for name, section in runs[-1].items() if name != "data"})
                        runs[-1].pop(kind, None)
                    if index and kind == "curves":
                        numbered[index] = current
                    if index in numbered and kind == "data":
                        runs[-1]["curves"] = numbered[index]
                    if "data" not in runs[-1] and len(runs) > 1:
                        runs[-1][kind] = current
                    runs[-1].setdefault(kind, current)
        elif text and not text.startswith("#"):
            current[number] = line
    return runs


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
        if len(cells) > width and not wrapped:
            cells = _with_phrases(cells, width)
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


def _with_phrases(cells: list[str], width: int) -> list[str]:
    """Join the words of a date or a text that lacks its quotes, if they can be joined in one way only."""
    text = [not (is_number(cell) or is_missing(cell)) for cell in cells]
    excess = len(cells) - width
    joints = [index for index in range(1, len(cells)) if text[index - 1] and text[index]]
    if len(joints) < excess and any(text):  # `Zone 2` or `4 Mar 2021`: logs have decimals, and such numbers none
        whole = [cell.isdecimal() and index > 0 for index, cell in enumerate(cells)]
        near = [text[index] or (whole[index] and any(text[index - 1 : index + 2])) for index in range(len(cells))]
        joints = [index for index in range(1, len(cells)) if near[index - 1] and near[index]]
    if len(joints) > excess and joints[-1] - joints[0] == len(joints) - 1:  # one run of words, so no number moves
        joints = joints[:excess]
    if len(joints) != excess:
        return cells
    joined: list[str] = []
    for index, cell in enumerate(cells):
        joined.append(f"{joined.pop()} {cell}" if index in joints else cell)
    return joined


def _cells(line: str, width: int, separator: str | None) -> list[str]:
    if separator and len(cells := split_cells(line, separator)) == width:
        return cells if separator == "," else [cell.replace(",", ".") for cell in cells]
    if separator == ",":
        return split_cells(line, separator)
    for mark in ";,":  # used without being declared
        cells = split_cells(line.strip().removesuffix(mark), mark) if mark in line else []
        if len(cells) == width and not any(sum(map(is_number, cell.split())) > 1 for cell in cells):
            return [cell.replace(",", ".") for cell in cells]
    if len(cells := split_cells(line, "\t") if "\t" in line.strip() else []) == width and "" in cells:
        return [cell.replace(",", ".") for cell in cells]
    cells = split_cells(line.replace(",", "."), None)  # LAS has no thousands separators
    if len(cells) < width and not all(map(is_number, cells)):
        # Fixed-width fields that overflow run together. A minus sign parts them; otherwise both are lost.
        line = re.sub(r"(?<=\d)-(?=\d+\.)", " -", " ".join(cells))
        cells = re.sub(r"-?\d*\.\d+\.\d+", "NaN NaN", line).split()
    return cells
