"""The model term of a cost, and what stands in for the derivatives that a penalty does not give."""

from dataclasses import dataclass
from typing import Protocol, runtime_checkable

import numpy as np

from seisbench.core.arrays import Array, Matrix
from seisbench.core.differences import forward_differences
from seisbench.core.errors import InputError
from seisbench.core.memory import require_dense
from seisbench.core.space import Bounds


class Penalty(Protocol):
    """The model term of a cost, −2 ln(prior density): any function from a model to a number.

    It may also be a `DifferentiablePenalty`, a `LinearizablePenalty` or both. Derivatives that it does not give are
    taken by finite differences, which are not charged. Its `notes`, if it has any, are printed and recorded. A Gaussian
    one may state its `rank`, the number of squares that it sums, so that a sampler can estimate its scale.
    """

    def __call__(self, model: Array, /) -> float: ...


@runtime_checkable
class DifferentiablePenalty(Penalty, Protocol):
    """A penalty with an exact gradient."""

    def gradient(self, model: Array) -> Array:
        """The gradient, shape (unknowns,). The pair of value and gradient that a misfit gives is accepted too.

        Parameters
        ----------
        model
            Shape (unknowns,).
        """


@runtime_checkable
class LinearizablePenalty(Penalty, Protocol):
    """A penalty that gives Gauss-Newton its curvature, which may be sparse and so suits large grids."""

    def linearize(self, model: Array) -> tuple[Array, Matrix]:
        """r of shape (terms,) and L of shape (terms, unknowns): the gradient is 2 Lᵀr, and the Hessian about 2 LᵀL.

        Parameters
        ----------
        model
            Shape (unknowns,).
        """


@runtime_checkable
class TunablePenalty(Protocol):
    """A penalty that is proportional to a weight, which `optimizer=occam` may choose from the data."""

    @property
    def weight(self) -> float:
        """The factor that the penalty includes."""

    @property
    def automatic(self) -> frozenset[str]:
        """The names of the settings that are only nominal. With `weight` among them, the optimizer chooses it."""


def weight_of(penalty: object) -> tuple[float, bool]:
    """A `penalty`'s weight, and whether an optimizer may choose another."""
    return (penalty.weight, "weight" in penalty.automatic) if isinstance(penalty, TunablePenalty) else (1.0, False)


def penalty_gradient(penalty: Penalty, model: Array, bounds: Bounds) -> Array:
    """The gradient of a penalty, by the best means that it gives.

    Parameters
    ----------
    penalty
        Any penalty.
    model
        Shape (unknowns,).
    bounds
        They set the step, if finite differences are needed.
    """
    if isinstance(penalty, DifferentiablePenalty):
        return _exact_gradient(penalty, model)
    if isinstance(penalty, LinearizablePenalty):
        terms, jacobian = penalty.linearize(model.copy())
        return 2 * (jacobian.T @ terms)
    return forward_differences(penalty, model, bounds)[1]


def linearizable(penalty: Penalty, bounds: Bounds) -> LinearizablePenalty:
    """`penalty` itself if it can be linearized, or else with a curvature by finite differences within `bounds`."""
    return penalty if isinstance(penalty, LinearizablePenalty) else _Completed(penalty, bounds)


def _exact_gradient(penalty: DifferentiablePenalty, model: Array) -> Array:
    found = penalty.gradient(model.copy())
    is_pair = isinstance(found, tuple) and len(found) == 2 and np.ndim(found[1])
    gradient = np.array(found[1] if is_pair else found, dtype=float)
    if gradient.shape != model.shape:
        raise InputError(f"the prior's gradient has the shape {gradient.shape}; it must be flat, of size {model.size}")
    return gradient


@dataclass(frozen=True)
class WrappedPenalty:
    """Base of a penalty that stands for an `inner` one, and lets an optimizer choose its weight."""

    inner: Penalty

    @property
    def weight(self) -> float:
        """That of the inner penalty."""
        return weight_of(self.inner)[0]

    @property
    def automatic(self) -> frozenset[str]:
        """Only the weight can be chosen through a wrapper."""
        return frozenset({"weight"} if weight_of(self.inner)[1] else ())


@dataclass(frozen=True)
class _Completed(WrappedPenalty):
    """A penalty that gives no curvature of its own."""

    bounds: Bounds

    def __call__(self, model: Array) -> float:
        return self.inner(model)

    def gradient(self, model: Array) -> Array:
        return penalty_gradient(self.inner, model, self.bounds)

    def linearize(self, model: Array) -> tuple[Array, Array]:
        require_dense(model.size, model.size, "give the prior a `linearize` method, or use optimizer=lbfgs")
        width = self.bounds.width
        gradient, hessian = forward_differences(_Slope(self), model, self.bounds)
        gradient, hessian = gradient * width, hessian * np.outer(width, width)
        values, vectors = np.linalg.eigh((hessian + hessian.T) / 4)
        # Where the penalty is flat or concave, take the curvature at which its own step would cross the bounds.
        floor = max(np.abs(gradient).max() / 2, 1e-12 * np.abs(values).max()) or 1e-300
        roots = np.sqrt(np.where(values > 1e-6 * floor, values, floor))
        return vectors.T @ gradient / (2 * roots), (vectors * roots).T / width


@dataclass(frozen=True)
class _Slope:
    """A penalty's gradient, with a step long enough for gradients that are finite differences themselves."""

    penalty: _Completed
    relative_step = 1e-4

    def __call__(self, model: Array) -> Array:
        return self.penalty.gradient(model)
