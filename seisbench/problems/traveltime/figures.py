"""The velocity with its rays, the fit to the picks, the resolution, and the spread over trials."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from scipy import ndimage

from seisbench.core.forward import Forward
from seisbench.core.problem import Answer
from seisbench.core.space import Array
from seisbench.io.tables.writer import write_columns
from seisbench.operators.traveltime.protocol import RayPaths
from seisbench.operators.traveltime.survey import TraveltimeSurvey
from seisbench.plotting import ESTIMATE, TRUTH, panels
from seisbench.problems.traveltime.export import DIGITS, write_points, write_section, write_vtk
from seisbench.problems.traveltime.line import Line, rms
from seisbench.problems.traveltime.trend import axes, stations

MOST_RAYS = 400  # that are drawn


@dataclass(frozen=True, eq=False)
class Frame:
    """The grid in the user's frame: x and elevation from `origin`, or x and depth if there is none.

    Parameters
    ----------
    survey
        The grid, the stations, and the pairs of them that were picked.
    origin
        The x and the elevation of node (0, 0) in m, or None for a synthetic survey.
    """

    survey: TraveltimeSurvey
    origin: tuple[float, float] | None

    def place(self, x: Any, depth: Any) -> tuple[Array, Array]:
        """The coordinates in the user's frame, in m.

        Parameters
        ----------
        x
            From the grid's first node, in m.
        depth
            Below the grid's top, in m.
        """
        return (self.origin[0] + x, self.origin[1] - depth) if self.origin else (x, depth)

    def draw(self, axis: Any, values: Array, title: str, label: str, **colours: Any) -> None:
        """Draw values at the nodes, under the ground and with the stations. Further keywords go to `pcolormesh`.

        Parameters
        ----------
        axis
            The Matplotlib axes to draw on.
        values
            Shape (nx, nz).
        title
            Of the panel.
        label
            Of the colour bar.
        """
        survey = self.survey
        x, z = axes(survey)
        image = axis.pcolormesh(*self.place(x, z), values.T, **colours)
        along, ground = self.place(x, survey.ground(x))
        above, below = self.place(0, np.array([-0.05, 1]) * z[-1])[1]
        axis.fill_between(along, ground, above, color="white", linewidth=0)
        axis.plot(*self.place(*survey.receivers.T), "v", color=TRUTH, markersize=3)
        axis.plot(*self.place(*survey.sources.T), "*", color="#D55E00", markersize=7)
        axis.set(title=title, xlabel="x (m)", ylabel="Elevation (m)" if self.origin else "Depth (m)")
        axis.set(xlim=along[[0, -1]], ylim=(below, above))
        clipped = values.max() > image.norm.vmax
        axis.figure.colorbar(image, ax=axis, label=label, pad=0.01, extend="max" if clipped else "neither")


def present(forward: Forward, line: Line, truth: Array | None, answers: list[Answer], directory: Path) -> None:
    """Draw the velocity, its rays, the fit and the resolution, and export the section and the residuals.

    Parameters
    ----------
    forward
        From a model to the picks' times.
    line
        The picks on their grid.
    truth
        The true model, shape (unknowns,), or None for recorded data.
    answers
        The answer of each of the instance's trials, the lowest cost first.
    directory
        The folder that receives the files.
    """
    from matplotlib.collections import LineCollection

    survey, origin = line.survey, line.origin
    frame, model = Frame(survey, origin), answers[0].model
    traced: list[Array] = forward.paths(model.copy()) if isinstance(forward, RayPaths) else []
    velocity, paths = model.reshape(survey.shape), [path for path in traced if len(path)]
    rays = coverage(survey, paths)
    unseen = ~enclosed(rays > 0) if paths else np.zeros(survey.shape, bool)
    seen = np.ma.masked_array(velocity, unseen)
    x, z = axes(survey)
    ground = z >= survey.ground(x)[:, None] - 1e-9 * z[-1]
    known = velocity if truth is None else truth.reshape(survey.shape)
    scale = known[ground & ~unseen] if origin else known  # a line's grid reaches far below its rays
    fastest = np.percentile(scale, 99 if origin else 100)  # so that a few nodes do not set the scale
    colours = {"label": "Velocity (m/s)", "cmap": "viridis", "vmin": scale.min(), "vmax": fastest}

    rows = 2 + (truth is not None)
    with panels(directory / "figures" / "model.png", rows, 1, (9, 2.7 * rows)) as drawn:
        if truth is not None:
            frame.draw(drawn[0], truth.reshape(survey.shape), "True", **colours)
        shown = seen if truth is None else velocity
        frame.draw(drawn[-2], shown, f"Estimate, up to {shown[ground].max():.0f} m/s", **colours)
        frame.draw(drawn[-1], seen, "Rays, and the estimate down to the deepest", **colours)
        rays_drawn = [np.column_stack(frame.place(*path.T)) for path in paths[:: len(paths) // MOST_RAYS + 1]]
        drawn[-1].add_collection(LineCollection(rays_drawn, colors="black", linewidths=0.3, alpha=0.5), autolim=False)
    predicted = forward(model.copy())
    _draw_fit(directory / "figures" / "data.png", frame, line, predicted)
    if (board := answers[0].extras.get("checkerboard")) is not None and board.shape == (2, model.size):
        _draw_resolution(directory / "figures" / "resolution.png", frame, board.reshape(2, *survey.shape))

    fields = {"velocity": velocity, "rays": rays}
    if len(answers) > 1:
        fields["spread"] = np.std([answer.model for answer in answers], axis=0, ddof=1).reshape(survey.shape)
        with panels(directory / "figures" / "spread.png", 1, 1, (9, 3)) as axis:
            title = f"Spread over {len(answers)} trials"
            frame.draw(axis, fields["spread"], title, "Standard deviation (m/s)", cmap="magma", vmin=0)

    nodes = Frame(survey, origin or (0.0, 0.0)).place(x, z)
    write_vtk(directory / "velocity.vtk", *nodes, {**fields, "ground": ground})
    write_points(directory / "velocity.csv", *nodes, fields, ground)
    if origin:
        write_section(directory, velocity, survey.spacing, ground)
        _write_picks(directory, frame, line, predicted)


def enclosed(crossed: np.ndarray) -> np.ndarray:
    """The nodes from the top down to the deepest ray, across gaps of a few columns.

    Parameters
    ----------
    crossed
        Whether a ray passes each node, shape (nx, nz).
    """
    rows = np.arange(crossed.shape[1])
    deepest = np.where(crossed, rows + 1, -1).max(axis=1)
    return rows <= ndimage.grey_closing(deepest, size=max(len(crossed) // 12, 3), mode="nearest")[:, None]


def coverage(survey: TraveltimeSurvey, paths: list[Array]) -> Array:
    """How many of the rays pass nearest to each of the (nx, nz) nodes.

    Parameters
    ----------
    survey
        The grid, the stations, and the pairs of them that were picked.
    paths
        Each ray as rows of (x, depth) in m.
    """
    counts = np.zeros(survey.shape)
    for path in paths:
        cells = path / survey.spacing
        run = np.r_[0, np.cumsum(np.linalg.norm(np.diff(cells, axis=0), axis=1))]
        along = np.r_[np.arange(0, run[-1], 0.5), run[-1]]
        i, j = (np.rint(np.interp(along, run, cells[:, k])).astype(int).clip(0, counts.shape[k] - 1) for k in (0, 1))
        counts[i, j] += 1  # once for a node that is named twice
    return counts


def _write_picks(directory: Path, frame: Frame, line: Line, predicted: Array) -> None:
    survey = line.survey
    columns: dict[str, Array] = {}
    for end, points in zip(("source", "receiver"), stations(survey), strict=True):
        columns[f"{end}_x"], columns[f"{end}_elevation"] = frame.place(*points.T)
    times = {"time (s)": line.times, "static (s)": line.statics[survey.pairs[:, 0]], "predicted (s)": predicted}
    write_columns(columns | times | {"residual (s)": line.corrected - predicted}, directory / "residuals.csv", DIGITS)
    if line.reciprocal:
        x, elevation = frame.place(*survey.sources.T)
        found = {"reciprocal_pairs": line.reciprocal.partners, "delay (s)": line.reciprocal.delays()}
        statics = {"x": x, "elevation": elevation, **found, "static (s)": line.statics}
        write_columns(statics, directory / "statics.csv", DIGITS)


def _draw_resolution(target: Path, frame: Frame, board: Array) -> None:
    pattern, recovered = board
    with panels(target, 1, 1, (9, 3)) as axis:
        title = "What the rays recover of a checkerboard (solid outlines: faster; dashed: slower)"
        frame.draw(axis, recovered, title, "Part of the true change", cmap="RdBu", vmin=-1, vmax=1)
        x, z = axes(frame.survey)
        buried = np.ma.masked_array(pattern, z < frame.survey.ground(x)[:, None])
        axis.contour(*frame.place(x, z), buried.T, [-0.4, 0.4], colors="0.3", linewidths=0.4)


def _draw_reciprocity(axis: Any, frame: Frame, line: Line, factor: float, unit: str) -> None:
    assert line.reciprocal is not None
    x, differences = frame.place(*line.survey.sources.T)[0], line.reciprocal.differences
    axis.axhline(0, color=TRUTH, linewidth=0.6)
    axis.plot(np.repeat(x, x.size), factor * differences.ravel(), ".", color=ESTIMATE, markersize=3)
    if (moved := line.statics != 0).any():
        axis.plot(x[moved], factor * line.statics[moved], "_", color="#D55E00", markersize=14, markeredgewidth=2)
    axis.set(xlabel="Shot x (m)", ylabel=f"Difference ({unit})")
    axis.set_title("Each shot's times less their reciprocals" + ", and the statics (bars)" * bool(moved.any()))


def _draw_fit(target: Path, frame: Frame, line: Line, predicted: Array) -> None:
    survey, observed = frame.survey, line.corrected
    compared = bool(line.reciprocal and line.reciprocal.mismatches.size)
    sources, receivers = stations(survey)
    downhole = int(np.ptp(survey.receivers, axis=0).argmax())
    position = frame.place(*receivers.T)[downhole]
    factor, unit = (1, "s") if observed.max() > 2 else (1000, "ms")
    residuals = factor * (observed - predicted)
    heights = [2, 1, 1][: 2 + compared]
    with panels(target, len(heights), 1, (9, 7 + 2 * compared), height_ratios=heights) as (curves, scatter, *others):
        for shot in np.unique(survey.pairs[:, 0]):
            picks = np.flatnonzero(survey.pairs[:, 0] == shot)
            picks = picks[np.argsort(position[picks])]
            (curve,) = curves.plot(position[picks], factor * predicted[picks], linewidth=0.8)
            curves.plot(position[picks], factor * observed[picks], ".", color=curve.get_color(), markersize=4)
        curves.set(xlabel=f"Receiver {'elevation' if downhole else 'x'} (m)", ylabel=f"Time ({unit})")
        curves.set_title("Observed (dots) and predicted (lines), by shot")
        curves.invert_yaxis()
        scatter.axhline(0, color=TRUTH, linewidth=0.6)
        scatter.plot(np.linalg.norm(sources - receivers, axis=1), residuals, ".", color=ESTIMATE, markersize=4)
        scatter.set(xlabel="Distance from the source (m)", ylabel=f"Observed − predicted ({unit})")
        plain = f" with the statics, and {factor * rms(line.times - predicted):.3g} {unit} without"
        scatter.set_title(f"RMS {rms(residuals):.3g} {unit}" + plain * bool(line.statics.any()))
        if compared:
            _draw_reciprocity(others[0], frame, line, factor, unit)
