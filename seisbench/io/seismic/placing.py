"""Positions of traces from geometry files, and checks that those in SEG-2 headers make sense."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.io.reading import Reading
from seisbench.io.seismic.traces import UNIT_UNSTATED, Traces, signed_offsets
from seisbench.io.stations import GEOMETRY_OPTION, HIGHEST_GROUND, Stations, read_geometry
from seisbench.io.tables.units import find_unit

COUNTED = "The headers' locations step by one with the station numbers, so they may be no distances"


def placed(traces: Traces, folder: Path, reading: Reading) -> Traces:
    """The traces at the positions in the geometry files, which for SEG-2 are also sought in `folder`."""
    if traces.record is None and reading.sources is None and reading.receivers is None:
        return traces
    if traces.shot is None or traces.channel is None:
        raise InputError(f"{traces.path}: has no shot and channel numbers, so geometry files cannot place it.")
    notes = list(traces.notes)
    if (geometry := read_geometry(folder, reading, notes)) is None:
        ends = ((traces.source_x, traces.shot), (traces.receiver_x, traces.channel))
        if all(np.unique(np.asarray(x) - number).tolist() in ([0], [-1]) for x, number in ends):
            notes.append(f"WARNING: {COUNTED}; if so, give {GEOMETRY_OPTION}.")
        return replace(traces, notes=tuple(notes))
    fields: dict[str, Any] = {"shot": _shot_numbers(traces, geometry[0], notes)}
    for end, stations, numbers in zip(("source", "receiver"), geometry, (fields["shot"], traces.channel), strict=True):
        rows = stations.rows(numbers)
        unit = find_unit(next(iter(stations.units.values()), "m"), "length")
        known = {}
        for axis, values in stations.coordinates.items():
            own = find_unit(stations.units.get(axis, ""), "length") or unit
            known[axis] = values[rows] * (own.factor if own else 1)
        zero = np.zeros(rows.size)
        if known.keys() == {"x", "y"} and np.abs(known["y"]).max() < HIGHEST_GROUND and np.ptp(known["y"]):
            raise InputError(f"{stations.path}: its last column may be y or elevation; give number, x, y and z.")
        height = known.get("elevation", known.get("z", zero) * (-1 if reading.vertical == "depth" else 1))
        fields |= {f"{end}_x": known["x"], f"{end}_y": known.get("y", zero)}
        fields[f"{end}_depth"] = known.get("depth", zero) - height
    fields["offset"] = signed_offsets(fields)
    stated = bool(geometry[0].units and geometry[1].units)
    notes = [note for note in notes if note != UNIT_UNSTATED] + [UNIT_UNSTATED] * (not stated)
    return replace(traces, length_unit_stated=stated, notes=tuple(notes), **fields)


def _shot_numbers(traces: Traces, sources: Stations, notes: list[str]) -> NDArray[np.int64]:
    """The headers' numbers, or the files' order where there is a record for each source and the headers fail."""
    assert traces.shot is not None
    if traces.record is None or traces.record.max() != sources.numbers.size:
        return traces.shot
    stated = traces.shot[np.unique(traces.record, return_index=True)[1]]
    if set(stated.tolist()) == set(sources.numbers.tolist()):
        return traces.shot
    wrong = np.flatnonzero(stated != sources.numbers) + 1
    notes.append(
        f"Records were matched in order with the rows of {sources.path.name}, since the shot numbers in "
        f"{wrong.size} of them do not fit; the first is record {wrong[0]}."
    )
    return sources.numbers.astype(np.int64)[traces.record - 1]
