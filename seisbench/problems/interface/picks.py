"""A user's table of angles and amplitudes."""

import re

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.reading import UNSTATED, Reading
from seisbench.io.tables.headings import headed, plain, refuse_groups, titles, unit_of, unused, values_of
from seisbench.io.tables.table import Table
from seisbench.io.tables.text import read_table

HEADINGS = {"angle": r"ang|theta|θ|incid|aoi|^deg", "amplitude": r"^amp|amplitude|refl.*coef|reflectivity|^r(pp|c)?$"}
_NO_ANGLE = (
    r"offset|dist|^off$|^([xhpm]|km|ft|feet|met(er|re)s)$"
    r"|slowness|rayp|sin|cos|^tan|azim|time|twt|depth|trace|cdp|cmp|freq|phase"
)
_SCALED = r"‰|per.?mil|ppm|[x×*/] ?10|1e[-+]?\d|10\^"
_NO_AMPLITUDE = r"^(r?ps|r?ss|r?sp|t(pp|ps))|phase|time|twt|depth|offset|vel|^v[ps]|trans"


def names_amplitudes(table: Table) -> bool:
    """Whether a table's headings name an amplitude, and an angle or an offset.

    Parameters
    ----------
    table
        Any table.
    """
    patterns = HEADINGS["amplitude"], HEADINGS["angle"] + "|offset"
    return all(any(re.search(pattern, column.name, re.I) for column in table.columns) for pattern in patterns)


def read_picks(
    path: str,
    angle_column: str | int | None,
    amplitude_column: str | int | None,
    scale: float,
    reading: Reading = UNSTATED,
) -> tuple[Array, Array, list[str]]:
    """Angles in degrees, reflection coefficients, and notes on how they were read.

    Parameters
    ----------
    path
        The table to read.
    angle_column
        A heading or a number from 1, or None to recognize it.
    amplitude_column
        Likewise.
    scale
        Multiplies the amplitudes.
    reading
        The sheet, the decimal mark, and new headings.
    """
    table = headed(read_table(path, reading), reading, {role: role for role in HEADINGS})
    refuse_groups(table, "cdp|cmp|inline|crossline|xline|horizon|event|interface|reflector|gather|well")
    angle, amplitude = _column(table, "angle", angle_column), _column(table, "amplitude", amplitude_column)
    if len(table.columns) == 2:
        angle = int(amplitude == 0) if angle is None else angle
        amplitude = 1 - angle if amplitude is None else amplitude
    if angle is None or amplitude is None or angle == amplitude:
        raise InputError(
            f"{path}: cannot tell angles from amplitudes among {titles(table)}; give a row per angle, "
            "and set problem.angle_column and problem.amplitude_column."
        )
    for index, chosen, role, foreign in (
        (angle, angle_column, "angle", _NO_ANGLE),
        (amplitude, amplitude_column, "amplitude", _NO_AMPLITUDE),
    ):
        column = table.columns[index]
        if (chosen is None and re.search(foreign, plain(column.name))) or (
            role == "amplitude" and plain(column.unit) == "db"
        ):
            raise InputError(
                f"{path}: {column.label} is no {role} of a P-wave reflection; convert it to incidence angles in "
                f"degrees and signed coefficients, or set problem.{role}_column."
            )
    unit = unit_of(table, angle, "angle")
    heading = f"{table.columns[amplitude].label} {table.columns[amplitude].unit}"
    percent = re.search("%|per ?cent|pct", heading, re.I)
    if scale == 1 and not percent and re.search(_SCALED, heading, re.I):
        raise InputError(f"{path}: {heading.strip()} is scaled; give the factor to coefficients as problem.scale.")
    angles, amplitudes = values_of(table, angle), scale * values_of(table, amplitude) / (100 if percent else 1)
    notes = [*table.notes, f"Angles are from {table.title(angle)}, amplitudes from {table.title(amplitude)}."]
    notes += ["The amplitudes were converted from per cent."] * bool(percent)
    notes += unused(table, {"angle": angle, "amplitude": amplitude})
    present = np.isfinite(angles) & np.isfinite(amplitudes)
    if not present.all():
        notes.append(f"{np.count_nonzero(~present)} of {present.size} rows have a missing value and were left out.")
    angles, amplitudes = np.abs(angles[present]), amplitudes[present]

    if (distinct := np.unique(angles).size) < 3:
        raise InputError(f"{path}: Rp, Rs and Rd need 3 different angles or more, not {distinct}; add rows.")
    if re.search(r"(?<![a-z])rad", f"{table.columns[angle].label} {table.columns[angle].unit}", re.I):
        angles = np.degrees(angles)
    elif unit is None and angles.max() < np.pi / 2:
        raise InputError(
            f"{path}: the angles reach only {angles.max():g}°. If they are radians, head the column `angle (rad)`; "
            "if it is the wrong column, set problem.angle_column."
        )
    if angles.max() >= 90:
        raise InputError(f"{path}: an angle of {angles.max():g}°; give incidence angles below 90°, not offsets.")
    if not 0 < (peak := np.abs(amplitudes).max()) <= 1:
        raise InputError(
            f"{path}: the amplitudes reach {peak:g}, but reflection coefficients lie within ±1 and are not all zero; "
            "set problem.scale, and write NaN for missing values."
        )
    return angles, amplitudes, notes


def _column(table: Table, role: str, chosen: str | int | None) -> int | None:
    if chosen is None:
        matches = [i for i, column in enumerate(table.columns) if re.search(HEADINGS[role], column.name, re.I)]
        return matches[0] if len(matches) == 1 else None
    if (index := table.find(str(chosen))) is None:
        raise InputError(f"{table.path}: problem.{role}_column={chosen} is not there; choose from {titles(table)}.")
    return index
