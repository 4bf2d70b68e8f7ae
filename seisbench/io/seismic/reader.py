"""Seismic traces from SEG-Y, SU, SEG-2, .npy, text files and workbooks."""

import re
from dataclasses import replace
from pathlib import Path
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.io.files import read_bytes
from seisbench.io.reading import UNSTATED, Reading, option
from seisbench.io.seismic.placing import placed
from seisbench.io.seismic.seg2 import is_seg2, read_records, read_seg2, records_at
from seisbench.io.seismic.segy import read_segy_or_su
from seisbench.io.seismic.traces import DT_OPTION, Traces
from seisbench.io.tables.table import Table
from seisbench.io.tables.text import is_text, read_table
from seisbench.io.tables.workbook import is_workbook

__all__ = ["Traces", "is_binary", "read_seismic"]


def read_seismic(path: str | Path, *, dt: float | None = None, reading: Reading = UNSTATED) -> Traces:
    """Read traces from SEG-Y, SU, SEG-2, .npy or text, whichever the file's content shows.

    Parameters
    ----------
    path
        The file, or a folder or pattern of SEG-2 records. A .npy array or a text table has one trace per row, or is a
        single trace.
    dt
        The sample interval in seconds, at most 0.1, which overrides the file's. None takes it from the headers, and
        refuses a file whose headers disagree. Text and .npy files have none.
    reading
        The inline, crossline or CDP to take, geometry files, and corrections of the headers.

    Returns
    -------
    The traces with their headers. The samples of a binary file are decoded only when they are asked for.
    """
    path = Path(path)
    if dt is not None and not 0 < dt <= 0.1:
        raise InputError(f"{path}: {dt:g} s is no seismic sample interval; 4 ms is 0.004 in {DT_OPTION}.")
    if records := records_at(path):
        traces = read_records(path, records, dt)
    elif is_workbook(path):
        traces = _read_text(read_table(path, reading), dt)
    elif read_bytes(path, 64).startswith(b"\x93NUMPY"):
        traces = _read_npy(path, dt)
    elif not is_binary(path):
        traces = _read_text(read_table(path, reading), dt)
    else:
        traces = read_seg2(path, dt) if is_seg2(path) else read_segy_or_su(path, dt, reading)
    traces = placed(traces if traces.layout else _chosen(traces, reading), (records or [path])[0].parent, reading)
    if reading.start_time is not None:
        traces = replace(traces, start_time=reading.start_time)
    if reading.domain:
        traces = replace(traces, in_depth=reading.domain == "depth")
    if cube := traces.cube:
        traces = replace(traces, notes=(*traces.notes, f"This is a 3-D survey with {cube}."))
    if traces.dt is None:
        return replace(traces, notes=(*traces.notes, f"The file has no sample interval; give {DT_OPTION}."))
    return traces


def _chosen(traces: Traces, reading: Reading) -> Traces:
    """One inline, crossline or CDP of traces that are already in memory."""
    for name, numbers, wanted in (
        ("inline", traces.inline, reading.inline),
        ("crossline", traces.crossline, reading.crossline),
        ("cdp", traces.cdp, reading.cdp),
    ):
        if wanted is not None:
            if numbers is None or wanted not in numbers:
                raise InputError(f"{traces.path}: no trace has {name} {wanted}; check {option(name, 'N')}.")
            return _chosen(traces.select(np.flatnonzero(numbers == wanted)), replace(reading, **{name: None}))
    return traces


def is_binary(path: Path) -> bool:
    """Whether a file is not text. One named as SEG-Y that ends within its file header counts as binary."""
    if is_workbook(path):
        return False
    head = read_bytes(path, 4096)
    cut_in_text_header = path.suffix.lower() in (".sgy", ".segy") and len(head) < 3600
    return cut_in_text_header or not is_text(head)


def _read_npy(path: Path, dt: float | None) -> Traces:
    def mapped() -> NDArray:
        return np.load(path, mmap_mode="r", allow_pickle=False)

    try:
        array = mapped()
    except (ValueError, EOFError, SyntaxError, TokenError) as error:
        raise InputError(
            f"{path}: the .npy file is cut short or holds Python objects ({error}); save a plain array again."
        ) from None
    if array.dtype.kind not in "fiu" or array.ndim not in (1, 2) or not array.size:
        raise InputError(
            f"{path}: holds {array.dtype} values of shape {array.shape}; save real numbers as (traces, samples)."
        )
    shape = (array.size // array.shape[-1], array.shape[-1])
    notes = (f"Read as {shape[0]} trace(s) of {shape[1]} samples, one trace per row.",)
    return Traces(path, shape, lambda start, stop: np.atleast_2d(mapped())[start:stop], dt, notes=notes)


def _read_text(table: Table, dt: float | None) -> Traces:
    values = np.column_stack([table.numbers(column) for column in range(len(table.columns))])
    if np.isnan(values).any():
        row, column = np.argwhere(np.isnan(values))[0]
        raise InputError(f"{table.path}, line {table.rows[row].line}: value {column + 1} is missing; write 0.")
    if _starts_with_time(table, values[:, 0]):
        raise InputError(
            f"{table.path}: the first column looks like time, so traces run down the columns. "
            "Write one trace per row, without the times."
        )
    indices = _index_columns(values)
    samples = values.T if values.shape[1] == 1 else values[:, len(indices) :]
    layout = "one column" if values.shape[1] == 1 else "one trace per row"
    notes = [*table.notes, f"Read as {len(samples)} trace(s) of {samples.shape[1]} samples, {layout}."]
    if indices:
        notes.append(f"Took the first {len(indices)} column(s) as {' and '.join(indices)} numbers, not samples.")
    shape = (samples.shape[0], samples.shape[1])
    return Traces(table.path, shape, lambda start, stop: samples[start:stop], dt, notes=tuple(notes), **indices)


def _starts_with_time(table: Table, first: NDArray[np.float64]) -> bool:
    if re.fullmatch(r"t|time|twt", table.columns[0].name, re.I):
        return True
    steps = np.diff(first)
    even = steps.size > 1 and steps[0] > 0 and np.allclose(steps, steps[0], rtol=1e-3, atol=0)
    return bool(even and (np.any(first % 1) or (first[0] == 0 and steps[0] > 1)))


def _index_columns(values: NDArray[np.float64]) -> dict[str, Any]:
    """Leading columns that number the traces: whole numbers in even steps, different on every row."""

    def counts(column: NDArray[np.float64]) -> bool:
        steps = np.diff(column)
        whole = column.any() and column.min() >= 0 and column.max() < 2**31 and not np.any(column % 1)
        return bool(whole and np.mean(steps == np.median(steps)) > 0.6)

    for names in (("inline", "crossline"), ("cdp",)):
        leading = values[:, : len(names)]
        roomy = len(values) > 2 and values.shape[1] > len(names)
        if roomy and all(map(counts, leading.T)) and len(np.unique(leading, axis=0)) == len(values):
            return dict(zip(names, leading.T.astype(np.int64), strict=True))
    return {}
