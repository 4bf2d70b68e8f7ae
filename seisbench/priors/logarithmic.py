"""Priors on the logarithm of a positive model, for sections whose velocity spans a decade."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np
from scipy import sparse

from seisbench.core.arrays import Matrix, read_only
from seisbench.core.errors import IncompatibleError
from seisbench.core.problem import Task
from seisbench.core.settings import Positive, Settings
from seisbench.core.space import Array
from seisbench.priors.norms import NormName, NormPenalty, differences


@dataclass(frozen=True)
class LogPrior(Settings):
    """The prior μ Σ φ(t), where t are the first differences of ln(m / trend) along each axis of the grid.

    It suits a positive model that spans a decade. Differences count per length, so the shape of the cells does not
    matter: each is scaled to the spacing along x.

    Parameters
    ----------
    norm
        The function φ, as in `NormPrior`.
    vertical
        The factor on differences along depth. Below 1, layers cost less than lateral changes.
    weight
        μ. With None, `Occam` and `RobustOccam` choose it from the data. Other optimizers get 1 for `l2`, 0.5 for `l1`
        and 0.01 for the Cauchy norms.
    delta
        δ, the relative change between neighbours below which φ is about quadratic. `l2` does not use it.
    """

    norm: NormName = "l2"
    vertical: Positive = 0.3
    weight: Positive | None = None
    delta: Positive = 0.01

    needs: ClassVar = frozenset({"grid"})

    def bind(self, task: Task) -> "LogPenalty":
        """The penalty on the grid of `task`, about its trend or else its start."""
        grid = task.grid
        if grid is None or task.bounds.lower.min() <= 0:
            raise IncompatibleError("a prior on logarithms needs a positive model on a grid; use prior=flat")
        matrix = differences(grid, 1, np.ones(len(grid.properties)))
        in_depth = abs(matrix @ (np.arange(task.start.size) % grid.shape[-1])) > 0
        matrix = sparse.diags_array(np.where(in_depth, self.vertical * grid.spacing[0] / grid.spacing[-1], 1)) @ matrix
        nominal = {"l2": 1.0, "l1": 0.5}.get(self.norm, 0.01)  # near what refraction lines choose
        matrix.data, centre = read_only(matrix.data), read_only(matrix @ np.log(task.reference))
        penalty = LogPenalty(self.norm, matrix, centre, self.weight or nominal, self.delta)
        return penalty if self.weight else replace(penalty, automatic=frozenset({"weight"}))


class LogPenalty(NormPenalty):
    """weight × Σ φ(t, delta), with t = matrix ln(m) − centre."""

    linear_terms = False

    def terms(self, model: Array) -> Array:
        """t of a positive `model`, shape (terms,)."""
        return super().terms(np.log(model))

    def linearize(self, model: Array) -> tuple[Array, Matrix]:
        """The reweighted terms at `model`, and their sparse Jacobian with respect to m, not ln m."""
        residuals, jacobian = super().linearize(model)
        return residuals, jacobian @ sparse.diags_array(1 / model)
