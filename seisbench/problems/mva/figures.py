"""Figures and the exported grids of a velocity analysis."""

from pathlib import Path
from typing import Any

import numpy as np
from scipy.ndimage import uniform_filter1d

from seisbench.core.problem import Answer
from seisbench.core.space import Array
from seisbench.operators.migration.split_step import Gathers
from seisbench.plotting import panels
from seisbench.problems.mva.focusing import Focusing
from seisbench.problems.mva.line import PrestackLine
from seisbench.problems.mva.nodes import interpolated

MOST_MERGED = 8
SHOWN_GATHERS = 7


def present(line: PrestackLine, focusing: Focusing, answers: list[Answer], directory: Path) -> None:
    """Draw the velocities with their images and gathers, and save the best velocity and its image.

    Parameters
    ----------
    line
        The gathers, the nodes, the start and the truth.
    focusing
        The migration and its measures.
    answers
        The answer of each of the instance's trials, the lowest cost first.
    directory
        The folder that receives the files.
    """
    nodes, best, x, z = line.nodes, answers[0], focusing.migration.x, focusing.migration.z
    archive = best.extras.get("archive_models", best.model[None])[:MOST_MERGED]
    models = {"Start": line.start, "Estimate": best.model}
    for rank, member in enumerate(archive[1:], 2):
        models[f"Archive member {rank}"] = member
    velocities = {title: nodes.velocity(model, x, z) for title, model in models.items()}
    if line.truth is not None:
        velocities["True"] = interpolated(line.truth, nodes.earth.spacing, x, z)
    migrated = {title: focusing.migrate(velocity) for title, velocity in velocities.items()}
    members = list(models)[1:]
    merged = np.mean([migrated[title].image for title in members], axis=0)

    shown = {title: velocity for title, velocity in velocities.items() if title not in members[1:-1]}
    _draw_models(shown, migrated, line.origin, directory / "figures" / "model.png")
    with panels(directory / "figures" / "merged_image.png", 1, 1, (10, 1 + np.clip(9 * z[-1] / x[-1], 2, 6))) as axis:
        _draw_image(axis, _balanced(merged), (line.origin, line.origin + x[-1], z[-1], 0))
        axis.set(title=f"Mean image of {len(members)} archive member(s)", xlabel="x (m)", ylabel="Depth (m)")
    np.save(directory / f"velocity_{nodes.spacing:g}m.npy", best.model.reshape(nodes.grid.shape))
    np.savez(directory / "image.npz", x=x, z=z, image=migrated["Estimate"].image, merged=merged)


def _draw_models(velocities: dict[str, Array], migrated: dict[str, Gathers], origin: float, path: Path) -> None:
    low, high = np.quantile(list(velocities.values()), [0, 1])
    with panels(path, len(velocities), 3, (14, 0.9 + 2.1 * len(velocities)), sharex="col", sharey=True) as axes:
        for (left, middle, right), (title, velocity) in zip(axes, velocities.items(), strict=True):
            gathers = migrated[title]
            extent = origin, origin + gathers.x[-1], gathers.z[-1], 0
            colours = left.imshow(velocity.T, extent=extent, vmin=low, vmax=high, aspect="auto")
            left.set(title=f"{title}: velocity", ylabel="Depth (m)")
            _draw_image(middle, _balanced(gathers.image), extent)
            middle.set(title="Image")
            _draw_gathers(right, gathers, origin)
        for axis, label in zip(axes[-1], ("x (m)", "x (m)", "x of each gather (m)"), strict=True):
            axis.set(xlabel=label)
        colours.figure.colorbar(colours, ax=axes[-1, 0], label="Velocity (m/s)", location="bottom")


def _draw_gathers(axis: Any, gathers: Gathers, origin: float) -> None:
    chosen = np.unique(np.linspace(0, gathers.positions.size - 1, SHOWN_GATHERS + 2)[1:-1].round().astype(int))
    traces = np.vstack([np.pad(_balanced(gathers.angle[place]), ((1, 1), (0, 0))) for place in chosen])
    _draw_image(axis, traces, (0, chosen.size, gathers.z[-1], 0))
    axis.set_xticks(np.arange(chosen.size) + 0.5, [f"{origin + x:.0f}" for x in gathers.positions[chosen]])
    axis.set(title=f"Angle gathers, 0° to {gathers.angles[-1]:g}°")


def _draw_image(axis: Any, traces: Array, extent: tuple[float, ...]) -> None:
    options = {"cmap": "gray_r", "vmin": -3, "vmax": 3, "aspect": "auto", "interpolation": "lanczos"}
    axis.imshow(traces.T, extent=extent, **options)


def _balanced(traces: Any) -> Array:
    """With a gain that evens out the amplitude over depth."""
    power = uniform_filter1d(np.square(traces, dtype=float).mean(axis=0), max(1, traces.shape[1] // 4))
    return traces / np.sqrt(power + 0.02 * power.mean() + 1e-300)
