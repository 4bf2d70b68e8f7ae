"""What the readers make of a file, as plain data for `seisbench inspect`."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.io import drawing
from seisbench.io.dispersion import ROLES as DISPERSION
from seisbench.io.dispersion import DispersionCurve, read_dispersion
from seisbench.io.grids.containers import container, names_grid
from seisbench.io.grids.names import shape_in_name
from seisbench.io.grids.reader import NO_SPACING, RAW_SUFFIXES, GridFile, named_quantities, read_values
from seisbench.io.picks.layouts import names_picks
from seisbench.io.picks.reader import Picks, read_picks
from seisbench.io.reading import UNSTATED, Reading
from seisbench.io.seismic.reader import Traces, is_binary, read_seismic
from seisbench.io.seismic.seg2 import records_at
from seisbench.io.tables.headings import role_of
from seisbench.io.tables.table import Column, Table
from seisbench.io.tables.units import find_unit, split_unit
from seisbench.io.wavelets import names_wavelet, read_timed
from seisbench.io.wells.deviation import Deviation, names_deviation, read_deviation
from seisbench.io.wells.dlis import is_dlis
from seisbench.io.wells.logs import Overrides, Well, read_logs, well_from_table
from seisbench.io.wells.mnemonics import candidates
from seisbench.io.wells.stations import station_table
from seisbench.io.wells.time_depth import TimeDepth, names_time_depth, read_time_depth

_SHORTEST_TRACE = 16  # samples; a narrower table without names is more likely a well
_LENGTHS = ("offset", "source_x", "source_y", "source_depth", "receiver_x", "receiver_y", "receiver_depth")


@dataclass(frozen=True)
class Inspection:
    """The `facts` about a file, and a function to `draw` it on a row of so many `panels`."""

    facts: dict[str, Any]
    panels: int
    draw: Callable[[np.ndarray], None]


def describe(path: str | Path, **options: Any) -> dict[str, Any]:
    """Counts and SI ranges of a file, for JSON. The options are those of `inspect_file`."""
    return inspect_file(path, **options).facts


def inspect_file(
    path: str | Path,
    *,
    curves: Overrides | None = None,
    units: Overrides | None = None,
    null: float | None = None,
    dt: float | None = None,
    grid: GridFile | None = None,
    kind: str | None = None,
    wave: str | None = None,
    reading: Reading = UNSTATED,
) -> Inspection:
    """Read a file as its `kind`, or as what its content shows. The options are the readers'."""
    path, grid, table = Path(path), grid or GridFile(), None
    if kind == "grid" or grid != GridFile():
        return _grid(path, grid, units, reading)
    if kind is None:
        kind, table = _kind(path, reading, dt, any((curves or {}).values()))
    match kind:
        case "grid":
            return _grid(path, grid, units, reading)
        case "picks":
            stated = units or {}
            picks = read_picks(path, time_unit=stated.get("time"), length_unit=stated.get("length"), reading=reading)
            return Inspection(_picks(picks), 2, partial(drawing.draw_picks, picks=picks))
        case "well":
            well = well_from_table(table or read_logs(path, reading), curves=curves, units=units, null=null)
            logs = {"Vp (m/s)": well.vp, "Vs (m/s)": well.vs, "Density (kg/m³)": well.density}
            return _against_depth(_well(well), well.depth, well.depth_kind, logs)
        case "time_depth":
            return _time_depth(read_time_depth(path, reading=reading))
        case "deviation":
            return _deviation(read_deviation(path, reading=reading))
        case "dispersion":
            return _dispersion(read_dispersion(path, wave=wave, reading=reading))
        case "wavelet" if timed := read_timed(path, reading):
            return _wavelet(*timed)
    undecided = kind is None and dt is None
    try:
        traces = read_seismic(path, dt=dt, reading=reading)
    except InputError:
        if undecided and (path.suffix.lower() in RAW_SUFFIXES or shape_in_name(path) or re.search(r"\dx\d", path.name)):
            return _grid(path, grid, units, reading)
        raise
    if undecided and _holds_rocks(traces):
        return _grid(path, grid, units, reading)
    return Inspection(_seismic(traces), 2, partial(drawing.draw_traces, traces=traces))


def _kind(path: Path, reading: Reading, dt: float | None, curves: bool) -> tuple[str | None, Table | None]:
    """What a file holds, and its table if it has one. The kind None is binary traces, which may yet be a grid."""
    if records_at(path):
        return "seismic", None
    if is_dlis(path):
        return "well", None
    if (form := container(path)) == "npy":
        return ("grid" if _has_more_axes(path) else None), None
    if form or is_binary(path):
        return ("grid" if form else None), None
    if names_picks(path, reading):
        return "picks", None
    try:
        table = read_logs(path, reading)
    except InputError:
        if names_deviation(station_table(path, reading)):
            return "deviation", None
        raise
    stated = [Column(str(label), *split_unit(str(label))) for label in reading.columns or ()]
    named = replace(table, columns=[*stated, *table.columns])
    if not curves and names_grid(table):
        return "grid", None
    roles = {role_of(column, DISPERSION) for column in named.columns}
    curve = roles & {"frequency", "period", "wavelength"} and roles & {"velocity", "slowness"}
    if curve and not (curves or candidates(table.columns, "depth")):
        return "dispersion", None
    timed = any(find_unit(column.unit, "time") for column in table.columns)  # a LAS file's TIME may be the clock
    if not (curves or any(candidates(table.columns, log) for log in ("vp", "vs", "density"))):
        for kind, names in ("time_depth", names_time_depth), ("deviation", names_deviation), ("wavelet", names_wavelet):
            if names(named) and (path.suffix.lower() != ".las" or kind == "deviation" or timed):
                return kind, None
    return ("well", table) if curves or _holds_logs(table, dt) else ("seismic", None)


def _has_more_axes(path: Path) -> bool:
    """Whether the header of a .npy file gives three axes or more."""
    with path.open("rb") as file:
        return bool(re.search(rb"'shape': \(\d+, \d+, \d", file.read(256)))


def _against_depth(facts: dict[str, Any], depth: NDArray, kind: str | None, curves: drawing.Curves) -> Inspection:
    label = f"{kind.upper() if kind else 'Depth'} (m)"
    return Inspection(facts, len(curves), partial(drawing.draw_logs, depth=depth, label=label, curves=curves))


def _spans(unit: str, **named: NDArray | None) -> dict[str, Any]:
    known = {name: values[np.isfinite(values)] for name, values in named.items() if values is not None}
    return {name: {"unit": unit, **_range(values)} for name, values in known.items() if values.size}


def _time_depth(table: TimeDepth) -> Inspection:
    facts = {"kind": "time_depth", "rows": table.depths.size, "depth_kind": table.kind}
    facts |= _spans("m", depth=table.depths, **table.by_kind) | _spans("s", two_way_time=table.times)
    facts |= {"datum_elevation": table.datum_elevation, "notes": list(table.notes)}
    vertical = table.by_kind.get("tvdss", table.by_kind.get("tvd", table.depths))
    steps = np.diff(table.times)
    speeds = np.append(np.nan, 2 * np.diff(vertical) / np.where(steps > 0, steps, np.nan))
    curves = {"Two-way time (s)": table.times, "Interval velocity (m/s)": speeds}
    return _against_depth(facts, table.depths, table.kind, curves)


def _deviation(path: Deviation) -> Inspection:
    facts = {"kind": "deviation", "stations": path.md.size, **_spans("m", md=path.md, tvd=path.tvd)}
    facts |= _spans("deg", inclination=path.inclination, azimuth=path.azimuth)
    facts |= {"datum_elevation": path.datum_elevation, "notes": list(path.notes)}
    curves = {"MD − TVD (m)": path.md - path.tvd, "Inclination (°)": path.inclination, "Azimuth (°)": path.azimuth}
    return _against_depth(facts, path.md, "md", curves)


def _dispersion(curve: DispersionCurve) -> Inspection:
    facts = {"kind": "dispersion", "points": curve.modes.size, "wave": curve.wave, "modes": _range(curve.modes)}
    facts |= _spans("Hz", frequency=curve.frequencies) | _spans("m/s", velocity=curve.velocities, error=curve.errors)
    points = (curve.frequencies, curve.velocities, curve.errors, curve.modes.astype(float))
    labels = ["Frequency (Hz)", "Phase velocity (m/s)"]
    return Inspection(facts | {"notes": list(curve.notes)}, 1, lambda axes: drawing.draw_points(axes, *points, labels))


def _wavelet(samples: NDArray, dt: float, start: float) -> Inspection:
    facts = {"kind": "wavelet", "samples": samples.size, "dt": round(dt, 12), "start_time": round(start, 12)}
    points = (start + dt * np.arange(samples.size), samples, None, np.zeros(samples.size))
    facts |= {"amplitude": _range(samples), "notes": []}
    return Inspection(facts, 1, lambda axes: drawing.draw_points(axes, *points, ["Time (s)", "Amplitude"]))


def inspect_dips(stations: NDArray, dips: NDArray, faults: NDArray, notes: list[str]) -> Inspection:
    """Dips in degrees at `stations`, and the positions of `faults`, both as rows of (x, depth) in metres."""
    x, depth = np.vstack([stations, faults]).T
    facts = {"kind": "dips", "dips": dips.size, "fault_positions": len(faults), **_spans("m", x=x, depth=depth)}
    facts |= {**_spans("deg", dip=dips), "notes": notes}
    return Inspection(facts, 1, partial(drawing.draw_dips, stations=stations, dips=dips, faults=faults))


def inspect_amplitudes(angles: NDArray, amplitudes: NDArray, notes: list[str]) -> Inspection:
    """Reflection coefficients against angles in degrees."""
    facts = {"kind": "amplitudes", "points": angles.size, **_spans("deg", angle=angles)}
    facts |= {"amplitude": _range(amplitudes), "notes": notes}
    points = (angles, amplitudes, None, np.zeros(angles.size))
    return Inspection(facts, 1, lambda axes: drawing.draw_points(axes, *points, ["Angle (°)", "Coefficient"]))


def _holds_rocks(traces: Traces) -> bool:
    """Waves swing about zero; velocities and densities stay well above it. In km/s, the name must agree."""
    floor = 0.1 if named_quantities(traces.path) else 100
    return min(traces.shape) >= _SHORTEST_TRACE and all(block.min() > floor for block in traces.blocks())


def _grid(path: Path, stated: GridFile, units: Overrides | None, reading: Reading) -> Inspection:
    quantity, unit = next(((log, unit) for log, unit in (units or {}).items() if log != "depth" and unit), (None, None))
    values, spacing, quantity, notes = read_values(path, replace(stated, unit=unit), quantity, reading)
    dx, dz = spacing or (None, None)
    si = "kg/m3" if quantity == "density" else "m/s"
    facts = {
        "kind": "grid",
        "nx": values.shape[0],
        "nz": values.shape[1],
        "dx": dx,
        "dz": dz,
        quantity: {"unit": si, **_range(values)},
        "notes": notes if spacing else [*notes, f"For a run, {NO_SPACING}"],
    }
    return Inspection(facts, 1, partial(drawing.draw_grid, values=values, spacing=spacing, label=f"{quantity} ({si})"))


def _holds_logs(table: Table, dt: float | None) -> bool:
    named = any(candidates(table.columns, log) for log in ("depth", "vp", "vs", "density"))
    narrow = 1 < len(table.columns) < _SHORTEST_TRACE
    return named or table.path.suffix.lower() == ".las" or (narrow and dt is None)


def _range(values: NDArray) -> dict[str, Any]:
    return {"min": _plain(values.min()), "max": _plain(values.max())}


def _plain(value: np.generic) -> int | float:
    """Twelve digits leave out the rounding noise of unit conversion."""
    return int(value) if isinstance(value, np.integer) else float(f"{value:.12g}")


def _well(well: Well) -> dict[str, Any]:
    def log(values: NDArray | None, unit: str) -> dict[str, Any] | None:
        if values is None:
            return None
        valid = ~np.isnan(values)
        top, base = _range(well.depth[valid]).values()
        return {"unit": unit, "samples": int(valid.sum()), **_range(values[valid]), "top": top, "base": base}

    present = [values for values in (well.vp, well.vs, well.density) if values is not None]
    step = _plain(np.median(np.diff(well.depth)).round(6)) if well.depth.size > 1 else None
    return {
        "kind": "well",
        "samples": well.depth.size,
        "complete_samples": int(np.isfinite(present).all(axis=0).sum()),
        "depth": {"unit": "m", **_range(well.depth), "step": step},
        "vp": log(well.vp, "m/s"),
        "vs": log(well.vs, "m/s"),
        "density": log(well.density, "kg/m3"),
        "depth_kind": well.depth_kind,
        "datum_elevation": well.datum_elevation,
        "notes": list(well.notes),
    }


def _picks(picks: Picks) -> dict[str, Any]:
    x, elevation = np.vstack([picks.sources, picks.receivers]).T
    return {
        "kind": "picks",
        "picks": picks.times.size,
        "sources": len(picks.sources),
        "receivers": len(picks.receivers),
        "x": {"unit": "m", **_range(x)},
        "elevation": {"unit": "m", **_range(elevation)},
        "time": {"unit": "s", **_range(picks.times)},
        "error": None if picks.errors is None else {"unit": "s", **_range(picks.errors)},
        "apparent_velocity": {"unit": "m/s", **_range(picks.distances / picks.times)},
        "notes": list(picks.notes),
    }


def _seismic(traces: Traces) -> dict[str, Any]:
    count, length = traces.shape
    extremes, energy, dead = [], 0.0, 0
    for block in traces.blocks():
        extremes += [block.min(), block.max()]
        energy += np.square(block, dtype=float).sum()
        dead += int((~block.any(axis=1)).sum())
    live = slice(None) if traces.dead is None else ~traces.dead
    headers = {
        name: ({"unit": "m" if traces.length_unit_stated else "unstated"} if name in _LENGTHS else {})
        | _range(values[live])
        for name in (*_LENGTHS, "cdp", "shot", "inline", "crossline")
        if (values := getattr(traces, name)) is not None and values[live].any()
    }
    return {
        "kind": "seismic",
        "traces": count,
        "samples": length,
        "dead_traces": dead,
        "dt": traces.dt,
        "start_time": traces.start_time,
        "end_time": None if traces.dt is None else round(traces.start_time + (length - 1) * traces.dt, 9),
        "amplitude": {**_range(np.array(extremes)), "rms": _plain(np.sqrt(energy / (count * length)))},
        **headers,
        "notes": [*traces.notes, *["The headers say that the samples are depths, not times."] * traces.in_depth],
    }
