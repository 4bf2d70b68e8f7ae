"""Geometry files: where the numbered sources or receivers of a line stand."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.reading import Reading, option
from seisbench.io.tables.headings import resolve, titles, unit_of, values_of
from seisbench.io.tables.table import Column
from seisbench.io.tables.text import read_table

AXES = {
    "x": "x|xpos|xcoord|pos|position|loc|location|east|easting|utmx|utme|dist|distance|chainage",
    "y": "y|ypos|ycoord|north|northing|utmy|utmn",
    "z": "z|zpos|zcoord",
    "elevation": "elev|elevation|height|altitude|alt|topo|(surface|ground)(elev|elevation|level)",
    "depth": "(hole|borehole|well)?depth|tvd|md",
}
GEOMETRY_OPTION = f"{option('sources', 'FILE')} and {option('receivers', 'FILE')}"
HIGHEST_GROUND = 9000.0  # m; a larger second coordinate is a northing
_END = "(source|src|sou|shot|s|receiver|recv?|geophone|g|r|station)?"
_ROLES = {
    **{axis: f"{_END}({names})" for axis, names in AXES.items()},
    "number": f"{_END}(station|stn|point|number|num|no|nr|id|n|index|channel|chan|ffid|p)?",
}
_UNNAMED = {2: "number x", 3: "number x y", 4: "number x y z"}


@dataclass(frozen=True, eq=False)
class Stations:
    """The `numbers` in the file at `path`, their `coordinates` by axis, and the `units` of those that state one."""

    path: Path
    numbers: Array
    coordinates: dict[str, Array]
    units: dict[str, str]

    def rows(self, numbers: NDArray) -> NDArray[np.intp]:
        """The row of each of `numbers`. One that the file lacks is refused."""
        if (absent := np.setdiff1d(numbers, self.numbers)).size:
            raise InputError(
                f"{self.path}: has no station {absent[0]:g}; add it, or check that sources and receivers are not "
                "exchanged."
            )
        order = np.argsort(self.numbers)
        return order[np.searchsorted(self.numbers, numbers, sorter=order)]


def read_geometry(folder: Path, reading: Reading, notes: list[str]) -> tuple[Stations, Stations] | None:
    """The sources and receivers that `reading` names, or else shots.geo and receivers.geo in `folder`, or None."""
    if (reading.sources is None) != (reading.receivers is None):
        raise InputError(f"geometry files come in pairs; give both {GEOMETRY_OPTION}")
    sources, receivers = (
        Path(reading.sources or folder / "shots.geo"),
        Path(reading.receivers or folder / "receivers.geo"),
    )
    if reading.sources is None and not (sources.is_file() and receivers.is_file()):
        return None
    notes.append(f"Positions are from the geometry files {sources.name} and {receivers.name}.")
    return _read(sources, reading), _read(receivers, reading)


def _read(path: Path, reading: Reading) -> Stations:
    table = read_table(path, Reading(decimal=reading.decimal))
    if not table.has_header:
        names = _UNNAMED.get(len(table.columns), "").split()
        table = replace(table, columns=[Column(name, name) for name in names] or table.columns)
    found = resolve(table, _ROLES)
    if not {"number", "x"} <= found.keys():
        raise InputError(f"{path}: head the columns number, x, y and z; found {titles(table)}.")
    values = {role: values_of(table, index) for role, index in found.items()}
    if (gaps := np.isnan(list(values.values())).any(axis=0)).any():
        raise InputError(f"{path}, line {table.rows[int(gaps.argmax())].line}: a value is missing; give it.")
    numbers = values.pop("number")
    if np.any(numbers % 1) or np.unique(numbers).size < numbers.size:
        raise InputError(f"{path}: {table.title(found['number'])} must number the stations, each once.")
    units = {axis: unit.symbol for axis in values if (unit := unit_of(table, found[axis], "length"))}
    return Stations(path, numbers, values, units)
