"""Adam, the gradient method of machine learning. It is written against the public names alone, as a plug-in is."""

import math
from dataclasses import dataclass
from itertools import count

import numpy as np
from numpy.random import Generator

from seisbench import Fraction, Objective, Positive, Settings


@dataclass(frozen=True)
class Adam(Settings):
    """Steps of −η m̂ / √v̂, where m̂ and v̂ are running means of the gradient and its square (Kingma and Ba 2015).

    Each unknown moves by about η of its bounds' width, whatever the size of its gradient, and there is no line search.
    η falls from `step` to zero along half a cosine as the budget is spent, so that the search settles.

    Parameters
    ----------
    step
        The first η, as a part of the bounds' width.
    momentum
        β₁, the part of m that is kept from one step to the next.
    memory
        β₂, the same for v.
    """

    step: Positive = 0.02
    momentum: Fraction = 0.9
    memory: Fraction = 0.999

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Step until the budget is spent."""
        model, bounds = objective.start, objective.bounds
        width, mean, square = bounds.width, np.zeros(bounds.size), np.zeros(bounds.size)
        for number in count(1):
            if objective.remaining < objective.gradient_work:
                objective(model)  # the last step would otherwise never be seen
                return
            gradient = objective.gradient(model)[1] * width
            mean += (1 - self.momentum) * (gradient - mean)
            square += (1 - self.memory) * (gradient**2 - square)
            size = np.sqrt(square / (1 - self.memory**number))
            # ε is relative, since costs have any scale. It keeps unknowns that the data cannot see from wandering.
            direction = mean / (1 - self.momentum**number) / (size + 1e-6 * size.max() + 1e-300)
            rate = self.step * objective.initial_scale * (1 + math.cos(math.pi * objective.progress)) / 2
            model = bounds.clip(model - rate * width * direction)
