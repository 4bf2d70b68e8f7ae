"""Total variation. It is written against the public names alone, as a plug-in is."""

from dataclasses import dataclass
from functools import reduce
from typing import ClassVar

import numpy as np
from scipy import sparse

from seisbench import Array, Grid, IncompatibleError, Positive, Settings, Task

USUAL_JUMP = 0.01


@dataclass(frozen=True)
class TotalVariation(Settings):
    """μ Σ (√(‖∇m‖² + δ²) − δ) over the cells of each property (Rudin, Osher and Fatemi 1992).

    It favours uniform bodies with sharp edges, and unlike `prior=l1` it does not favour edges along the grid's axes.
    ∇m is the differences to the next cell along each axis, scaled to the length of the shortest cell side. They are
    relative to the property's mean in the trend, except in a linear problem, whose unknowns are perturbations already.

    Parameters
    ----------
    weight
        μ. None gives 2 / s, the Laplace prior whose usual difference s is 0.01 (of the bounds' mean width, where
        differences are not relative). `optimizer=occam` then chooses it from the data.
    delta
        δ, which rounds the corner at zero so that there is a gradient. None gives s / 10.
    """

    weight: Positive | None = None
    delta: Positive | None = None

    needs: ClassVar = frozenset({"grid"})

    def bind(self, task: Task) -> "TotalVariationPenalty":
        """The penalty on the grid of `task`."""
        if task.grid is None:
            raise IncompatibleError("total variation needs a model on a grid")
        typical, usual = np.abs(task.reference).reshape(len(task.grid.properties), -1).mean(axis=1), USUAL_JUMP
        if "linear" in task.offers or not typical.all():
            typical, usual = np.ones_like(typical), USUAL_JUMP * float(task.bounds.width.mean())
        slopes = sparse.csr_array(sparse.vstack(_differences(task.grid, 1 / typical)))
        slopes.data.flags.writeable = False
        automatic = frozenset(() if self.weight else {"weight"})
        return TotalVariationPenalty(slopes, self.weight or 2 / usual, self.delta or usual / 10, automatic)


@dataclass(frozen=True, eq=False)
class TotalVariationPenalty:
    """weight × Σ (√(‖∇m‖² + delta²) − delta).

    Parameters
    ----------
    slopes
        Gives ∇m of every cell along one axis after another, shape (axes × unknowns, unknowns).
    weight, delta
        μ and δ.
    automatic
        Holds "weight" if an optimizer may choose it.
    """

    slopes: sparse.csr_array
    weight: float
    delta: float
    automatic: frozenset[str]

    def __call__(self, model: Array) -> float:
        return self.weight * float(np.sum(self._differences(model)[1] - self.delta))

    def gradient(self, model: Array) -> Array:
        """That of the penalty at `model`. With the value, this is all that an optimizer needs."""
        differences, lengths = self._differences(model)
        return self.weight * (self.slopes.T @ (differences / lengths).ravel())

    def linearize(self, model: Array) -> tuple[Array, sparse.csr_array]:
        """The quadratic that touches the penalty from above at `model`, which keeps Gauss-Newton sparse."""
        differences, lengths = self._differences(model)
        roots = np.tile(np.sqrt(self.weight / 2 / lengths), len(differences))
        return roots * differences.ravel(), sparse.diags_array(roots) @ self.slopes

    def _differences(self, model: Array) -> tuple[Array, Array]:
        differences = (self.slopes @ model).reshape(-1, model.size)
        return differences, np.sqrt(np.sum(differences**2, axis=0) + self.delta**2)


def _differences(grid: Grid, scales: Array) -> list[sparse.csr_array]:
    """For each linked axis, the matrix of differences to the next cell. Those of the last cell are zero."""
    axes = range(len(grid.shape))[-1 if grid.apart else 0 :]
    shortest, matrices = min(grid.spacing[axis] for axis in axes), []
    for axis in axes:
        factors = [sparse.eye_array(cells) for cells in grid.shape]
        to_next = sparse.eye_array(grid.shape[axis], k=1)
        factors[axis] = (to_next - to_next @ to_next.T) * shortest / grid.spacing[axis]
        matrices.append(reduce(sparse.kron, factors, sparse.diags_array(scales)))
    return matrices
