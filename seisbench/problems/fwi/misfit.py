"""The waveform misfit. Gathers are receivers × samples."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy import fft

from seisbench.core.space import Array
from seisbench.operators.acoustic.propagator import WaveSurvey


@dataclass(frozen=True, eq=False)
class WaveformMisfit:
    """Σ ‖B G M (g(m) − d)‖² / noise², over shots (Misra 2008, eq. 7.2), with correlated samples counted as one.

    M is `mutes`, G is `gain` and B a zero-phase pass of `band` (Hz). The mute comes first, so that a narrow band
    cannot smear the direct wave over the reflections. `noise_known` is false where `noise` is only a weight.
    """

    solver: Any
    survey: WaveSurvey
    observed: list[Array]
    mutes: list[Array]
    gain: Array
    band: tuple[float, float]
    noise: float
    noise_known: bool

    @property
    def gradient_work(self) -> int:
        return self.solver.gradient_work

    def low_passed(self, fraction: float) -> "WaveformMisfit":
        top = self.band[1] * fraction
        return replace(self, band=(min(self.band[0], top / 2), top))

    def predict(self, model: Array) -> list[Array]:
        return self.solver.record(*model.reshape(-1, *self.survey.shape))

    def processed(self, shot: int, gather: Array) -> Array:
        return self._band_pass(gather * self.mutes[shot] * self.gain)

    def __call__(self, model: Array) -> float:
        velocity, *density = model.reshape(-1, *self.survey.shape)
        return sum(self.solver.measure(velocity, density[0] if density else None, self._shot_cost))

    def gradient(self, model: Array) -> tuple[float, Array]:
        velocity, *density = model.reshape(-1, *self.survey.shape)
        cost, *slopes = self.solver.gradient(velocity, density[0] if density else None, self._compare)
        return float(cost), np.array(slopes[: 1 + len(density)], dtype=float).ravel()

    def scores(self, model: Array) -> dict[str, float]:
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
        return 1 / np.sqrt((1 + (frequencies / high) ** 8) * (1 + (low / np.maximum(frequencies, 1e-9)) ** 8))

    def _band_pass(self, gather: Array) -> Array:
        spectrum = fft.rfft(gather, 2 * (self._response.size - 1))
        return fft.irfft(spectrum * self._response)[:, : self.survey.samples]
