"""Priors on the logarithm of a positive model, for sections whose velocity spans a decade."""

from dataclasses import dataclass, replace
from typing import ClassVar, Literal

import numpy as np
from scipy import sparse

from seisbench.core.errors import IncompatibleError
from seisbench.core.misfit import Matrix
from seisbench.core.problem import Task
from seisbench.core.settings import Positive, Settings
from seisbench.core.space import Array
from seisbench.priors.norms import NormPenalty, differences


@dataclass(frozen=True)
class LogPrior(Settings):
    """μ Σ φ(t), where t are the first differences of ln(m / trend), and φ is as in `NormPrior`.

    Differences count per length, so the shape of the cells does not matter. Those along depth are multiplied by
    `vertical`: below 1, layers cost less than lateral changes.
    """

    norm: Literal["l2", "l1", "cauchy", "modified_cauchy"] = "l2"
    vertical: Positive = 0.3
    weight: Positive | None = None
    delta: Positive = 0.01

    needs: ClassVar = frozenset({"grid"})

    def bind(self, task: Task) -> "LogPenalty":
        grid = task.grid
        if grid is None or task.bounds.lower.min() <= 0:
            raise IncompatibleError("a prior on logarithms needs a positive model on a grid; use prior=flat")
        matrix = differences(grid, 1, np.ones(len(grid.properties)))
        in_depth = abs(matrix @ (np.arange(task.start.size) % grid.shape[-1])) > 0
        matrix = sparse.diags_array(np.where(in_depth, self.vertical * grid.spacing[0] / grid.spacing[-1], 1)) @ matrix
        nominal = {"l2": 1.0, "l1": 0.5}.get(self.norm, 0.01)  # near what refraction lines choose
        penalty = LogPenalty(self.norm, matrix, matrix @ np.log(task.reference), self.weight or nominal, self.delta)
        return penalty if self.weight else replace(penalty, automatic=frozenset({"weight"}))


class LogPenalty(NormPenalty):
    """weight × Σ φ(t, delta), with t = matrix ln(m) − centre."""

    linear_terms = False

    def terms(self, model: Array) -> Array:
        return super().terms(np.log(model))

    def linearize(self, model: Array) -> tuple[Array, Matrix]:
        residuals, jacobian = super().linearize(model)
        return residuals, jacobian @ sparse.diags_array(1 / model)
