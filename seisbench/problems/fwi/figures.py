"""Figures and the exported grids of a waveform inversion."""

from pathlib import Path

import numpy as np

from seisbench.core.problem import Answer, Task
from seisbench.core.space import Array, Grid
from seisbench.plotting import BOUNDS, ESTIMATE, START, TRUTH, draw_section, draw_shot, panels
from seisbench.problems.fwi.misfit import WaveformMisfit

LABELS = ("Velocity (m/s)", "Density (kg/m³)")


def present(
    task: Task, misfit: WaveformMisfit, truth: Array | None, origin: float, answers: list[Answer], directory: Path
) -> None:
    """Draw the sections, a profile and a shot, and save each estimated property.

    Parameters
    ----------
    task
        What the search was given.
    misfit
        The data term, with the observed data.
    truth
        The true model, shape (unknowns,), or None for recorded data.
    origin
        The x of the first node, in m.
    answers
        The answer of each of the instance's trials, the lowest cost first.
    directory
        The folder that receives the files.
    """
    grid, best = task.grid, answers[0].model
    assert grid is not None
    named = {"True": truth, "Start": task.start, "Estimate": best}
    models = {title: grid.unfold(model) for title, model in named.items() if model is not None}
    _draw_sections(grid, origin, models, directory / "figures" / "model.png")
    _draw_profiles(task, grid, origin, models, directory / "figures" / "profile.png")
    _draw_gathers(misfit, origin, best, directory / "figures" / "data.png")
    for name, values in zip(grid.properties, models["Estimate"], strict=True):
        np.save(directory / f"{name}_{grid.spacing[0]:g}m.npy", values)


def _draw_sections(grid: Grid, origin: float, models: dict[str, Array], path: Path) -> None:
    (nx, nz), step, count = grid.shape, grid.spacing[0], len(grid.properties)
    wide = nx > 1.5 * nz
    shape = (len(models), count) if wide else (count, len(models))
    size = (10, 0.4 + shape[0] * (0.6 + np.clip(8 / shape[1] * nz / nx, 1.2, 3)))
    with panels(path, *shape, size, sharex=True, sharey=True, squeeze=False) as axes:
        for k, group in enumerate(axes.T if wide else axes):
            low, high = np.quantile([model[k] for model in models.values()], [0, 1])
            for axis, (title, model) in zip(group, models.items(), strict=True):
                image = draw_section(
                    axis, model[k], step, title, (origin / step, 0), vmin=low, vmax=high, aspect="auto"
                )
            image.figure.colorbar(image, ax=list(group), label=LABELS[k])


def _draw_profiles(task: Task, grid: Grid, origin: float, models: dict[str, Array], path: Path) -> None:
    column, depths = grid.shape[0] // 2, grid.spacing[1] * np.arange(grid.shape[1])
    colours = {"True": TRUTH, "Start": START, "Estimate": ESTIMATE}
    with panels(path, 1, len(grid.properties), (7, 5), sharey=True, squeeze=False) as (axes,):
        for k, axis in enumerate(axes):
            for bound, label in ((task.bounds.lower, "Bounds"), (task.bounds.upper, None)):
                axis.plot(grid.unfold(bound)[k, column], depths, ":", color=BOUNDS, label=label)
            for title, model in models.items():
                axis.plot(model[k, column], depths, color=colours[title], linewidth=1, label=title)
            axis.set(xlabel=LABELS[k], title=f"x = {origin + column * grid.spacing[0]:.10g} m")
        axes[0].set(ylabel="Depth (m)", ylim=(depths[-1], 0))
        axes[0].figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=4)


def _draw_gathers(misfit: WaveformMisfit, origin: float, model: Array, path: Path) -> None:
    survey = misfit.survey
    shot = len(survey.shots) // 2
    observed, predicted = misfit.compared(shot, misfit.predict(model)[shot])
    source = survey.shots[shot].source[0]
    offsets, title = survey.shots[shot].receivers[:, 0] - source, f"Shot at x = {origin + source:.10g} m"
    along, amplitude = "Offset (m)", "Pressure after mute, gain and band-pass"
    if np.unique(offsets).size < offsets.size:  # the receivers lie in a well, or around the model
        offsets, along = np.arange(1.0, offsets.size + 1), "Receiver"
    draw_shot(path, (observed, predicted), offsets, survey.dt, title=title, along=along, amplitude=amplitude)
