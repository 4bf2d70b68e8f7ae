"""The waveform misfit. Gathers are receivers × samples."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from seisbench.core.arrays import read_only
from seisbench.core.space import Array
from seisbench.core.waveforms import Coverage, Selection, TraceMisfit
from seisbench.misfits.amplitudes import LeastSquares
from seisbench.misfits.protocol import energies
from seisbench.operators.acoustic.propagator import WaveSurvey
from seisbench.operators.acoustic.protocol import WaveOperator, WaveSolver
from seisbench.problems.fwi.filters import Processing, butterworth, frequencies_of, without_low_frequencies
from seisbench.problems.fwi.modelling import Modelling
from seisbench.problems.fwi.selected import SelectedMisfit
from seisbench.problems.fwi.sums import ShotSum
from seisbench.problems.fwi.term import ShotTerm, source_lags


@dataclass(frozen=True, eq=False)
class WaveformMisfit(ShotSum):
    """Σ f(B G M g(m), B G M d) over shots, in units of the noise, with correlated samples counted as one.

    With least squares for f, this is eq. 7.2 of Misra (2008). M is `mutes`, G is `gain` and B a zero-phase pass of
    `band` (Hz). The mute comes first, so that a narrow band cannot smear the direct wave over the reflections.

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
        Whether χ² is reported. It is false where `noise` is only a weight.
    operator
        What `solver` was bound from. Coarse grids and subsets of shots need it.
    comparison
        f.
    low_cut
        The frequency in Hz below which `observed` holds nothing. The predictions lose the same.
    normalize
        Whether every processed trace, predicted or observed, is scaled to one energy.
    source_reach
        Each shot's prediction is matched to its data by a filter that reaches this far each way, in s. None has none.
    marine
        Whether the model's top row is known water.
    """

    solver: WaveSolver
    survey: WaveSurvey
    observed: Sequence[Array]
    mutes: Sequence[Array]
    gain: Array
    band: tuple[float, float]
    noise: float
    noise_known: bool
    operator: WaveOperator | None = None
    comparison: TraceMisfit = field(default_factory=LeastSquares)
    low_cut: float | None = None
    normalize: bool = False
    source_reach: float | None = None
    marine: bool = False

    offers = frozenset({"waveforms"})

    def __post_init__(self) -> None:
        for name in ("observed", "mutes"):
            object.__setattr__(self, name, tuple(map(read_only, getattr(self, name))))
        object.__setattr__(self, "gain", read_only(self.gain))

    @cached_property
    def coverage(self) -> Coverage:
        """What the data span."""
        longest = max(np.linalg.norm(shot.receivers - shot.source, axis=1).max() for shot in self.survey.shots)
        deepest = max(max(shot.source[1], shot.receivers[:, 1].max()) for shot in self.survey.shots)
        band = max(self.band[0], self.low_cut or 0.0), min(self.band[1], self.survey.highest_frequency)
        return Coverage(band, float(longest), len(self.observed), float(deepest))

    @cached_property
    def modelling(self) -> Modelling:
        """Gives the gathers."""
        return Modelling(self.operator, self.survey, self.solver)

    @cached_property
    def terms(self) -> Sequence[ShotTerm]:
        """What turns each gather into a number."""
        survey, norm = self.survey, None
        if self.normalize:  # to the median, which keeps the misfit in about the units of the noise
            found = np.vstack([energies(self.processed(*pair)) for pair in enumerate(self.observed)])
            norm = self._unit * float(np.sqrt(np.median(found[found > 0])))
        lags = source_lags(self.source_reach, self.coverage.band[1], survey.dt, survey.samples)
        return tuple(
            ShotTerm(gather, survey.dt, self._processing(shot, self._unit), self.comparison, self.low_cut, norm, lags)
            for shot, gather in enumerate(self.observed)
        )

    def low_passed(self, fraction: float) -> "WaveformMisfit":
        """The same misfit in the low part of its band.

        Parameters
        ----------
        fraction
            The new top frequency, as a part of the present one.
        """
        top = self.band[1] * fraction
        return replace(self, band=(min(self.band[0], top / 2), top))

    def compared_by(self, misfit: TraceMisfit) -> "WaveformMisfit":
        """The same data, with `misfit` for f."""
        return replace(self, comparison=misfit)

    def selected(self, selection: Selection, model: Array) -> SelectedMisfit:
        """The misfit of a `selection` of the data, for a stage that begins at `model`."""
        return SelectedMisfit(self, selection, read_only(model))

    def predict(self, model: Array) -> list[Array]:
        """g(m): the gather of each shot, without low cut, mute, gain or band-pass.

        Parameters
        ----------
        model
            Velocity in m/s and perhaps density in kg/m³, flattened from (properties, nx, nz).
        """
        return self.modelling.record(model)

    def processed(self, shot: int, gather: Array) -> Array:
        """B G M applied to one shot's gather.

        Parameters
        ----------
        shot
            The shot's index, from 0.
        gather
            Shape (receivers, samples).
        """
        return self._processing(shot, 1.0)(gather)

    def compared(self, shot: int, gather: Array) -> tuple[Array, Array]:
        """The observed and the predicted traces that f compares, in the data's unit.

        Parameters
        ----------
        shot
            The shot's index, from 0.
        gather
            What `predict` gave for it, shape (receivers, samples).
        """
        return self.terms[shot].target / self._unit, self.terms[shot].fitted(gather)[0] / self._unit

    def scores(self, model: Array) -> dict[str, float]:
        """`misfit`, of the processed gathers, and `chi2` if the noise is known. Neither depends on f.

        Parameters
        ----------
        model
            Velocity in m/s and perhaps density in kg/m³, flattened from (properties, nx, nz).
        """
        gathers = self.predict(model)
        observed, predicted = map(np.vstack, zip(*(self.compared(*pair) for pair in enumerate(gathers)), strict=True))
        scores = {"misfit": float(np.linalg.norm(predicted - observed) / np.linalg.norm(observed))}
        if self.noise_known:
            modelled = without_low_frequencies(np.vstack(gathers), self.survey.dt, self.low_cut)
            squares = (modelled - np.vstack(self.observed)) ** 2
            scores["chi2"] = float(np.average(squares, weights=np.vstack(self.mutes) ** 2)) / self.noise**2
        return scores

    def _processing(self, shot: int, unit: float) -> Processing:
        return Processing(self.mutes[shot] * self.gain, self._response, unit)

    @property
    def _unit(self) -> float:
        """Scales traces so that their squares sum to χ²."""
        return float(np.sqrt(min(1.0, 2 * self.survey.dt * (self.band[1] - self.band[0])))) / self.noise

    @cached_property
    def _response(self) -> Array:
        return read_only(butterworth(frequencies_of(self.survey.samples, self.survey.dt), *self.band))
