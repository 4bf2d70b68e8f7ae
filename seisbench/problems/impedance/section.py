"""The traces of a recorded section: their numbers, the near stack of a gather, and a horizon."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seisbench.acquisition.conditioning import stacked
from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io import Reading, Traces
from seisbench.io.tables.headings import unit_of, values_of
from seisbench.io.tables.text import read_table


def numbering(traces: Traces) -> tuple[str, NDArray[np.int64]]:
    """What the `traces` are numbered by, and their numbers: crossline, inline or CDP (the first that varies)."""
    name, numbers = "trace", np.arange(traces.shape[0]) + 1
    for header in "cdp", "inline", "crossline":
        if (values := getattr(traces, header)) is not None and np.ptp(values):
            name, numbers = header, values
    return name, numbers


def well_trace(traces: Traces, number: int | None) -> int | None:
    """The index of the trace with this `number`. Without one it is 0 if the file has one trace, and else None."""
    if number is None:
        return 0 if traces.shape[0] == 1 else None
    name, numbers = numbering(traces)
    matches = np.flatnonzero(numbers == number)
    if matches.size != 1:
        raise InputError(
            f"problem.well_at={number} names {matches.size} traces of {traces.path}; "
            f"give one {name} of a single line, from {numbers.min()} to {numbers.max()}"
        )
    return int(matches[0])


def near_stack(traces: Traces) -> Traces:
    """If the `traces` are one gather, the mean of its nearest third as a section of one trace; else themselves."""
    if traces.offset is None or numbering(traces)[0] != "trace" or not 1 < traces.shape[0] <= 1000:
        return traces
    live, distance = np.flatnonzero(traces.samples.any(axis=1)), np.abs(traces.offset)
    if not live.size or np.unique(distance[live]).size <= max(1, live.size / 3):
        return traces
    near = live[distance[live] <= distance[live].min() + np.ptp(distance[live]) / 3]
    stack = stacked(traces.samples[near].astype(float))[None]
    note = (
        f"The file is one gather. Its {near.size} nearest traces, with offset headers up to {distance[near].max():g}, "
        "are stacked and inverted as one. With problem.well_at=NUMBER each trace is inverted."
    )
    return replace(traces.select(near[:1]), decode=lambda start, stop: stack, notes=(*traces.notes, note))


@dataclass(frozen=True, eq=False)
class Flattening:
    """Moves each trace so that a horizon is level, on a time axis that is long enough for all of them.

    Parameters
    ----------
    delays
        By how many samples the horizon is later on each trace than on the reference trace, shape (traces,).
    """

    delays: NDArray[np.int64]

    def times(self, recorded: Array) -> Array:
        """The longer axis, on which the reference trace keeps its `recorded` times in s."""
        if not self.delays.any():
            return recorded
        steps = np.arange(-self.delays.max(), recorded.size - self.delays.min())
        return recorded[0] + (recorded[1] - recorded[0]) * steps

    def flattened(self, traces: Array, indices: NDArray[np.int64]) -> Array:
        """Some `traces` (rows) on the longer axis, with zeros beyond their ends. `indices` are their places."""
        level = np.zeros((len(traces), traces.shape[1] + np.ptp(self.delays)))
        np.put_along_axis(level, self._columns(indices, traces.shape[1]), traces, axis=1)
        return level

    def restored(self, level: Array, indices: NDArray[np.int64]) -> Array:
        """The inverse of `flattened`, for the rows of `level` at these `indices`."""
        return np.take_along_axis(level, self._columns(indices, level.shape[1] - np.ptp(self.delays)), axis=1)

    def _columns(self, indices: NDArray[np.int64], size: int) -> NDArray[np.int64]:
        return (self.delays.max() - self.delays[indices])[:, None] + np.arange(size)


def read_horizon(path: str | None, traces: Traces, reference: int, reading: Reading) -> Flattening:
    """The flattening on a table of trace numbers and two-way times, which is interpolated between its rows.

    Parameters
    ----------
    path
        The table, or None to move nothing.
    traces
        The section.
    reference
        The index of the trace that stays where it is.
    reading
        The sheet and the decimal mark.
    """
    if path is None:
        return Flattening(np.zeros(traces.shape[0], np.int64))
    assert traces.dt is not None
    table, (name, numbers) = read_table(Path(path), reading), numbering(traces)
    remedy = f"give two columns: the {name} number, from {numbers.min()} to {numbers.max()}, and two-way time"
    if len(table.columns) != 2:
        raise InputError(f"{path}: has {len(table.columns)} columns; {remedy}")
    places, times = values_of(table, 0), values_of(table, 1)
    known = np.flatnonzero(np.isfinite(places + times))
    rows = known[np.unique(places[known], return_index=True)[1]]
    if rows.size < 2 or places[rows[0]] > numbers.max() or places[rows[-1]] < numbers.min():
        raise InputError(f"{path}: no horizon lies on {traces.path}; {remedy}")
    times, end, unit = times[rows], traces.start_time + traces.dt * traces.shape[1], unit_of(table, 1, "time")
    times = times * (unit.factor if unit else 1e-3 if np.median(times) > end else 1.0)
    if times.min() < traces.start_time or times.max() > end:
        raise InputError(f"{path}: the horizon leaves the traces' {traces.start_time:g} to {end:g} s; {remedy}")
    along = np.interp(numbers, places[rows], times)
    return Flattening(np.round((along - along[reference]) / traces.dt).astype(np.int64))
