"""A gather as partial stacks, each with its own wavelet, under noise that is correlated in time and between them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from seisbench.core.arrays import read_only
from seisbench.core.declarations import relative_step
from seisbench.core.forward import Differentiable, Forward
from seisbench.core.misfit import DataMisfit
from seisbench.core.space import Array
from seisbench.priors.calibrated import LogStatistics


def bands_of(angles: Array, most: int) -> list[NDArray[np.intp]]:
    """The indices of the traces in each of at `most` bands of their `angles`, the nearest first."""
    distinct = np.unique(angles)
    return [np.flatnonzero(np.isin(angles, part)) for part in np.array_split(distinct, min(most, distinct.size))]


@dataclass(frozen=True, eq=False)
class TiedMisfit(DataMisfit):
    """The misfit of whitened partial stacks.

    Parameters
    ----------
    statistics
        Those of the tied well, for the prior.
    """

    statistics: LogStatistics | None = None


class Whitened:
    """g(m) = P (g₁(m), g₂(m), …), with the bands' traces flattened from (samples, bands).

    Parameters
    ----------
    bands
        The forward function of each band's one trace.
    whitener
        P, which leaves the noise white and of unit variance.
    """

    def __init__(self, bands: Sequence[Forward], whitener: Array) -> None:
        self._bands, self._whitener = bands, read_only(whitener)
        self.relative_step = relative_step(bands[0])

    def __call__(self, model: Array) -> Array:
        return self._whitener @ np.column_stack([band(model) for band in self._bands]).ravel()


class ExactWhitened(Whitened):
    """`Whitened` for bands that have exact derivatives.

    Parameters
    ----------
    bands, whitener
        As for `Whitened`.
    """

    def __init__(self, bands: Sequence[Forward], whitener: Array) -> None:
        super().__init__(bands, whitener)
        self._exact = cast(Sequence[Differentiable], bands)
        self.gradient_work, self.jacobian_work = self._exact[0].gradient_work, self._exact[0].jacobian_work

    def adjoint(self, model: Array, data: Array) -> Array:
        """Jᵀ d at a `model`, for whitened `data`."""
        traces = (self._whitener.T @ data).reshape(-1, len(self._exact)).T.copy()
        return np.sum([band.adjoint(model, trace) for band, trace in zip(self._exact, traces, strict=True)], axis=0)

    def jacobian(self, model: Array) -> Array:
        """∂g/∂m at a `model`, as a dense matrix."""
        each = [band.jacobian(model) for band in self._exact]
        dense = [matrix.toarray() if sparse.issparse(matrix) else matrix for matrix in each]
        return self._whitener @ np.stack(dense, axis=1).reshape(-1, model.size)


def whitened(bands: Sequence[Forward], whitener: Array) -> Whitened:
    """The forward function of all `bands` behind a `whitener`, with exact derivatives if they have them."""
    return (ExactWhitened if isinstance(bands[0], Differentiable) else Whitened)(bands, whitener)
