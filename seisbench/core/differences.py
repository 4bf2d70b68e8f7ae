"""Finite differences, for physics that has no exact derivatives."""

from collections.abc import Callable

import numpy as np

from seisbench.core.space import Array, Bounds
from seisbench.core.team import ALONE, Team

RELATIVE_STEP = 1e-7
"""Of the bounds' width: about the square root of double precision."""


def relative_step(function: object) -> float:
    """The `relative_step` that a less precise function states (or its object, for a method), or else the default."""
    return getattr(getattr(function, "__self__", function), "relative_step", RELATIVE_STEP)


def forward_differences(
    function: Callable[[Array], float | Array], model: Array, bounds: Bounds, team: Team = ALONE
) -> tuple[Array, Array]:
    """`function` and its derivatives (last axis: unknowns) from 1 + unknowns calls within the bounds."""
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
