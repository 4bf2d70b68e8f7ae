"""Conjugate gradients on the normal equations, without forming them (Youzwishen 2001, chapter 3)."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.random import Generator
from scipy import sparse

from seisbench.core.arrays import Matrix
from seisbench.core.linear import LinearSystem
from seisbench.core.objective import DivergedError, Objective
from seisbench.core.penalty import LinearizablePenalty
from seisbench.core.settings import Positive, Settings
from seisbench.core.space import Array


@dataclass(frozen=True)
class CGLS(Settings):
    """Conjugate gradients for a linear problem: the minimum of ‖W (G m − d)‖² plus the prior as it stands.

    W holds the inverse of each datum's noise. A prior that is not quadratic is linearized at the start. A step costs
    one product with G and one with Gᵀ, and the answer is clipped to the bounds.

    Parameters
    ----------
    tolerance
        The search ends when the gradient's length has shrunk by this factor.
    discrepancy
        Whether, with no prior and known noise, it ends as soon as χ² falls to the number of data, so that the number of
        steps does the regularizing.
    """

    tolerance: Positive = 1e-6
    discrepancy: bool = True

    needs: ClassVar = frozenset({"linear"})

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Step from the start, and report each model, until a test of convergence or the budget ends the search."""
        system, penalty = objective.linear(), objective.model_term
        enough = system.count if self.discrepancy and system.noise_known and not penalty else 0.0
        for model, residuals in steps_from(objective.start, system, penalty, self.tolerance):
            objective.report(objective.bounds.clip(model))
            if system.record(model, residuals) <= enough:
                return


def steps_from(
    start: Array, system: LinearSystem, penalty: LinearizablePenalty | None, tolerance: float
) -> Iterator[tuple[Array, Array]]:
    """Record `start`, and give the `conjugate_steps` from it on the misfit plus the `penalty` as linearized there."""
    terms, matrix = penalty.linearize(start) if penalty else (np.zeros(0), sparse.csr_array((0, start.size)))
    residuals = system.forward(start) - system.data
    system.record(start, residuals)
    return conjugate_steps(system, start, residuals, matrix.T @ matrix, matrix.T @ terms, tolerance)


def conjugate_steps(
    system: LinearSystem,
    model: Array,
    residuals: Array,
    curvature: Matrix,
    slope: Array,
    tolerance: float,
    precondition: Callable[[Array], Array] = lambda gradient: gradient,
) -> Iterator[tuple[Array, Array]]:
    """Models and their residuals, for steps s that lower ‖residuals + A s‖² + s·curvature·s + 2 slope·s."""
    direction, previous, first = np.zeros_like(model), 1.0, None
    while True:
        gradient = system.adjoint(residuals) + slope
        if not np.isfinite(gradient).all():
            raise DivergedError("the operator gave NaN or infinite values")
        scaled = precondition(gradient)
        size = float(gradient @ scaled)
        first = first or size
        if size <= tolerance**2 * first:
            return
        direction, previous = size / previous * direction - scaled, size
        image, bent = system.forward(direction), curvature @ direction
        step = -(gradient @ direction) / (image @ image + direction @ bent)
        model, residuals, slope = model + step * direction, residuals + step * image, slope + step * bent
        yield model, residuals
