"""The convolutional model of post-stack traces. Arrays have axes (trace, time); models are ln(impedance)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, splu

from seisbench.core.arrays import Matrix
from seisbench.core.layout import Axis, Property
from seisbench.core.linear import LinearForward
from seisbench.core.misfit import DataMisfit
from seisbench.core.problem import Task
from seisbench.core.scores import Score
from seisbench.core.space import Array, Bounds, Grid
from seisbench.operators.wavelets.wavelet import Wavelet
from seisbench.priors.calibrated import LogStatistics
from seisbench.problems.impedance.control import Control

REACH = 3.0
"""Bounds are the trend's ln(impedance) ± this, which is a factor of 20."""

FIT_SCORES = {
    "misfit": Score("The norm of the traces' residuals over that of the traces, without the trend and constraints."),
    "chi2": Score("The mean square of the traces' residuals in units of the noise, without the trend and constraints."),
}


def reflectivity(models: Array) -> Array:
    """(I − I_above) / (I + I_above) at each sample; zero at the first.

    Parameters
    ----------
    models
        ln(impedance), shape (traces, samples).
    """
    return np.tanh(np.diff(models, prepend=models[..., :1]) / 2)


def wavelet_matrix(wavelet: Wavelet, size: int, dt: float) -> Matrix:
    """W, which convolves `size` samples with the wavelet. Tails below 1e-4 of the peak would only widen its band.

    Parameters
    ----------
    wavelet
        The source wavelet.
    size
        The number of samples in a trace.
    dt
        The sample interval, in s.
    """
    lags = np.arange(1 - size, size)
    samples = wavelet(dt * lags.astype(float))
    kept = np.abs(samples) > 1e-4 * np.abs(samples).max()
    return sparse.diags_array(list(samples[kept]), offsets=-lags[kept], shape=(size, size), format="csr")


@dataclass(frozen=True, eq=False)
class ControlledMisfit(DataMisfit):
    """The misfit of traces and their control together. `surplus` rows do not count as data in the χ² test.

    Parameters
    ----------
    surplus
        A number of rows, which need not be whole.
    statistics
        Those of a tied well, for the prior.
    """

    surplus: float = 0.0
    statistics: LogStatistics | None = None

    @property
    def count(self) -> float:
        """The number of rows that count as independent data."""
        return self.observed.size - self.surplus


@dataclass(frozen=True, eq=False)
class Convolution:
    """Traces are ½ W D m, where D takes jumps. The control's rows follow each trace, scaled to the same noise.

    Parameters
    ----------
    times
        Two-way times in s, shape (samples,).
    wavelet
        The source wavelet.
    control
        What is known besides the traces.
    noise
        The standard deviation of the traces' noise, in their unit.
    noise_known
        False where `noise` is only a weight.
    whitening
        The causal filter that makes coloured noise white, or None if it is white.
    filled
        The part of the whitened noise's variance that the traces really hold.
    statistics
        Those of a tied well.
    coupling
        The standard deviation of the difference in ln(impedance) between neighbouring traces, or None.
    """

    times: Array
    wavelet: Wavelet
    control: Control
    noise: float
    noise_known: bool = True
    whitening: Array | None = None
    filled: float = 1.0
    statistics: LogStatistics | None = None
    coupling: float | None = None

    @property
    def dt(self) -> float:
        """The sample interval, in s."""
        return float(self.times[1] - self.times[0])

    @cached_property
    def seismic(self) -> Matrix:
        """½ W D, from ln(impedance) to one trace, shape (samples, samples)."""
        size = self.times.size
        jumps = sparse.eye_array(size - 1, size, k=1) - sparse.eye_array(size - 1, size)
        return (wavelet_matrix(self.wavelet, size, self.dt)[:, 1:] @ jumps / 2).tocsr()

    @cached_property
    def matrix(self) -> Matrix:
        """G of one trace."""
        picks = sparse.eye_array(self.times.size, format="csr")[self.control.samples]
        return sparse.vstack(
            [self._whitened(self.seismic), picks * (self.noise / self.control.errors)[:, None]], format="csr"
        )

    @cached_property
    def normal(self) -> Matrix:
        """GᵀG of one trace, which is banded."""
        return self.matrix.T @ self.matrix

    def operator(self, count: int) -> LinearOperator:
        """G of `count` traces.

        Parameters
        ----------
        count
            The number of traces.
        """
        matrix = self.matrix
        return LinearOperator(
            (count * matrix.shape[0], count * matrix.shape[1]),
            matvec=lambda models: (matrix @ models.reshape(count, -1).T).T.ravel(),
            rmatvec=lambda rows: (matrix.T @ rows.reshape(count, -1).T).T.ravel(),
            dtype=float,
        )

    def predict(self, models: Array) -> Array:
        """The traces that the models give, in the same shape.

        Parameters
        ----------
        models
            ln(impedance), shape (traces, samples).
        """
        return (self.seismic @ models.T).T

    def task(self, traces: Array, places: NDArray[np.int64] | None = None) -> Task:
        """The inversion of some traces, each from the trend.

        Parameters
        ----------
        traces
            Shape (traces, samples).
        places
            Their indices in the section, by which neighbours are coupled.
        """
        count, known = len(traces), self.control.values * self.noise / self.control.errors
        observed = np.hstack([self._whitened(traces.T).T, np.tile(known, (count, 1))])
        surplus = self._surplus(observed) + (1 - self.filled) * traces.size
        forward = LinearForward(self.operator(count), _frozen(self.normal))
        if self.coupling and places is not None and count > 1:
            links = self._links(places) * (self.noise / self.coupling)
            forward = LinearForward(_stacked(self.operator(count), links))
            observed, surplus = np.append(observed, np.zeros(links.shape[0])), surplus + links.shape[0]
        misfit = ControlledMisfit(
            forward, observed, self.noise, self.noise_known, surplus=surplus, statistics=self.statistics
        )
        start = np.tile(self.control.trend, count)
        grid = Grid(("ln impedance",), (count, self.times.size), (1.0, self.dt), apart=True)
        return Task(misfit, Bounds(start - REACH, start + REACH), start, grid)

    def properties(self, *leading: Axis) -> tuple[Property, ...]:
        """The model, and the impedance and reflectivity that follow from it, on two-way time.

        Parameters
        ----------
        leading
            The axis of the traces, where the model is not just one.
        """
        axes, size = (*leading, Axis("time", self.times, "s")), self.times.size
        return (
            Property("ln_impedance", "" if self.control.relative else "ln(kg/m2/s)", axes),
            Property("impedance", "" if self.control.relative else "kg/m2/s", axes, np.exp),
            Property("reflectivity", "", axes, lambda model: reflectivity(model.reshape(-1, size))),
        )

    def fit(self, models: Array, traces: Array) -> dict[str, float]:
        """Scores of the traces alone, without the control's rows.

        Parameters
        ----------
        models
            ln(impedance), shape (traces, samples).
        traces
            Shape (traces, samples).
        """
        residuals = self.predict(models) - traces
        scores = {"misfit": float(np.linalg.norm(residuals) / np.linalg.norm(traces))}
        return scores | ({"chi2": float(np.mean(residuals**2) / self.noise**2)} if self.noise_known else {})

    def _whitened(self, columns: Matrix) -> Matrix:
        if self.whitening is None:
            return columns
        size, taps = self.times.size, self.whitening[: self.times.size]
        return sparse.diags_array(list(taps), offsets=-np.arange(taps.size), shape=(size, size)).tocsr() @ columns

    def _links(self, places: NDArray[np.int64]) -> Matrix:
        """The difference of each two traces that lie side by side, at every time."""
        left, right = np.nonzero(places[:, None] + 1 == places)
        each = sparse.eye_array(places.size, format="csr")
        return sparse.kron(each[right] - each[left], sparse.eye_array(self.times.size), format="csr")

    def _surplus(self, observed: Array) -> float:
        """A trend's rows add less than 1 each to χ², and the test would let the traces take up the slack.

        So they count for what they add at the solution with no prior.
        """
        size = self.times.size
        if not self.noise_known or self.control.samples.size < size:
            return 0.0
        models = splu(self.normal.tocsc(), "NATURAL").solve(self.matrix.T @ observed.T)
        residuals = (self.matrix @ models - observed.T)[size:] / self.noise
        return float(residuals.size - np.sum(residuals**2))


def _stacked(upper: LinearOperator, lower: Matrix) -> LinearOperator:
    rows = upper.shape[0]
    return LinearOperator(
        (rows + lower.shape[0], upper.shape[1]),
        matvec=lambda models: np.append(upper.matvec(models), lower @ models),
        rmatvec=lambda data: upper.rmatvec(data[:rows]) + lower.T @ data[rows:],
        dtype=float,
    )


def _frozen(matrix: Matrix) -> Matrix:
    """A copy of a compressed sparse matrix that refuses to be written to."""
    copy = matrix.copy()
    copy.sum_duplicates()  # SciPy would otherwise do so later, in place
    for values in (copy.data, copy.indices, copy.indptr):
        values.flags.writeable = False
    return copy
