"""Deviation surveys, and a well's path by minimum curvature (Sawaryn and Thorogood 2005)."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.reading import UNSTATED, Reading
from seisbench.io.tables.headings import column_option, headed, role_of, titles, unit_of, values_of
from seisbench.io.tables.table import Column, Table
from seisbench.io.wells.stations import station_table
from seisbench.io.wells.time_depth import DEPTHS, depth_columns, depths_in_metres, elevation_of

ANGLES = {"inclination": "inc|incl|inclination|devi?|deviation|drift|(hole)?angle", "azimuth": r"h?az\w*|bearing"}
_OTHERS = {"other": r"\w*(twt|owt)\w*|time|amp|amplitude"}
_REMEDY = (
    f"head them MD, inclination and azimuth, or MD and TVD, or give {column_option('md', 'inclination', 'azimuth')}"
)


@dataclass(frozen=True, eq=False)
class Deviation:
    """A well's path at its survey stations. All arrays have the shape (stations,).

    Parameters
    ----------
    md
        The measured depth along the hole in metres, increasing.
    tvd
        The true vertical depth in metres, below the same zero as `md`.
    inclination, azimuth
        The hole's angle from the vertical and its direction from north, in degrees; None if the file has only TVD.
    datum_elevation
        The height of that zero (the KB) above sea level in metres, or None if the file does not say.
    notes
        Sentences that say what was inferred or dropped.
    """

    md: Array
    tvd: Array
    inclination: Array | None = None
    azimuth: Array | None = None
    datum_elevation: float | None = None
    notes: tuple[str, ...] = ()

    def tvd_at(self, md: Array) -> Array:
        """True vertical depths in metres, along the arcs between the stations. They are NaN outside the survey.

        Parameters
        ----------
        md
            Measured depths in metres, of any shape.
        """
        if self.inclination is None or self.azimuth is None:
            return np.interp(md, self.md, self.tvd, left=np.nan, right=np.nan)
        arc = np.clip(np.searchsorted(self.md, md) - 1, 0, self.md.size - 2)
        part = (md - self.md[arc]) / np.diff(self.md)[arc]
        down = _descent(self.md, self.inclination, self.azimuth, arc, np.clip(part, 0, 1))
        return np.where((part >= 0) & (part <= 1), self.tvd[arc] + down, np.nan)


def _descent(md: Array, inclination: Array, azimuth: Array, arc: np.ndarray, part: Array) -> Array:
    """The depth gained over a `part` of each `arc`, on which the tangent turns evenly through the dogleg angle β."""
    tilt, turn = np.radians(inclination), np.radians(np.diff(azimuth))
    haversine = np.sin(np.diff(tilt) / 2) ** 2 + np.sin(tilt[:-1]) * np.sin(tilt[1:]) * np.sin(turn / 2) ** 2
    dogleg = np.clip(2 * np.arcsin(np.sqrt(np.clip(haversine, 0, 1))), 1e-9, np.pi - 1e-6)[arc]
    half = part * dogleg / 2
    weighted = np.sin(dogleg - half) * np.cos(tilt[arc]) + np.sin(half) * np.cos(tilt[arc + 1])
    return np.diff(md)[arc] * 2 * np.sin(half) * weighted / (dogleg * np.sin(dogleg))


def read_deviation(path: str | Path, *, reading: Reading = UNSTATED) -> Deviation:
    """Read a deviation survey: MD with inclination and azimuth, or MD with TVD.

    Without headings, three columns are MD, inclination and azimuth, and two are MD and TVD. Angles give TVD by minimum
    curvature. The hole is taken to leave the surface vertically, unless the file gives the first station's TVD.

    Parameters
    ----------
    path
        A text table, a workbook or a LAS file. A row may hold several stations, and stand behind `#`.
    reading
        The columns, the well and the sheet, where the file leaves them open.

    Returns
    -------
    The path in metres and degrees, in order of MD.
    """
    table = headed(station_table(Path(path), reading), reading, DEPTHS | ANGLES, _OTHERS)
    notes = list(table.notes)
    if not table.has_header and (names := {2: "md tvd", 3: "md inclination azimuth"}.get(len(table.columns))):
        table = replace(table, columns=[Column(name, name) for name in names.split()])
        notes.append(f"The survey's columns have no names, and were read as {names.replace(' ', ', ')}.")
    depths = {kind: depths_in_metres(table, index, notes) for kind, index in depth_columns(table).items()}
    angles: dict[str, Array] = {}
    for index, column in enumerate(table.columns):
        if (role := role_of(column, ANGLES)) and role not in angles:
            unit = unit_of(table, index, "angle")
            angles[role] = values_of(table, index) * (unit.factor if unit else 1)
    md, elevation = depths.get("md", depths.get("depth")), elevation_of(table, depths)
    tvd = depths.get("tvd")
    if tvd is None and "tvdss" in depths and md is not None:
        if elevation is None and len(angles) < 2 and np.isfinite(gaps := md - depths["tvdss"]).any():
            elevation = float(gaps[np.nanargmin(md + 0 * gaps)])
            notes.append(f"The hole is taken as vertical to its first station, which puts the KB at {elevation:g} m.")
        tvd = None if elevation is None else depths["tvdss"] + elevation
    needed = [tvd] if tvd is not None and len(angles) < 2 else [angles.get("inclination")]
    if md is None or needed[0] is None:
        raise InputError(f"{path}: no deviation survey is among the columns {titles(table)}; {_REMEDY}.")
    known = np.flatnonzero(np.isfinite(md + needed[0]))
    rows = known[np.unique(md[known], return_index=True)[1]]
    if rows.size < md.size:
        notes.append(f"Skipped {md.size - rows.size} station(s) that lack a value or repeat a depth.")
    if rows.size < 2:
        raise InputError(f"{path}: a deviation survey needs two stations or more; {_REMEDY}.")
    md, tvd = md[rows], None if tvd is None else tvd[rows]
    if tvd is not None and len(angles) < 2:
        if np.any(np.abs(np.diff(tvd)) > 1.01 * np.diff(md) + 0.2) or np.ptp(tvd) < 0.1 * np.ptp(md):
            raise InputError(f"{path}: the TVD does not fit a hole of this MD; check the columns, and {_REMEDY}.")
        return Deviation(md, tvd, None, None, elevation, tuple(notes))
    inclination, azimuth = angles["inclination"][rows], angles.get("azimuth", np.zeros(known.max() + 1))[rows]
    if "azimuth" not in angles or np.isnan(azimuth).any():
        notes.append("Where the azimuth is missing, the hole keeps its direction.")
        given = np.flatnonzero(np.isfinite(azimuth))
        azimuth = (
            azimuth[given[np.maximum(np.searchsorted(given, np.arange(md.size), "right") - 1, 0)]]
            if given.size
            else 0 * md
        )
    if inclination.min() < 0 or inclination.max() > 135 or np.abs(azimuth).max() > 360:
        raise InputError(
            f"{path}: inclinations reach {np.abs(inclination).max():g}°, or azimuths pass 360°; {_REMEDY}."
        )
    start = 0.0 if tvd is None or np.isnan(tvd[0]) else tvd[0]
    if md[0] > 0 and not start:
        md, inclination, azimuth = np.append(0, md), np.append(0, inclination), np.append(azimuth[0], azimuth)
        tvd = None if tvd is None else np.append(0, tvd)
    steps = _descent(md, inclination, azimuth, np.arange(md.size - 1), np.ones(md.size - 1))
    computed = (start or md[0]) + np.append(0, np.cumsum(steps))
    if tvd is not None and np.any((gap := np.abs(np.nan_to_num(computed - tvd))) > 1 + 0.005 * md):
        raise InputError(f"{path}: the angles and the TVD differ by up to {gap.max():.3g} m; check their units.")
    return Deviation(md, computed, inclination, azimuth, elevation, tuple(notes))


def names_deviation(table: Table) -> bool:
    """Whether a table's headings name a depth with an inclination, or MD with a vertical depth."""
    roles = {role_of(column, DEPTHS | ANGLES) for column in table.columns}
    return bool(roles & {"md", "depth"} and roles & {"inclination", "tvd", "tvdss"})
