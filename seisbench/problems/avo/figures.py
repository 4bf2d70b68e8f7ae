"""Figures and the exported profile of an AVO run."""

from pathlib import Path

import numpy as np

from seisbench.acquisition.ties.figures import draw_at_well, present_tie
from seisbench.core.chains import BAND_LABEL, chains_of, credible_band
from seisbench.core.problem import Answer, Task
from seisbench.core.space import Array
from seisbench.io.tables.writer import write_columns
from seisbench.plotting import BOUNDS, ESTIMATE, START, TRUTH, panels
from seisbench.problems.avo.earth import attributes
from seisbench.problems.avo.gather import CmpGather

LABELS = ("Vp (m/s)", "Vs (m/s)", "Density (kg/m³)")


def present(cmp: CmpGather, task: Task, answers: list[Answer], directory: Path) -> None:
    """Draw the profiles and the gathers, and write the best model to model.csv.

    Parameters
    ----------
    cmp
        The gather, with its trend and truth.
    task
        What the search was given.
    answers
        The answer of each of the instance's trials, the lowest cost first.
    directory
        The folder that receives the files.
    """
    survey = cmp.survey
    edges = survey.overburden_time + survey.layer_time * np.arange(survey.layers + 1)
    _draw_profiles(cmp, task, answers, edges, directory / "figures" / "model.png")
    _draw_gathers(cmp, answers[0].model, directory / "figures" / "data.png")
    vp, vs, density = answers[0].model.reshape(3, -1)
    profile = {"top_time_s": edges[:-1], "vp_m_s": vp, "vs_m_s": vs, "density_kg_m3": density}
    write_columns(profile, directory / "model.csv", digits=6)
    if cmp.tie:
        present_tie(cmp.tie, directory)
    if cmp.at_well:
        found, columns = attributes(np.log(answers[0].model.reshape(3, -1))), {"top_time_s": edges[:-1]}
        axes = {"impedance": ("Impedance (10⁶ kg/m²/s)", 1e6), "vp_vs": ("Vp/Vs", 1.0)}
        shown = {axes[name][0]: (well, found[name], axes[name][1]) for name, well in cmp.at_well.items()}
        draw_at_well(edges[:-1] + survey.layer_time / 2, shown, directory / "figures" / "at_well.png")
        for name, well in cmp.at_well.items():
            columns |= well.columns(found[name], name)
        write_columns(columns, directory / "at_well.csv")


def _draw_profiles(cmp: CmpGather, task: Task, answers: list[Answer], edges: Array, path: Path) -> None:
    times = np.repeat(edges, 2)[1:-1]

    def stairs(model: Array) -> Array:
        return np.repeat(model.reshape(3, -1), 2, axis=1)

    models = np.array([answer.model for answer in answers])
    lower, upper, start, best = map(stairs, (task.bounds.lower, task.bounds.upper, task.start, models[0]))
    low, high = stairs(models.min(axis=0)), stairs(models.max(axis=0))
    spread, estimate = f"Range of {len(models)} chains" if len(models) > 1 else None, "Estimate (lowest cost)"
    if (chains := chains_of(answer.extras for answer in answers)) is not None:
        low, best, high = map(stairs, credible_band(chains))
        spread, estimate = BAND_LABEL, "Posterior median"
    with panels(path, 1, 3, (9, 6), sharey=True) as axes:
        for k, axis in enumerate(axes):
            axis.plot(lower[k], times, ":", color=BOUNDS, label="Bounds")
            axis.plot(upper[k], times, ":", color=BOUNDS)
            if spread:
                axis.fill_betweenx(times, low[k], high[k], color=ESTIMATE, alpha=0.25, linewidth=0, label=spread)
            axis.plot(start[k], times, color=START, label="Start")
            if cmp.truth is not None:
                axis.plot(stairs(cmp.truth)[k], times, color=TRUTH, linewidth=1, label="True")
            axis.plot(best[k], times, color=ESTIMATE, label=estimate)
            axis.set_xlabel(LABELS[k])
        axes[0].set(ylabel="Two-way time (s)", ylim=(edges[-1], edges[0]))
        axes[0].figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=5)


def _draw_gathers(cmp: CmpGather, model: Array, path: Path) -> None:
    survey, misfit = cmp.survey, cmp.misfit
    predicted = misfit.forward(model.copy()) * (misfit.weights > 0)
    gathers = {"Observed": misfit.observed, "Predicted": predicted, "Residual": misfit.observed - predicted}
    if cmp.colour is not None:
        gathers = {title: cmp.colour @ gather for title, gather in gathers.items()}
    times = survey.overburden_time + survey.times
    spacing = np.ptp(survey.positions) / max(survey.positions.size - 1, 1) or 1.0
    gain = 1.2 * spacing / np.abs(gathers["Observed"]).max()
    with panels(path, 1, 3, (9, 5), sharex=True, sharey=True) as axes:
        for axis, (title, gather) in zip(axes, gathers.items(), strict=True):
            for position, trace in zip(survey.positions, gain * gather.reshape(times.size, -1).T, strict=True):
                axis.plot(position + trace, times, color="black", linewidth=0.6)
                axis.fill_betweenx(
                    times,
                    position,
                    position + trace,
                    where=trace > 0,
                    interpolate=True,
                    color="black",
                    linewidth=0,
                )
            axis.set(title=title, xlabel="Angle (°)" if survey.gather == "angle" else "Offset (m)")
        plane_waves = survey.gather == "angle" and survey.raw_overburden
        label = "Intercept time, flattened on the window's top (s)" if plane_waves else "Two-way time (s)"
        axes[0].set(ylabel=label, ylim=(times[-1], times[0]))
