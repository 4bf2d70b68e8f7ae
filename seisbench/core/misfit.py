"""The data term of a cost: physics and observations, and nothing of the truth."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Protocol, runtime_checkable

import numpy as np

from seisbench.core.differences import relative_step
from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.space import Array

Matrix = Any
"""A NumPy array or a SciPy sparse array."""

Forward = Callable[[Array], Array]
"""A forward operator g: from a model to its data, as a flat vector.

One that works in single precision states a `relative_step` for finite differences, as a part of the bounds' width.
"""


@runtime_checkable
class Differentiable(Protocol):
    """A forward operator with exact derivatives. Work is in forward solves and includes g(m) itself."""

    @property
    def gradient_work(self) -> int: ...

    @property
    def jacobian_work(self) -> int: ...

    def adjoint(self, model: Array, data: Array) -> Array:
        """The transposed Jacobian at `model`, applied to `data`."""

    def jacobian(self, model: Array) -> Matrix:
        """∂g/∂m, data × unknowns."""


class Misfit(Protocol):
    """What every problem gives: a cost, and its exact gradient if `gradient_work` is not None."""

    @property
    def gradient_work(self) -> int | None: ...

    def __call__(self, model: Array, /) -> float: ...

    def gradient(self, model: Array) -> tuple[float, Array]:
        """The cost and its gradient."""

    def scores(self, model: Array) -> dict[str, float]:
        """Measures of fit for the record."""


def as_data(values: Array, count: int) -> Array:
    """What a forward operator gave, once it is known to be a flat vector of `count` data."""
    if getattr(values, "shape", None) != (count,) and (shape := np.shape(values) or (1,)) != (count,):
        raise InputError(f"the forward operator gave the shape {shape}; it must give a flat vector of {count} data")
    return values


@dataclass(frozen=True)
class Function:
    """A cost with no data behind it, such as a test function."""

    cost: Callable[[Array], float]
    slope: Callable[[Array], Array] | None = None

    @property
    def gradient_work(self) -> int | None:
        return None if self.slope is None else 2

    def __call__(self, model: Array) -> float:
        return float(self.cost(model))

    def gradient(self, model: Array) -> tuple[float, Array]:
        assert self.slope is not None
        return self(model), self.slope(model)

    def scores(self, model: Array) -> dict[str, float]:
        return {}


@dataclass(frozen=True, eq=False)
class DataMisfit:
    """Σ (w (g(m) − d))², which is −2 ln(likelihood) for Gaussian noise.

    `noise` is the standard deviation of a datum; an infinite one drops that datum. Band-limited noise is
    correlated, so that `oversampling` samples count as one: w = 1 / (noise √oversampling).
    `noise_known` is false where `noise` is only a weight; no χ² is reported then.
    """

    forward: Forward
    observed: Array
    noise: float | Array = 1.0
    noise_known: bool = True
    oversampling: float = 1.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "observed", np.array(self.observed, dtype=float).ravel())
        if not np.isfinite(self.observed).all():
            raise InputError("the observed data hold NaN or infinite values")
        if not np.all(np.greater(self.noise, 0)):
            raise InputError("the noise's standard deviation must be positive")

    @cached_property
    def weights(self) -> Array:
        return np.ones_like(self.observed) / (self.noise * np.sqrt(self.oversampling))

    @property
    def count(self) -> float:
        """The number of independent data."""
        return np.count_nonzero(self.weights) / self.oversampling

    @cached_property
    def gradient_work(self) -> int | None:
        return self.forward.gradient_work if isinstance(self.forward, Differentiable) else None

    @cached_property
    def jacobian_work(self) -> int | None:
        return self.forward.jacobian_work if isinstance(self.forward, Differentiable) else None

    @property
    def relative_step(self) -> float:
        return relative_step(self.forward)

    def residuals(self, model: Array) -> Array:
        return (as_data(self.forward(model), self.observed.size) - self.observed) * self.weights

    def __call__(self, model: Array) -> float:
        residuals = self.residuals(model)
        return float(residuals.dot(residuals))

    def gradient(self, model: Array) -> tuple[float, Array]:
        forward: Any = self.forward
        residuals = self.residuals(model)
        return float(residuals.dot(residuals)), forward.adjoint(model, 2 * self.weights * residuals)

    def jacobian(self, model: Array) -> Matrix:
        """The exact Jacobian of `residuals`."""
        forward: Any = self.forward
        return forward.jacobian(model) * self.weights[:, None]

    def scores(self, model: Array) -> dict[str, float]:
        used = self.weights > 0
        difference = (self.forward(model) - self.observed)[used]
        scores = {"misfit": float(np.linalg.norm(difference) / np.linalg.norm(self.observed[used]))}
        if self.noise_known:
            scores["chi2"] = float(np.mean((difference * self.weights[used]) ** 2) * self.oversampling)
        return scores


@dataclass(frozen=True, eq=False)
class AbsoluteMisfit:
    """2√2 Σ |g(m) − d| / (noise × oversampling): −2 ln(likelihood) for Laplace noise of the same variance."""

    squared: DataMisfit
    gradient_work = None

    @property
    def relative_step(self) -> float:
        return self.squared.relative_step

    def __call__(self, model: Array) -> float:
        return float(np.sqrt(8 / self.squared.oversampling) * np.abs(self.squared.residuals(model)).sum())

    def gradient(self, model: Array) -> tuple[float, Array]:
        raise IncompatibleError("the L1 misfit has no exact gradient")

    def scores(self, model: Array) -> dict[str, float]:
        return self.squared.scores(model)
