"""Newton's method, for costs that have no residuals or large ones."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.random import Generator

from seisbench.core.memory import require_dense
from seisbench.core.objective import Linearization, Objective
from seisbench.core.settings import Positive, Settings
from seisbench.core.space import Array
from seisbench.optimizers.local.gauss_newton import damped_descent

RELATIVE_STEP = 1e-4
"""Of the bounds' width. It is this long because the gradients may be finite differences themselves."""


@dataclass(frozen=True)
class Newton(Settings):
    """Steps (|H| + λI) δ = −g, with λ adapted as in `GaussNewton`. Each Hessian takes 1 + unknowns gradients.

    |H| is the Hessian with its eigenvalues made positive, so that saddles and maxima repel the search.

    Parameters
    ----------
    damping
        The first λ, as a multiple of the mean diagonal of |H|, with the unknowns scaled by their bounds.
    tolerance
        The search ends when a step gains less than this part of the cost.
    """

    damping: Positive = 1e-3
    tolerance: Positive = 1e-9

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Step from the start, with a new Hessian each time, until the steps gain too little."""
        require_dense(objective.bounds.size, objective.bounds.size)
        damped_descent(objective, partial(_convex_expansion, objective), self.damping, self.tolerance)


def _convex_expansion(objective: Objective, model: Array) -> Linearization:
    width = objective.bounds.width
    cost, gradient = objective.gradient(model)
    steps = np.where(model + RELATIVE_STEP * width <= objective.bounds.upper, RELATIVE_STEP, -RELATIVE_STEP)
    rows = []
    for unknown, step in enumerate(steps):
        neighbour = model.copy()
        neighbour[unknown] += step * width[unknown]
        rows.append((objective.gradient(neighbour)[1] - gradient) * width / step)
    hessian = np.array(rows)
    values, vectors = np.linalg.eigh((hessian + hessian.T) / 2)
    if not values.any():  # a plane: take the curvature that steps across the bounds
        values += np.abs(gradient * width).max()
    return Linearization(cost, gradient, (vectors * np.abs(values)) @ vectors.T / np.outer(width, width))
