"""The waveform misfit. Gathers are receivers × samples."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import fft

from seisbench.acquisition.survey import modelled_gathers
from seisbench.core.arrays import read_only
from seisbench.core.space import Array
from seisbench.operators.acoustic.propagator import WaveSurvey
from seisbench.operators.acoustic.protocol import WaveSolver


@dataclass(frozen=True, eq=False)
class WaveformMisfit:
    """Σ ‖B G M (g(m) − d)‖² / noise², over shots (Misra 2008, eq. 7.2), with correlated samples counted as one.

    M is `mutes`, G is `gain` and B a zero-phase pass of `band` (Hz). The mute comes first, so that a narrow band
    cannot smear the direct wave over the reflections. `noise_known` is false where `noise` is only a weight.

    Parameters
    ----------
    solver
        g, the operator that is bound to the survey.
    survey
        The grid, the shots, the time axis and the wavelet.
    observed
        d, a gather for each shot. Like `mutes` and `gain`, it is held as a read-only copy.
    mutes
        Weights from 0 to 1, shaped like the gathers.
    gain
        A weight for each time, shape (samples,).
    band
        The low and the high corner, in Hz.
    noise
        The standard deviation of the data, in their unit.
    noise_known
        Whether χ² is reported.
    """

    solver: WaveSolver
    survey: WaveSurvey
    observed: Sequence[Array]
    mutes: Sequence[Array]
    gain: Array
    band: tuple[float, float]
    noise: float
    noise_known: bool

    def __post_init__(self) -> None:
        for name in ("observed", "mutes"):
            object.__setattr__(self, name, tuple(map(read_only, getattr(self, name))))
        object.__setattr__(self, "gain", read_only(self.gain))

    @property
    def gradient_work(self) -> int | None:
        """The forward solves that the solver's gradient takes; None if it has none."""
        return self.solver.gradient_work

    def low_passed(self, fraction: float) -> "WaveformMisfit":
        """The same misfit in the low part of its band.

        Parameters
        ----------
        fraction
            The new top frequency, as a part of the present one.
        """
        top = self.band[1] * fraction
        return replace(self, band=(min(self.band[0], top / 2), top))

    def predict(self, model: Array) -> list[Array]:
        """g(m): the gather of each shot, without mute, gain or band-pass.

        Parameters
        ----------
        model
            Velocity in m/s and perhaps density in kg/m³, flattened from (properties, nx, nz).
        """
        return modelled_gathers(self.solver, self.survey, *model.reshape(-1, *self.survey.shape))

    def processed(self, shot: int, gather: Array) -> Array:
        """B G M applied to one shot's gather.

        Parameters
        ----------
        shot
            The shot's index, from 0.
        gather
            Shape (receivers, samples).
        """
        return self._band_pass(gather * self.mutes[shot] * self.gain)

    def __call__(self, model: Array) -> float:
        velocity, *density = model.reshape(-1, *self.survey.shape)
        return sum(self.solver.measure(velocity, density[0] if density else None, self._shot_cost))

    def gradient(self, model: Array) -> tuple[float, Array]:
        """The misfit and its gradient by the adjoint-state method, shape (unknowns,).

        Parameters
        ----------
        model
            Velocity in m/s and perhaps density in kg/m³, flattened from (properties, nx, nz).
        """
        velocity, *density = model.reshape(-1, *self.survey.shape)
        cost, *slopes = self.solver.gradient(velocity, density[0] if density else None, self._compare)
        return float(cost), np.array(slopes[: 1 + len(density)], dtype=float).ravel()

    def scores(self, model: Array) -> dict[str, float]:
        """`misfit`, of the processed gathers, and `chi2` if the noise is known.

        Parameters
        ----------
        model
            Velocity in m/s and perhaps density in kg/m³, flattened from (properties, nx, nz).
        """
        differences = [gather - observed for gather, observed in zip(self.predict(model), self.observed, strict=True)]
        left, whole = (
            sum(self._cost(self.processed(*pair)) for pair in enumerate(gathers))
            for gathers in (differences, self.observed)
        )
        scores = {"misfit": float(np.sqrt(left / whole))}
        if self.noise_known:
            scores["chi2"] = float(np.average(np.vstack(differences) ** 2, weights=np.vstack(self.mutes) ** 2))
            scores["chi2"] /= self.noise**2
        return scores

    def _residual(self, shot: int, gather: Array) -> Array:
        return self.processed(shot, gather - self.observed[shot])

    def _shot_cost(self, shot: int, gather: Array) -> float:
        return self._cost(self._residual(shot, gather))

    def _compare(self, shot: int, gather: Array) -> tuple[float, Array]:
        residual = self._residual(shot, gather)
        return self._cost(residual), 2 * self._weight * self._band_pass(residual) * self.mutes[shot] * self.gain

    def _cost(self, residual: Array) -> float:
        return self._weight * float(np.vdot(residual, residual))

    @property
    def _weight(self) -> float:
        return min(1.0, 2 * self.survey.dt * (self.band[1] - self.band[0])) / self.noise**2

    @cached_property
    def _response(self) -> Array:
        """Butterworth amplitudes of order 4, on a padded record. A real response makes B its own transpose."""
        frequencies = fft.rfftfreq(2 * fft.next_fast_len(self.survey.samples, real=True), self.survey.dt)
        low, high = self.band
        power = (1 + (frequencies / high) ** 8) * (1 + (low / np.maximum(frequencies, 1e-9)) ** 8)
        return read_only(1 / np.sqrt(power))

    def _band_pass(self, gather: Array) -> Array:
        spectrum = fft.rfft(gather, 2 * (self._response.size - 1))
        return fft.irfft(spectrum * self._response)[:, : self.survey.samples]
