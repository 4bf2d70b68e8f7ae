"""Pictures of what was read from a file, for `seisbench inspect --plot`."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from seisbench.core.space import Array
from seisbench.io.picks.reader import Picks
from seisbench.io.seismic.traces import Traces

_MOST_TRACES = 1500
Curves = Mapping[str, Array | None]


def draw_logs(axes: np.ndarray, depth: Array, label: str, curves: Curves) -> None:
    """Each of the `curves` against depth, on its own one of the `axes`."""
    for axis, (name, values) in zip(axes, curves.items(), strict=True):
        if values is not None:
            axis.plot(values, depth, ".-" if depth.size < 200 else "-", linewidth=0.8)
        axis.set(xlabel=name, ylabel=label)
        axis.yaxis.set_inverted(True)


def draw_grid(axes: np.ndarray, values: Array, spacing: tuple[float, float] | None, label: str) -> None:
    """A section with axes (x, z), in metres if its `spacing` is known."""
    (dx, dz), unit = spacing or (1, 1), "m" if spacing else "nodes"
    extent = (-dx / 2, dx * (values.shape[0] - 0.5), dz * (values.shape[1] - 0.5), -dz / 2)
    axes[0].figure.colorbar(axes[0].imshow(values.T, extent=extent, aspect="auto"), label=label)
    axes[0].set(xlabel=f"x ({unit})", ylabel=f"Depth ({unit})")
    axes[0].grid(False)


def draw_picks(axes: np.ndarray, picks: Picks) -> None:
    """The stations, and each shot's times against distance."""
    axes[0].plot(*picks.receivers.T, "v", label="Receivers")
    axes[0].plot(*picks.sources.T, "*", label="Sources")
    axes[0].set(xlabel="x (m)", ylabel="Elevation (m)")
    axes[0].legend()
    axes[1].scatter(picks.distances, 1e3 * picks.times, 8, picks.pairs[:, 0])
    axes[1].set(xlabel="Distance (m)", ylabel="Time (ms)", title="Coloured by shot")


def draw_dips(axes: np.ndarray, stations: Array, dips: Array, faults: Array) -> None:
    """A bar along the bedding at each station, and the faults' positions, without vertical exaggeration."""
    half = 0.012 * np.ptp(stations[:, 0]) * np.array([np.cos(np.radians(dips)), np.sin(np.radians(dips))])
    axes[0].plot(*np.stack([stations.T - half, stations.T + half], axis=1), color="C0")
    axes[0].plot(*faults.T, "x", color="C3", label="Faults")
    axes[0].set(xlabel="x (m)", ylabel="Depth (m)")
    axes[0].set_aspect("equal", "datalim")
    axes[0].yaxis.set_inverted(True)
    axes[0].legend()


def draw_traces(axes: np.ndarray, traces: Traces) -> None:
    """Evenly spread traces, and the positions or numbers in their headers."""
    rows = np.arange(0, traces.shape[0], -(-traces.shape[0] // _MOST_TRACES))
    samples, step = traces.select(rows).samples, traces.dt or 1
    first, last = traces.start_time - step / 2, traces.start_time + step * (traces.shape[1] - 0.5)
    clip = float(np.quantile(np.abs(samples), 0.98) or np.abs(samples).max() or 1)
    extent = (0.5, traces.shape[0] + 0.5, last, first)
    image = axes[0].imshow(samples.T, extent=extent, aspect="auto", cmap="RdBu_r", vmin=-clip, vmax=clip)
    axes[0].figure.colorbar(image, ax=axes[0], label="Amplitude")
    vertical = "Depth (km, if the interval is in mm)" if traces.in_depth else "Time (s)" if traces.dt else "Sample"
    axes[0].set(xlabel="Trace", ylabel=vertical)
    axes[0].grid(False)
    live = rows if traces.dead is None else rows[~traces.dead[rows]]
    for label, group in (
        ("Position", {"Source x": traces.source_x, "Receiver x": traces.receiver_x}),
        ("Position", {"Offset": traces.offset}),
        ("Number", {"Inline": traces.inline, "Crossline": traces.crossline, "CDP": traces.cdp}),
    ):
        if shown := {name: values for name, values in group.items() if values is not None and values.any()}:
            for name, values in shown.items():
                axes[1].plot(live + 1, values[live], ".", label=name)
            axes[1].set(xlabel="Trace", ylabel=label)
            axes[1].legend()
            return
    axes[1].remove()


def draw_points(axes: np.ndarray, x: Array, y: Array, errors: Array | None, groups: Array, labels: list[str]) -> None:
    """Points with their errors, in a colour for each of the `groups`. `labels` name the two axes."""
    for group in np.unique(groups):
        own = groups == group
        axes[0].errorbar(x[own], y[own], None if errors is None else errors[own], fmt=".-", linewidth=0.8)
    axes[0].set(xlabel=labels[0], ylabel=labels[1])


def picture_path(path: Path) -> Path:
    """Where the picture of a file goes unless a place is named: the working directory."""
    return Path("".join(letter if letter.isalnum() or letter in "-_." else "_" for letter in path.name) + ".png")
