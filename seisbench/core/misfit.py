"""The data term of a cost: physics and observations, and nothing of the truth."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Protocol, cast, runtime_checkable

import numpy as np

from seisbench.core.arrays import Array, Matrix, copied, read_only
from seisbench.core.declarations import offers_of, relative_step
from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.forward import Differentiable, Expansion, Forward, as_data, of_coefficients


class Misfit(Protocol):
    """The data term of a cost. A class that derives from this one needs only `__call__(model)`, which gives a number.

    It is best scaled as −2 ln(likelihood), because priors and samplers assume so.
    """

    @property
    def gradient_work(self) -> int | None:
        """The forward solves that `gradient` takes, or None to have finite differences taken instead."""
        return None

    def __call__(self, model: Array, /) -> float: ...

    def gradient(self, model: Array) -> tuple[float, Array]:
        """The misfit and its exact gradient, shape (unknowns,). It is called only if `gradient_work` is not None.

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        raise IncompatibleError(f"{type(self).__name__} has no exact gradient")

    def scores(self, model: Array) -> dict[str, float]:
        """Measures of fit for the record, by name.

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        return {}


class ResidualMisfit(Misfit, Protocol):
    """A misfit that is a sum of squares. A class that derives from this one needs only `size` and `residuals`."""

    @property
    def offers(self) -> frozenset[str]:
        """`residuals`, which opens the problem to Gauss-Newton and ensemble methods."""
        return frozenset({"residuals"})

    @property
    def size(self) -> int:
        """The number of residuals."""

    @property
    def oversampling(self) -> float:
        """How many correlated residuals count as one."""
        return 1.0

    @property
    def count(self) -> float:
        """The number of independent data."""
        return self.size / self.oversampling

    @property
    def noise_known(self) -> bool:
        """Whether the residuals are in units of the data's errors."""
        return False

    @property
    def jacobian_work(self) -> int | None:
        """The forward solves that `residuals` and `jacobian` take, or None to have finite differences taken instead."""
        return None

    def residuals(self, model: Array) -> Array:
        """The terms whose squares sum to the misfit, shape (size,).

        Parameters
        ----------
        model
            Shape (unknowns,).
        """

    def jacobian(self, model: Array) -> Matrix:
        """The residuals' derivatives, shape (size, unknowns). It is called only if `jacobian_work` is not None.

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        raise IncompatibleError(f"{type(self).__name__} has no exact Jacobian")

    def with_noise(self, factor: float) -> "ResidualMisfit":
        """The same misfit under other errors. Only `optimizer.unknown_noise` asks for it.

        Parameters
        ----------
        factor
            Multiplies the standard deviation of every datum.
        """
        raise IncompatibleError(f"{type(self).__name__} has no `with_noise` method, so its noise cannot be estimated")

    def __call__(self, model: Array, /) -> float:
        residuals = self.residuals(model)
        return float(residuals.dot(residuals))


@runtime_checkable
class BandedMisfit(Protocol):
    """A misfit of waveforms that can be limited to low frequencies. Its task offers `bands`."""

    def low_passed(self, fraction: float) -> Misfit:
        """The misfit of the low part of the band.

        Parameters
        ----------
        fraction
            The new top frequency, as a part of the present one.
        """


@dataclass(frozen=True)
class Function:
    """A cost with no data behind it, such as a test function.

    Parameters
    ----------
    cost
        Gives a number for a model.
    slope
        Gives the gradient, shape (unknowns,), which is charged as two solves. With None, finite differences serve.
    """

    cost: Callable[[Array], float]
    slope: Callable[[Array], Array] | None = None

    @property
    def gradient_work(self) -> int | None:
        """Two solves if there is a `slope`."""
        return None if self.slope is None else 2

    def __call__(self, model: Array) -> float:
        return float(self.cost(model))

    def gradient(self, model: Array) -> tuple[float, Array]:
        """The cost and its slope.

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        assert self.slope is not None
        return self(model.copy()), self.slope(model)

    def scores(self, model: Array) -> dict[str, float]:
        """None, since there are no data to fit.

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        return {}


@dataclass(frozen=True, eq=False)
class DataMisfit:
    """Σ (w (g(m) − d))² with w = 1 / (noise √oversampling), which is −2 ln(likelihood) for Gaussian noise.

    Parameters
    ----------
    forward
        g, from a model to a flat vector of data. If it is `Differentiable`, derivatives are exact.
    observed
        d, which is flattened.
    noise
        The standard deviation of the data, in their unit: one number, or one for each datum, which are flattened too.
        An infinite one drops that datum.
    noise_known
        False where `noise` is only a weight. No χ² is reported then.
    oversampling
        How many samples count as one, because band-limited noise is correlated.
    """

    forward: Forward
    observed: Array = copied()
    noise: float | Array = 1.0
    noise_known: bool = True
    oversampling: float = 1.0

    if TYPE_CHECKING:
        _observed = np.empty(0)

    def __post_init__(self) -> None:
        if not np.isfinite(self._observed).all():
            raise InputError("the observed data hold NaN or infinite values")
        if not np.all(np.greater(self.noise, 0)):
            raise InputError("the noise's standard deviation must be positive")
        if np.ndim(self.noise):
            if np.size(self.noise) not in (1, self.size):
                raise InputError(f"there are {self.size} data, but {np.size(self.noise)} standard deviations of noise")
            object.__setattr__(self, "noise", read_only(np.ravel(self.noise)))

    @cached_property
    def _weights(self) -> Array:
        return read_only(np.ones_like(self._observed) / (self.noise * np.sqrt(self.oversampling)))

    @property
    def weights(self) -> Array:
        """A copy of w, shape (data,)."""
        return self._weights.copy()

    @property
    def offers(self) -> frozenset[str]:
        """`residuals`, and `linear` if the forward function is a `LinearForward`."""
        return offers_of(self.forward) | {"residuals"}

    @property
    def size(self) -> int:
        """The number of data."""
        return self._observed.size

    @property
    def count(self) -> float:
        """The number of independent data."""
        return np.count_nonzero(self._weights) / self.oversampling

    @cached_property
    def gradient_work(self) -> int | None:
        """The forward solves that an exact gradient takes; None if there is none."""
        return self.forward.gradient_work if isinstance(self.forward, Differentiable) else None

    @cached_property
    def jacobian_work(self) -> int | None:
        """The forward solves that an exact Jacobian takes; None if there is none."""
        return self.forward.jacobian_work if isinstance(self.forward, Differentiable) else None

    @property
    def relative_step(self) -> float:
        """The forward function's step for finite differences, as a part of the bounds' width."""
        return relative_step(self.forward)

    def residuals(self, model: Array) -> Array:
        """w (g(m) − d), shape (data,).

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        predicted, observed = self.forward(model), self._observed
        if getattr(predicted, "shape", None) != observed.shape:  # tested here too, to spare the hot loop a call
            as_data(predicted, observed.size)
        residuals = predicted - observed
        residuals *= self._weights
        return residuals

    def __call__(self, model: Array) -> float:
        residuals = self.residuals(model)
        return float(residuals.dot(residuals))

    def gradient(self, model: Array) -> tuple[float, Array]:
        """The misfit and its exact gradient, 2 Jᵀ w² (g(m) − d).

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        residuals = self.residuals(model.copy())
        gradient = cast(Differentiable, self.forward).adjoint(model, 2 * self._weights * residuals)
        return float(residuals.dot(residuals)), gradient

    def jacobian(self, model: Array) -> Matrix:
        """The exact Jacobian of `residuals`, shape (data, unknowns).

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        return cast(Differentiable, self.forward).jacobian(model) * self._weights[:, None]

    def with_noise(self, factor: float) -> "DataMisfit":
        """The same misfit under other errors.

        Parameters
        ----------
        factor
            Multiplies `noise`.
        """
        return replace(self, noise=self.noise * factor)

    def of_coefficients(self, basis: Expansion) -> "DataMisfit":
        """The same misfit as a function of a representation's coefficients.

        Parameters
        ----------
        basis
            Expands coefficients to a model.
        """
        return replace(self, forward=of_coefficients(self.forward, basis))

    def scores(self, model: Array) -> dict[str, float]:
        """`misfit`, which is ‖g(m) − d‖ / ‖d‖, and `chi2` if the noise is known.

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        used = self._weights > 0
        difference = (self.forward(model) - self._observed)[used]
        scores = {"misfit": float(np.linalg.norm(difference) / np.linalg.norm(self._observed[used]))}
        if self.noise_known:
            scores["chi2"] = float(np.mean((difference * self._weights[used]) ** 2) * self.oversampling)
        return scores


@dataclass(frozen=True, eq=False)
class AbsoluteMisfit(Misfit):
    """2√2 Σ |g(m) − d| / (noise × oversampling): −2 ln(likelihood) for Laplace noise of the same variance.

    Parameters
    ----------
    squared
        The misfit whose residuals are summed in absolute value.
    """

    squared: ResidualMisfit

    @property
    def relative_step(self) -> float:
        """That of the squared misfit."""
        return relative_step(self.squared)

    def __call__(self, model: Array) -> float:
        return float(np.sqrt(8 / self.squared.oversampling) * np.abs(self.squared.residuals(model)).sum())

    def scores(self, model: Array) -> dict[str, float]:
        """Those of the squared misfit."""
        return self.squared.scores(model)
