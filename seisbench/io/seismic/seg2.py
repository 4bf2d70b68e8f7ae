"""SEG-2 records of engineering seismographs (Pullan 1990), one at a time or as a line."""

import re
import struct
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.io.files import read_bytes
from seisbench.io.reading import option
from seisbench.io.seismic.traces import DT_OPTION, UNIT_UNSTATED, Traces, signed_offsets
from seisbench.io.tables.units import find_unit

_ORDERS = {b"\x55\x3a": "<", b"\x3a\x55": ">"}
_FORMATS = {1: "i2", 2: "i4", 3: "i2", 4: "f4", 5: "f8"}
_PACKED = 3  # 20-bit floats, four in five words
_Strings = dict[str, str]


def is_seg2(path: Path) -> bool:
    """Whether a file begins with SEG-2's mark and a revision number."""
    head = read_bytes(path, 4)
    return head[:2] in _ORDERS and len(head) == 4 and 0 in head[2:]


def records_at(path: Path) -> list[Path] | None:
    """The SEG-2 files in a folder or under a pattern, in the order of their numbers; None for any other path."""
    if path.is_dir():
        found = list(path.iterdir())
    elif not path.exists() and re.search(r"[*?\[]", str(path)):
        found = list(Path(path.anchor).glob(re.sub(r"\*+", "*", str(path.relative_to(path.anchor)))))
    else:
        return None
    records = []
    for file in filter(Path.is_file, found):
        with file.open("rb") as content:
            if content.read(2) in _ORDERS or file.suffix.lower() in (".seg2", ".sg2"):
                records.append(file)
    if not records:
        what = "this is a directory without SEG-2 records" if path.is_dir() else "no SEG-2 records match"
        raise InputError(f"{path}: {what}; name a file.")
    return sorted(records, key=lambda file: re.sub(r"\d+", lambda digits: digits[0].zfill(12), str(file)))


def read_records(path: Path, files: list[Path], dt: float | None) -> Traces:
    """The traces of the SEG-2 `files` one after another, under the name `path`. `record` counts the files from 1."""
    records = [read_seg2(file, dt) for file in files]
    first = records[0]
    for record in records:
        if (record.dt, record.shape[1], record.start_time) != (first.dt, first.shape[1], first.start_time):
            raise InputError(
                f"{record.path}: its samples, interval or delay differ from those of {first.path.name}; "
                "name records with one time axis, by a pattern such as 'line/Rec_*.seg2'."
            )
    samples = np.vstack([record.samples for record in records])
    names = [name for name, value in vars(first).items() if isinstance(value, np.ndarray) and value.ndim == 1]
    joined: dict[str, Any] = {name: np.concatenate([vars(record)[name] for record in records]) for name in names}
    joined["record"] = np.repeat(np.arange(len(records)) + 1, [record.shape[0] for record in records])
    notes = (f"Read {len(records)} SEG-2 record(s).", *dict.fromkeys(note for one in records for note in one.notes))
    shape = (len(samples), first.shape[1])
    return replace(first, path=path, shape=shape, decode=lambda start, stop: samples[start:stop], notes=notes, **joined)


def read_seg2(path: Path, dt: float | None) -> Traces:
    """The traces of one record. `dt`, in seconds, overrides the headers unless it is None."""
    content = read_bytes(path)
    try:
        general, strings, rows = _parse(content)
    except (struct.error, ValueError, KeyError) as error:
        raise InputError(f"{path}: the SEG-2 record is cut short or damaged ({error}); copy it again.") from None

    def numbers(*keys: str, default: float = 0.0, place: int = 0) -> NDArray[np.float64]:
        texts = [next((own[key] for key in keys if own.get(key)), "") for own in strings]
        words = [[*text.replace(",", ".").split()[place:], default][0] for text in texts]
        try:
            if np.all(np.abs(values := np.array(words, dtype=float)) < 1e15):
                return values
        except ValueError:
            pass
        raise InputError(f"{path}: a trace's {keys[0]} is not a number; correct the record's headers.")

    notes: list[str] = []
    intervals = np.unique(numbers("SAMPLE_INTERVAL"))
    if dt is None and (intervals.size > 1 or not 0 < intervals[0] <= 0.1):
        raise InputError(f"{path}: the traces have no one usable sample interval; give {DT_OPTION}.")
    delays = numbers("DELAY")
    start = float(delays[0])
    if np.ptp(delays):
        notes.append(f"Traces start between {delays.min():g} and {delays.max():g} s; took the first one's time.")
    if start > 0:
        early = "SUMMIT" in general.get("INSTRUMENT", "").upper()
        meaning = "before the shot, as Summit instruments write it" if early else "after the shot"
        notes.append(
            f"DELAY {start:g} was read as a start {meaning}; {option('start_time', 'SECONDS')} overrides that."
        )
        start = -start if early else start
    with np.errstate(all="ignore"):
        factors = numbers("DESCALING_FACTOR", default=1.0)
        samples = np.array(rows, dtype=float) * np.where(factors == 0, 1, factors)[:, None]
    if np.any(factors != 1):
        notes.append("Amplitudes were multiplied by DESCALING_FACTOR, which gives millivolts.")
    unit = find_unit(general.get("UNITS", "").lower().replace("centi", "c"), "length")
    fields: dict[str, Any] = {}
    for end in "source", "receiver":
        key = f"{end.upper()}_LOCATION"
        x, y, z = (numbers(key, place=place) * (unit.factor if unit else 1) for place in range(3))
        fields |= {f"{end}_x": x, f"{end}_y": y, f"{end}_depth": 0.0 - z}
    fields["offset"] = signed_offsets(fields)
    fields["shot"] = numbers("SOURCE_STATION_NUMBER", "SHOT_SEQUENCE_NUMBER").astype(np.int64)
    channel = numbers("RECEIVER_STATION_NUMBER", "CHANNEL_NUMBER").astype(np.int64)
    fields["channel"] = channel if channel.any() else np.arange(len(rows)) + 1
    fields["dead"] = np.array([own.get("TRACE_TYPE", "SEISMIC").upper()[:7] != "SEISMIC" for own in strings])
    if fields["dead"].any():
        notes.append("Traces whose TRACE_TYPE is not seismic data are read as zeros.")
        samples[fields["dead"]] = 0
    if unit is None:
        notes.append(UNIT_UNSTATED)
    shape = (len(rows), samples.shape[1])
    fields |= {"length_unit_stated": unit is not None, "notes": tuple(notes), "record": np.ones(len(rows), np.int64)}
    return Traces(path, shape, lambda first, stop: samples[first:stop], dt or float(intervals[0]), start, **fields)


def _parse(content: bytes) -> tuple[_Strings, list[_Strings], list[NDArray]]:
    """The file's strings, and each trace's strings and samples."""
    order = _ORDERS[content[:2]]
    room, count = struct.unpack_from(order + "HH", content, 4)
    pointers = struct.unpack_from(f"{order}{count}I", content, 32)
    if not count:
        raise ValueError("no traces")
    general, strings, rows, used = _strings(content[32 + room : min(pointers)], order), [], [], 0
    for number, pointer in enumerate(pointers, 1):
        mark, size, _, length, code = struct.unpack_from(order + "HHIIB", content, pointer)
        if mark != 0x4422 or size < 32 or code not in _FORMATS or not length:
            raise ValueError(f"no valid header for trace {number}")
        words = np.frombuffer(
            content, order + _FORMATS[code], length // 4 * 5 if code == _PACKED else length, pointer + size
        )
        if (used := used + size + words.nbytes) > len(content) or not words.size:
            raise ValueError(f"no room for trace {number}")
        strings.append(general | _strings(content[pointer + 32 : pointer + size], order))
        rows.append(_unpacked(words) if code == _PACKED else words)
    if len({row.size for row in rows}) > 1:
        raise ValueError("traces of different lengths")
    return general, strings, rows


def _unpacked(words: NDArray) -> NDArray:
    """Each word of four exponents is followed by four fractions in one's complement."""
    groups = words.astype(np.int64).reshape(-1, 5)
    exponents, fractions = groups[:, :1] >> 4 * np.arange(4) & 15, groups[:, 1:]
    return ((fractions + (fractions < 0)) * 2.0**exponents).ravel()


def _strings(block: bytes, order: str) -> _Strings:
    found, position = {}, 0
    while position + 2 < len(block) and (step := struct.unpack_from(order + "H", block, position)[0]) > 2:
        text = block[position + 2 : position + step].partition(b"\0")[0].decode("latin-1")
        key, *value = text.split() or [""]
        found[key.upper()] = " ".join(value)
        position += step
    return found
