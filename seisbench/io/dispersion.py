"""Measured dispersion curves of surface waves."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.reading import UNSTATED, Reading
from seisbench.io.tables.headings import headed, refuse_groups, resolve, role_of, titles, unit_of, unused, values_of
from seisbench.io.tables.table import Column, Table, is_missing
from seisbench.io.tables.text import parse_table, read_lines
from seisbench.io.tables.units import Unit, find_unit

_WAVE = "(rayleigh|love)?(wave)?"
_SPEED = f"{_WAVE}(phase|ph)?(velocity|vel|speed|[vc](r|l|ph|phase)?)"
_SLOW = f"{_WAVE}(phase)?(slowness|slow|p|s)"
_EITHER, _MEAN = f"({_SPEED}|{_SLOW})?", "(mean|avg|average|median|obs|observed|measured|exp)?"
_SPREAD = "(err|errors?|sigma|σ|std|stdev|stddev|sd|standarddeviation|uncertainty|unc)"
ROLES = {
    "frequency": "f|freq|frequency|frequencies",
    "period": "t|per|periods?",
    "wavelength": "wavelengths?|lambda|λ|wl",
    "velocity": f"{_MEAN}{_SPEED}{_MEAN}",
    "slowness": f"{_MEAN}{_SLOW}{_MEAN}",
    "error": f"{_EITHER}(log|ln)?{_SPREAD}{_EITHER}|d[vc]",
    "cov": f"{_EITHER}(cov|coefficientofvariation|rel(ative)?{_SPREAD})",
    "lower": f"{_EITHER}(low|lower|lo|min|minimum)(bound|limit)?{_EITHER}",
    "upper": f"{_EITHER}(up|upper|hi|high|max|maximum)(bound|limit)?{_EITHER}",
    "mode": "modes?(no|number|index|order)?",
    "wave": "wave(type)?|polari[sz]ation|type",
    "valid": "valid|use|used",
}
_AXES = {"frequency": ("frequency", "Hz"), "period": ("time", "s"), "wavelength": ("length", "m")}
_GUESSES = {"velocity": ("m/s", "km/s"), "slowness": ("s/m", "s/km")}
_SLOWEST, _FASTEST = 20.0, 7000.0  # m/s
_REMEDY = (
    "head the columns as in `frequency (Hz), velocity (m/s)`, or name them in order with "
    "problem.columns=[frequency_Hz,velocity_m/s] (inspect: --columns frequency_Hz velocity_m/s), or "
    "for a Geopsy target problem.columns=[frequency_Hz,slowness_s/m,error]"
)


@dataclass(frozen=True, eq=False)
class DispersionCurve:
    """Phase velocity against frequency, in order of mode and then of frequency. All arrays have the shape (points,).

    Parameters
    ----------
    frequencies
        In Hz.
    velocities
        The phase velocities, in m/s.
    errors
        Their standard deviations in m/s, or None. A file with bounds alone gives half the distance between them.
    lower, upper
        The file's bounds on the velocities in m/s, or None.
    modes
        The mode of each point, where 0 is the fundamental.
    wave
        `rayleigh` or `love`, or None if the file does not say.
    notes
        Sentences that say what was inferred or dropped.
    """

    frequencies: Array
    velocities: Array
    errors: Array | None
    lower: Array | None
    upper: Array | None
    modes: NDArray[np.int64]
    wave: str | None
    notes: tuple[str, ...] = ()


def read_dispersion(
    path: str | Path,
    *,
    columns: Sequence[str] | Mapping[str, int | str] | None = None,
    wave: str | None = None,
    reading: Reading = UNSTATED,
) -> DispersionCurve:
    """Read a table of frequency, period or wavelength against phase velocity or slowness.

    Errors may be absolute, in per cent, of the slowness, or a lower and an upper bound. Modes come from a column, or
    from comments such as `# Mode 1` above their rows. A table without headings is read only if just one meaning of its
    columns gives velocities of ground that fall with frequency.

    Parameters
    ----------
    path
        A text table or a workbook.
    columns
        Headings for all the columns in order, as in `["period_s", "velocity_km/s", "error"]`, or for some of them by
        their old heading or number, as in `{"velocity": 3}`. None takes the file's.
    wave
        `rayleigh` or `love`: the one to take from a file that holds both.
    reading
        The sheet and the decimal mark, where they are in doubt.

    Returns
    -------
    The curve in Hz and m/s.
    """
    path = Path(path)
    if columns:
        stated: Any = columns.split(",") if isinstance(columns, str) else columns
        reading = replace(reading, columns=dict(stated) if isinstance(stated, Mapping) else tuple(stated))
    lines = read_lines(path, reading)
    table = headed(parse_table(path, lines, reading), reading, ROLES)
    refuse_groups(table, "site|station|sounding|line|profile|spread|cmp")
    notes = list(table.notes)
    table = _with_roles(table, notes)
    found = resolve(table, ROLES)
    axis = next((role for role in _AXES if role in found), None)
    measure = next((role for role in _GUESSES if role in found), None)
    if axis is None or measure is None:
        raise InputError(f"{path}: no frequency and phase velocity are among {titles(table)}; {_REMEDY}.")
    raw = values_of(table, found[measure])
    unit = _speed_unit(table, found[measure], measure, notes)
    along = values_of(table, found[axis])
    if axis_unit := unit_of(table, found[axis], _AXES[axis][0]):
        along = axis_unit.to_si(along)
    else:
        notes.append(f"The {axis} has no unit, and was read in {_AXES[axis][1]}.")
    modes, waves = _labels(table, lines, found, notes)
    kept = (raw > 0) & (along > 0)
    if "valid" in found:
        kept &= np.array([row.cells[found["valid"]].lower() not in ("0", "false", "no") for row in table.rows])
    if not kept.all():
        notes.append(f"Left out {np.count_nonzero(~kept)} row(s) that lack a positive value or are flagged invalid.")
    if len(kinds := set(waves[kept].tolist()) - {""}) > 1:
        if wave not in kinds:
            raise InputError(f"{path}: holds Rayleigh and Love waves; choose with problem.wave= (inspect: --wave).")
        kept, kinds = kept & (waves == wave), {wave}
    if not kept.any():
        raise InputError(f"{path}: no row has a positive {axis} and {measure}; {_REMEDY}.")
    rows = np.flatnonzero(kept)
    velocities = unit.to_si(raw)
    frequencies = _frequencies(axis, along[rows], velocities[rows])
    if (odd := rows[(velocities[rows] < _SLOWEST) | (velocities[rows] > _FASTEST)]).size:
        raise InputError(
            f"{path}, line {table.rows[odd[0]].line}: {velocities[odd[0]]:.4g} m/s is no velocity of a surface wave; "
            f"correct it, or {_REMEDY}."
        )
    order = np.lexsort((frequencies, modes[rows]))
    rows = rows[order]
    errors, lower, upper = _spread(table, found, rows, velocities[rows], unit, notes)
    notes += unused(table, found)
    return DispersionCurve(
        frequencies[order], velocities[rows], errors, lower, upper, modes[rows], min(kinds, default=None), tuple(notes)
    )


def _frequencies(axis: str, along: Array, velocities: Array) -> Array:
    return along if axis == "frequency" else 1 / along if axis == "period" else velocities / along


def _unit(symbol: str) -> Unit:
    unit = find_unit(symbol, "velocity")
    assert unit is not None
    return unit


def _with_roles(table: Table, notes: list[str]) -> Table:
    """The table itself if it has headings; otherwise with the only ones that make physical sense."""
    if any(re.search(r"group|^(u|vg|cg)$", column.name, re.I) for column in table.columns) and not any(
        role_of(column, ROLES) in _GUESSES for column in table.columns
    ):
        raise InputError(f"{table.path}: holds group velocities; give phase velocities.")
    if any(role_of(column, ROLES) or column.unit for column in table.columns):
        return table
    width, fitting = len(table.columns), []
    for first, axis, symbol in product((0, 1), _AXES, ("m/s", "km/s", "s/m")) if width in (2, 3) else ():
        along, raw = values_of(table, first), values_of(table, 1 - first)
        if (good := (along > 0) & (raw > 0)).sum() < 3 or (width == 3 and not _are_errors(values_of(table, 2), raw)):
            continue
        speeds = _unit(symbol).to_si(raw[good])
        frequencies = _frequencies(axis, along[good], speeds)
        lengths = speeds / frequencies
        ground = speeds.min() > 40 and speeds.max() < 5000 and frequencies.max() <= 200 and lengths.min() > 0.3
        if ground and np.all(speeds > np.minimum(1500, lengths / 10)) and np.cov(np.log(frequencies), speeds)[0, 1] < 0:
            measure = "slowness" if symbol == "s/m" else "velocity"
            pair = [(axis, _AXES[axis][1]), (measure, symbol)][:: 1 - 2 * first]
            fitting.append([*pair, ("error", symbol)][:width])
    words = [", ".join(f"{name} ({unit})" for name, unit in reading) for reading in fitting]
    if len(fitting) != 1:
        doubt = f" could be {' or '.join(words)}" if fitting else " have no plain meaning"
        raise InputError(f"{table.path}: {width} columns without known headings{doubt}; {_REMEDY}.")
    notes.append(f"The columns have no known headings; only {words[0]} makes physical sense.")
    return replace(table, columns=[Column(name, name, unit) for name, unit in fitting[0]])


def _are_errors(third: Array, values: Array) -> bool:
    """Whether a column could be errors of `values`, and is not modes or Geopsy's factors."""
    return bool(np.all((third > 0) & (third < values / 2)) and (np.any(third % 1) or third.max() > 5))


def _speed_unit(table: Table, index: int, measure: str, notes: list[str]) -> Unit:
    if unit := unit_of(table, index, "velocity"):
        return unit
    values = values_of(table, index)
    for symbol in _GUESSES[measure] if (values > 0).any() else ():
        if _SLOWEST <= np.median(_unit(symbol).to_si(values[values > 0])) <= _FASTEST:
            notes.append(f"The {measure} has no unit, and was read in {symbol}.")
            return _unit(symbol)
    raise InputError(f"{table.path}: {table.title(index)} has no unit, and fits no usual one; {_REMEDY}.")


def _labels(table: Table, lines: list[str], found: dict[str, int], notes: list[str]) -> tuple[NDArray, NDArray]:
    """Each row's mode and wave, from its cells or else from the last title or comment above it that names them."""
    rows, mode, wave, modes, waves = {row.line: row for row in table.rows}, 0, "", [], []
    for number, line in enumerate(map(str.lower, lines), 1):
        if number not in rows:
            named = set(re.findall(r"rayleigh|love", line))
            wave = named.pop() if len(named) == 1 else wave
            if stated := re.search(r"(?:mode|rayleigh|love)[ :=#]+(\d{1,2})(?![\d.])(?! +(dispersion|mode))", line):
                mode = int(stated[1])
            continue
        cells = {role: rows[number].cells[index].lower() for role, index in found.items()}
        own = re.fullmatch(r"(r|l|m|mode ?)?(\d{1,2})(\.0*)?|fund.*", cell := cells.get("mode", ""))
        if not own and not is_missing(cell):
            raise InputError(f"{table.path}, line {number}: {cell!r} is no mode; write 0 for the fundamental, 1, 2.")
        modes.append(int(own[2] or 0) if own else mode)
        waves.append({"r": "rayleigh", "l": "love"}.get((cells.get("wave") or cell)[:1], wave))
    if min(modes) > 0:
        notes.append(f"The lowest mode is {min(modes)}, which is read as a higher mode: the fundamental is 0.")
    return np.array(modes, np.int64), np.array(waves)


def _spread(
    table: Table, found: dict[str, int], rows: NDArray, velocities: Array, unit: Unit, notes: list[str]
) -> tuple[Array | None, Array | None, Array | None]:
    """The errors, and the lower and upper bounds, in m/s."""
    errors = lower = upper = None
    if ("lower" in found) != ("upper" in found):
        raise InputError(f"{table.path}: has one bound on the velocity; give both the lower and the upper.")
    if "lower" in found:
        ends = [found["lower"], found["upper"]]
        lower, upper = np.sort(
            [(unit_of(table, end, "velocity") or unit).to_si(values_of(table, end)[rows]) for end in ends], axis=0
        )
        if (odd := rows[~((lower <= 1.001 * velocities) & (velocities <= 1.001 * upper))]).size:
            raise InputError(f"{table.path}, line {table.rows[odd[0]].line}: give bounds that enclose the velocity.")
        errors = (upper - lower) / 2
    if (index := found.get("error", found.get("cov"))) is not None:
        column, values = table.columns[index], values_of(table, index)[rows]
        logarithmic = re.search(r"(?<![a-z])(log|ln)", column.label.casefold())
        if find_unit(column.unit, "ratio") or "%" in column.label:
            errors = velocities * values / 100
        elif "error" not in found:
            errors = velocities * values
        elif (logarithmic or unit.symbol == "s/m") and np.all((values >= 1) & (values < 2)):
            errors = velocities * (values - 1 / values) / 2
            notes.append("The errors were read as factors on the slowness, as Geopsy writes them.")
        elif logarithmic:
            errors = velocities * np.sinh(values)
            notes.append("The errors were read as standard deviations of the natural logarithm.")
        else:
            own = unit_of(table, index, "velocity") or unit
            errors = values * own.factor * (velocities**2 if own.reciprocal else 1)  # |dc| = c² |dp|
        if np.any(errors > velocities):
            raise InputError(f"{table.path}: the errors in {table.title(index)} exceed the velocities; {_REMEDY}.")
    if errors is not None and not (usable := errors > 0).all():
        remedy = "the largest relative error stands in" if usable.any() else "they were ignored"
        notes.append(f"Errors that are missing or not positive: {np.count_nonzero(~usable)}; {remedy}.")
        errors = np.where(usable, errors, velocities * (errors / velocities)[usable].max()) if usable.any() else None
    return errors, lower, upper
