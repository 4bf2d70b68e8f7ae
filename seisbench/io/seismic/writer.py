"""Writing traces as SEG-Y with IEEE floats, a block at a time."""

import struct
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.io.files import read_bytes
from seisbench.io.seismic.reader import is_binary
from seisbench.io.seismic.segy import FIELDS, Layout, find_layout, is_revision_2
from seisbench.io.seismic.traces import DT_OPTION, Traces

_IEEE, _LARGEST_WORD = 5, 2**16 - 1
_Headers = NDArray[np.uint8]


def check_writable(like: Traces) -> int:
    """The sample interval in microseconds, or the reason why SEG-Y cannot hold traces like these."""
    if like.dt is None:
        raise InputError(f"{like.path}: the file has no sample interval; give {DT_OPTION}.")
    interval = round(like.dt * 1e6)
    if max(interval, like.shape[1]) > _LARGEST_WORD:
        raise InputError(
            f"{like.path}: SEG-Y holds up to {_LARGEST_WORD} samples, {_LARGEST_WORD} µs apart, not {like.shape[1]} "
            f"samples {interval} µs apart; shorten or resample the traces."
        )
    return interval


@contextmanager
def segy_writer(path: Path, like: Traces, title: str) -> Iterator[Callable[[NDArray], None]]:
    """A function that appends the next traces (rows) to `path`, under the headers of the same traces of `like`.

    A SEG-Y file's headers and byte order are kept, but for the sample format, count and interval. Any other
    format gets revision 1 headers with `title`, and whatever numbers and coordinates it has.
    """
    interval, layout, written = check_writable(like), _segy_layout(like.path), 0
    order = layout.order if layout else ">"
    head = bytearray(read_bytes(like.path, layout.first_byte) if layout else _new_file_header(title))
    for byte, value in (3217, interval), (3221, like.shape[1]), (3225, _IEEE):
        struct.pack_into(order + "H", head, byte - 1, value)
    if is_revision_2(bytes(head)):
        struct.pack_into(order + "d", head, 3272, 1e6 * (like.dt or 0))
        struct.pack_into(order + "i", head, 3528, 0)  # no trailer follows

    def append(traces: NDArray) -> None:
        nonlocal written
        start, written = written, written + len(traces)
        if layout:
            headers = np.array(layout.records(start, written)[:, : layout.header_bytes])
        else:
            headers = _new_trace_headers(like, start, written)
        _put(headers, order, *FIELDS["length"], like.shape[1])
        _put(headers, order, *FIELDS["interval"], interval)
        file.write(np.hstack([headers, np.ascontiguousarray(traces, order + "f4").view(np.uint8)]).tobytes())

    with path.open("wb") as file:
        file.write(head)
        yield append


def _segy_layout(path: Path) -> Layout | None:
    if read_bytes(path, 6) == b"\x93NUMPY" or not is_binary(path):
        return None
    layout = find_layout(path)
    return layout if layout.first_byte else None


def _new_file_header(title: str) -> bytes:
    lines = [title, "Written by seisbench", "CDP in bytes 21-24, inline in 189-192, crossline in 193-196"]
    lines += [""] * (38 - len(lines)) + ["SEG Y REV1", "END TEXTUAL HEADER"]
    text = "".join(f"C{number:2} {line:76.76}" for number, line in enumerate(lines, 1))
    binary = bytearray(400)
    struct.pack_into(">HH", binary, 300, 0x0100, 1)  # revision 1, traces of one length
    return text.encode("cp037", "replace") + binary


def _new_trace_headers(like: Traces, start: int, stop: int) -> _Headers:
    headers, numbers = np.zeros((stop - start, 240), np.uint8), np.arange(start, stop) + 1
    for byte in 1, 5:  # the trace's number in the line and in the file
        _put(headers, ">", byte, "i4", numbers)
    _put(headers, ">", 29, "i2", 1)  # seismic data
    words = {"delay": round(1e3 * like.start_time), "cdp": numbers, "inline": 1, "crossline": numbers}
    for name in "shot", "cdp", "inline", "crossline", "offset":
        if (values := getattr(like, name)) is not None and values.any():
            words[name] = np.round(values[start:stop])
    for name in "source_x", "source_y", "receiver_x", "receiver_y":
        if (values := getattr(like, name)) is not None:
            words |= {name: np.round(10 * values[start:stop]), "coordinate_scalar": -10}
    for name, value in words.items():
        _put(headers, ">", *FIELDS[name], value)
    return headers


def _put(headers: _Headers, order: str, byte: int, kind: str, values: object) -> None:
    headers[:, byte - 1 : byte - 1 + int(kind[1])].view(order + kind)[:, 0] = values
