"""How well a model predicts the waveforms of shots that the search never saw."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from seisbench.core.arrays import Array
from seisbench.core.scores import Score
from seisbench.core.space import Grid
from seisbench.operators.everyday import first_arrival_times
from seisbench.plotting import BOUNDS, ESTIMATE, START, draw_section, panels
from seisbench.problems.fwi.misfit import WaveformMisfit

WITHHELD_SCORES = {
    "withheld_correlation": Score("The mean correlation of the withheld traces with their predictions.", "", "higher"),
    "start_correlation": Score("The same in the starting model.", "", None),
    "control_correlation": Score("The same with the start's change mirrored from left to right.", "", None),
    "withheld_pick_error": Score("The RMS error of the withheld picks' times, less each shot's mean.", "s"),
}
_BLOCKS = 6


def correlations(misfit: WaveformMisfit, model: Array) -> Array:
    """For each shot, the mean zero-lag correlation of its processed traces with their predictions.

    The spread is cut into six blocks. The source's filter is fitted to the odd blocks to predict the even ones, and
    the other way round, so that no trace helps to shape its own prediction.

    Parameters
    ----------
    misfit
        Holds the shots, their windows, and the lags of the filter.
    model
        Velocity in m/s and perhaps density in kg/m³, flattened from (properties, nx, nz).
    """
    means = []
    for term, gather in zip(misfit.terms, misfit.predict(model), strict=True):
        target, reach, (traces, samples) = term.target / _norms(term.target), max(term.lags), gather.shape
        padded = np.pad(gather / _norms(term.process(gather)), ((0, 0), (reach, reach)))
        basis = np.stack([term.process(padded[:, reach - lag :][:, :samples]) for lag in term.lags], axis=-1)
        odd, predicted = np.arange(traces) * _BLOCKS // traces % 2 == 1, np.zeros(gather.shape)
        for known in (odd, ~odd):
            taps = np.linalg.lstsq(basis[known].reshape(-1, len(term.lags)), target[known].ravel(), rcond=1e-3)[0]
            predicted[~known] = basis[~known] @ taps
        means.append(np.vecdot(predicted / _norms(predicted), target).mean())
    return np.array(means)


def _norms(gather: Array) -> Array:
    norms = np.linalg.norm(gather, axis=1, keepdims=True)
    return np.where(norms > 0, norms, 1)


@dataclass(frozen=True, eq=False)
class Withheld:
    """Judges a model against the start, and against a control that changes the start as much in the wrong places.

    Parameters
    ----------
    misfit
        That of the withheld shots.
    times
        The picks of each of them, in s.
    grid
        The model's shape and spacing.
    start
        The starting model, flattened.
    origin
        The x of the first node, in m.
    """

    misfit: WaveformMisfit
    times: Sequence[Array]
    grid: Grid
    start: Array
    origin: float

    def scores(self, model: Array) -> dict[str, float]:
        """The mean correlations of `model`, the start and the control, and the error of its first arrivals."""
        values = [*(float(each.mean()) for each in self._compared(model)), self._pick_error(model)]
        return dict(zip(WITHHELD_SCORES, values, strict=True))

    def draw(self, model: Array, path: Path) -> None:
        """Save to `path` the start, the `model`, their difference and each withheld shot's correlation."""
        start, result = self.grid.unfold(self.start)[0], self.grid.unfold(model)[0]
        step, change = self.grid.spacing[0], 100 * (result / start - 1)
        sources = self.origin + np.array([shot.source[0] for shot in self.misfit.survey.shots])
        place = {"first": (self.origin / step, 0), "aspect": "auto"}
        with panels(path, 4, 1, (7, 7), sharex=True) as axes:
            for axis, title, values in ((axes[0], "Start", start), (axes[1], "Estimate", result)):
                image = draw_section(axis, values, step, title, vmin=0, vmax=max(start.max(), result.max()), **place)
            image.figure.colorbar(image, ax=list(axes[:2]), label="Velocity (m/s)")
            most = max(float(np.abs(change).max()), 1.0)
            image = draw_section(axes[2], change, step, "Change", cmap="RdBu_r", vmin=-most, vmax=most, **place)
            image.figure.colorbar(image, ax=axes[2], label="Change (%)")
            styles = (("Estimate", ESTIMATE, "o"), ("Start", START, "s"), ("Mirrored change", BOUNDS, "x"))
            for values, (label, colour, marker) in zip(self._compared(model), styles, strict=True):
                axes[3].plot(sources, values, marker, color=colour, label=f"{label}: {values.mean():.3f}")
            axes[3].set(title="Withheld shots", xlabel="x (m)", ylabel="Correlation")
            image.figure.legend(loc="outside lower center", ncols=3)

    def _pick_error(self, model: Array) -> float:
        velocity, step, errors = self.grid.unfold(model)[0], self.grid.spacing[0], []
        for shot, times in zip(self.misfit.survey.shots, self.times, strict=True):
            stations = np.vstack([shot.source, shot.receivers])
            stations[stations[:, 1] <= step, 1] = 0  # they were buried only for the wave equation
            error = first_arrival_times(velocity, step, stations[0], stations[1:]).ravel() - times
            errors.append(error - error.mean())
        return float(np.sqrt(np.mean(np.concatenate(errors) ** 2)))

    def _compared(self, model: Array) -> tuple[Array, Array, Array]:
        control = self.grid.unfold(self.start) * self.grid.unfold(model / self.start)[:, ::-1]
        control[0] = np.minimum(control[0], self.misfit.survey.fastest)
        return correlations(self.misfit, model), self._of_start, correlations(self.misfit, control.ravel())

    @cached_property
    def _of_start(self) -> Array:
        return correlations(self.misfit, self.start)
