"""Writing traces as SEG-Y with IEEE floats, a block at a time."""

import struct
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.io.files import read_bytes
from seisbench.io.seismic.segy import FIELDS, is_revision_2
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
    format gets revision 1 headers with `title`, and whatever numbers, coordinates and depths it has. An interval that
    is no whole number of microseconds makes the file revision 2, which can hold it.
    """
    interval, written = check_writable(like), 0
    layout = like.layout if like.layout and like.layout.first_byte else None
    order = layout.order if layout else ">"
    head = bytearray(read_bytes(like.path, layout.first_byte) if layout else _new_file_header(title))
    for byte, value in (3217, interval), (3221, like.shape[1]), (3225, _IEEE):
        struct.pack_into(order + "H", head, byte - 1, value)
    if not layout and like.length_unit_stated:
        struct.pack_into(">H", head, 3254, 1)  # metres
    unassigned = not any(head[3500:3502])
    rounded = not np.isclose(interval, 1e6 * (like.dt or 0), rtol=1e-9, atol=0)
    if (rounded or interval >= 2**15) and not is_revision_2(bytes(head)):
        head[3260:3600] = bytes(340)
        struct.pack_into(order + "I", head, 3296, 0x01020304)  # shows the byte order
        struct.pack_into(order + "BBHh", head, 3500, 2, 0, 1, (len(head) - 3600) // 3200)
    if is_revision_2(bytes(head)):
        struct.pack_into(order + "Q", head, 3512, like.shape[0])
        struct.pack_into(order + "d", head, 3272, 1e6 * (like.dt or 0))
        struct.pack_into(order + "i", head, 3528, 0)  # no trailer follows

    def append(traces: NDArray) -> None:
        nonlocal written
        start, written = written, written + len(traces)
        if layout:
            headers = np.array(layout.records(start, written)[:, : layout.header_bytes])
        else:
            headers = _new_trace_headers(like, start, written)
        if not layout or (unassigned and is_revision_2(bytes(head))):
            delay = 1e3 * like.start_time
            scale = next((one for one in (1, 10, 100) if abs(delay * one - round(delay * one)) < 1e-6), 1000)
            while scale > 1 and abs(delay * scale) >= 2**15:
                scale //= 10
            _put(headers, order, *FIELDS["delay"], np.clip(round(delay * scale), 1 - 2**15, 2**15 - 1))
            _put(headers, order, *FIELDS["time_scalar"], -scale if scale > 1 else 0)
        _put(headers, order, *FIELDS["length"], like.shape[1])
        _put(headers, order, *FIELDS["interval"], interval)
        file.write(np.hstack([headers, np.ascontiguousarray(traces, order + "f4").view(np.uint8)]).tobytes())

    with path.open("wb") as file:
        file.write(head)
        yield append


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
    words: dict[str, object] = {"cdp": numbers, "inline": 1, "crossline": numbers}
    for name in "shot", "channel", "cdp", "inline", "crossline", "offset":
        if (values := getattr(like, name)) is not None and values.any():
            words[name] = np.round(values[start:stop])
    depths = {"source_depth": like.source_depth, "receiver_elevation": like.receiver_depth}
    coordinates = {name: getattr(like, name) for name in ("source_x", "source_y", "receiver_x", "receiver_y")}
    for scalar, group in ("coordinate_scalar", coordinates), ("elevation_scalar", depths):
        lengths = {name: values for name, values in group.items() if values is not None}
        largest = max((np.abs(values).max() for values in lengths.values()), default=0)
        scale = next((one for one in (1000, 100, 10) if one * largest < 2**31 - 1), 1)
        for name, values in lengths.items():
            sign = -1 if name == "receiver_elevation" else 1
            words |= {name: np.round(sign * scale * values[start:stop]), scalar: -scale}
    for name, value in words.items():
        _put(headers, ">", *FIELDS[name], value)
    return headers


def _put(headers: _Headers, order: str, byte: int, kind: str, values: object) -> None:
    headers[:, byte - 1 : byte - 1 + int(kind[1])].view(order + kind)[:, 0] = values
