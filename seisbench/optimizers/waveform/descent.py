"""L-BFGS with a preconditioner, whose memory outlasts a change of shots."""

from collections import deque
from collections.abc import Callable
from itertools import count

import numpy as np

from seisbench.core.arrays import Array
from seisbench.core.objective import Objective

_LONGEST_STEP = 5.0  # in first steps
_SHORTEST_CUT = 0.1
_MOST_CUTS = 4


class Descent:
    """The two-loop recursion (Nocedal 1980) from H₀ = γ P, with each step clipped to the bounds.

    The curvature comes only from pairs of gradients of one cost. So it stays valid when the next call of `run` is on
    other shots, as in the multi-batch L-BFGS of Berahas, Nocedal and Takáč (2016).

    Parameters
    ----------
    precondition
        P, which is symmetric and positive semi-definite.
    memory
        The number of past steps from which the curvature is estimated.
    first_step
        The first trial moves no unknown by more than this part of its bounds' width.
    tolerance
        A run ends when a step gains less than this part of the cost.

    Attributes
    ----------
    first_costs
        The cost at the start of each run so far.
    """

    def __init__(
        self, precondition: Callable[[Array], Array], memory: int, first_step: float, tolerance: float
    ) -> None:
        self._precondition, self._first_step, self._tolerance = precondition, first_step, tolerance
        self._pairs: deque[tuple[Array, Array, float]] = deque(maxlen=memory)
        self._scale = 0.0
        self.first_costs: list[float] = []

    def run(self, objective: Objective, gradients: int | None = None) -> None:
        """Descend from the start of `objective`, until it is spent or no step gains enough.

        Parameters
        ----------
        objective
            The cost.
        gradients
            Ends the run after this many. It then reports one more step, which the next run's first gradient serves.
        """
        bounds, model = objective.bounds, objective.start
        cost, gradient = objective.gradient(model)
        self.first_costs.append(cost)
        step, cuts = self._step(objective, model, gradient), 0
        for taken in count(1):
            trial = bounds.clip(model + step)
            if cuts > _MOST_CUTS or not step.any():
                return
            if taken == gradients:
                objective.report(trial)
                return
            new_cost, new_gradient = objective.gradient(trial)
            self._remember(trial - model, new_gradient - gradient)
            if new_cost < cost:
                if cost - new_cost <= self._tolerance * abs(cost):
                    return
                model, cost, gradient, cuts = trial, new_cost, new_gradient, 0
                step = self._step(objective, model, gradient)
            else:  # to the least of the parabola through both costs
                slope = -abs(float(gradient @ (trial - model)))
                least = -slope / (2 * (new_cost - cost - slope)) if slope else 0.0
                step, cuts = max(least, _SHORTEST_CUT) * step, cuts + 1

    def _remember(self, step: Array, change: Array) -> None:
        if (curvature := float(step @ change)) > 0 and (length := float(change @ self._precondition(change))) > 0:
            self._pairs.append((step, change, curvature))
            self._scale = curvature / length

    def _step(self, objective: Objective, model: Array, gradient: Array) -> Array:
        bounds = objective.bounds
        direction, weights = -gradient * ~bounds.blocked(model, -gradient), []
        for step, change, curvature in reversed(self._pairs):
            weights.append(float(step @ direction) / curvature)
            direction -= weights[-1] * change
        direction = (self._scale or 1.0) * self._precondition(direction)
        for (step, change, curvature), weight in zip(self._pairs, reversed(weights), strict=True):
            direction += (weight - float(change @ direction) / curvature) * step
        direction[bounds.blocked(model, direction)] = 0
        if not (length := float(np.abs(direction / bounds.width).max()) / self._first_step):
            return direction
        return direction * (min(1.0, _LONGEST_STEP / length) if self._pairs else 1 / length)
