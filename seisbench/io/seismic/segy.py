"""SEG-Y (revisions 0 to 2) and Seismic Unix files of either byte order.

Decoded with NumPy: segyio 1.9 must be told the byte order, cannot open files with extra trace headers,
and returns wrong values for unnormalised IBM floats. Byte positions count from 1, as in the standard.
"""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.io.files import read_bytes, refuse_by_name
from seisbench.io.reading import UNSTATED, Reading, option
from seisbench.io.seismic.codes import components, moved_words, runs_in_depth, sort_out
from seisbench.io.seismic.traces import DT_OPTION, MIXED, UNIT_UNSTATED, Traces, read_rows
from seisbench.io.tables.units import FOOT

_IBM, _IEEE = 1, 5
_FORMATS = {
    1: "u4",
    2: "i4",
    3: "i2",
    5: "f4",
    6: "f8",
    8: "i1",
    9: "i8",
    10: "u4",
    11: "u2",
    12: "u8",
    16: "u1",
}
_NAMED_FORMATS = {"ibm": 1, "int32": 2, "int16": 3, "ieee": 5, "float64": 6, "int8": 8}
FIELDS = {
    "shot": (9, "i4"),
    "channel": (13, "i4"),
    "cdp": (21, "i4"),
    "component": (29, "i2"),
    "offset": (37, "i4"),
    "receiver_elevation": (41, "i4"),
    "source_elevation": (45, "i4"),
    "source_depth": (49, "i4"),
    "elevation_scalar": (69, "i2"),
    "coordinate_scalar": (71, "i2"),
    "source_x": (73, "i4"),
    "source_y": (77, "i4"),
    "receiver_x": (81, "i4"),
    "receiver_y": (85, "i4"),
    "coordinate_unit": (89, "i2"),
    "delay": (109, "i2"),
    "length": (115, "u2"),
    "interval": (117, "u2"),
    "inline": (189, "i4"),
    "crossline": (193, "i4"),
    "time_scalar": (215, "i2"),
}
_COORDINATES = ("source_x", "source_y", "receiver_x", "receiver_y")
_Headers = dict[str, NDArray[np.int64]]


@dataclass(frozen=True, eq=False)
class Layout:
    """Where the traces lie in a file, and how they are encoded."""

    path: Path
    order: str  # < or >
    format: int
    length: int  # samples per trace
    first_byte: int
    end_byte: int
    header_bytes: int = 240
    rows: NDArray[np.intp] | None = None  # the traces that are read, if not all

    def select(self, rows: NDArray[np.intp]) -> "Layout":
        """The layout of some of these traces."""
        return replace(self, rows=rows if self.rows is None else self.rows[rows])

    @property
    def trace_bytes(self) -> int:
        """The size of one trace with its headers."""
        return self.header_bytes + self.length * np.dtype(_FORMATS[self.format]).itemsize

    @property
    def count(self) -> int:
        """The number of whole traces."""
        return (self.end_byte - self.first_byte) // self.trace_bytes if self.rows is None else self.rows.size

    @property
    def fits(self) -> bool:
        """Whether one or more traces fill the space from `first_byte` to `end_byte` exactly."""
        return self.length > 0 and self.count > 0 and (self.end_byte - self.first_byte) % self.trace_bytes == 0

    def records(self, start: int, stop: int) -> NDArray[np.uint8]:
        """The bytes of the traces from `start` to before `stop`, mapped read-only, shape (traces, trace_bytes)."""
        if self.rows is not None:
            return read_rows(replace(self, rows=None).records, self.rows[start:stop])
        # A fresh map per block: the pages of a lasting one would add up in the process's memory.
        first = self.first_byte + start * self.trace_bytes
        return np.memmap(self.path, np.uint8, "r", first, (stop - start, self.trace_bytes))

    def words(self, start: int, stop: int) -> NDArray:
        """The samples of those traces as stored, shape (traces, samples). IBM floats are unsigned integers."""
        return self.records(start, stop)[:, self.header_bytes :].view(self.order + _FORMATS[self.format])

    def decode(self, start: int, stop: int) -> NDArray:
        """The samples of those traces as numbers, shape (traces, samples)."""
        words = self.words(start, stop)
        return _from_ibm(words) if self.format == _IBM else words

    def scan(self, words: dict[str, tuple[int, str]]) -> Iterator[_Headers]:
        """The trace header `words` by name, with no scalar applied, for a few megabytes of traces at a time."""
        step = max(1, 2**23 // self.trace_bytes)
        for start in range(0, self.count, step):
            raw = self.records(start, min(start + step, self.count))
            yield {
                name: np.array(raw[:, byte - 1 : byte - 1 + int(kind[1])].view(self.order + kind)[:, 0], np.int64)
                for name, (byte, kind) in words.items()
            }

    def headers(self, words: dict[str, tuple[int, str]] = FIELDS) -> _Headers:
        """The same for all traces at once, shape (traces,)."""
        blocks = list(self.scan(words))
        return {name: np.concatenate([block.pop(name) for block in blocks]) for name in words}


def _from_ibm(words: NDArray[np.uint32]) -> NDArray[np.float32]:
    """±0.fraction × 16^(exponent − 64), which holds whether or not the fraction is normalised."""
    exponent = (words >> 24 & 0x7F).astype(np.int32)
    values = np.ldexp((words & 0xFFFFFF).astype(np.float32), 4 * (exponent - 64) - 24)
    return np.where(words >> 31, -values, values)


def _unpack(content: bytes, order: str, kind: str, byte: int) -> Any:
    """The header word at a byte position; 0 beyond the end."""
    end = byte - 1 + struct.calcsize(order + kind)
    return struct.unpack_from(order + kind, content, byte - 1)[0] if end <= len(content) else 0


def _read_at(path: Path, position: int, count: int) -> bytes:
    with path.open("rb") as file:
        file.seek(position)
        return file.read(count)


def read_segy_or_su(path: Path, dt: float | None, reading: Reading = UNSTATED) -> Traces:
    """The traces of a SEG-Y or SU file. `dt`, in seconds, overrides the headers unless it is None."""
    layout, notes = find_layout(path, reading.sample_format), []
    head = read_bytes(path, 3600) if layout.first_byte else b""
    if is_revision_2(head) and (promised := _unpack(head, layout.order, "Q", 3513)) not in (0, layout.count):
        notes.append(f"WARNING: byte 3513 promises {promised} traces, but the file holds {layout.count}; is it whole?")
    words = moved_words(path, FIELDS, reading.header_bytes)
    return _traces(_chosen(layout, words, reading, notes), words, head, dt, reading, notes)


def _chosen(layout: Layout, words: dict[str, tuple[int, str]], reading: Reading, notes: list[str]) -> Layout:
    """The traces of one inline, crossline, CDP or component, found without keeping the others' headers."""
    asked = {
        "inline": reading.inline,
        "crossline": reading.crossline,
        "cdp": reading.cdp,
        "component": reading.component,
    }
    if not (wanted := {name: number for name, number in asked.items() if number is not None}):
        return layout
    rows, start, seen = [], 0, {name: list[int]() for name in wanted}
    for block in layout.scan({name: words[name] for name in wanted}):
        fits = np.all([block[name] == number for name, number in wanted.items()], axis=0)
        rows.append(start + np.flatnonzero(fits))
        start += fits.size
        for name, values in block.items():
            seen[name] += [values.min(), values.max()]
    choice = " and ".join(f"{name} {number}" for name, number in wanted.items())
    if not (found := np.concatenate(rows)).size:
        spans = ", ".join(f"{name} {min(seen[name])} to {max(seen[name])} in byte {words[name][0]}" for name in wanted)
        raise InputError(
            f"{layout.path}: no trace has {choice}; there is {spans}. If the numbers are elsewhere, give "
            f"{option('header_bytes', '{' + min(wanted) + ':BYTE}')}."
        )
    notes.append(f"Took {choice}: {found.size} of {layout.count} traces.")
    return layout.select(found)


def find_layout(path: Path, sample_format: str | None = None) -> Layout:
    """Tell the format and byte order from the headers and the file's size. SU has `first_byte` 0."""
    head = read_bytes(path, 3600)
    segy, su = _segy_layouts(path, head, sample_format), _su_layouts(path, head)
    named_su = path.suffix.lower() == ".su"
    likely, other = (su, segy) if named_su or not segy else (segy, su)
    fitting = [layout for layout in likely if layout.fits]
    fitting = fitting or [layout for layout in other if layout.fits and layout.count > 1]
    if not fitting:
        refuse_by_name(path)
        raise InputError(f"{path}: {_misfit(path, head, likely if segy or named_su else [])}")
    return fitting[0] if fitting[0].first_byte else min(fitting, key=_wildness)


def is_revision_2(head: bytes) -> bool:
    """Whether the SEG-Y file header `head` states revision 2, in either byte order."""
    return head[3500:3502] in (b"\2\0", b"\2\1", b"\0\2")


def _segy_layouts(path: Path, head: bytes, sample_format: str | None) -> list[Layout]:
    """The layouts that a SEG-Y binary header may mean, the most literal first."""
    order = next((order for order in "><" if _unpack(head, order, "h", 3225) in _FORMATS), None)
    if order is None and sample_format:
        order = min("><", key=lambda order: (_unpack(head, order, "H", 3225), _unpack(head, order, "H", 3221)))
    if order is None or len(head) < 3600:
        return []

    def word(kind: str, byte: int) -> int:
        return _unpack(head, order, kind, byte)

    end, length, extras = path.stat().st_size, word("H", 3221), [0]
    starts = [3600 + 3200 * word("h", 3505) if word("h", 3505) >= 0 else _after_end_text(path)]
    if is_revision_2(head):
        starts = [min(word("Q", 3521), end) or starts[0]]
        end -= 3200 * max(0, word("i", 3529))
        length = word("I", 3269) or length
        extras = [word("H", 3507)]  # from revision 2.1 on, the next two bytes are the survey type
        if head[3500:3502] != b"\2\1":
            extras = [word("H", 3507) or word("H", 3509), word("H", 3507)]
    elif not any(head[3500:3502]):
        starts.append(3600)  # revision 0 may have anything where later ones count text headers
    code = _NAMED_FORMATS[sample_format] if sample_format else word("h", 3225)
    layouts = [
        Layout(path, order, code, samples, start, end, 240 * (1 + extra))
        for start, extra in product(starts, extras)
        for samples in (length, _unpack(_read_at(path, start, 240), order, "H", 115))
        if samples
    ]
    if is_revision_2(head) and word("i", 3529) < 0:
        return [_before_trailer(layout, word("Q", 3513)) for layout in layouts]
    return layouts


def _before_trailer(layout: Layout, promised: int) -> Layout:
    """The traces before an uncounted trailer: as many as promised, or up to the last with a trace's header."""
    if 0 < promised <= layout.count:
        return replace(layout, end_byte=layout.first_byte + promised * layout.trace_bytes)
    length = _read_at(layout.path, layout.first_byte + 114, 2)
    for end in range(layout.end_byte, layout.first_byte, -3200)[:1000]:
        shorter = replace(layout, end_byte=end)
        if shorter.fits and _read_at(layout.path, end - layout.trace_bytes + 114, 2) == length:
            return shorter
    return layout


def _after_end_text(path: Path) -> int:
    """The end of an uncounted run of extended text headers."""
    position = 3600
    while record := _read_at(path, position, 3200):
        position += 3200
        if any("endtext))" in record.decode(encoding).lower() for encoding in ("latin-1", "cp037")):
            break
    return position


def _su_layouts(path: Path, head: bytes) -> list[Layout]:
    """The byte orders in which the second trace header, if any, agrees with the first."""
    size = path.stat().st_size
    layouts = [Layout(path, order, _IEEE, _unpack(head, order, "H", 115), 0, size) for order in "<>"]
    layouts = [one for one in layouts if _read_at(path, one.trace_bytes + 114, 2) in (head[114:116], b"")]
    return sorted((one for one in layouts if one.length), key=lambda one: one.length)


def _wildness(layout: Layout) -> float:
    """The spread of the floats' exponents, which is huge in the wrong byte order."""
    exponents = layout.words(0, min(layout.count, 50)).view(layout.order + "u4") >> 23 & 0xFF
    return float(np.abs(exponents[exponents > 0] - 127.0).mean()) if exponents.any() else 0.0


def _misfit(path: Path, head: bytes, layouts: list[Layout]) -> str:
    if layouts and layouts[0].end_byte <= layouts[0].first_byte:
        return "the file ends before its first trace; copy or export it again."
    if layouts:
        return (
            f"the file ends inside trace {layouts[0].count + 1}, at {layouts[0].length} samples per trace. "
            "It is cut short, or its traces differ in length; copy it again, or export traces of one length."
        )
    if len(head) < 3600 and path.suffix.lower() in (".sgy", ".segy"):
        return f"the file ends after {len(head)} of SEG-Y's 3600 header bytes; copy it again."
    if code := {_unpack(head, order, "h", 3225) for order in "<>"} & {4, 7, 15}:
        return f"SEG-Y sample format {code.pop()} is not supported; export the file with IEEE floats."
    return (
        "binary data with neither a valid SEG-Y header (sample count and format, bytes 3221-3226) nor SU "
        f"trace headers. Give SEG-Y, SU, SEG-2, .npy, LAS or text, or state {option('sample_format', 'ieee')}."
    )


def _traces(
    layout: Layout, words: dict[str, tuple[int, str]], head: bytes, dt: float | None, reading: Reading, notes: list[str]
) -> Traces:
    """The traces that the headers describe. `head` is the SEG-Y file header, and empty for SU."""
    path, headers = layout.path, layout.headers(words)
    dead, auxiliary = sort_out(headers["component"], bool(head), notes)
    if auxiliary.any():
        layout, dead = layout.select(np.flatnonzero(~auxiliary)), dead[~auxiliary]
        headers = {name: values[~auxiliary] for name, values in headers.items()}
    if head and len(sensors := components(headers["component"])) > 1:
        notes.append(f"{MIXED} (byte 29: {sensors}); choose one with {option('component', 'CODE')}.")
    for name in "length", "interval", "delay", "time_scalar", "coordinate_unit":  # a dead trace may hold anything
        headers[name][dead] = headers[name][dead.argmin()]
    lengths = np.setdiff1d(headers["length"], 0)
    if lengths.size > 1:
        raise InputError(
            f"{path}: the trace headers give different lengths ({lengths[0]} to {lengths[-1]} samples); "
            "export traces of one length."
        )
    if others := {*lengths.tolist(), _unpack(head, layout.order, "H", 3221)} - {0, layout.length}:
        notes.append(f"A header says {min(others)} samples per trace; the file's size confirms {layout.length}.")
    if layout.format == _IBM and reading.sample_format is None:
        fractions = layout.words(0, min(layout.count, 20)) & 0xFFFFFF
        if np.any((fractions > 0) & (fractions < 0x100000)):
            notes.append(
                "WARNING: some IBM floats are unnormalised, as when IEEE floats are labelled IBM. If so, give "
                f"{option('sample_format', 'ieee')}."
            )

    delays = headers["delay"] / 1000
    # SU keeps other things from byte 181 on, and revision 0 assigns nothing there. Yet some writers leave the revision
    # at 0 and divide by the scalar, to hold fractions of a millisecond.
    divides = np.isin(headers["time_scalar"], (-10, -100, -1000)).all() and np.abs(headers["delay"]).min() >= 1000
    if any(head[3500:3502]) or "time_scalar" in (reading.header_bytes or {}):
        delays = _scaled(delays, headers, "time_scalar", notes)
    elif head and divides:
        notes.append(
            f"The delay was divided by byte 215, which revision 0 does not assign; {option('start_time', 'SECONDS')} "
            "overrides that."
        )
        delays = _scaled(delays, headers, "time_scalar", notes)
    elif head and delays.any() and np.any(np.abs(headers["time_scalar"]) > 1):
        notes.append(
            "Byte 215 is unassigned in revision 0, and was ignored; to scale the start time by it, give "
            f"{option('header_bytes', '{time_scalar:215}')}."
        )
    if np.ptp(delays):
        notes.append(f"Traces start between {delays.min():g} and {delays.max():g} s; took the first one's time.")
    numbering = ["shot", "channel", "cdp"]
    numbering += [name for name in ("inline", "crossline") if head or name in (reading.header_bytes or {})]
    fields: dict[str, Any] = {name: headers[name] for name in numbering}
    fields |= _geometry(headers, _unpack(head, layout.order, "h", 3255), notes)
    dt = _interval(layout, head, headers, dt, notes)
    shape = (layout.count, layout.length)
    fields |= {"dead": dead, "layout": layout, "in_depth": runs_in_depth(head, headers["component"][~dead])}
    return Traces(path, shape, layout.decode, dt, float(delays[0]), notes=tuple(notes), **fields)


def _scaled(values: NDArray, headers: _Headers, name: str, notes: list[str]) -> NDArray[np.float64]:
    """A positive scalar multiplies and a negative one divides."""
    scalar = headers[name]
    valid = np.isin(abs(scalar), (1, 10, 100, 1000, 10000))
    if (odd := scalar[~valid & (scalar != 0)]).size and values.any():
        notes.append(f"Ignored the {name.replace('_', ' ')} {odd[0]}, which is not a power of ten.")
    return values * np.where(valid & (scalar > 0), scalar, 1) / np.where(valid & (scalar < 0), -scalar, 1)


def _geometry(headers: _Headers, system: int, notes: list[str]) -> dict[str, Any]:
    depths = [headers["source_depth"] - headers["source_elevation"], -headers["receiver_elevation"]]
    source, receiver = _scaled(np.array(depths), headers, "elevation_scalar", notes)
    lengths = {"offset": headers["offset"], "source_depth": source, "receiver_depth": receiver}
    if np.isin(headers["coordinate_unit"], (2, 3, 4)).any():
        notes.append("Coordinates are longitudes and latitudes, and were left out.")
    else:
        coordinates = np.array([headers[name] for name in _COORDINATES])
        lengths |= zip(_COORDINATES, _scaled(coordinates, headers, "coordinate_scalar", notes), strict=True)
    stated, metres = system in (1, 2), FOOT if system == 2 else 1.0
    if system == 2:
        notes.append("Lengths were converted from feet.")
    elif not stated and any(values.any() for values in lengths.values()):
        notes.append(UNIT_UNSTATED)
    return {name: values * metres for name, values in lengths.items()} | {"length_unit_stated": stated}


def _interval(layout: Layout, head: bytes, headers: _Headers, dt: float | None, notes: list[str]) -> float | None:
    microseconds, first = np.unique(headers["interval"], return_index=True)
    stated = {float(value): f"trace {trace + 1}" for value, trace in zip(microseconds, first, strict=True)}
    stated[_unpack(head, layout.order, "H", 3217)] = "the binary header"
    if is_revision_2(head) and 0 < (exact := _unpack(head, layout.order, "d", 3273)) < np.inf:
        stated = {exact: "the binary header"}
    else:  # the word is signed before revision 2, but long intervals are written unsigned: 40000 is one, 61536 not
        stated = {value - 2**16 * (value >= 2**15 and value % 25 != 0): place for value, place in stated.items()}
    stated.pop(0, None)
    listing = ", ".join(f"{value / 1000:g} ms in {place}" for value, place in list(stated.items())[:4])
    if dt is None and stated and not 0 < min(stated) <= 1e6:
        raise InputError(f"{layout.path}: a sample interval is negative or absurd: {listing}. Give {DT_OPTION}.")
    if dt is None and len(stated) > 1:
        raise InputError(f"{layout.path}: sample intervals conflict: {listing}. Choose with {DT_OPTION}.")
    if dt is None:
        return min(stated) / 1e6 if stated else None
    if not np.allclose(list(stated), dt * 1e6):
        notes.append(f"The given sample interval, {dt * 1000:g} ms, replaces {listing}.")
    return dt
