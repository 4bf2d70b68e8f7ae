"""Waveforms of so few unknowns that the budget pays for their inversion several times over."""

from contextlib import suppress

from numpy.random import Generator

from seisbench.core.arrays import Array
from seisbench.core.errors import DivergedError
from seisbench.core.objective import Objective, Optimizer
from seisbench.optimizers.local.lbfgs import LBFGS

REPEATABLE = 50
"""The solves for each unknown from which one long continuation would waste the budget."""

GLANCE, FIRST, LATER = 4, 14, 20
"""The solves for each unknown of the opening descent, of the first continuation, and of each later one."""


def repeat(continuation: Optimizer, objective: Objective, rng: Generator) -> None:
    """Descend briefly, in case no cycle is skipped. Then run `continuation` from the start, and from random models.

    Each ends with a descent on the objective's own cost, which decides between them.
    """

    def spend(method: Optimizer, solves: int, start: Array) -> Array:
        share = solves * objective.bounds.size / max(objective.remaining, 1)
        with objective.stage(share, start=start) as stage, suppress(DivergedError):
            method.minimize(stage, rng)
        return stage.answer.model

    rough = LBFGS(memory=30, tolerance=1e-4)
    spend(LBFGS(memory=30, tolerance=1e-3), GLANCE, objective.start)
    spend(rough, FIRST, spend(continuation, FIRST, objective.start))
    spend(LBFGS(memory=30, tolerance=1e-6), REPEATABLE, objective.best_model)
    while objective.remaining > LATER:
        model = spend(continuation, LATER, objective.region.sample(rng))
        spend(rough, LATER, model)
        if objective.remaining:
            objective(model)  # so that every round spends something
    objective.report(objective.best_model)
