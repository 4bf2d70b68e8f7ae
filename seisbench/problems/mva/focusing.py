"""From a velocity to costs: how poorly it focuses the gathers. Nothing here depends on what the unknowns are."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from seisbench.core.pareto import Evaluation, Objectives
from seisbench.core.space import Array
from seisbench.operators.migration.focusing import measure
from seisbench.operators.migration.split_step import Gathers, Migration

HEADROOM = 1.25
"""A cost's reference is the start's cost times this."""


@dataclass(frozen=True, eq=False)
class Focusing:
    """The `measures` of a migration as costs. Semblance S becomes `semblance_loss`, 1 − S.

    Velocities are on the migration's `x` and `z`.
    """

    migration: Migration
    measures: tuple[str, ...]

    def __call__(self, velocity: Array) -> Array:
        return self.costs(self.migrate(velocity))

    def migrate(self, velocity: Array) -> Gathers:
        """Velocities are held to the range that the migration has tabulated, since wide bounds can leave it."""
        survey = self.migration.survey
        return self.migration(velocity.clip(0.501 * survey.slowest, 1.999 * survey.fastest))

    def costs(self, gathers: Gathers) -> Array:
        totals = np.array([measure(name, gathers).total for name in self.measures])
        return np.where(np.array(self.measures) == "semblance", 1 - totals, totals)

    def objectives(
        self, evaluate: Callable[[Array], Evaluation], start: Array, diagnostics: Mapping[str, tuple[int, ...]]
    ) -> Objectives:
        """Costs that are scaled between zero and a little above those of the velocity `start`."""
        names = tuple("semblance_loss" if name == "semblance" else name for name in self.measures)
        return Objectives(evaluate, names, HEADROOM * self(start), 0.0, diagnostics, relative_step=3e-3)
