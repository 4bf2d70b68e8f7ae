"""Seismic traces, whatever file they came from."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.io.reading import option

if TYPE_CHECKING:
    from seisbench.io.seismic.segy import Layout

UNIT_UNSTATED = "The file does not say whether lengths are in metres or feet; they are left as they are."
MIXED = "The traces are of several kinds of sensor"
DT_OPTION = "problem.dt=SECONDS (inspect: --dt SECONDS)"
_BLOCK_SAMPLES = 2**20


@dataclass(frozen=True, eq=False)
class Traces:
    """Seismic traces of equal length, decoded on demand: `samples` holds all, and `block` and `blocks` give some.

    Header arrays have the shape (traces,), and are None if the format lacks them. Lengths are in metres if
    `length_unit_stated`, and otherwise as the file has them.

    Parameters
    ----------
    path
        The file that the traces are read from.
    shape
        The number of traces, and of samples in each.
    decode
        The function by which `block` reads the traces from `start` to before `stop`.
    dt
        The sample interval in seconds, or None if neither the file nor the caller gave one.
    start_time
        The time of the first trace's first sample, in seconds.
    offset
        The distance from source to receiver, with its sign.
    source_x, source_y, receiver_x, receiver_y
        Map coordinates, with the header's scalar applied. They are None if the file has longitudes and latitudes.
    source_depth, receiver_depth
        Depths below the datum, negative above it.
    cdp, shot
        The numbers of the common depth point and of the field record.
    inline, crossline
        The trace's line numbers in a 3-D survey.
    length_unit_stated
        Whether the file says that its lengths are in metres or in feet. Feet have then been converted.
    notes
        Sentences that say what was inferred or ignored.
    channel
        The number of the trace's receiver station, or else of the trace in its record.
    record
        For SEG-2, the trace's file, counted from 1.
    dead
        Whether the header marks a trace as dead. Its samples are then read as zeros.
    in_depth
        Whether the file says that its samples are depths, not times.
    layout
        Where the traces lie in a SEG-Y or SU file.
    """

    path: Path
    shape: tuple[int, int]
    decode: Callable[[int, int], NDArray] = field(repr=False)
    dt: float | None = None
    start_time: float = 0.0
    offset: NDArray[np.float64] | None = None
    source_x: NDArray[np.float64] | None = None
    source_y: NDArray[np.float64] | None = None
    source_depth: NDArray[np.float64] | None = None
    receiver_x: NDArray[np.float64] | None = None
    receiver_y: NDArray[np.float64] | None = None
    receiver_depth: NDArray[np.float64] | None = None
    cdp: NDArray[np.int64] | None = None
    shot: NDArray[np.int64] | None = None
    inline: NDArray[np.int64] | None = None
    crossline: NDArray[np.int64] | None = None
    length_unit_stated: bool = False
    notes: tuple[str, ...] = ()
    channel: NDArray[np.int64] | None = None
    record: NDArray[np.int64] | None = None
    dead: NDArray[np.bool_] | None = None
    in_depth: bool = False
    layout: "Layout | None" = field(default=None, repr=False)

    @property
    def cube(self) -> str | None:
        """Words for the extent of a 3-D survey, with the settings that choose a line; None for a 2-D line."""
        if self.inline is None or self.crossline is None:
            return None
        live = slice(None) if self.dead is None else ~self.dead
        inlines, crosslines = np.unique(self.inline[live]), np.unique(self.crossline[live])
        if np.unique(self.inline[live] * 2**32 + self.crossline[live]).size < inlines.size + crosslines.size:
            return None  # a path through a survey meets fewer bins than that
        return (
            f"{inlines.size} inlines ({inlines[0]} to {inlines[-1]}) of {crosslines.size} crosslines ({crosslines[0]} "
            f"to {crosslines[-1]}); choose a line with {option('inline', 'N')} or {option('crossline', 'N')}"
        )

    def in_time(self) -> "Traces":
        """These traces, or an `InputError` if their samples are depths."""
        if self.in_depth:
            raise InputError(
                f"{self.path}: its headers say that the traces run in depth; convert them to time, or if they are "
                f"times give {option('domain', 'time')}."
            )
        return self

    def select(self, rows: NDArray[np.intp]) -> "Traces":
        """Some of the traces with their headers, still decoded on demand.

        Parameters
        ----------
        rows
            Their indices from 0, in increasing order.
        """

        def decode(start: int, stop: int) -> NDArray:
            return read_rows(self.decode, rows[start:stop])

        held = {item.name: getattr(self, item.name) for item in fields(self)}
        headers: dict[str, Any] = {name: value[rows] for name, value in held.items() if isinstance(value, np.ndarray)}
        layout = self.layout and self.layout.select(rows)
        return replace(self, shape=(rows.size, self.shape[1]), decode=decode, layout=layout, **headers)

    @cached_property
    def samples(self) -> NDArray[np.float32]:
        """All amplitudes, shape (traces, samples), kept once read. For a large file, use `block` or `blocks`."""
        return self.block(0, self.shape[0])

    def block(self, start: int, stop: int) -> NDArray[np.float32]:
        """What `samples[start:stop]` holds, without decoding the other traces.

        Parameters
        ----------
        start, stop
            The first trace and the one after the last, counted from 0 as in a slice.
        """
        start, stop, _ = slice(start, stop).indices(self.shape[0])
        if start >= stop:
            return np.empty((0, self.shape[1]), np.float32)
        with np.errstate(over="ignore", invalid="ignore"):
            block = np.array(self.decode(start, stop), np.float32, order="C")
        if self.dead is not None:
            block[self.dead[start:stop]] = 0
        if not np.isfinite(block).all():
            trace, sample = np.argwhere(~np.isfinite(block))[0]
            raise InputError(
                f"{self.path}, trace {start + trace + 1}, sample {sample + 1}: not a finite single-precision "
                "number. Replace missing samples with zeros, or state the format with "
                f"{option('sample_format', 'ieee')}."
            )
        return block

    def blocks(self) -> Iterator[NDArray[np.float32]]:
        """All traces in order, a few megabytes at a time."""
        step = max(1, _BLOCK_SAMPLES // self.shape[1])
        return (self.block(start, start + step) for start in range(0, self.shape[0], step))


def read_rows(read: Callable[[int, int], NDArray], rows: NDArray[np.intp]) -> NDArray:
    """A copy of some increasing `rows`, with one call of `read(start, stop)` for each run of neighbours."""
    runs = np.split(rows, np.flatnonzero(np.diff(rows) != 1) + 1)
    return np.vstack([np.array(read(int(run[0]), int(run[-1]) + 1)) for run in runs])


def signed_offsets(coordinates: Mapping[str, NDArray]) -> NDArray[np.float64]:
    """Distances from `coordinates` such as `source_x`: positive toward +x, or toward +y along a line of one x."""
    east, north = (coordinates[f"receiver_{axis}"] - coordinates[f"source_{axis}"] for axis in "xy")
    return np.hypot(east, north) * np.sign(np.where(east == 0, north, east))
