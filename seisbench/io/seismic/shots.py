"""Shot gathers along a straight line, with their geometry from the trace headers."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.reading import UNSTATED, Reading
from seisbench.io.seismic.placing import COUNTED
from seisbench.io.seismic.reader import Traces, read_seismic
from seisbench.io.seismic.traces import DT_OPTION, MIXED, UNIT_UNSTATED
from seisbench.io.tables.units import FOOT

CROOKEDNESS = 0.05
"""How far a station may lie from the line, as a part of the line's length."""


@dataclass(frozen=True, eq=False)
class Gather:
    """The traces of one shot, in order of their receiver's x.

    Parameters
    ----------
    source
        The source's (x along the line, depth) in metres.
    receivers
        The same for each receiver, shape (receivers, 2).
    samples
        The amplitudes as the file has them, shape (receivers, time samples).
    """

    source: tuple[float, float]
    receivers: Array
    samples: NDArray[np.float32]


@dataclass(frozen=True, eq=False)
class Line:
    """The shot gathers of a 2-D line, which share one time axis.

    Parameters
    ----------
    gathers
        One for each source position, in order of its x. They may differ in their receivers.
    dt
        The sample interval in seconds.
    start_time
        The time of the first sample in seconds.
    notes
        Sentences that say what was inferred or left out.
    """

    gathers: tuple[Gather, ...]
    dt: float
    start_time: float
    notes: tuple[str, ...]


def read_shots(
    path: str | Path, *, dt: float | None = None, unit: str | None = None, reading: Reading = UNSTATED
) -> Line:
    """Read shot gathers from SEG-Y, SU or SEG-2, by grouping the traces by their source's position.

    Traces may come in any order, and those that are dead or all zero are left out. If y varies, stations are projected
    on a straight line, and x counts from its start.

    Parameters
    ----------
    path
        The file, or a folder or pattern of SEG-2 records. Without geometry files, the trace headers must hold
        coordinates, or the source's x and the offset.
    dt
        The sample interval in seconds, which overrides the file's. None takes it from the headers.
    unit
        `m` or `ft`, the unit of the positions where the file states none. None takes them as metres, with a note.
    reading
        Geometry files, and corrections of the headers.

    Returns
    -------
    The gathers, with positions in metres.
    """
    traces = read_seismic(path, dt=dt, reading=reading).in_time()
    if traces.dt is None:
        raise InputError(f"{path}: the file has no sample interval; give {DT_OPTION}.")
    notes = [note for note in traces.notes if note != UNIT_UNSTATED]
    if not traces.length_unit_stated and unit is None:
        notes.append("Positions have no stated unit and are taken as metres; for feet give problem.length_unit=ft.")
    metres = FOOT if unit == "ft" and not traces.length_unit_stated else 1.0
    several = traces.record is not None and traces.record.max() > 1
    if doubt := next((note for note in notes if MIXED in note or (several and COUNTED in note)), None):
        raise InputError(f"{path}: {doubt.removeprefix('WARNING: ')}")
    dt, traces = traces.dt, _usable(traces, notes)
    source_x, receiver_x = _along_line(traces, notes)
    sources = metres * np.column_stack([source_x, np.asarray(traces.source_depth)])
    receivers = metres * np.column_stack([receiver_x, np.asarray(traces.receiver_depth)])
    if reading.vertical == "depth" and reading.sources is None:  # depths were written where elevations belong
        sources[:, 1], receivers[:, 1] = np.abs(sources[:, 1]), np.abs(receivers[:, 1])
    gathers = []
    for source in np.unique(sources, axis=0):
        members = np.flatnonzero((sources == source).all(axis=1))
        members = members[np.argsort(receivers[members, 0], kind="stable")]
        gathers.append(Gather((float(source[0]), float(source[1])), receivers[members], traces.samples[members]))
    if len(gathers) == traces.shape[0]:
        raise InputError(f"{path}: every trace has a source of its own, as in a stack; give shot gathers.")
    if several:
        notes += _early_triggers(gathers, dt)
    return Line(tuple(gathers), dt, traces.start_time, tuple(notes))


def _usable(traces: Traces, notes: list[str]) -> Traces:
    """The traces that hold data and a position. The others' coordinates must not bend the line."""
    live = np.concatenate([block.any(axis=1) for block in traces.blocks()])
    if not live.any():
        raise InputError(f"{traces.path}: all traces are zero; export the file again.")
    if not live.all():
        notes.append(f"Left out {np.count_nonzero(~live)} dead trace(s).")
    if traces.source_x is not None:
        points = np.array([[traces.source_x, traces.receiver_x], [traces.source_y, traces.receiver_y]])
        blank = ~points.any(axis=0)  # (source or receiver, trace)
        known = points[:, ~blank & live]
        if 0 < (lost := blank.any(axis=0) & live).sum() < live.sum():
            nearest, extent = np.hypot(*known).min(), np.hypot(*np.ptp(known, axis=1))
            if nearest > max(10 * extent, 1e4):
                notes.append(f"Left out {lost.sum()} trace(s) at (0, 0), far from the other map positions.")
                live &= ~lost
    return traces if live.all() else traces.select(np.flatnonzero(live))


def _early_triggers(gathers: list[Gather], dt: float) -> list[str]:
    """A warning about shots whose five nearest traces begin 10 ms or more from the others'."""
    onsets = []
    for gather in gathers:
        nearest = np.abs(gather.samples[np.abs(gather.receivers[:, 0] - gather.source[0]).argsort()[:5]])
        onsets.append(dt * np.median(np.argmax(nearest > nearest.max(axis=1, keepdims=True) / 5, axis=1)))
    odd = np.flatnonzero(np.abs(np.array(onsets) - np.median(onsets)) >= 0.01)
    places = ", ".join(f"{gathers[index].source[0]:g}" for index in odd)
    return [f"WARNING: the shots at x = {places} m seem to begin 10 ms or more off; check their triggers."][: odd.size]


def _along_line(traces: Traces, notes: list[str]) -> Array:
    """The x of each trace's source and receiver, as two rows."""
    points = np.zeros((2, 2, traces.shape[0]))  # (x or y, source or receiver, trace)
    if traces.source_x is not None:
        points = np.array([[traces.source_x, traces.receiver_x], [traces.source_y, traces.receiver_y]])
    if not points[:, 1].any() and traces.offset is not None and traces.offset.any():
        if np.ptp(points[1, 0]) or (not points[:, 0].any() and np.unique(np.asarray(traces.shot)).size > 1):
            raise InputError(f"{traces.path}: offsets alone do not place these shots; fill header bytes 73-88.")
        notes.append("Receivers have no coordinates, and are placed at the source's x plus the offset.")
        return np.array([points[0, 0], points[0, 0] + traces.offset])
    if not np.any(points[:, 0] != points[:, 1]):
        raise InputError(
            f"{traces.path}: the traces have no source and receiver positions; give SEG-Y or SU shot gathers with "
            "coordinates in trace header bytes 73-88."
        )
    if not np.ptp(points[1]):
        return points[0]
    centred = points.reshape(2, -1) - points.mean(axis=(1, 2))[:, None]
    across, along = np.linalg.eigh(centred @ centred.T)[1].T
    along = along * np.sign(along[np.argmax(np.abs(along))])
    x, aside = np.round(along @ centred, 6), np.abs(across @ centred).max()
    if aside > CROOKEDNESS * np.ptp(x):
        raise InputError(f"{traces.path}: stations lie up to {aside:.0f} from a straight line; export one 2-D line.")
    notes.append(f"Stations are projected on a straight line (moved by up to {aside:.1f}); x counts from its start.")
    return (x - x.min()).reshape(2, -1)
