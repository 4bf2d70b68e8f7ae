"""A Gaussian prior around the trend, with its covariance taken from the data."""

from dataclasses import dataclass
from typing import ClassVar, cast

import numpy as np
from numba import njit
from scipy.linalg import cho_factor, cho_solve
from scipy.optimize import minimize

from seisbench.core.arrays import read_only
from seisbench.core.differences import forward_differences
from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.misfit import ResidualMisfit
from seisbench.core.problem import Task
from seisbench.core.settings import NonNegative, Positive, Settings
from seisbench.core.space import Array
from seisbench.priors.calibrated import statistics_of


@dataclass(frozen=True)
class Gaussian(Settings):
    """A prior under which x = ln(m / trend) is Gaussian with covariance Σ ⊗ K, as in Buland and Omre (2003).

    The penalty is xᵀ (Σ ⊗ K)⁻¹ x. K(Δ) = exp(−|Δ| / correlation_length) along the profile, and Σ is the covariance
    between properties. The model must be one profile of each property, with positive bounds.

    With `scale=None`, Σ is the one under which the data are most likely (empirical Bayes, with the physics linearized
    at the trend). Where the noise is not known, that likelihood would take coherent noise for geology, so the scale
    just matches the data's energy. This is done once per instance, is the same for all optimizers, and is charged to
    none. Where the data are tied to a well, Σ and the correlation length are those of its logs instead, unless any
    setting here differs from its default.

    Parameters
    ----------
    scale
        The standard deviation of x for a property whose relative scale is 1, so that 0.1 is about 10 %. None estimates
        it from the data.
    correlation_length
        In the unit of the grid's spacing, which is seconds for a profile in time.
    relative_scales
        Each property's standard deviation as a multiple of `scale`. The defaults are for Vp, Vs and density.
    correlations
        Those between properties, row by row above the diagonal: Vp with Vs, Vp with density, and Vs with density. A
        model of one property ignores them.
    freedom
        How far the estimate may adapt the relative scales and the first correlation: the standard deviation of their
        logarithm and of its Fisher transform. With 0, only the scale is estimated.
    """

    scale: Positive | None = None
    correlation_length: Positive = 0.006
    relative_scales: tuple[Positive, ...] = (1.0, 1.4, 0.45)
    correlations: tuple[float, ...] = (0.75, 0.3, 0.3)
    freedom: NonNegative = 0.5

    needs: ClassVar = frozenset({"grid", "residuals"})

    def bind(self, task: Task) -> "GaussianPenalty":
        """The penalty about the trend of `task`, with Σ estimated from its data if `scale` is None."""
        grid = task.grid
        if grid is None or len(grid.shape) != 1 or np.any(task.bounds.lower <= 0):
            raise IncompatibleError("the Gaussian prior needs profiles of positive properties")
        if (logs := statistics_of(task)) and self == Gaussian():
            spread = ", ".join(f"{name} {x:.1%}" for name, x in zip(grid.properties, logs.deviations, strict=True))
            note = f"Gaussian prior, from the logs: {spread}, correlated over {1e3 * logs.correlation_time:.0f} ms."
            memory = float(np.exp(-grid.spacing[0] / logs.correlation_time))
            return GaussianPenalty(task.reference, _whitener(logs.deviations, logs.correlation), memory, (note,))
        count, pairs = len(grid.properties), len(grid.properties) * (len(grid.properties) - 1) // 2
        if len(self.relative_scales) != count or (pairs and len(self.correlations) != pairs):
            raise InputError(f"the model needs {count} prior.relative_scales and {pairs} prior.correlations")
        correlation = np.eye(count)
        correlation[np.triu_indices(count, 1)] = self.correlations[:pairs]
        correlation += np.triu(correlation, 1).T
        if np.linalg.eigvalsh(correlation)[0] < 1e-6:
            raise InputError(f"prior.correlations {list(self.correlations)} cannot all hold; make them weaker")
        memory = float(np.exp(-grid.spacing[0] / self.correlation_length))
        deviations = np.array(self.relative_scales) * (self.scale or 1.0)
        if self.scale is None:
            deviations, correlation = _estimate(task, deviations, correlation, memory, self.freedom)
        spread = ", ".join(f"{name} {value:.1%}" for name, value in zip(grid.properties, deviations, strict=True))
        note = f"Gaussian prior{'' if self.scale else ', estimated from the data'}: {spread}."
        return GaussianPenalty(task.reference, _whitener(deviations, correlation), memory, notes=(note,))


def _whitener(deviations: Array, correlation: Array) -> Array:
    """The lower triangular W with WᵀW = Σ⁻¹."""
    return np.linalg.inv(np.linalg.cholesky(correlation)) / deviations


def _innovations(length: int, memory: float) -> Array:
    """The same for K. An exponential correlation is a Markov chain, so this is two diagonals wide."""
    matrix = (np.eye(length) - memory * np.eye(length, k=-1)) / np.sqrt(1 - memory**2)
    matrix[0, 0] = 1
    return matrix


class GaussianPenalty:
    """‖L ln(m / mean)‖², where LᵀL is the inverse of the covariance Σ ⊗ K.

    Parameters
    ----------
    mean
        The model of no penalty, shape (unknowns,).
    whitener
        The lower triangular W with WᵀW = Σ⁻¹, shape (properties, properties).
    memory
        The correlation of neighbouring samples.
    notes
        Sentences to print and record.
    """

    def __init__(self, mean: Array, whitener: Array, memory: float, notes: tuple[str, ...] = ()) -> None:
        self.notes, self.rank = notes, mean.size
        # The whitener is a copy that stays writable, since numba takes longer to accept a read-only argument.
        self._mean, self._whitener, self._memory = read_only(mean), np.array(whitener), memory
        self._matrix = read_only(np.kron(whitener, _innovations(mean.size // len(whitener), memory)))

    def __call__(self, model: Array) -> float:
        # NumPy's vectorized logarithm is several times faster than numba's scalar one.
        return _squared_norm(np.log(model / self._mean), self._whitener, self._memory)

    def linearize(self, model: Array) -> tuple[Array, Array]:
        """The terms L ln(m / mean) at `model`, and their dense Jacobian, shape (unknowns, unknowns)."""
        return self._matrix @ np.log(model / self._mean), self._matrix / model


@njit(cache=True, error_model="numpy")
def _squared_norm(deviation: Array, whitener: Array, memory: float) -> float:
    count = whitener.shape[0]
    length = deviation.size // count
    first, rest = 0.0, 0.0
    for row in range(count):
        above = 0.0
        for i in range(length):
            value = 0.0
            for column in range(row + 1):
                value += whitener[row, column] * deviation[column * length + i]
            if i == 0:
                first += value * value
            else:
                rest += (value - memory * above) ** 2
            above = value
    return first + rest / (1 - memory * memory)


def _estimate(task: Task, deviations: Array, correlation: Array, memory: float, freedom: float) -> tuple[Array, Array]:
    """Σ such that the trend's residuals r are likely under N(0, I + J (Σ ⊗ K) Jᵀ)."""
    misfit, count = cast(ResidualMisfit, task.misfit), deviations.size
    if misfit.jacobian_work:
        residuals, jacobian = misfit.residuals(task.reference), misfit.jacobian(task.reference)
    else:
        residuals, jacobian = forward_differences(misfit.residuals, task.reference, task.bounds)
    jacobian = jacobian * task.reference
    normal, pull = jacobian.T @ jacobian, jacobian.T @ residuals
    innovations = _innovations(task.reference.size // count, memory)
    along = innovations.T @ innovations

    unit = np.kron(correlation * np.outer(deviations, deviations), np.linalg.inv(along))
    deviations = deviations * np.sqrt(residuals @ residuals / np.sum(normal * unit))
    if not misfit.noise_known:
        return deviations, correlation

    def adapted(x: Array) -> tuple[Array, Array]:
        """x is the logarithm of the scale, then the other departures in units of `freedom`."""
        changed = correlation.copy()
        if count > 1:
            changed[0, 1] = changed[1, 0] = np.tanh(np.arctanh(correlation[0, 1]) + freedom * x[-1])
        return deviations * np.exp(x[0] + freedom * np.append(0, x[1:-1])), changed

    def deviance(x: Array) -> float:
        try:
            whitener = _whitener(*adapted(x))
            factor = cho_factor(normal + np.kron(whitener.T @ whitener, along), check_finite=False)
        except np.linalg.LinAlgError:
            return 1e30
        volume = np.log(factor[0].diagonal()).sum() - len(along) * np.log(whitener.diagonal()).sum()
        return float(2 * volume - pull @ cho_solve(factor, pull, check_finite=False) + x[1:] @ x[1:])

    limits = [(-4.0, 2.0)] + [(-4.0, 4.0)] * count
    options = {"gtol": 0.05, "eps": 1e-5, "ftol": 1e-12, "maxiter": 30}
    return adapted(minimize(deviance, np.zeros(count + 1), method="L-BFGS-B", bounds=limits, options=options).x)
