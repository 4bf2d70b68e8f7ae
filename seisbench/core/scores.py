"""What a score means, and the scores that all problems share."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from seisbench.core.settings import Settings
from seisbench.core.space import Array, Grid


@dataclass(frozen=True)
class Score(Settings):
    """The definition of a score, which is kept with every run and decides how reports rank it.

    Parameters
    ----------
    meaning
        One sentence.
    unit
        Such as "m/s"; empty for a pure number.
    better
        Which end wins: "lower" or "higher". None marks a measurement that is reported but not ranked.
    """

    meaning: str
    unit: str = ""
    better: Literal["lower", "higher"] | None = "lower"


USUAL_SCORES = {
    "cost": Score("The misfit term plus the prior's penalty, which the search minimizes."),
    "misfit": Score("The norm of the residuals over the norm of the data."),
    "chi2": Score("The mean square of the residuals, in units of the data's errors."),
    "model_error": Score("The RMS relative error of the model, or the relative norm of its error if it changes sign."),
    "hypervolume": Score("The part of the box of scaled costs that the models found dominate.", better="higher"),
    "evaluations": Score("The work that the search was charged.", "forward solves"),
    "seconds": Score("The time of the search alone, without set-up, compilation or scoring.", "s"),
}


def model_error(model: Array, truth: Array) -> float:
    """RMS relative error; ‖m − m_true‖ / ‖m_true‖ if the truth is not positive; RMS error if it is zero.

    Parameters
    ----------
    model, truth
        Arrays of one shape and unit.
    """
    if np.all(truth > 0):
        return float(np.sqrt(np.mean((model / truth - 1) ** 2)))
    return float(np.linalg.norm(model - truth) / (np.linalg.norm(truth) or np.sqrt(truth.size)))


def property_errors(grid: Grid, model: Array, truth: Array) -> dict[str, float]:
    """The `model_error` of each property, as `vp_error` and so on.

    Parameters
    ----------
    grid
        Names the properties.
    model, truth
        Shape (unknowns,).
    """
    each = zip(grid.properties, grid.unfold(model), grid.unfold(truth), strict=True)
    return {f"{name.lower()}_error": model_error(estimate, true) for name, estimate, true in each}


def property_error_definitions(grid: Grid) -> dict[str, Score]:
    """The definitions of the `property_errors` on `grid`."""
    return {f"{name.lower()}_error": Score(f"The RMS relative error of {name}.") for name in grid.properties}
