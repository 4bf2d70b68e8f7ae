"""The misfit of a stage: a part of the data, perhaps modelled on a coarse grid."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from scipy.ndimage import gaussian_filter1d

from seisbench.acquisition.survey import slowest
from seisbench.core.arrays import Array
from seisbench.core.waveforms import Coverage, Selection
from seisbench.problems.fwi.filters import early_window, fade, frequencies_of, without_low_frequencies
from seisbench.problems.fwi.modelling import Modelling
from seisbench.problems.fwi.sums import ShotSum
from seisbench.problems.fwi.term import ShotTerm, source_lags

if TYPE_CHECKING:
    from seisbench.problems.fwi.misfit import WaveformMisfit

_FLOOR = 0.5  # of the noise's amplitude in the band: `balance` raises nothing weaker


@dataclass(frozen=True, eq=False)
class SelectedMisfit(ShotSum):
    """The `selection` of a `whole` misfit, for a stage that begins at the model `anchor`.

    A coarse grid c has its own dispersion and its own water bottom. So the prediction is g(anchor) + c(m) − c(anchor),
    in which the coarse grid models only the change. Nothing is solved before the first value is asked for, so a
    stage that is answered from the journal costs no time.
    """

    whole: "WaveformMisfit"
    selection: Selection
    anchor: Array

    @property
    def coverage(self) -> Coverage:
        """What the selected data span."""
        whole, selection = self.whole.coverage, self.selection
        top = min(whole.band[1], selection.frequency or np.inf)
        longest = min(whole.longest_offset, selection.offset or np.inf)
        return replace(whole, band=(min(whole.band[0], top / 2), top), longest_offset=longest)

    @property
    def setup_work(self) -> int:
        """Two solves of the anchor for a coarse grid, or else one for a window or a balance; one for a direct wave."""
        anchored = 2 if self._is_coarse else bool(self.selection.window or self.selection.balance)
        return anchored + int(self._subtracts_direct)

    @cached_property
    def modelling(self) -> Modelling:
        """Gives the gathers."""
        fine, frequency = self.whole.modelling, self.selection.frequency
        if not (self.selection.coarse and frequency):
            return fine
        return fine.coarsened(frequency, slowest(self.anchor.reshape(-1, *fine.survey.shape)[0])) or fine

    @cached_property
    def terms(self) -> Sequence[ShotTerm]:
        """What turns each gather into a number."""
        return tuple(self._term(shot, term) for shot, term in enumerate(self.whole.terms))

    @cached_property
    def corrections(self) -> Sequence[Array] | None:
        """g(anchor) − c(anchor) for each shot, if the grid is coarse, less the direct wave if that is subtracted."""
        if not self._is_coarse:
            return tuple(map(np.negative, self._direct)) if self._subtracts_direct else None
        each = zip(self._anchored, self.modelling.record(self.anchor), self._direct, strict=True)
        return tuple(fine - coarse - direct for fine, coarse, direct in each)

    @property
    def _subtracts_direct(self) -> bool:
        """It cannot where each shot's source, or each trace's gain, is unknown."""
        whole = self.whole
        return not self.selection.direct and whole.marine and not (whole.normalize or whole.source_reach)

    @cached_property
    def _direct(self) -> list[Array]:
        """The gathers of an earth that is all water, if they are subtracted."""
        if not self._subtracts_direct:
            return [np.zeros(1)] * len(self.whole.observed)
        properties = self.anchor.reshape(-1, *self.whole.survey.shape)
        return self.whole.predict(np.broadcast_to(properties[:, :1, :1], properties.shape).ravel())

    @property
    def _is_coarse(self) -> bool:
        return self.modelling is not self.whole.modelling

    @cached_property
    def _anchored(self) -> list[Array]:
        return self.whole.predict(self.anchor)

    def _term(self, shot: int, term: ShotTerm) -> ShotTerm:
        survey, selection, (low, top) = self.whole.survey, self.selection, self.coverage.band
        period, process, weights = 2 / (low + top), term.process, np.ones((1, 1))
        if selection.frequency:
            taper = fade(
                frequencies_of(survey.samples, survey.dt), 0.7 * selection.frequency, 1.3 * selection.frequency
            )
            process = replace(process, response=process.response * taper)
        if selection.offset:
            distance = np.linalg.norm(survey.shots[shot].receivers - survey.shots[shot].source, axis=1)
            weights = weights * fade(distance[:, None], 0.7 * selection.offset, selection.offset)
        if selection.window:
            weights = weights * early_window(self._anchored[shot], survey.dt, selection.window, period)
        lags = source_lags(self.whole.source_reach, top, survey.dt, survey.samples)
        term = replace(term, process=process, misfit=selection.misfit or term.misfit, lags=lags)
        if self._subtracts_direct:
            direct = without_low_frequencies(self._direct[shot], survey.dt, term.low_cut)
            term = replace(term, observed=term.observed - direct)
        if selection.balance:
            power = (term.target**2 + term.fitted(self._anchored[shot] - self._direct[shot])[0] ** 2) / 2
            power = gaussian_filter1d(power, period / 2 / survey.dt, mode="nearest")
            floor = _FLOOR**2 * min(1.0, 2 * survey.dt * (top - low))  # the terms are in units of the noise
            weights = weights * (floor / (power + floor)) ** (selection.balance / 2)
        return replace(term, process=replace(process, after=process.after * weights))
