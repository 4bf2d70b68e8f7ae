"""The lowest cost along a line that bends at the bounds."""

from collections.abc import Callable

import numpy as np

SHORTEST = 1e-12
"""Steps are parts of the bounds' width, for the unknown that moves most."""


def brent(cost_at: Callable[[float], float], cost: float, step: float, precision: float) -> tuple[float, float]:
    """The best step and its cost, given `cost` at 0 and a first `step`. The step is 0 if none gains.

    The minimum is bracketed, then narrowed by Brent's method to `precision` of the step.
    """
    from scipy.optimize import minimize_scalar

    known = {0.0: cost}

    def recall(step: float) -> float:
        if step not in known:
            known[step] = cost_at(step)
        return known[step]

    near, far = 0.0, 2.5 * step
    while recall(step) >= cost:
        step, far = step / 4, step
        if step < SHORTEST:
            return 0.0, cost
    while recall(far) < recall(step) and far < 1e3:
        near, step, far = step, far, 2.5 * far
    if recall(far) > recall(step):
        with np.errstate(invalid="ignore", over="ignore"):  # an infinite cost only rules out the parabola
            minimize_scalar(recall, (near, step, far), method="brent", options={"xtol": precision, "maxiter": 30})
    best = min(known, key=known.__getitem__)
    return float(best), known[best]
