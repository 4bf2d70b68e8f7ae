"""A sheet of an Excel workbook, as the lines of a CSV file."""

import csv
import io
import warnings
import zipfile
from pathlib import Path

from seisbench.core.errors import InputError
from seisbench.io.reading import option

_LARGEST = 2**30  # bytes, unpacked


def zip_members(path: Path) -> list[str]:
    """The names in a zip archive; none for any other file."""
    try:
        with path.open("rb") as file:
            if file.read(4) != b"PK\x03\x04":
                return []
        with zipfile.ZipFile(path) as archive:
            members = archive.infolist()
    except (OSError, ValueError, NotImplementedError, zipfile.BadZipFile):
        return []
    if sum(member.file_size for member in members) > _LARGEST:
        raise InputError(f"{path}: unpacks to more than 1 GB; save the part that is needed as a file of its own.")
    return [member.filename for member in members]


def is_workbook(path: Path) -> bool:
    """Whether a file is an .xlsx workbook, whatever its name."""
    return "xl/workbook.xml" in zip_members(path)


def sheet_lines(path: Path, sheet: str | int | None) -> list[str]:
    """A line for each row of the chosen sheet, or of the only one that holds a table of numbers."""
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"), path.open("rb") as file:
            book = openpyxl.load_workbook(file, read_only=True, data_only=True)
            sheets = {}
            for page in book.worksheets:
                page.reset_dimensions()  # some writers state them wrongly
                sheets[page.title] = list(page.iter_rows(values_only=True))
    except Exception as error:  # openpyxl raises many kinds
        raise InputError(f"{path}: the workbook cannot be read ({error}); save it again, or as CSV.") from None
    if sheet is None:
        names = [name for name, rows in sheets.items() if sum(map(_is_record, rows)) > 1]
        names = names or [name for name, rows in sheets.items() if rows]
    else:
        names = [name for name in sheets if name.casefold() == str(sheet).casefold()]
        names = names or [name for number, name in enumerate(sheets, 1) if str(number) == str(sheet)]
    if len(names) != 1:
        raise InputError(f"{path}: has the sheets {', '.join(sheets)}; choose one with {option('sheet', 'NAME')}.")
    rows = sheets[names[0]]
    filled = sorted({index for row in rows for index, cell in enumerate(row) if cell is not None})
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        ["" if index >= len(row) or row[index] is None else " ".join(str(row[index]).split()) for index in filled]
        for row in rows
    )
    return text.getvalue().split("\n")


def _is_record(row: tuple[object, ...]) -> bool:
    return sum(isinstance(cell, int | float) for cell in row) > 1
