"""Finite differences, for physics that has no exact derivatives."""

from collections.abc import Callable

import numpy as np

from seisbench.core.space import Array, Bounds
from seisbench.core.team import ALONE, Team

RELATIVE_STEP = 1e-7
"""Of the bounds' width: about the square root of double precision."""


def forward_differences(
    function: Callable[[Array], float | Array], model: Array, bounds: Bounds, team: Team = ALONE
) -> tuple[Array, Array]:
    """`function` and its derivatives (last axis: unknowns) from 1 + unknowns calls within the bounds."""
    step = RELATIVE_STEP * bounds.width
    moved = np.where(model + step <= bounds.upper, model + step, model - step)

    def probe(unknown: int) -> float | Array:
        neighbour = model.copy()
        if unknown >= 0:
            neighbour[unknown] = moved[unknown]
        return function(neighbour)

    values = np.array(team.map(probe, range(-1, model.size)))
    with np.errstate(invalid="ignore"):
        return values[0], (values[1:] - values[0]).T / (moved - model)
