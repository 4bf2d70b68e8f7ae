"""2-D ray-Born modelling and its adjoint, Kirchhoff migration (Youzwishen 2001, chapter 2).

With 1 / v² = (1 + m) / c² about a background c, the singly scattered pressure from cells of side h is

    d(s, r, t) = −h² Σₓ m(x) / c(x)² A(s, x) A(r, x) w′(t − τ(s, x) − τ(r, x))

in the units of `operators.acoustic`. The arithmetic is in single precision.
"""

import math
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar

import numpy as np
from scipy import fft
from scipy.sparse.linalg import LinearOperator

from seisbench.core.errors import InputError
from seisbench.core.settings import Settings, up_to
from seisbench.core.space import Array
from seisbench.core.team import over_shots, sum_over_shots
from seisbench.operators.acoustic.survey import WaveSurvey
from seisbench.operators.born.kernel import spread, stack
from seisbench.operators.born.tables import ray_tables
from seisbench.operators.shapes import positive, shaped, unflattened


@dataclass(frozen=True)
class Born(Settings):
    """A `ScatteringOperator`: singly scattered waves along the rays of a background c, with 1 / v² = (1 + m) / c².

    For cells of side h, traveltimes τ and ray amplitudes A, d(s, r, t) = −h² Σₓ m / c² A(s, x) A(r, x) w′(t − τ(s, x) −
    τ(r, x)).

    Parameters
    ----------
    samples_per_period
        Arrivals are placed on a time axis with at least this many at the survey's highest frequency.
    """

    physics: ClassVar[str] = "scattering"

    samples_per_period: Annotated[float, up_to(1000)] = 4.0

    def bind(self, survey: WaveSurvey, background: Array) -> "BornOperator":
        """The SciPy `LinearOperator` of one survey. Its transpose is Kirchhoff migration.

        Parameters
        ----------
        survey
            The grid, the shots, the time axis and the wavelet.
        background
            The velocity c in m/s, shape (nx, nz).
        """
        return BornOperator(self, survey, background)


class _Checked(LinearOperator):
    """Its products, and those of its transpose, refuse a wrong shape by an InputError with the numbers."""

    def matvec(self, x: Array) -> Array:
        """The product with a vector.

        Parameters
        ----------
        x
            Shape (columns,) or (columns, 1).
        """
        return super().matvec(self._fitting(x, self.shape[1], vector=True))

    def rmatvec(self, x: Array) -> Array:
        """The transpose's product with a vector.

        Parameters
        ----------
        x
            Shape (rows,) or (rows, 1).
        """
        return super().rmatvec(self._fitting(x, self.shape[0], vector=True))

    def matmat(self, x: Array) -> Array:
        """The product with several vectors.

        Parameters
        ----------
        x
            Shape (columns, n).
        """
        return super().matmat(self._fitting(x, self.shape[1], vector=False))

    def rmatmat(self, x: Array) -> Array:
        """The transpose's product with several vectors.

        Parameters
        ----------
        x
            Shape (rows, n).
        """
        return super().rmatmat(self._fitting(x, self.shape[0], vector=False))

    def dot(self, x: Any) -> Any:
        """The product that `@` gives.

        Parameters
        ----------
        x
            A vector, vectors as columns, a number or another operator.
        """
        return super().dot(self._fitting(x, self.shape[1], vector=True) if np.ndim(x) > 2 else x)

    def _fitting(self, x: Array, size: int, vector: bool) -> Array:
        shape = np.shape(x)
        if shape[:1] != (size,) or (vector and shape[1:] not in ((), (1,))):
            raise InputError(
                f"the Born operator of shape {self.shape} was given the shape {shape}: give a flat vector of {size}"
                " values, from (nx, nz) for a model and from (traces, samples) for data"
            )
        return x

    def _adjoint(self) -> LinearOperator:
        return _Transposed(self)

    _transpose = _adjoint


class _Transposed(_Checked):
    def __init__(self, operator: LinearOperator) -> None:
        super().__init__(operator.dtype, operator.shape[::-1])
        self._operator = operator

    def _matvec(self, data: Array) -> Array:
        return self._operator.rmatvec(data)

    def _rmatvec(self, model: Array) -> Array:
        return self._operator.matvec(model)


class BornOperator(_Checked):
    """From m, flattened from (nx, nz), to the traces of all shots in order, flattened from traces × samples.

    Parameters
    ----------
    settings
        How finely arrivals are placed.
    survey
        The grid, the shots, the time axis and the wavelet.
    background
        The velocity c in m/s, shape (nx, nz).
    """

    def __init__(self, settings: Born, survey: WaveSurvey, background: Array) -> None:
        background = np.asarray(shaped("the background", background, survey.shape, "(nx, nz)"), dtype=float)
        positive("the background", background)
        if survey.dt * survey.highest_frequency > 0.5:
            raise InputError(
                f"samples {survey.dt:g} s apart alias {survey.highest_frequency:g} Hz: use"
                f" {0.5 / survey.highest_frequency:.2g} s or less"
            )
        self.survey = survey
        self._first_trace = np.r_[0, np.cumsum([len(shot.receivers) for shot in survey.shots])]
        super().__init__(np.dtype(float), (int(self._first_trace[-1]) * survey.samples, background.size))

        # Shots share the tables of the stations that they have in common.
        positions = np.vstack([np.vstack([shot.source, shot.receivers]) for shot in survey.shots])
        stations, which = np.unique(positions.astype(float), axis=0, return_inverse=True)
        starts = self._first_trace + np.arange(self._first_trace.size)
        self._stations = [(int(rows[0]), rows[1:]) for rows in np.split(which.ravel(), starts[1:-1])]
        self._refinement = math.ceil(settings.samples_per_period * survey.dt * survey.highest_frequency - 1e-9) or 1
        self._times, self._amplitudes = np.empty((2, len(stations), background.size), np.float32)
        for row, station in enumerate(stations):
            times, amplitudes = ray_tables(background, survey.spacing, station)
            self._times[row] = times.ravel() * (self._refinement / survey.dt)
            self._amplitudes[row] = (amplitudes * survey.spacing / background).ravel()

        wavelet = survey.wavelet
        before, after = (max(0, math.ceil(time / survey.dt)) for time in (-wavelet.times[0], wavelet.times[-1]))
        self._heard = (survey.samples + before) * self._refinement  # later arrivals do not reach the record
        self._length = fft.next_fast_len(survey.samples + before + after + 1, real=True)
        frequencies = fft.rfftfreq(self._length, survey.dt)
        spectrum = np.exp(-2j * np.pi * frequencies[:, None] * wavelet.times) @ wavelet.samples * wavelet.dt / survey.dt
        spectrum *= frequencies < 0.5 / max(wavelet.dt, survey.dt) * (1 - 1e-9)
        # Sharing an arrival between two samples filters it by sinc² on average, which is undone here.
        spectrum /= np.sinc(frequencies * survey.dt / self._refinement) ** 2
        self._filter = (-2j * np.pi * frequencies * spectrum).astype(np.complex64)

    def gathers(self, data: np.ndarray) -> list[np.ndarray]:
        """Each shot's part of a data vector, receivers × samples.

        Parameters
        ----------
        data
            The traces of all shots, flattened from (traces, samples).
        """
        shape = (int(self._first_trace[-1]), self.survey.samples)
        return np.split(unflattened("the data vector", data, shape, "(traces, samples)"), self._first_trace[1:-1])

    def _matvec(self, model: Array) -> Array:
        image = np.ascontiguousarray(model, dtype=np.float32).ravel()

        def shoot(shot: int) -> np.ndarray:
            source, receivers = self._stations[shot]
            spikes = np.empty((receivers.size, self._heard + 2), np.float32)
            spread(image, self._times, self._amplitudes, source, receivers, spikes)
            spectra = fft.rfft(spikes[:, : self._heard], self._length * self._refinement)[:, : self._filter.size]
            return fft.irfft(spectra * self._filter, self._length)[:, : self.survey.samples]

        return np.concatenate(list(over_shots(shoot, len(self._stations))), dtype=float).ravel()

    def _rmatvec(self, data: Array) -> Array:
        gathers = self.gathers(np.asarray(data, dtype=np.float32).ravel())
        matched = self._refinement * self._filter.conj()

        def migrate(shot: int) -> np.ndarray:
            traces = fft.irfft(fft.rfft(gathers[shot], self._length) * matched, self._length * self._refinement)
            spikes = np.zeros((len(traces), self._heard + 2), np.float32)
            spikes[:, : self._heard] = traces[:, : self._heard]
            return stack(spikes, self._times, self._amplitudes, *self._stations[shot])

        return sum_over_shots(migrate, len(gathers))
