"""2-D earth models from raw floats, SEG-Y, and the formats of `containers`."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.settings import Plural, Positive, Settings
from seisbench.core.space import Array
from seisbench.io.grids.containers import QUANTITIES, Found, container, read_arrays, read_nodes, read_rsf
from seisbench.io.grids.names import shape_in_name, spacing_in_name
from seisbench.io.grids.section import Section
from seisbench.io.reading import UNSTATED, Reading, ReadsFiles, option
from seisbench.io.seismic.reader import Traces, is_binary, read_seismic
from seisbench.io.tables.units import UNITS, find_unit

RAW_SUFFIXES = (".bin", ".raw", ".f32", ".f64", ".vp", ".vs", ".rho", ".vel")
NO_SPACING = "the spacing is needed; give problem.model_spacing=METRES, or put it in the name, as in vp_20m."
_LIMITS = {"vp": (100.0, 9000.0), "vs": (0.0, 5500.0), "density": (500.0, 6000.0)}


@dataclass(frozen=True)
class GridFile(Settings):
    """What a grid file may not say of itself. `read_grid` infers each setting that is None, or refuses the file.

    Parameters
    ----------
    shape
        The number of nodes, (nx, nz). None takes it from the file, or for raw data from `500x174` in the name.
    spacing
        The distance between nodes in metres, as one number or (dx, dz). None takes it from `20m` in the name, or from
        SEG-Y coordinates whose step agrees with the sample interval.
    fastest
        The axis along a row or a trace of the file. None takes SEG-Y traces to run down, and otherwise takes for depth
        the axis along which the values rise.
    unit
        That of the values, such as `km/s` or `g/cc`. None infers it from their range.
    """

    shape: tuple[Plural, Plural] | None = None
    spacing: Positive | tuple[Positive, Positive] | None = None
    fastest: Literal["x", "z"] | None = None
    unit: str | None = None


@dataclass(frozen=True)
class GridSettings(ReadsFiles):
    """The keys of a problem that takes `problem.model=FILE`.

    Parameters
    ----------
    model
        The path of the velocity grid, or None for the problem's own model.
    model_shape, model_spacing, model_fastest, model_unit
        What the file may not say of itself, as in `GridFile`.
    crop
        The window [left, right, top, bottom] in metres. None keeps the whole grid.
    reading
        Which part of a file to read, by the fields of `Reading`.
    """

    model: str | None = None
    model_shape: tuple[Plural, Plural] | None = None
    model_spacing: Positive | tuple[Positive, Positive] | None = None
    model_fastest: Literal["x", "z"] | None = None
    model_unit: str | None = None
    crop: tuple[float, float, float, float] | None = None

    @property
    def grid_choices(self) -> Reading:
        """The part of `reading` that is for the model's files."""
        return self.choices

    def section(self, path: str, quantity: str = "vp") -> Section:
        """A file laid out like the model's, cropped. The stated unit is the velocity's."""
        unit = self.model_unit if quantity == "vp" else None
        stated = GridFile(self.model_shape, self.model_spacing, self.model_fastest, unit)
        section = read_grid(path, stated, quantity, reading=self.grid_choices)
        return section.cropped(*self.crop) if self.crop else section


def read_grid(
    path: str | Path, stated: GridFile | None = None, quantity: str | None = None, *, reading: Reading = UNSTATED
) -> Section:
    """Read one property of a 2-D earth model from raw floats, .npy, .npz, .mat, RSF, XYZ text or SEG-Y.

    A file that could be read in two ways raises an `InputError`, which names the setting that decides.

    Parameters
    ----------
    path
        The file. A name such as `vp_20m_500x174.bin` states the quantity, the spacing and the shape.
    stated
        The shape, spacing, axis order and unit, as far as they are known. None infers all four.
    quantity
        `vp`, `vs` or `density`. A file whose name says another is refused. None reads what the name says, or else Vp.
    reading
        The variable, inline or crossline to take from a file that holds several.

    Returns
    -------
    The values in m/s or kg/m³ with axes (x, z), their spacing, and notes on what was inferred.
    """
    path, stated = Path(path), stated or GridFile()
    values, spacing, quantity, notes = read_values(path, stated, quantity, reading)
    if spacing is None:
        raise InputError(f"{path}: {NO_SPACING}")
    return Section(values, spacing, tuple(notes))


def read_values(
    path: Path, stated: GridFile, quantity: str | None, reading: Reading = UNSTATED
) -> tuple[Array, tuple[float, float] | None, str, list[str]]:
    """Values with axes (x, z), their spacing if it is known, what they are, and notes."""
    named = named_quantities(path)
    if quantity and named and quantity not in named:
        raise InputError(f"{path}: the name says {named[0]}, but {quantity} is needed; give that file, or rename it.")
    if quantity not in (None, *_LIMITS):
        raise InputError(f"{path}: a grid holds vp, vs or density, not {quantity!r}.")
    found = _load(path, stated, quantity or (named[0] if len(named) == 1 else None), reading)
    if quantity and found.quantity not in (None, quantity):
        raise InputError(f"{path}: holds {found.quantity}, but {quantity} is needed; give that file.")
    quantity = quantity or found.quantity or (named[0] if named else "vp")
    if not np.isfinite(found.rows[0]).all():
        raise InputError(f"{path}: some values are missing or not finite; fill every node of the grid.")
    values = _in_si(path, _orient(path, found, stated), quantity, stated.unit or found.unit, found.notes)
    if stated.spacing:
        spacing = stated.spacing
        return values, spacing if isinstance(spacing, tuple) else (spacing, spacing), quantity, found.notes
    in_name = spacing_in_name(path)
    if found.spacing and not 0.05 <= min(found.spacing) <= max(found.spacing) <= 1e5:
        found.notes.append(f"The file's spacing, {_words(found.spacing)}, is unlikely in metres and was ignored.")
        found.spacing = None
    if in_name and found.spacing and not np.allclose(found.spacing, in_name, rtol=0.01):
        raise InputError(
            f"{path}: the name says {_words(in_name)} m, but the headers {_words(found.spacing)} m; "
            f"choose with {_option('spacing', 'METRES')}."
        )
    if known := in_name or found.spacing:
        origin = "the file's name" if in_name else "the file's coordinates or headers"
        found.notes.append(f"The spacing, {_words(known)} m, is from {origin}.")
    return values, known, quantity, found.notes


def _words(spacing: tuple[float, float]) -> str:
    return " by ".join(f"{step:g}" for step in dict.fromkeys(spacing))


def named_quantities(path: Path) -> list[str]:
    """Which of `vp`, `vs` and `density` the file's name mentions, by words such as `vel` or `rho`."""
    return [
        name for name, words in QUANTITIES.items() if re.search(rf"(?<![a-z])({words})(?![a-z])", path.name.lower())
    ]


def _option(key: str, value: str) -> str:
    flag = {"shape": "NX NZ", "unit": "vp=UNIT"}.get(key, value)
    return f"problem.model_{key}={value} (inspect: --{key} {flag})"


def _load(path: Path, stated: GridFile, quantity: str | None, reading: Reading) -> Found:
    if kind := container(path):
        return read_rsf(path) if kind == "rsf" else read_arrays(path, kind, quantity, reading)
    counts, size, binary = stated.shape or shape_in_name(path), path.stat().st_size, is_binary(path)
    if counts and size == 4 * counts[0] * counts[1]:
        return _raw(path, counts, "f4")
    if counts and binary and size == 8 * counts[0] * counts[1]:
        return _raw(path, counts, "f8")
    if binary and path.suffix.lower() in RAW_SUFFIXES:
        if not counts:
            raise InputError(f"{path}: a raw grid needs {_option('shape', '[NX,NZ]')}, or a name like vp_500x174.")
        raise InputError(
            f"{path}: {counts[0]} x {counts[1]} float32 values take {4 * counts[0] * counts[1]} bytes, but the file "
            f"has {size}; check {_option('shape', '[NX,NZ]')}. Only float32 and float64 are read."
        )
    if not binary:
        return read_nodes(path, quantity, reading)
    traces = read_seismic(path, reading=reading)
    if cube := traces.cube:
        raise InputError(f"{path}: this is a 3-D model with {cube}.")
    for numbers in traces.cdp, traces.channel, traces.source_x, traces.source_y, traces.receiver_x:
        steps = np.diff(numbers) if numbers is not None else np.zeros(0)
        if np.any(steps > 0) and np.any(steps < 0) and 2 * np.unique(np.asarray(numbers)).size <= traces.shape[0]:
            raise InputError(
                f"{path}: the traces' positions repeat, as in several lines. Say where the line's number is with "
                f"{option('header_bytes', '{inline:BYTE}')}, and choose one with {option('inline', 'N')}."
            )
    step = _header_spacing(traces)
    notes = [note for note in traces.notes if note.startswith(("WARNING", "Took"))]
    return Found([traces.samples.astype(float)], notes, (step, step) if step else None, "z")


def _raw(path: Path, counts: tuple[int, int], kind: str) -> Found:
    for order, notes in (("<", []), (">", ["The values are big-endian."])):
        values = np.fromfile(path, order + kind)
        with np.errstate(invalid="ignore"):
            if np.all((values == 0) | ((np.abs(values) > 1e-3) & (np.abs(values) < 1e5))):
                notes += ["The values are float64."] * (kind == "f8")
                return Found([values.astype(float).reshape(-1, length) for length in sorted(set(counts))], notes)
    raise InputError(
        f"{path}: holds NaN or absurd values in either byte order; give floats with no missing values, and check "
        f"{_option('shape', '[NX,NZ]')}."
    )


def _header_spacing(traces: Traces) -> float | None:
    """The step between traces, if the sample interval (a depth step in mm or m) confirms it."""
    for positions in (traces.source_x, traces.receiver_x):
        if positions is not None and positions.size > 1 and traces.dt:
            steps = np.diff(positions)
            for depth_step in (traces.dt * 1e3, traces.dt * 1e6):
                if np.allclose(steps, depth_step, rtol=0.01):
                    return round(depth_step, 6)
    return None


def _orient(path: Path, found: Found, stated: GridFile) -> Array:
    """A wrong row length tears neighbouring rows apart, and depth is the axis along which values rise."""
    if min(found.rows[0].shape) < 2:
        raise InputError(f"{path}: holds {found.rows[0].size} values in one line; a grid needs two axes.")
    tears = [float(np.abs(np.diff(rows, axis=0)).mean()) for rows in found.rows]
    fastest = stated.fastest or found.fastest
    readings = [
        (values, axis, tear)
        for rows, tear in zip(found.rows, tears, strict=True)
        for values, axis in ((rows, "z"), (rows.T, "x"))
        if fastest in (None, axis) and stated.shape in (None, values.shape)
    ]
    if not readings:
        raise InputError(
            f"{path}: holds {found.rows[0].shape[0]} rows of {found.rows[0].shape[1]} values, which does not fit "
            f"{_option('shape', '[NX,NZ]')} and the axis order."
        )
    readings = [reading for reading in readings if reading[2] <= 1.5 * min(tear for *_, tear in readings)]
    if len(readings) > 1:
        readings = [reading for reading in readings if _rise(reading[0]) > 3 * abs(_rise(reading[0].T))]
    if len(readings) != 1:
        raise InputError(
            f"{path}: the values do not show which axis is depth. Give {_option('fastest', 'z')} if each row of the "
            f"file runs down, or x if it runs across; a raw file may also need {_option('shape', '[NX,NZ]')}."
        )
    values, axis, tear = readings[0]
    found.notes.append(f"Read as {values.shape[0]} (x) by {values.shape[1]} (z) cells, with {axis} fastest.")
    if fastest is None:
        other = _option("fastest", "x" if axis == "z" else "z")
        found.notes.append(f"Depth is taken to be the axis along which the values rise; if it is not, give {other}.")
    if tear > 1.5 * min(tears):
        found.notes.append("WARNING: the grid looks torn, and is smoother with nx and nz exchanged.")
    elif abs(_rise(values.T)) > 3 * abs(_rise(values)) or _rise(values) < 0:
        found.notes.append("WARNING: values do not rise mainly with depth; is the grid on its side or upside down?")
    return np.ascontiguousarray(values)


def _rise(values: Array) -> float:
    """How much larger the last third of the second axis is than the first."""
    third = max(1, values.shape[1] // 3)
    return float(values[:, -third:].mean() - values[:, :third].mean())


def _in_si(path: Path, values: Array, quantity: str, stated: str | None, notes: list[str]) -> Array:
    kind = "density" if quantity == "density" else "velocity"
    low, high = _LIMITS[quantity]
    units = [unit for unit in UNITS[kind] if unit.symbol in ("m/s", "km/s", "ft/s", "kg/m3", "g/cc")]
    if stated:
        if not (unit := find_unit(stated, kind)):
            raise InputError(
                f"{path}: {stated!r} is no unit of {kind}; use {', '.join(u.symbol for u in UNITS[kind])}."
            )
        units, low = [unit], min(low, 10.0) if quantity == "vp" else low  # a tomography's loose soil can be so slow
    fitting = [unit for unit in units if low <= (si := unit.to_si(values)).min() and 100 < si.max() <= high]
    if len(fitting) > 1 and values.min() < 4500:  # in ft/s, that would be slower than water
        fitting = fitting[:1]
    if len(fitting) != 1:
        symbols = " or ".join(unit.symbol for unit in fitting or units)
        verdict = f"could be in {symbols}" if fitting else f"are no {quantity} in {symbols}"
        raise InputError(
            f"{path}: values from {values.min():g} to {values.max():g} {verdict}; "
            f"check the file, or give {_option('unit', 'UNIT')}."
        )
    if not stated:
        notes.append(f"The values are taken as {quantity} in {fitting[0].symbol}.")
    return fitting[0].to_si(values)
