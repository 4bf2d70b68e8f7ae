"""Finite differences, for physics that has no exact derivatives."""

from collections.abc import Callable

import numpy as np

from seisbench.core.declarations import relative_step
from seisbench.core.space import Array, Bounds
from seisbench.core.team import ALONE, Team


def forward_differences(
    function: Callable[[Array], float | Array], model: Array, bounds: Bounds, team: Team = ALONE
) -> tuple[Array, Array]:
    """A function and its derivatives, from 1 + unknowns calls within the bounds.

    Parameters
    ----------
    function
        Gives a number or a vector. Its `relative_step`, if it has one, sets the step.
    model
        Where the derivatives are taken, shape (unknowns,).
    bounds
        Steps are parts of their width, and turn back at the upper one.
    team
        The processes that share the calls.

    Returns
    -------
    The value, and its derivatives with the unknowns along the last axis.
    """
    step = relative_step(function) * bounds.width
    moved = np.where(model + step <= bounds.upper, model + step, model - step)

    def probe(unknown: int) -> float | Array:
        neighbour = model.copy()
        if unknown >= 0:
            neighbour[unknown] = moved[unknown]
        return function(neighbour)

    values = np.array(team.map(probe, range(-1, model.size)))
    with np.errstate(invalid="ignore"):
        return values[0], (values[1:] - values[0]).T / (moved - model)
