"""Text files as people export them: any usual encoding, and tables in any usual layout."""

import codecs
import csv
import re
import unicodedata
from collections import Counter
from itertools import zip_longest
from pathlib import Path
from typing import TypeVar

from seisbench.core.errors import InputError
from seisbench.io.files import read_bytes, refuse_by_name
from seisbench.io.reading import UNSTATED, Reading
from seisbench.io.tables.table import Column, Row, Table, is_missing, is_number
from seisbench.io.tables.units import is_placeholder, is_unit, same_unit, split_unit
from seisbench.io.tables.workbook import is_workbook, sheet_lines

_BYTE_ORDER_MARKS = {  # UTF-32 first: its little-endian mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_INVISIBLE = re.compile("[\ufeff\u200b-\u200f\u2060]")
_COMMENT = re.compile(r"\s*(#(?!N/A|\S+[!?])|%|//|!)+", re.I)
_WORD = re.compile(r'"([^"]*)"|(\S+)')
_NULL = re.compile(
    r"\W*(?:null|no.?data|missing|undefined)(?:.?values?)?\s*[:=]\s*([-+]?\d+(?:\.\d*)?(?:e[-+]?\d+)?)[\s,;]*$", re.I
)
_SAMPLE = 60  # rows that decide the layout
_Item = TypeVar("_Item")


def _decode(content: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return content.decode(encoding, "replace")
    for encoding, high_bytes in (("utf-16-le", content[1:400:2]), ("utf-16-be", content[0:400:2])):
        if high_bytes.count(0) > 0.7 * len(high_bytes):
            return content.decode(encoding, "replace")
    text = content.decode("utf-8", "surrogateescape")
    if text.isascii():
        return text
    # Bytes that are not UTF-8 are in a code page. A wrong choice can garble a name, but not a number.
    page = "cp1251" if re.search("[\udcc0-\udcff]{4}", text) else "cp1252"
    return text.translate({0xDC00 + byte: bytes([byte]).decode(page, "replace") for byte in range(128, 256)})


def is_text(head: bytes) -> bool:
    """Whether a file that begins with these bytes is text."""
    return len(_CONTROL.findall(_decode(head))) <= 2 + len(head) // 100


def _decode_lines(content: bytes) -> list[str]:
    """Lines of text, with typographic spaces, digits and minus signs made plain."""
    text = _decode(content).replace("\x1a", "").replace("\0", " ")
    if not text.isascii():
        text = unicodedata.normalize("NFKC", _INVISIBLE.sub("", text))
        text = text.replace("\u2212", "-").replace("\u2013", "-")
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def read_lines(path: Path, reading: Reading = UNSTATED) -> list[str]:
    """The lines of a text file in any usual encoding, or of a workbook's sheet. A binary file is refused."""
    if is_workbook(path):
        return _decode_lines("\n".join(sheet_lines(path, reading.sheet)).encode() or b"\n")
    if not is_text(read_bytes(path, 4096)):
        refuse_by_name(path)
        raise InputError(f"{path}: this is binary data where text was expected; export it as text.")
    return _decode_lines(read_bytes(path))


def split_cells(line: str, separator: str | None) -> list[str]:
    """The cells of a line, trimmed and unquoted. The separator None is any run of white space."""
    if '"' not in line:
        return line.split() if separator is None else [cell.strip() for cell in line.split(separator)]
    if separator is None:
        return [(quoted or bare).strip() for quoted, bare in _WORD.findall(line)]
    return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))]


def read_table(path: str | Path, reading: Reading = UNSTATED) -> Table:
    """Read a table of mostly numbers, with or without a title, a header and a row of units."""
    path = Path(path)
    return parse_table(path, read_lines(path, reading), reading)


def parse_table(path: Path, lines: list[str], reading: Reading = UNSTATED) -> Table:
    """The table in the lines of the file at `path`."""
    comments, content = {}, {}
    for number, line in enumerate(_join_petrel_header(_join_quoted(lines)), 1):
        if comment := _COMMENT.match(line):
            comments[number] = line[comment.end() :]
        elif line.strip(' \t,;|-=_+:`"'):  # neither blank nor a rule
            content[number] = line if '"' in line else line.partition(" # ")[0]
    separator = _separator(list(content.values()))
    try:
        rows = [Row(number, split_cells(line, separator)) for number, line in content.items()]
        first = _first_data_row(path, rows)
        width = len(rows[first].cells)
        above = {row.line: content[row.line] for row in rows[:first]}
        commented = {number: line for number, line in comments.items() if number < rows[first].line}
        header = _header(above, separator, width) or _header(commented, separator, width)
        if not header and separator == "\t":
            header = _header(commented, None, width)
    except csv.Error as error:
        raise InputError(f"{path}: not a readable table ({error}); export it again as CSV.") from None

    if header:  # all that follows it is data, however odd
        rows = [row for row in rows if row.line > header[-1].line]
        rows = [row for row in rows if not any(row.cells == heading.cells for heading in header)]
    else:
        rows = rows[first:]
    if not rows:
        raise InputError(f"{path}: a header with no rows below it; export the table again.")
    notes = []
    while len(rows) > 1 and _is_remark(rows[-1]):
        notes.append(f"Line {rows.pop().line} follows the table and was skipped.")
    if separator == "\t" and header and header[0].cells[0]:
        packed = [Row(row.line, list(filter(None, row.cells))) for row in header + rows]
        if len({len(row.cells) for row in packed}) == 1:  # runs of tabs only line the columns up
            header, rows = packed[: len(header)], packed[len(header) :]
    columns = _columns(header) if header else [Column()] * len(_trimmed(rows[0].cells))
    if width > len(columns) and separator and header and len(header[0].cells) == width:
        columns += [Column()] * (width - len(columns))
    decimal = {"point": ".", "comma": ",", None: None}[reading.decimal]
    fitted = [_fitted(path, row, len(columns)) for row in rows]
    _lift_signs(columns, fitted)
    preamble = tuple(lines[: rows[0].line - 1])
    nulls = tuple(float(match[1]) for line in preamble[:300] if (match := _NULL.match(line[:200])))
    return Table(path, columns, fitted, nulls, tuple(notes), decimal, preamble)


def _join_quoted(lines: list[str]) -> list[str]:
    """Undo line breaks inside quoted cells, and keep the lines' numbers."""
    lines = lines.copy()
    for start, line in enumerate(lines):
        if line.count('"') % 2 and re.search(r'(^|[,;|\t])"[^"]*$', line):
            ends = [end for end in range(start + 1, len(lines))[:5] if lines[end].count('"') % 2]
            if ends:
                lines[start : ends[0] + 1] = [" ".join(lines[start : ends[0] + 1])] + [""] * (ends[0] - start)
    return lines


def _join_petrel_header(lines: list[str]) -> list[str]:
    """Petrel lists one heading per line between BEGIN HEADER and END HEADER. Put them in one row."""
    marks = [line.strip().upper() for line in lines[:300]]
    if not {"BEGIN HEADER", "END HEADER"} <= set(marks):
        return lines
    begin, end = marks.index("BEGIN HEADER"), marks.index("END HEADER")
    names = [line.rpartition(",")[2].strip(' \t"') for line in lines[begin + 1 : end] if line.strip()]
    gap = "\t" if any("\t" in line.strip() for line in lines[end + 1 : end + 4]) else " "
    return [*(f"# {line}" for line in lines[:end]), gap.join(f'"{name}"' for name in names), *lines[end + 1 :]]


def _lift_signs(columns: list[Column], rows: list[Row]) -> None:
    """Make a % or ° that follows every number of a column, as spreadsheets format them, the column's unit."""
    for index, column in enumerate(columns):
        filled = (row.cells[index] for row in rows if not is_missing(row.cells[index]))
        sign = next(filled, " ")[-1]
        fits = sign in "%°" and (not column.unit or same_unit(column.unit, sign))
        if fits and all(cell.endswith(sign) for cell in filled):
            columns[index] = Column(column.label, column.name, sign)
            for row in rows:
                row.cells[index] = row.cells[index].removesuffix(sign).strip()


def _separator(lines: list[str]) -> str | None:
    """The first separator that most rows contain, and that leaves no two numbers in one cell."""
    sample = [line[:2000] for line in _spread(lines) if re.search(r"\d", line)][-_SAMPLE:]
    sample = [re.sub(r'"[^"]*"', "text", line) for line in sample[len(sample) // 2 :]]

    def fuses(cell: str, separator: str) -> bool:
        words = cell.split()
        grouped = separator != "," and is_number(cell.strip())  # 1 234,5
        return len(words) > 1 and all(map(is_number, words)) and not grouped

    for separator in ";|\t,":
        clean = [
            separator in line.strip() and not any(fuses(cell, separator) for cell in line.split(separator))
            for line in sample
        ]
        if 2 * sum(clean) > len(sample):
            return separator
    return None


def _spread(items: list[_Item]) -> list[_Item]:
    return items[:: max(1, len(items) // _SAMPLE)]


def _first_data_row(path: Path, rows: list[Row]) -> int:
    """The first row that has more numbers than words in the columns where numbers are usual."""
    sample = [row.cells for row in _spread(rows) if any(map(is_number, row.cells))]
    sample = sample[len(sample) // 2 :]  # the lower half is clear of a long title
    counts = Counter(index for cells in sample for index, cell in enumerate(cells) if is_number(cell))
    numeric = [index for index, count in counts.items() if 2 * count >= len(sample)]
    for index, row in enumerate(rows):
        cells = [row.cells[column] for column in numeric if column < len(row.cells)]
        numbers = sum(map(is_number, cells))
        words = len(cells) - numbers - sum(map(is_missing, cells))
        alone = len(_trimmed(row.cells)) == 1 < len(numeric)  # a count, or a well's number
        if numbers > words and not alone:
            return index
    raise InputError(f"{path}: no rows of numbers were found; give a table with one record per line.")


def _header(lines: dict[int, str], separator: str | None, width: int) -> list[Row]:
    """The row of names, then the row of units if there is one, among the lines above the data."""
    rows = [Row(number, _headings(line, separator, width)) for number, line in lines.items()]
    rows = [row for row in rows if any(row.cells) and 3 * sum(map(is_number, row.cells)) <= len(row.cells)]
    rows = [row for row in rows if not re.search(r"[:=]\s+[-+]?\d", lines[row.line])]  # `KB: 25 m` states a fact
    names = [row for row in rows if sum(map(bool, row.cells)) >= max(width / 2, min(width, 2))]
    if separator is None:  # any sentence splits into words, so only an exact fit is a header
        names = [row for row in names if len(row.cells) == width]
    for units in reversed(rows):
        earlier = [row for row in names if row.line < units.line]
        if earlier and any(map(is_unit, units.cells)):
            return [earlier[-1], units]
        if units in names:
            return [units]
    return []


def _headings(line: str, separator: str | None, width: int) -> list[str]:
    cells = split_cells(line, separator)
    if separator == "\t" and len(_trimmed(cells)) == width + 1 and not cells[0]:  # a tab after the comment's sign
        return cells[1:]
    if len(barred := split_cells(line.strip(" |"), "|")) == width > 1:  # as Geopsy heads its columns
        return barred
    if separator is None and len(cells) != width:  # `Depth (m)  P velocity`
        for pattern in (r"\s+(?![\s(\[])", r"\s{2,}|\t", r"\s*,\s*", r"(?<=[)\]])\s+"):
            headings = re.split(pattern, line.strip())
            if len(headings) == width and all(cell.count("(") == cell.count(")") for cell in headings):
                return headings
    return cells


def _columns(header: list[Row]) -> list[Column]:
    labels = _trimmed(header[0].cells)
    units = header[1].cells if len(header) > 1 else []
    if len(units) < len(labels) and "" not in units:  # blanks were dropped, but whose?
        units = []
    columns = []
    for label, unit in zip_longest(labels, units[: len(labels)], fillvalue=""):
        name, attached = split_unit(label)
        if is_unit(attached) and is_unit(unit) and not same_unit(attached, unit):
            unit = f"{attached} or {unit}"  # no reader knows that unit, so it will ask
        columns.append(Column(label, name, attached if is_placeholder(unit) else unit))
    return columns


def _trimmed(cells: list[str]) -> list[str]:
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def _is_remark(row: Row) -> bool:
    """Whether a row starts with a word and has too few numbers to be a record."""
    cells = [cell for cell in row.cells if not is_missing(cell)]
    allowed = 1 if len(row.cells) > 2 else 0
    return bool(cells) and not is_number(cells[0]) and sum(map(is_number, cells)) <= allowed


def _fitted(path: Path, row: Row, width: int) -> Row:
    if len(row.cells) < width or any(row.cells[width:]):
        raise InputError(
            f"{path}, line {row.line}: {len(row.cells)} values where the table has {width} columns. "
            "If the file is not cut short, give every row one value per column, with NaN for missing ones."
        )
    return Row(row.line, row.cells[:width])
