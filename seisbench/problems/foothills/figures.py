"""Sections, the measurements on them, and the tables of a run."""

import json
from pathlib import Path
from typing import Any

import numpy as np

from seisbench.core.problem import Answer
from seisbench.core.space import Array
from seisbench.operators.migration.split_step import Gathers
from seisbench.operators.thrusts.folding import Thrusts
from seisbench.plotting import BOUNDS, ESTIMATE, START, TRUTH, literal, panels
from seisbench.problems.foothills.belt import ThrustBelt
from seisbench.problems.foothills.layering import LayeredThrusts
from seisbench.problems.foothills.table import write_measurements

SHOWN, COMPARED = 4, 200
FAULT = "#D55E00"


def present(belt: ThrustBelt, answers: list[Answer], directory: Path) -> None:
    """Draw the sections that fit and differ most, and write measurements.csv, sections.json and any contacts.csv.

    Parameters
    ----------
    belt
        The measurements, the bounds and the truth.
    answers
        The answer of each of the instance's trials, the lowest cost first.
    directory
        The folder that receives the files.
    """
    sections, measured = different_sections(belt, answers), belt.measured
    titled = [(belt.truth, "Target")] if belt.truth else []
    for number, section in enumerate(sections):
        scores = measured.scores(section)
        name = "Another fit" if number else "Best" if scores["fit_ratio"] <= 1 else "Best, though it does not fit"
        titled += [(section, f"{name}: dips to {scores['dip_rms']:.1f}°, faults to {scores['position_error']:.2%}")]
    bottom = 1.1 * max(section.depth for section, _ in titled)
    size = (9, 0.6 + len(titled) * (0.5 + min(8 * bottom / measured.length, 3)))
    with panels(directory / "figures" / "model.png", len(titled), 1, size, sharex=True, squeeze=False) as axes:
        for axis, (section, title) in zip(axes[:, 0], titled, strict=True):
            colours = _draw_section(axis, belt, section, bottom)
            axis.set_title(title)
        axes[-1, 0].set_xlabel("x (m)")
        axes[0, 0].figure.legend(*axes[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
        ticks = np.arange(belt.bases.size) + 1
        bar = axes[0, 0].figure.colorbar(colours, ax=axes, label="Layer", ticks=ticks, shrink=0.5, aspect=30)
        bar.ax.invert_yaxis()
    _draw_measurements(belt, sections[0], directory / "figures" / "data.png")
    write_measurements(measured, directory / "measurements.csv")
    if measured.contacts.size:
        numbered, header = measured.contacts + np.array([0, 0, 1]), "x (m),depth (m),base of layer"
        np.savetxt(directory / "contacts.csv", numbered, ("%.2f", "%.2f", "%d"), ",", header=header, comments="")
    described = json.dumps([_described(belt, section) for section in sections], indent=1)
    (directory / "sections.json").write_text(described, encoding="utf-8")


def different_sections(belt: ThrustBelt, answers: list[Answer]) -> list[Thrusts]:
    """The best answer; then, of all answers and archives that fit, each time the one least like those chosen.

    Parameters
    ----------
    belt
        The measurements, the bounds and the truth.
    answers
        The answer of each of the instance's trials, the lowest cost first.
    """
    archived = [model for answer in answers for model in answer.extras.get("archive_models", ())]
    models = [model for model in [*(answer.model for answer in answers), *archived] if _fits(belt, model)]
    chosen, candidates = [belt.section(answers[0].model)], list(map(belt.section, models[:COMPARED]))
    distances = np.full(len(candidates), np.inf)
    while candidates and len(chosen) < SHOWN:
        distances = np.minimum(distances, [belt.difference(chosen[-1], section) for section in candidates])
        if distances.max() < 0.02:
            break
        chosen.append(candidates[distances.argmax()])
    return chosen


def draw_velocities(path: Path, belt: ThrustBelt, truth: Array, start: Array, models: Array, gathers: Gathers) -> None:
    """The layers' velocities in each trial (rows of `models`, the best first), and the best one's image.

    Parameters
    ----------
    path
        The file to write.
    belt
        The measurements, the bounds and the truth.
    truth
        The true velocities in m/s, shape (layers,).
    start
        The starting velocities in m/s, shape (layers,).
    models
        In m/s, shape (trials, layers).
    gathers
        The migration with the best trial's velocities.
    """
    with panels(path, 1, 2, (12, 3.4), width_ratios=(1, 3)) as (left, right):
        layers = np.arange(truth.size) + 1
        left.plot(models.T, layers, ".", color=BOUNDS)
        left.plot(start, layers, "--", color=START, label="Start")
        left.plot(truth, layers, "s-", color=TRUTH, label="True")
        left.plot(models[0], layers, "o", color=ESTIMATE, label="Best trial")
        left.set(xlabel="Velocity (m/s)", ylabel="Layer", yticks=layers, ylim=(truth.size + 0.5, 0.5))
        left.legend()
        clip = np.quantile(np.abs(gathers.image), 0.99)
        right.pcolormesh(gathers.x, gathers.z, gathers.image.T, cmap="gray", vmin=-clip, vmax=clip, shading="gouraud")
        if belt.truth:
            _draw_faults(right, belt.truth)
        right.set(xlim=gathers.x[[0, -1]], ylim=gathers.z[[-1, 0]], xlabel="x (m)", ylabel="Depth (m)")
        right.set_title("Image with the best trial's velocities, and the true faults")


def _fits(belt: ThrustBelt, model: Array) -> bool:
    return not belt.evaluate(model).violation and belt.measured.scores(belt.section(model))["fit_ratio"] <= 1


def _described(belt: ThrustBelt, section: Thrusts) -> dict[str, Any]:
    keys, rows = ("foot", "slip", "dips", "lengths"), (section.feet, section.slips, section.dips, section.lengths)
    faults = {
        name: {key: values[fault].tolist() for key, values in zip(keys, rows, strict=True)}
        for fault, name in enumerate(belt.measured.names)
    }
    layers = {"thicknesses": section.thicknesses.tolist()} if isinstance(section, LayeredThrusts) else {}
    return {**belt.measured.scores(section), "depth": section.depth, **layers, "faults": faults}


def _draw_section(axis: Any, belt: ThrustBelt, section: Thrusts, bottom: float) -> Any:
    from matplotlib import colormaps

    measured, count = belt.measured, belt.bases.size
    top = min(0, measured.stations[:, 1].min(), measured.picks[:, 1].min())
    x, z = np.linspace(*measured.span, 900), np.linspace(top, bottom, 220)
    colours = axis.imshow(
        belt.layers(section, x, z).T + 1,
        extent=(*measured.span, bottom, top),
        cmap=colormaps["YlGnBu"].resampled(count).with_extremes(over="0.85"),
        vmin=0.5,
        vmax=count + 0.5,
        interpolation="nearest",
        alpha=0.7,
    )
    _draw_faults(axis, section)
    angles = np.radians(measured.dips)
    half = 0.008 * measured.length * np.column_stack([np.cos(angles), np.sin(angles)])
    ticks = np.stack([measured.stations - half, measured.stations + half, np.nan * half], axis=1).reshape(-1, 2)
    axis.plot(*ticks.T, color=TRUTH, linewidth=1.5, label="Measured dip")
    axis.plot(*measured.picks.T, "o", color=FAULT, markeredgecolor="white", label="Measured fault position")
    if measured.contacts.size:
        axis.plot(*measured.contacts[:, :2].T, "D", color="white", mec=TRUTH, markersize=4, label="Measured contact")
    axis.set(xlim=measured.span, ylim=(bottom, top - 0.07 * bottom), ylabel="Depth (m)")
    return colours


def _draw_faults(axis: Any, section: Thrusts) -> None:
    for fault, foot in enumerate(section.feet):
        line = section.trace(fault, foot + np.linspace(-section.slips.sum(), 8 * section.depth, 2000))
        line[1:][np.hypot(*np.diff(line, axis=0).T) > 0.05 * section.depth] = np.nan  # cut by a later thrust
        axis.plot(*line.T, color=FAULT, linewidth=1.2, label=None if fault else "Fault")


def _draw_measurements(belt: ThrustBelt, best: Thrusts, path: Path) -> None:
    measured = belt.measured
    with panels(path, 1, 2, (10, 3.6), width_ratios=(3, 1)) as (left, right):
        x = measured.stations[:, 0]
        left.plot(x, measured.dips, "o", color=TRUTH, fillstyle="none", label="Measured")
        left.plot(x, best.bed_dips(measured.stations), ".", color=ESTIMATE, label="Best section")
        left.set(xlabel="x (m)", ylabel="Dip toward +x (°)")
        left.legend()
        errors = best.crossings(measured.faults, measured.picks[:, 1]) - measured.picks[:, 0]
        right.plot(errors, measured.faults, "o", color=ESTIMATE)
        right.axvline(0, color=TRUTH, linewidth=0.8)
        right.set_yticks(range(len(measured.names)), list(map(literal, measured.names)))
        right.set(xlabel="Modelled less measured x (m)", ylabel="Fault")
