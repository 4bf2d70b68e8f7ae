"""Quadratic and sparse priors on a model or its differences (Youzwishen 2001, ch. 3 to 5; Misra 2008, eq. 5.26)."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import ClassVar, Literal, Protocol, Self, runtime_checkable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import sparse

from seisbench.core.arrays import Matrix, read_only
from seisbench.core.errors import IncompatibleError
from seisbench.core.penalty import LinearizablePenalty, TunablePenalty
from seisbench.core.problem import Task
from seisbench.core.settings import Positive, Settings
from seisbench.core.space import Array, Grid

NormName = Literal["l2", "l1", "cauchy", "modified_cauchy"]
ORDERS = {"model": 0, "gradients": 1, "curvature": 2}


@dataclass(frozen=True)
class Norm:
    """φ(t, δ), and the q = φ′ / 2t for which q t² touches φ from above, up to a constant."""

    value: Callable[[Array, float], Array]
    reweight: Callable[[Array, float], Array]


NORMS = {
    "l2": Norm(lambda t, d: t * t, lambda t, d: np.ones_like(t)),
    "l1": Norm(lambda t, d: np.sqrt(t * t + d * d) - d, lambda t, d: 0.5 / np.sqrt(t * t + d * d)),
    "cauchy": Norm(lambda t, d: np.log1p((t / d) ** 2), lambda t, d: 1 / (t * t + d * d)),
    "modified_cauchy": Norm(lambda t, d: t * t / (t * t + d * d), lambda t, d: (d / (t * t + d * d)) ** 2),
}


@dataclass(frozen=True)
class NormPrior(Settings):
    """The prior μ Σ φ(t), where t are the model's values, or their differences along each axis of the grid.

    t is taken of the departure from the trend (or else the start), except that sparse differences are those of the
    model itself, which is what should be blocky. In a nonlinear problem t is relative to the mean of each property in
    the trend. The unknowns of a linear one are perturbations or logarithms, so t keeps their units. Differences are not
    divided by the grid's spacing.

    Nominal values follow from a usual term s, which is 0.01 for differences and 0.1 for the model, times the bounds'
    mean width where t is not relative.

    Parameters
    ----------
    norm
        φ is t² (`l2`), √(t² + δ²) − δ (`l1`), ln(1 + t²/δ²) (`cauchy`) or t² / (t² + δ²) (`modified_cauchy`).
    acts_on
        Whether t are the values (`model`), the first differences (`gradients`) or the second (`curvature`). Differences
        need a grid.
    weight
        μ. With None, `IRLS`, `LeastSquares`, `Occam` and `RobustOccam` choose it from the data. Other optimizers get
        1 / s² for `l2`, 2 / s for `l1` and 2 for the Cauchy norms.
    delta
        δ, in the units of t. It rounds the corner of `l1`, and is the size from which the Cauchy norms take a term for
        an edge. With None, `IRLS` chooses it from the data. The nominal value is s / 100 for `l1`, and else s.
    """

    norm: NormName
    acts_on: Literal["model", "gradients", "curvature"] = "gradients"
    weight: Positive | None = None
    delta: Positive | None = None

    @property
    def needs(self) -> frozenset[str]:
        """A grid, unless the prior acts on the model's own values."""
        return frozenset() if self.acts_on == "model" else frozenset({"grid"})

    def bind(self, task: Task) -> "NormPenalty":
        """The penalty for `task`, with nominal values for the settings that are None."""
        if task.grid is None and self.needs:
            raise IncompatibleError(f"a prior on the {self.acts_on} needs a model on a grid; use prior.acts_on=model")
        grid, order = task.grid or Grid(("model",), (task.start.size,), (1.0,)), ORDERS[self.acts_on]
        typical = np.abs(task.reference).reshape(len(grid.properties), -1).mean(axis=1)
        spread = 1.0  # of the model, in the units of t
        if "linear" in task.offers or not typical.all():
            typical, spread = np.ones_like(typical), float(task.bounds.width.mean())
        matrix = differences(grid, order, 1 / typical)
        centre = matrix @ task.reference if self.norm == "l2" or not order else np.zeros(matrix.shape[0])
        usual = spread * (0.01 if order else 0.1)
        weight, delta = {"l2": (usual**-2, usual), "l1": (2 / usual, usual / 100)}.get(self.norm, (2.0, usual))
        automatic = frozenset(name for name, value in (("weight", self.weight), ("delta", self.delta)) if value is None)
        matrix.data = read_only(matrix.data)
        return NormPenalty(self.norm, matrix, read_only(centre), self.weight or weight, self.delta or delta, automatic)


@runtime_checkable
class ReweightablePenalty(LinearizablePenalty, TunablePenalty, Protocol):
    """weight × Σ φ(t, delta) over terms t of the model: what `irls` and `least_squares` ask of a penalty."""

    @property
    def norm(self) -> str:
        """The name of φ, as in `NormPrior`."""

    @property
    def delta(self) -> float:
        """The size of a term at which φ changes its shape."""

    @property
    def linear_terms(self) -> bool:
        """Whether the terms are linear in the model."""

    @property
    def matrix(self) -> Matrix:
        """∂t/∂m of linear terms, sparse, shape (terms, unknowns)."""

    def with_weight(self, weight: float) -> Self:
        """The same penalty with this `weight`, which is then no longer automatic."""

    def with_delta(self, delta: float) -> Self:
        """The same penalty with this `delta`, which is then no longer automatic."""

    def with_norm(self, norm: str, weight: float, delta: float) -> Self:
        """Another `norm` of the same terms, with its own `weight` and `delta`."""

    def terms(self, model: Array) -> Array:
        """t of a `model`, shape (terms,)."""

    def of_terms(self, terms: Array) -> float:
        """The penalty of a model that has these `terms`."""

    def stiffness(self, terms: Array) -> Array:
        """The weight of each t² in the quadratic that touches the penalty from above at `terms`."""


@dataclass(frozen=True, eq=False)
class NormPenalty:
    """weight × Σ φ(t, delta), with t = matrix m − centre.

    Parameters
    ----------
    norm
        The name of φ, as in `NormPrior`.
    matrix
        Sparse, shape (terms, unknowns).
    centre
        Shape (terms,).
    weight, delta
        μ and δ.
    automatic
        The names of those two that are only nominal, so that an optimizer may choose them.
    """

    norm: str
    matrix: Matrix
    centre: Array
    weight: float
    delta: float
    automatic: frozenset[str] = frozenset()

    linear_terms: ClassVar[bool] = True

    def with_norm(self, norm: str, weight: float, delta: float) -> Self:
        """Another `norm` of the same terms, with its own `weight` and `delta`."""
        return replace(self, norm=norm, weight=weight, delta=delta)

    def with_weight(self, weight: float) -> Self:
        """The same penalty with this `weight`, which is then no longer automatic."""
        return replace(self, weight=weight, automatic=self.automatic - {"weight"})

    def with_delta(self, delta: float) -> Self:
        """The same penalty with this `delta`, which is then no longer automatic."""
        return replace(self, delta=delta, automatic=self.automatic - {"delta"})

    def terms(self, model: Array) -> Array:
        """t of a `model`, shape (terms,)."""
        return self.matrix @ model - self.centre

    def __call__(self, model: Array) -> float:
        return self.of_terms(self.terms(model))

    def of_terms(self, terms: Array) -> float:
        """The penalty of a model that has these `terms`."""
        return self.weight * float(NORMS[self.norm].value(terms, self.delta).sum())

    def stiffness(self, terms: Array) -> Array:
        """The weight μ q of each t² in the quadratic that touches the penalty from above at `terms`."""
        return self.weight * NORMS[self.norm].reweight(terms, self.delta)

    def linearize(self, model: Array) -> tuple[Array, Matrix]:
        """The terms at `model` and their sparse Jacobian, each row times the root of its stiffness."""
        terms = self.terms(model)
        roots = np.sqrt(self.stiffness(terms))
        return roots * terms, self.matrix * roots[:, None]


def differences(grid: Grid, order: int, scales: Array) -> Matrix:
    """`np.diff` as a sparse matrix: for each property, times its scale, along each axis (the last if `apart`)."""
    cells, stencil = np.arange(math.prod(grid.shape)).reshape(grid.shape), np.diff(np.eye(order + 1), order).ravel()
    axes = [axis for axis in range(cells.ndim)[-1 if grid.apart or not order else 0 :] if cells.shape[axis] > order]
    windows = [sliding_window_view(cells, order + 1, axis).reshape(-1, order + 1) for axis in axes]
    one = np.concatenate([np.empty((0, order + 1), int), *windows])
    columns = (cells.size * np.arange(scales.size)[:, None] + one.ravel()).ravel()
    values = np.outer(np.repeat(scales, len(one)), stencil).ravel()
    starts = np.arange(0, columns.size + 1, order + 1)
    return sparse.csr_array((values, columns, starts), (starts.size - 1, scales.size * cells.size))
