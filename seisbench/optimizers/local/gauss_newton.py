"""Damped Gauss-Newton within bounds."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.random import Generator

from seisbench.core.objective import Linearization, Objective
from seisbench.core.settings import Positive, Settings
from seisbench.core.space import Array, Bounds


@dataclass(frozen=True)
class GaussNewton(Settings):
    """Damped Gauss-Newton steps (JᵀJ + λI) δ = −Jᵀr, with the unknowns scaled by their bounds.

    The residuals r and their Jacobian J include the prior's terms. λ grows tenfold after a step that fails, and shrinks
    tenfold after one that succeeds. JᵀJ is dense, so large grids need `Occam` or `LBFGS`.

    Parameters
    ----------
    damping
        The first λ, as a multiple of the mean diagonal of JᵀJ.
    tolerance
        The search ends when a step gains less than this part of the cost.
    """

    damping: Positive = 1e-3
    tolerance: Positive = 1e-6

    needs: ClassVar = frozenset({"residuals"})

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Step from the start, with all unknowns damped alike, until the steps gain too little."""
        damped_descent(objective, objective.linearize, self.damping, self.tolerance)


@dataclass(frozen=True)
class Marquardt(GaussNewton):
    """Steps (JᵀJ + λ diag JᵀJ) δ = −Jᵀr (Marquardt 1963): each unknown is damped by its own curvature.

    Parameters
    ----------
    damping
        The first λ. It is adapted as in `GaussNewton`.
    tolerance
        The search ends when a step gains less than this part of the cost.
    """

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Step from the start, with each unknown damped by its curvature, until the steps gain too little."""
        damped_descent(objective, objective.linearize, self.damping, self.tolerance, diagonal=True)


def damped_descent(
    objective: Objective,
    linearize: Callable[[Array], Linearization],
    damping: float,
    tolerance: float,
    diagonal: bool = False,
) -> None:
    """Step to the damped minimum of one quadratic model after another, adapting the damping."""
    model = objective.start
    while True:
        local = linearize(model)
        while True:
            candidate = bounded_step(model, local, objective.bounds, damping, diagonal)
            gain = local.cost - objective(candidate)
            if gain > 0:
                break
            damping *= 10
            if damping > 1e8:
                return
        if gain <= tolerance * abs(local.cost):
            return
        model, damping = candidate, max(damping / 10, 1e-12)


def bounded_step(model: Array, local: Linearization, bounds: Bounds, damping: float, diagonal: bool = False) -> Array:
    """The damped minimum of `local`. Unknowns that the gradient presses against a bound stay there."""
    free = ~bounds.blocked(model, -local.gradient)
    if not free.any():
        return model
    width = bounds.width[free]
    curvature = local.curvature[np.ix_(free, free)] * np.outer(width, width)
    own = np.abs(curvature.diagonal())
    mean = own.mean() or 1.0
    curvature[np.diag_indices_from(curvature)] += damping * (np.maximum(own, 1e-9 * mean) if diagonal else mean)
    step = np.zeros_like(model)
    step[free] = -width * np.linalg.solve(curvature, width * local.gradient[free])
    return bounds.clip(model + step)
