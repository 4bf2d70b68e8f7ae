"""The quickest way down that a budget can pay for."""

from contextlib import suppress

from numpy.random import Generator

from seisbench.core.errors import IncompatibleError, TooLargeError
from seisbench.core.objective import Objective
from seisbench.optimizers.annealing.annealing import SimulatedAnnealing
from seisbench.optimizers.annealing.cooling import Geometric
from seisbench.optimizers.annealing.moves import VeryFastMove
from seisbench.optimizers.local.gauss_newton import damped_descent
from seisbench.optimizers.local.lbfgs import LBFGS
from seisbench.optimizers.sampling.ensemble_kalman import EnsembleKalman

DENSE = 1000
"""The most unknowns for which Gauss-Newton's matrix is factored."""

FEW = 4
"""A method must be able to pay for this many steps."""

CHEAP = 10
"""The most solves of a gradient that counts as cheap."""


def has_cheap_gradient(objective: Objective) -> bool:
    """Whether the `objective`'s gradient takes a few solves, and fewer than finite differences would."""
    return objective.gradient_work <= min(CHEAP, objective.bounds.size)


def descend(objective: Objective, rng: Generator, rough: bool = False) -> None:
    """Go from the `objective`'s start to the nearest minimum, or if `rough` only near enough to judge its cost.

    `rng` serves where derivatives cost too much.
    """
    # Gauss-Newton crawls under a sparse prior or with large residuals, so L-BFGS finishes wherever it is cheap.
    finish = objective.gradient_work <= CHEAP
    tolerance = 3e-3 if rough else 1e-6 if has_cheap_gradient(objective) or not finish else 1e-3
    if "residuals" in objective.offers and _gauss_newton(objective, tolerance):
        if finish and not rough:
            with objective.stage(start=objective.best_model) as stage:
                LBFGS(memory=30, first_step=1e-3, tolerance=1e-8).minimize(stage, rng)
    elif (1 if has_cheap_gradient(objective) else FEW) * objective.gradient_work <= objective.remaining:
        LBFGS(memory=30, tolerance=1e-5 if rough else 1e-9).minimize(objective, rng)
    elif objective.remaining < FEW:
        objective(objective.start)
    elif "residuals" in objective.offers:
        EnsembleKalman().minimize(objective, rng)
    else:
        SimulatedAnnealing(VeryFastMove(), Geometric()).minimize(objective, rng)


def _gauss_newton(objective: Objective, tolerance: float) -> bool:
    """Run it if its steps are affordable, and tell whether they were."""
    steps = 2 * FEW if has_cheap_gradient(objective) else FEW
    if objective.bounds.size > DENSE or steps * objective.jacobian_work > objective.remaining:
        return False
    with suppress(IncompatibleError, TooLargeError):
        with objective.stage(start=objective.start) as stage:
            damped_descent(stage, stage.linearize, damping=1e-3, tolerance=tolerance)
        return True
    return False
