"""SciPy's L-BFGS-B."""

import sys
from dataclasses import dataclass
from typing import Any, Protocol, runtime_checkable

import numpy as np
from numpy.random import Generator

from seisbench.core.memory import require_memory
from seisbench.core.objective import DivergedError, Objective
from seisbench.core.settings import Count, Fraction, Positive, Settings
from seisbench.core.space import Array


@runtime_checkable
class QuasiNewton(Protocol):
    """An optimizer with the settings of `LBFGS`, from which a workflow can make a preconditioned descent."""

    @property
    def memory(self) -> int:
        """The number of past steps that are kept."""

    @property
    def first_step(self) -> float:
        """The first trial's length, as a part of the bounds' width."""

    @property
    def tolerance(self) -> float:
        """The least gain of a step, as a part of the cost."""


@dataclass(frozen=True)
class LBFGS(Settings):
    """Limited-memory quasi-Newton within bounds (Byrd et al. 1995), by SciPy's L-BFGS-B.

    A step takes about one gradient, and no matrix is stored, so it suits large grids.

    Parameters
    ----------
    memory
        The number of past steps from which the curvature is estimated.
    first_step
        The first trial moves no unknown by more than this part of its bounds' width.
    tolerance
        The search ends when a step gains less than this part of the cost.
    """

    memory: Count = 10
    first_step: Fraction = 0.03
    tolerance: Positive = 1e-9

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Descend from the start until a step gains too little or the budget is spent."""
        from scipy import optimize

        steps, size = self.memory, objective.bounds.size
        require_memory(2 * steps * size + 11 * steps**2, f"{steps} steps of {size} unknowns", "lower optimizer.memory")
        bounds, start = objective.bounds, objective.bounds.to_unit(objective.start)
        first = objective.gradient(objective.start)
        # The library's first step is minus the gradient, so the cost's scale sets its length.
        step = self.first_step * objective.initial_scale
        scale = np.abs(first[1] * bounds.width * ~bounds.blocked(objective.start, -first[1])).max() / step
        if not scale:
            return
        last = first[0] / scale

        def scaled(point: Array) -> tuple[float, Array]:
            try:
                cost, gradient = first if np.array_equal(point, start) else objective.gradient(bounds.from_unit(point))
            except DivergedError:
                cost = np.inf
            if cost == np.inf:  # the library backs away from a higher cost, but stops at an infinite one
                return last + step**2, np.zeros_like(point)
            return cost / scale, gradient * bounds.width / scale

        def stop_when_flat(intermediate_result: Any) -> None:
            nonlocal last
            if last - intermediate_result.fun <= self.tolerance * abs(last):
                raise StopIteration
            last = intermediate_result.fun

        optimize.minimize(
            scaled,
            start,
            jac=True,
            method="L-BFGS-B",
            bounds=optimize.Bounds(0.0, 1.0),
            callback=stop_when_flat,
            options={"maxcor": self.memory, "ftol": 0, "gtol": 0, "maxiter": sys.maxsize, "maxfun": sys.maxsize},
        )
