"""Describing a model to a search by a few coefficients."""

from dataclasses import dataclass, replace
from typing import Any, Protocol

from seisbench.core.misfit import DataMisfit, Differentiable, Matrix, Misfit
from seisbench.core.pareto import Objectives
from seisbench.core.problem import Penalty, Task
from seisbench.core.space import Array, Bounds, Grid


class Basis(Protocol):
    """A representation fitted to one task. `bounds` and `grid` are those of the coefficients.

    If it is to `hand_over`, the second optimizer of a chain works on the full model.
    """

    @property
    def bounds(self) -> Bounds: ...

    @property
    def grid(self) -> Grid | None: ...

    @property
    def hand_over(self) -> bool: ...

    def expand(self, coefficients: Array) -> Array:
        """The model, within the task's bounds."""

    def jacobian(self, coefficients: Array) -> Matrix:
        """∂model/∂coefficients."""

    def project(self, model: Array) -> Array:
        """Coefficients, within their bounds, whose model is near `model`."""


class Representation(Protocol):
    def bind(self, task: Task) -> Basis: ...


def misfit_of_coefficients(misfit: Misfit, basis: Basis) -> Misfit:
    if isinstance(misfit, Objectives):
        return replace(misfit, evaluate=_Composed(misfit.evaluate, basis))
    if not isinstance(misfit, DataMisfit):
        return _Misfit(misfit, basis)
    kind = _DifferentiableForward if isinstance(misfit.forward, Differentiable) else _Composed
    return replace(misfit, forward=kind(misfit.forward, basis))


@dataclass(frozen=True)
class _Composed:
    """A function of the model as one of its coefficients. Attributes such as `gradient_work` show through."""

    inner: Any
    basis: Basis

    def __call__(self, coefficients: Array) -> Any:
        return self.inner(self.basis.expand(coefficients))

    def __getattr__(self, name: str) -> Any:
        return getattr(self.inner, name)


class PenaltyOfCoefficients(_Composed):
    inner: Penalty

    def linearize(self, coefficients: Array) -> tuple[Array, Matrix]:
        residuals, jacobian = self.inner.linearize(self.basis.expand(coefficients))
        return residuals, jacobian @ self.basis.jacobian(coefficients)


class _Misfit(_Composed):
    @property
    def gradient_work(self) -> int | None:
        return self.inner.gradient_work

    def scores(self, coefficients: Array) -> dict[str, float]:
        return self.inner.scores(self.basis.expand(coefficients))

    def gradient(self, coefficients: Array) -> tuple[float, Array]:
        cost, gradient = self.inner.gradient(self.basis.expand(coefficients))
        return cost, self.basis.jacobian(coefficients).T @ gradient


class _DifferentiableForward(_Composed):
    @property
    def gradient_work(self) -> int:
        return self.inner.gradient_work

    @property
    def jacobian_work(self) -> int:
        return self.inner.jacobian_work

    def adjoint(self, coefficients: Array, data: Array) -> Array:
        return self.basis.jacobian(coefficients).T @ self.inner.adjoint(self.basis.expand(coefficients), data)

    def jacobian(self, coefficients: Array) -> Matrix:
        return self.inner.jacobian(self.basis.expand(coefficients)) @ self.basis.jacobian(coefficients)
