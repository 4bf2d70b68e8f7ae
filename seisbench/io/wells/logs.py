"""Elastic logs from LAS and DLIS files, and from tables."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.io.reading import UNSTATED, Reading, option
from seisbench.io.tables.headings import one_well
from seisbench.io.tables.table import Table
from seisbench.io.tables.text import parse_table, read_lines
from seisbench.io.tables.units import UNITS, Unit, find_unit, is_placeholder
from seisbench.io.wells import mnemonics
from seisbench.io.wells.datum import depth_kind, stated_elevation
from seisbench.io.wells.dlis import is_dlis, read_frames
from seisbench.io.wells.las import is_las, parse_las
from seisbench.io.wells.runs import one_run, runs_of

Log = NDArray[np.float64]
Overrides = Mapping[str, str | None]


@dataclass(frozen=True, eq=False)
class Well:
    """Elastic logs against depth, in SI units.

    A log is NaN in gaps and at unphysical samples, and None if the file has no values for it.

    Parameters
    ----------
    depth
        In metres and strictly increasing, but not always in even steps, shape (samples,).
    vp, vs
        The P and S velocities in m/s, shape (samples,).
    density
        In kg/m³, shape (samples,).
    notes
        Sentences that say what was inferred, chosen or dropped.
    depth_kind
        `md`, `tvd` or `tvdss`, or None if the file does not say which `depth` is.
    datum_elevation
        The height above sea level of the zero of measured depth (the KB) in metres, or None if the header lacks it.
    """

    depth: Log
    vp: Log | None
    vs: Log | None
    density: Log | None
    notes: tuple[str, ...] = ()
    depth_kind: str | None = None
    datum_elevation: float | None = None

    def acoustic(self, name: str) -> tuple[Log, Log]:
        """Vp in m/s and density in kg/m³, or an `InputError` if either is lacking.

        Parameters
        ----------
        name
            What that error calls the file.
        """
        if self.vp is None or self.density is None:
            lacking = "vp" if self.vp is None else "density"
            raise InputError(f"{name}: no {lacking} log was found; name its curve with problem.curves.{lacking}=NAME")
        return self.vp, self.density


@dataclass(frozen=True)
class _Kind:
    quantity: str
    possible: tuple[float, float]  # SI; a sample outside is dropped
    usual: tuple[float, float]  # where nine tenths of a log lie if its unit is right
    guesses: tuple[str, ...]  # the units that a file may leave unsaid


_SPEEDS = ("m/s", "km/s", "ft/s", "us/ft", "us/m")
_KINDS = {
    "depth": _Kind("length", (-9e3, 13e3), (-9e3, 13e3), ("m", "ft")),
    "vp": _Kind("velocity", (300, 9000), (1400, 7500), _SPEEDS),
    "vs": _Kind("velocity", (30, 5500), (100, 4500), _SPEEDS),
    "density": _Kind("density", (900, 6000), (1000, 3500), ("kg/m3", "g/cc")),
}
_USUAL_NULLS = (-999.25, -999.0, -999.99, -9999.0, -9999.25, -9999.99, -99999.0)
_LOWEST_VP_VS = np.sqrt(4 / 3)  # the bulk modulus is negative below it


def read_well(
    path: str | Path,
    *,
    curves: Overrides | None = None,
    units: Overrides | None = None,
    null: float | None = None,
    reading: Reading = UNSTATED,
) -> Well:
    """Read the sonic and density logs of a well from a LAS file, a DLIS file or a table.

    It needs a depth and at least one log. Slownesses become velocities. A file that could be read in two ways raises an
    `InputError`, which names the setting that decides.

    Parameters
    ----------
    path
        The file: LAS 1.2, 2.0 or 3.0, DLIS, or a table in any usual layout.
    curves
        The curve to take for any of `depth`, `vp`, `vs` and `density`, by name or by column number from 1, as in
        `{"vp": "DTCO"}`. The others, or all with None, are found by their usual mnemonics.
    units
        Units that override the file's, under the same keys, as in `{"vp": "us/ft"}`. A unit that is stated nowhere is
        inferred if only one is physical.
    null
        A further value that means "missing". None leaves the file's own and the usual ones, such as −999.25.
    reading
        The well, logging run or sheet to take from a file that holds several.

    Returns
    -------
    The logs in SI units, with notes on what was inferred, chosen or dropped.
    """
    return well_from_table(read_logs(Path(path), reading), curves=curves, units=units, null=null)


def read_logs(path: Path, reading: Reading = UNSTATED) -> Table:
    """All columns of one well in a LAS file, a DLIS file or a table, whatever its suffix."""
    return one_run(read_frames(path), reading) if is_dlis(path) else logs_in(path, read_lines(path, reading), reading)


def logs_in(path: Path, lines: list[str], reading: Reading) -> Table:
    """The same from the `lines` of a text file."""
    if is_las(lines):
        table = one_run(parse_las(path, lines), reading)
    else:
        table = one_well(parse_table(path, lines, reading), reading)
        if reading.run and len(runs := runs_of(table)) > 1:
            if reading.run > len(runs):
                raise InputError(f"{path}: holds {len(runs)} logging runs; choose one with {option('run', 'NUMBER')}.")
            table = runs[reading.run - 1]
    return replace(table, elevation=stated_elevation(list(table.preamble)))


def well_from_table(
    table: Table,
    *,
    curves: Overrides | None = None,
    units: Overrides | None = None,
    null: float | None = None,
) -> Well:
    """The logs in a `table` that is already read. The options are those of `read_well`."""
    nulls = _USUAL_NULLS if null is None else (*_USUAL_NULLS, null)
    return _Reader(table, _given(table, curves), _given(table, units), nulls, list(table.notes)).read()


def _given(table: Table, overrides: Overrides | None) -> dict[str, str]:
    given = {log: str(value) for log, value in (overrides or {}).items() if value is not None}
    if unknown := given.keys() - _KINDS.keys():
        raise InputError(f"{table.path}: {min(unknown)!r} is not a log; use one of {', '.join(_KINDS)}.")
    return given


def _curve_option(log: str) -> str:
    return f"problem.curves.{log}=NAME (inspect: --curve {log}=NAME)"


def _unit_option(log: str, symbol: str) -> str:
    return f"problem.units.{log}={symbol} (inspect: --unit {log}={symbol})"


def _within(values: Log | np.float64, bounds: tuple[float, float]) -> NDArray[np.bool_]:
    return np.logical_and(values >= bounds[0], values <= bounds[1])


def _fits(log: str, values: Log, vp: Log | None) -> bool:
    """Whether SI values look like this log in rock."""
    usual = _within(values, _KINDS[log].usual)
    judged = np.isfinite(values) & (log == "depth" or values > 0)
    if log == "vs" and vp is not None:
        mudrock = 0.862 * vp - 1172  # Castagna, Batzle and Eastwood (1985)
        usual &= ~((values < mudrock / 2) | (values * _LOWEST_VP_VS > vp))
    return bool(judged.any() and usual[judged].mean() >= 0.9)


@dataclass
class _Reader:
    """The steps from a table to a well, and the notes that they leave."""

    table: Table
    curves: dict[str, str]
    units: dict[str, str]
    nulls: tuple[float, ...]
    notes: list[str]
    columns: dict[str, int] = field(default_factory=dict)

    def read(self) -> Well:
        self.columns = {log: column for log in _KINDS if (column := self._choose(log)) is not None}
        if "depth" not in self.columns:
            raise self._not_found("no depth column", "depth")
        if len(self.columns) == 1:
            raise self._not_found("no sonic, velocity or density curve with values", "vp")
        depth, rows = self._depth()
        logs: dict[str, Log | None] = {}
        for log in ("vp", "vs", "density"):
            logs[log] = self._log(log, depth, rows, logs.get("vp")) if log in self.columns else None
        if all(values is None for values in logs.values()):
            raise InputError(f"{self.table.path}: no usable log. {' '.join(self.notes)}")
        kind = depth_kind(self.table.columns[self.columns["depth"]])
        return Well(depth, logs["vp"], logs["vs"], logs["density"], tuple(self.notes), kind, self.table.elevation)

    def _not_found(self, what: str, log: str) -> InputError:
        table = self.table
        if table.has_header:
            names = ", ".join(table.title(column) for column in range(len(table.columns)))
            remedy = f"Its curves are {names}. Choose one with {_curve_option(log)}."
        else:
            remedy = (
                f"No header names its {len(table.columns)} columns. Add one, such as `depth (m), vp (m/s)`, "
                f"or give column numbers as in {_curve_option(log)}."
            )
        return InputError(f"{table.path}: {what}. {remedy}")

    def _values(self, column: int) -> Log:
        values = self.table.numbers(column)
        return np.where(np.isin(values, self.nulls), np.nan, values)

    def _choose(self, log: str) -> int | None:
        table = self.table
        if log in self.curves:
            if (column := table.find(self.curves[log])) is None:
                raise self._not_found(f"no curve {self.curves[log]!r} for {log}", log)
            return column
        taken = {table.find(name) for name in self.curves.values()}
        found = [column for column in mnemonics.candidates(table.columns, log) if column not in taken]
        counts = {column: np.isfinite(self._values(column)).sum() for column in found}
        if not any(counts.values()):
            self.notes += [f"{log}: {table.title(column)} holds only nulls." for column in found]
            return None
        chosen = next(column for column in found if 2 * counts[column] >= max(counts.values()))
        if others := ", ".join(table.title(column) for column in found if column != chosen):
            self.notes.append(
                f"{log}: took {table.title(chosen)}, not {others}; change that with {_curve_option(log)}."
            )
        return chosen

    def _unit(self, log: str, values: Log, vp: Log | None = None) -> Unit:
        kind, column = _KINDS[log], self.table.columns[self.columns[log]]
        title = self.table.title(self.columns[log])
        stated = self.units.get(log, mnemonics.stated_unit(column))
        guesses = [unit for unit in UNITS[kind.quantity] if unit.symbol in kind.guesses]
        guesses = [unit for unit in guesses if mnemonics.is_slowness(column) in (None, unit.reciprocal)]
        fitting = [unit for unit in guesses if _fits(log, unit.to_si(values), vp)]
        option = _unit_option(log, (fitting or guesses or UNITS[kind.quantity])[0].symbol)
        place = f"{self.table.path}: {title} (median {np.nanmedian(values):g})"

        if is_placeholder(stated):
            if len(fitting) == 1:
                self.notes.append(f"{log}: {title} has no unit; only {fitting[0].symbol} is physical.")
                return fitting[0]
            choices = " or ".join(unit.symbol for unit in fitting)
            verdict = f"could be in {choices}" if fitting else "is unphysical in the usual ones"
            raise InputError(f"{place} has no unit and {verdict}. State it, as in {option}.")
        if (unit := find_unit(stated, kind.quantity)) is None:
            known = ", ".join(unit.symbol for unit in UNITS[kind.quantity])
            raise InputError(f"{place} has the unit {stated!r}, none of {known}. State it, as in {option}.")
        if fitting and unit not in fitting:
            median = np.nanmedian(unit.to_si(values[(values > 0) | (log == "depth")]))
            doubt = f"in {unit.symbol}, but would fit {fitting[0].symbol}; if that is meant, give {option}."
            if not _within(median, kind.possible):
                raise InputError(f"{place} is unphysical {doubt}")
            if not _within(median, kind.usual):
                self.notes.append(f"{log}: {title} is unusual {doubt}")
        return unit

    def _depth(self) -> tuple[Log, NDArray[np.intp]]:
        """Strictly increasing depths, and the rows that they come from."""
        values = self._values(self.columns["depth"])
        rows = np.flatnonzero(np.isfinite(values))
        if not rows.size:
            raise self._not_found("the depth column holds only nulls", "depth")
        if rows.size < values.size:
            self.notes.append(f"depth: skipped {values.size - rows.size} row(s) without a depth.")
        depth = self._unit("depth", values).to_si(values[rows])
        if np.median(depth) < 0:
            self.notes.append("depth: the values are negative, so they were read as elevations.")
            depth = -depth
        steps = np.sign(np.diff(depth))
        direction = -1 if steps.sum() < 0 else 1
        if (turns := np.flatnonzero(steps == -direction)).size:
            before, after = rows[turns[0] : turns[0] + 2]
            raise InputError(
                f"{self.table.path}, line {self.table.rows[after].line}: depth turns back from "
                f"{values[before]:g} to {values[after]:g}. Keep one well per file, sorted by depth. If a column "
                f"numbers the runs, choose with {option('run', 'NUMBER')}; if one "
                "of these means 'missing', give it as problem.null_value=VALUE (inspect: --null VALUE)."
            )
        depth, first = np.unique(depth, return_index=True)
        if first.size < rows.size:
            self.notes.append(f"depth: skipped {rows.size - first.size} row(s) that repeat a depth.")
        spacing = np.diff(depth)
        if spacing.size and (widest := spacing.max()) > 10 * np.median(spacing):
            self.notes.append(f"depth: no rows for {widest:g} m below {depth[spacing.argmax()]:g} m.")
        return depth, rows[first]

    def _log(self, log: str, depth: Log, rows: NDArray[np.intp], vp: Log | None) -> Log | None:
        raw = self._values(self.columns[log])[rows]
        title = self.table.title(self.columns[log])
        if not (raw > 0).any():
            self.notes.append(f"{log}: {title} has no positive values; try another with {_curve_option(log)}.")
            return None
        values = self._unit(log, raw, vp).to_si(raw)
        low, high = _KINDS[log].possible
        flaws = {f"outside {low:g} to {high:g} in SI units": ~np.isnan(values) & ~_within(values, (low, high))}
        if log == "vs" and vp is not None:
            flaws[f"with Vp/Vs below {_LOWEST_VP_VS:.3f}, which is not elastic"] = values * _LOWEST_VP_VS >= vp
        for flaw, flawed in flaws.items():
            if (bad := np.flatnonzero(flawed & ~np.isnan(values))).size:
                self.notes.append(
                    f"{log}: dropped {bad.size} unphysical sample(s) {flaw}; the first is "
                    f"{title} = {raw[bad[0]]:g} on line {self.table.rows[rows[bad[0]]].line}."
                )
                values[bad] = np.nan
        valid = np.flatnonzero(~np.isnan(values))
        if not valid.size:
            self.notes.append(f"{log}: nothing is left; check its unit, or try {_curve_option(log)}.")
            return None
        if log == "vs" and vp is not None and (count := np.sum(values * np.sqrt(2) > vp)):
            self.notes.append(f"vs: kept {count} sample(s) with a negative Poisson's ratio (Vp/Vs < 1.414).")
        if (gaps := np.flatnonzero(np.diff(valid) > 1)).size:
            top, base = depth[valid[gaps]], depth[valid[gaps + 1]]
            widest = np.argmax(base - top)
            self.notes.append(f"{log}: {gaps.size} gap(s), the widest {top[widest]:g} to {base[widest]:g} m.")
        return values
