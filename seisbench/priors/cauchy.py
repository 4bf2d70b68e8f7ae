"""The edge-preserving Cauchy prior (Misra 2008, eqs. 5.25 and 5.26)."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy import sparse

from seisbench.core.errors import IncompatibleError
from seisbench.core.misfit import Matrix
from seisbench.core.problem import Task
from seisbench.core.settings import Positive, Settings
from seisbench.core.space import Array


@dataclass(frozen=True)
class Cauchy(Settings):
    """μ Σ ln(1 + (Dm / δ)²), where Dm are the jumps between neighbours along each axis of the grid.

    μ is `weight`; at 2 this is the Cauchy density itself. δ is `delta` times the mean of each property
    in the trend (or else the start): larger jumps count as edges.
    """

    weight: Positive = 2.0
    delta: Positive = 0.01

    needs: ClassVar = frozenset({"grid"})

    def bind(self, task: Task) -> "CauchyPenalty":
        if task.grid is None:
            raise IncompatibleError("the Cauchy prior needs a model on a grid")
        shape = task.grid.shape
        typical = np.abs(task.reference).reshape(len(task.grid.properties), -1).mean(axis=1)
        if not typical.all():
            raise IncompatibleError("the Cauchy prior takes its scale from the trend or the start, which is zero")
        jumps = sparse.vstack([first_difference(shape, axis) for axis in range(len(shape))])
        scaled = sparse.kron(sparse.diags_array(1 / (self.delta * typical)), jumps, format="csr")
        return CauchyPenalty(sparse.csr_array(scaled), self.weight)


@dataclass(frozen=True, eq=False)
class CauchyPenalty:
    jumps: Matrix
    weight: float

    def __call__(self, model: Array) -> float:
        return self.weight * float(np.log1p((self.jumps @ model) ** 2).sum())

    def linearize(self, model: Array) -> tuple[Array, Matrix]:
        """The quadratic that touches the penalty from above, as in reweighted least squares."""
        jumps = self.jumps @ model
        weights = np.sqrt(self.weight / (1 + jumps**2))
        return weights * jumps, self.jumps * weights[:, None]


def first_difference(shape: tuple[int, ...], axis: int) -> Matrix:
    """The sparse matrix of `np.diff` along `axis`, for flattened arrays of `shape`."""
    length = shape[axis]
    difference = sparse.eye_array(length - 1, length, k=1) - sparse.eye_array(length - 1, length)
    before, after = (sparse.eye_array(int(np.prod(part))) for part in (shape[:axis], shape[axis + 1 :]))
    return sparse.kron(sparse.kron(before, difference), after, format="csr")
