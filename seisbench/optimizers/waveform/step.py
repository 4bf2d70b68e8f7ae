"""One step of a schedule: a selection of the data, and a descent on it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from operator import methodcaller
from typing import Annotated

import numpy as np
from numpy.random import Generator

from seisbench.core.arrays import Array
from seisbench.core.objective import Objective, Optimizer
from seisbench.core.settings import Rule
from seisbench.core.waveforms import Selection
from seisbench.optimizers.local.lbfgs import QuasiNewton
from seisbench.optimizers.waveform.descent import Descent
from seisbench.optimizers.waveform.preconditioner import preconditioner

Part = Annotated[float, Rule(lambda x: 0 < x <= 1, "a number above 0, at most 1")]

GRADIENTS_PER_SUBSET = 3


@dataclass(frozen=True)
class Step:
    """A stage of waveform inversion.

    Parameters
    ----------
    selection
        The data that it fits.
    smoothing
        The length over which its updates are smoothed in depth, in wavelengths at the top of its band.
    shots
        The part of the shots that each gradient takes.
    weight
        Its share of the budget, relative to those of the other steps.
    depth
        Updates fade out toward this depth below the stations, in m. None lets them reach the base.
    """

    selection: Selection
    smoothing: float = 0.0
    shots: float = 1.0
    weight: float = 1.0
    depth: float | None = None


def take_steps(objective: Objective, steps: list[Step], local: Optimizer, illuminate: bool, rng: Generator) -> None:
    """Run `steps` in turn, each from the answer of the one before. What one leaves of its budget goes to the rest.

    The steps have costs of their own, so one solve before them and one after takes the whole cost for the trajectory.

    Parameters
    ----------
    objective
        One that offers `waveforms`.
    steps
        The schedule.
    local
        The optimizer of each step. Only L-BFGS is preconditioned, and keeps its memory from one subset to the next.
    illuminate
        Whether to divide the gradient by the illumination, which takes one solve.
    rng
        Draws the subsets of shots.
    """
    illumination = None
    objective(objective.answer.model)
    for done, step in enumerate(steps):
        select = methodcaller("selected", step.selection, objective.expand(objective.answer.model))
        share = step.weight / sum(later.weight for later in steps[done:])
        with objective.stage(share * (1 - 1 / max(objective.remaining, 1)), misfit=select) as stage:
            if not isinstance(local, QuasiNewton):
                local.minimize(stage, rng)
                continue
            if illuminate and illumination is None and not stage.on_coefficients:
                illumination = stage.illumination(stage.start)
            _descend(stage, step, local, illumination, rng)
    objective(objective.answer.model)


def _descend(stage: Objective, step: Step, local: QuasiNewton, illumination: Array | None, rng: Generator) -> None:
    squares = stage.bounds.width**2
    precondition = (
        squares.__mul__ if stage.on_coefficients else preconditioner(stage, step.smoothing, step.depth, illumination)
    )
    descent = Descent(precondition, local.memory, local.first_step, local.tolerance)
    count = stage.coverage.shots
    groups = min(count, math.floor(1.02 / step.shots))  # so that 0.33 and 0.34 both mean a third
    if groups == 1:
        descent.run(stage)
        return
    for shots in _subsets(count, groups, rng):
        with stage.stage(misfit=methodcaller("of_shots", shots)) as part:
            descent.run(part, GRADIENTS_PER_SUBSET)
            continue
        return  # the budget is spent


def _subsets(count: int, groups: int, rng: Generator) -> Iterator[list[int]]:
    """Random subsets that each span the line, and that take every shot once before any is taken again."""
    while True:
        runs = [rng.permutation(range(first, first + groups)) for first in range(0, count, groups)]
        for drawn in np.transpose(runs):
            yield drawn[drawn < count].tolist()
