"""What the readers make of a file, as plain data for `seisbench inspect`."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.io.grids.reader import NO_SPACING, RAW_SUFFIXES, GridFile, named_quantities, read_values
from seisbench.io.picks.layouts import names_picks
from seisbench.io.picks.reader import Picks, read_picks
from seisbench.io.seismic.reader import Traces, is_binary, read_seismic
from seisbench.io.tables.table import Table
from seisbench.io.wells.logs import Overrides, Well, read_logs, well_from_table
from seisbench.io.wells.mnemonics import candidates

_SHORTEST_TRACE = 16  # samples; a narrower table without names is more likely a well
_LENGTHS = ("offset", "source_x", "source_y", "source_depth", "receiver_x", "receiver_y", "receiver_depth")


def describe(
    path: str | Path,
    *,
    curves: Overrides | None = None,
    units: Overrides | None = None,
    null: float | None = None,
    dt: float | None = None,
    grid: GridFile | None = None,
    kind: str | None = None,
) -> dict[str, Any]:
    """Counts and SI ranges of a well, seismic, grid or picks file, for JSON. The options are the readers'."""
    path, grid = Path(path), grid or GridFile()
    if kind == "grid" or grid != GridFile():
        return _grid(path, grid, units)
    if kind == "picks" or (not is_binary(path) and names_picks(path)):
        stated = units or {}
        return _picks(read_picks(path, time_unit=stated.get("time"), length_unit=stated.get("length")))
    if not is_binary(path):
        table = read_logs(path)
        if any((curves or {}).values()) or _holds_logs(table, dt):
            return _well(well_from_table(table, curves=curves, units=units, null=null))
    undecided = kind is None and dt is None and is_binary(path)
    try:
        traces = read_seismic(path, dt=dt)
    except InputError:
        if undecided and (path.suffix.lower() in RAW_SUFFIXES or re.search(r"\dx\d", path.name)):
            return _grid(path, grid, units)
        raise
    return _grid(path, grid, units) if undecided and _holds_rocks(traces) else _seismic(traces)


def _holds_rocks(traces: Traces) -> bool:
    """Waves swing about zero; velocities and densities stay well above it. In km/s, the name must agree."""
    floor = 0.1 if named_quantities(traces.path) else 100
    return min(traces.shape) >= _SHORTEST_TRACE and all(block.min() > floor for block in traces.blocks())


def _grid(path: Path, stated: GridFile, units: Overrides | None) -> dict[str, Any]:
    quantity, unit = next(((log, unit) for log, unit in (units or {}).items() if log != "depth" and unit), (None, None))
    values, spacing, quantity, notes = read_values(path, replace(stated, unit=unit), quantity)
    dx, dz = spacing or (None, None)
    return {
        "kind": "grid",
        "nx": values.shape[0],
        "nz": values.shape[1],
        "dx": dx,
        "dz": dz,
        quantity: {"unit": "kg/m3" if quantity == "density" else "m/s", **_range(values)},
        "notes": notes if spacing else [*notes, f"For a run, {NO_SPACING}"],
    }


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
    headers = {
        name: ({"unit": "m" if traces.length_unit_stated else "unstated"} if name in _LENGTHS else {}) | _range(values)
        for name in (*_LENGTHS, "cdp", "shot", "inline", "crossline")
        if (values := getattr(traces, name)) is not None and values.any()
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
        "notes": list(traces.notes),
    }
