"""Steepest descent and conjugate gradients (Misra 2008, section 2.2): one loop, three choices of β and step.

The unknowns are scaled by their bounds. Those that the gradient presses against a bound stay there.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.random import Generator

from seisbench.core.objective import DivergedError, Objective
from seisbench.core.settings import Fraction, Positive, Settings
from seisbench.core.space import Array
from seisbench.optimizers.local.line_search import SHORTEST, brent


@dataclass(frozen=True)
class SteepestDescent(Settings):
    """Brent's line searches down the gradient, with the unknowns scaled by their bounds (Misra 2008, section 2.2).

    Parameters
    ----------
    first_step
        The first trial moves no unknown by more than this part of its bounds' width.
    line_precision
        Each line's minimum is found to this part of the step.
    tolerance
        The search ends when a line down the gradient gains less than this part of the cost.
    """

    first_step: Fraction = 0.03
    line_precision: Fraction = 0.1
    tolerance: Positive = 1e-9

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Search one line after another from the start, until they gain too little or the budget is spent."""
        bounds, model, step = objective.bounds, objective.start, self.first_step * objective.initial_scale
        direction = previous = np.zeros(bounds.size)
        while True:
            cost, gradient = objective.gradient(model)
            downhill = np.where(bounds.blocked(model, -gradient), 0.0, -gradient * bounds.width)
            if not downhill.any():
                return
            beta = self._beta(downhill, previous) if previous.any() else 0.0
            direction = downhill + beta * direction
            direction[bounds.blocked(model, direction)] = 0.0
            if direction.dot(downhill) <= 0:
                beta, direction = 0.0, downhill
            line = bounds.width * (direction / np.abs(direction).max())
            taken, new_cost = self._step(objective, model, cost, gradient, line, step)
            model, step, previous = bounds.clip(model + taken * line), min(taken, 1.0) or step, downhill
            if cost - new_cost <= self.tolerance * abs(cost):
                if not beta:
                    return
                previous = np.zeros(bounds.size)  # stop only when the gradient's own direction fails too

    def _beta(self, downhill: Array, previous: Array) -> float:
        """The weight of the last direction in the next."""
        return 0.0

    def _step(
        self, objective: Objective, model: Array, cost: float, gradient: Array, line: Array, guess: float
    ) -> tuple[float, float]:
        """How far to go along `line`, and the cost there."""
        return brent(
            lambda step: objective(objective.bounds.clip(model + step * line)), cost, guess, self.line_precision
        )


@dataclass(frozen=True)
class NonlinearCG(SteepestDescent):
    """Conjugate directions p = −g + β p′ with Brent's line search, where a prime marks the last iteration.

    Parameters
    ----------
    first_step
        The first trial moves no unknown by more than this part of its bounds' width.
    line_precision
        Each line's minimum is found to this part of the step.
    tolerance
        A line that gains less than this part of the cost resets p to −g. If that gains as little, the search ends.
    formula
        Polak-Ribière has β = max(0, g·(g − g′) / g′·g′). Fletcher-Reeves has β = g·g / g′·g′, and starts afresh when
        |g·g′| > 0.2 g·g (Powell 1977).
    """

    formula: Literal["polak_ribiere", "fletcher_reeves"] = "polak_ribiere"

    def _beta(self, downhill: Array, previous: Array) -> float:
        if self.formula == "fletcher_reeves":
            return _fletcher_reeves(downhill, previous)
        return max(0.0, downhill.dot(downhill - previous) / previous.dot(previous))


@dataclass(frozen=True)
class LinearCG(SteepestDescent):
    """Hestenes and Stiefel's method: the step is −g·p / p·Hp, with Hp from a difference of two gradients.

    On a quadratic cost it ends in as many steps as there are unknowns. On others, a step that meets negative
    curvature or fails to lower the cost gives way to a line search.

    Parameters
    ----------
    first_step
        The second gradient is taken at most this part of the bounds' width away. It is also the first trial of a line
        search.
    line_precision
        A line search finds its minimum to this part of the step.
    tolerance
        A step that gains less than this part of the cost resets p to −g. If that gains as little, the search ends.
    """

    def _beta(self, downhill: Array, previous: Array) -> float:
        return _fletcher_reeves(downhill, previous)

    def _step(
        self, objective: Objective, model: Array, cost: float, gradient: Array, line: Array, guess: float
    ) -> tuple[float, float]:
        bounds, moving = objective.bounds, line != 0
        room = (np.where(line > 0, bounds.upper, bounds.lower) - model)[moving] / line[moving]
        probe = min(self.first_step, room.min())
        try:
            change = line.dot(objective.gradient(bounds.clip(model + probe * line))[1] - gradient)
        except DivergedError:
            change = 0.0
        if change > 0 and probe > SHORTEST:
            step = min(-gradient.dot(line) * probe / change, 1.0)
            if (new_cost := objective(bounds.clip(model + step * line))) < cost:
                return step, new_cost
        return super()._step(objective, model, cost, gradient, line, guess)


def _fletcher_reeves(downhill: Array, previous: Array) -> float:
    power = downhill.dot(downhill)
    return power / previous.dot(previous) if abs(downhill.dot(previous)) <= 0.2 * power else 0.0
