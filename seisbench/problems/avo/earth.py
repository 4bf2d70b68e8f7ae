"""Layered earth models against two-way time. Arrays have axes (Vp, Vs and density; layer)."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import gaussian_filter1d

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.wells.logs import Well

PROPERTIES = ("Vp", "Vs", "density")
FEWEST_LAYERS = 4
LONGEST_GAP = 0.25
"""The largest part of a window that may be interpolated."""


@dataclass(frozen=True, eq=False)
class Column:
    """A stack of microlayers. `depths` are their edges; `missing` is the part of each that is interpolated.

    Parameters
    ----------
    layers
        Vp and Vs in m/s and density in kg/m³, shape (3, layers).
    depths
        In m, shape (layers + 1,).
    missing
        From 0 to 1, shape (layers,).
    """

    layers: Array
    depths: Array
    missing: Array

    def __len__(self) -> int:
        return self.layers.shape[1]


def blocky(count: int) -> Array:
    """Shale, a gas sand and a faster shale. Misra's three layers are known only from a figure.

    Parameters
    ----------
    count
        The number of layers.
    """
    rocks = np.array([[2700.0, 1250.0, 2300.0], [2350.0, 1500.0, 2080.0], [3000.0, 1600.0, 2380.0]])
    return np.ascontiguousarray(rocks[np.searchsorted([0.3, 0.66], (np.arange(count) + 0.5) / count)].T)


def trend(layers: Array, layer_time: float, smoothing: float) -> Array:
    """The low-frequency model: logarithms smoothed by a Gaussian of `smoothing` seconds.

    Parameters
    ----------
    layers
        Vp and Vs in m/s and density in kg/m³, shape (3, layers).
    layer_time
        The two-way time of a layer, in s.
    smoothing
        The Gaussian's standard deviation, in s.
    """
    return np.exp(gaussian_filter1d(np.log(layers), smoothing / layer_time, axis=-1, mode="reflect"))


def attributes(logarithms: Array) -> dict[str, Array]:
    """ln(impedance) and ln(Vp/Vs) by name, from the `logarithms` of Vp, Vs and density along the first axis."""
    return {"impedance": logarithms[0] + logarithms[2], "vp_vs": logarithms[0] - logarithms[1]}


def shear_from(vp: Array, rule: float | str) -> Array:
    """Vs from a Vp/Vs ratio, or from the mudrock line of Castagna et al. (1985).

    Parameters
    ----------
    vp
        In m/s.
    rule
        The ratio, or "mudrock".
    """
    return np.maximum((vp - 1360) / 1.16, 0.1 * vp) if isinstance(rule, str) else vp / rule


def time_column(depth: Array, logs: Array, layer_time: float, name: str) -> Column:
    """Average logs (rows; the first is Vp, the last density) over the stretch where all exist.

    Velocities are averaged as slownesses and density over depth, which keeps traveltimes and mass.
    Gaps are bridged by straight lines.

    Parameters
    ----------
    depth
        In m and increasing, shape (samples,).
    logs
        In m/s and kg/m³, with NaN in gaps, shape (logs, samples).
    layer_time
        The two-way time of a layer, in s.
    name
        The well's file, for messages.
    """
    complete = np.flatnonzero(np.isfinite(logs).all(axis=0))
    if complete.size < 2:
        raise InputError(f"{name}: the logs have no stretch of depth in common")
    span = slice(complete[0], complete[-1] + 1)
    depth, logs = depth[span], logs[:, span]
    step = np.diff(depth)
    valid = np.isfinite(logs.sum(axis=0))
    bridged = ~(valid[1:] & valid[:-1]) | (step > max(5 * np.median(step), 2.0))
    filled = np.array([np.interp(depth, depth[np.isfinite(log)], log[np.isfinite(log)]) for log in logs])
    filled[:-1] = 1 / filled[:-1]
    per_metre = np.vstack([(filled[:, 1:] + filled[:, :-1]) / 2, bridged])
    integrals = np.pad(np.cumsum(per_metre * step, axis=1), ((0, 0), (1, 0)))
    duration = 2 * integrals[0, -1]
    count = int(duration / layer_time + 1e-9)
    if count < FEWEST_LAYERS:
        raise InputError(
            f"{name}: the logs overlap for {1e3 * duration:.3g} ms of two-way time ({depth[0]:g}-{depth[-1]:g} m), "
            f"fewer than {FEWEST_LAYERS} layers of {1e3 * layer_time:g} ms. Use longer logs or a smaller "
            "problem.layer_time."
        )
    if count > 1e6:
        raise InputError(f"problem.layer_time={layer_time:g} s cuts {name} into {count} layers; 4 ms is 0.004")
    edges = np.interp(layer_time * np.arange(count + 1), 2 * integrals[0], depth)
    means = np.array([np.diff(np.interp(edges, depth, integral)) for integral in integrals]) / np.diff(edges)
    means[:-2] = 1 / means[:-2]
    return Column(means[:-1], edges, means[-1])


def elastic_logs(well: Well, vp_vs: float | str | None, name: str) -> tuple[Array, list[str]]:
    """Vp, Vs and density against depth, and a note if Vs is derived.

    Parameters
    ----------
    well
        The logs as they were read.
    vp_vs
        A ratio or "mudrock" to derive Vs from Vp, or None to take the shear log.
    name
        The well's file, for messages.
    """
    vp, density = well.acoustic(name)
    if vp_vs is not None:
        note = f"Vs is derived from Vp (problem.vp_vs={vp_vs}), not measured."
        return np.array([vp, shear_from(vp, vp_vs), density]), [note]
    if well.vs is None:
        raise InputError(
            f"{name}: no shear (Vs) log was found. Name its curve with problem.curves.vs=NAME, or derive Vs "
            "from Vp with problem.vp_vs=mudrock or a ratio such as problem.vp_vs=1.9."
        )
    return np.array([vp, well.vs, density]), []


def choose_window(column: Column, count: int, top: float | None, name: str) -> tuple[slice, str]:
    """`count` layers from depth `top`, or else the deepest ones with (within 2 %) the fewest gaps.

    Parameters
    ----------
    column
        The whole well in microlayers.
    count
        The number of layers.
    top
        In m, or None.
    name
        The well's file, for messages.
    """
    if count > len(column):
        raise InputError(f"{name}: the logs fill {len(column)} layers; lower problem.layers from {count}")
    gaps = np.convolve(column.missing, np.ones(count) / count, mode="valid")
    if top is None:
        first = int(np.flatnonzero(gaps <= gaps.min() + 0.02)[-1])
    else:
        first = int(np.argmin(np.abs(column.depths - top)))
        if first >= gaps.size or top < 2 * column.depths[0] - column.depths[1]:
            raise InputError(
                f"{name}: problem.top={top:g} m leaves no room for {count} layers; "
                f"choose from {column.depths[0]:.0f} to {column.depths[gaps.size - 1]:.0f} m"
            )
    where = f"{column.depths[first]:.1f}-{column.depths[first + count]:.1f} m"
    if gaps[first] > LONGEST_GAP:
        raise InputError(
            f"{name}: {gaps[first]:.0%} of the window at {where} is gaps; "
            "choose another problem.top, or fewer problem.layers"
        )
    bridged = f", {gaps[first]:.1%} of it interpolated across gaps" if gaps[first] > 0 else ""
    return slice(first, first + count), f"Window: {count} layers at {where}{bridged}."
