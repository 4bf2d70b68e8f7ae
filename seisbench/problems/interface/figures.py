"""The fit and the answers of an interface inversion."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

from seisbench.core.misfit import DataMisfit
from seisbench.core.problem import Answer
from seisbench.core.space import Array
from seisbench.io.tables.writer import write_columns
from seisbench.plotting import ESTIMATE, START, TRUTH, panels

LABELS = {"zp": "Zp (kg/m²/s)", "zs": "Zs (kg/m²/s)", "rp": "Rp", "rs": "Rs", "rd": "Rd = Δρ/ρ"}


def presenter(
    angles: Array, fit: DataMisfit, names: tuple[str, ...], start: Array, truth: Array | None
) -> Callable[[list[Answer], Path], None]:
    """The function that draws the fit and the answers, and writes interface.csv.

    Parameters
    ----------
    angles
        Angles of incidence in degrees, shape (n,).
    fit
        The forward function and the observed amplitudes.
    names
        Of the three unknowns.
    start
        The starting model, shape (3,).
    truth
        The true model, shape (unknowns,), or None for recorded data.
    """

    def present(answers: list[Answer], directory: Path) -> None:
        models, order = np.array([answer.model for answer in answers]), np.argsort(angles)
        with panels(directory / "figures" / "model.png", 1, 3, (11, 3.6)) as (curve, *crossplots):
            curve.plot(angles, fit.observed, "o", color=TRUTH, label="Observed")
            curve.plot(angles[order], fit.forward(models[0])[order], color=ESTIMATE, label="Lowest cost")
            curve.set(xlabel="Incidence angle (degrees)", ylabel="Reflection coefficient")
            curve.legend()
            for axis, (x, y) in zip(crossplots, [(0, 1), (1, 2)], strict=True):
                axis.plot(start[x], start[y], "s", color=START, label="Start")
                axis.plot(models[:, x], models[:, y], "o", color=ESTIMATE, alpha=0.6, label="Answers")
                if truth is not None:
                    axis.plot(truth[x], truth[y], "+", color=TRUTH, markersize=12, label="True")
                axis.set(xlabel=LABELS[names[x]], ylabel=LABELS[names[y]])
                axis.locator_params(nbins=5)
            crossplots[0].legend(loc="lower center", bbox_to_anchor=(0.6, 1), ncols=3, columnspacing=0.6)
        write_columns(dict(zip(names, models.T, strict=True)), directory / "interface.csv")

    return present
