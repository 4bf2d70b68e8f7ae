"""An estimate against the log."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter1d

from seisbench.acquisition.ties.logs import JUDGED_SMOOTHING, TimedLogs
from seisbench.acquisition.ties.tie import Tie, correlation
from seisbench.core.errors import InputError
from seisbench.core.scores import Score
from seisbench.core.space import Array

BAND = 1.96
"""The half-width of a 95 % band, in standard deviations."""


@dataclass(frozen=True, eq=False)
class Comparison:
    """One property's logarithm at a well. All arrays have the shape (samples,).

    Parameters
    ----------
    log
        The well's, under a Gaussian of 4 ms, with NaN where it was not measured.
    trend
        The estimate that needs no traces.
    judged
        The samples that are scored.
    spread
        The posterior standard deviation, or None if there is no tie to give one.
    """

    log: Array
    trend: Array
    judged: NDArray[np.bool_]
    spread: Array | None = None

    def scores(self, estimate: Array, prefix: str = "") -> dict[str, float]:
        """The scores of an `estimate` of the logarithm, each with `prefix` before its name."""
        model, log, trend = estimate[self.judged], self.log[self.judged], self.trend[self.judged]
        scores = {
            "error_over_trend": float(np.linalg.norm(model - log) / (np.linalg.norm(trend - log) or 1.0)),
            "detail_correlation": correlation(model - trend, log - trend),
            "well_correlation": correlation(np.exp(model), np.exp(log)),
        }
        if self.spread is not None:
            scores["band_coverage"] = float(np.mean(np.abs(model - log) <= BAND * self.spread[self.judged]))
        return {prefix + name: value for name, value in scores.items()}

    def columns(self, estimate: Array, name: str) -> dict[str, Array]:
        """The `estimate`, its band, the trend and the log, as values under headings that begin with `name`."""
        columns = {name: estimate, f"{name}_trend": self.trend, f"{name}_log": self.log}
        if self.spread is not None:
            columns |= {f"{name}_lower": estimate - BAND * self.spread, f"{name}_upper": estimate + BAND * self.spread}
        return {heading: np.exp(values) for heading, values in columns.items()}


def judged_logs(logs: TimedLogs, tie: Tie | None, times: Array) -> tuple[Array, NDArray[np.bool_]]:
    """The logs as estimates are compared with them, shape (logs, samples), and the samples that are scored.

    Parameters
    ----------
    logs
        The well, on the traces' time axis.
    tie
        If it withheld a part of the logs, only that part is scored.
    times
        The middle of each sample or layer, in s.
    """
    covered = logs.covers(times)
    judged = covered & ~tie.fitted.covers(times) if tie and tie.partial else covered
    if judged.sum() < 4:
        raise InputError(f"{logs.name}: too little of the logs is left to score; check problem.tie_window")
    return np.where(covered, logs.smoothed(times, JUDGED_SMOOTHING), np.nan), judged


def judging_matrix(size: int, dt: float, rows: NDArray[np.intp], trend_smoothing: float | None) -> Array:
    """Some rows of the matrix that keeps what is judged of a profile: what the log shows, and the trend does not.

    Parameters
    ----------
    size, dt
        The profile's number of samples, and their interval in s.
    rows
        The samples that are wanted.
    trend_smoothing
        In s if the trend is the smoothed log, which leaves no doubt about the lowest frequencies; else None.
    """
    spikes = (np.arange(size) == rows[:, None]).astype(float)
    known = gaussian_filter1d(spikes, min(trend_smoothing / dt, size)) if trend_smoothing else 0.0
    return gaussian_filter1d(spikes, JUDGED_SMOOTHING / dt) - known


def definitions(tie: Tie | None, name: str = "impedance", prefix: str = "") -> dict[str, Score]:
    """What the scores of the property `name` mean, and what the `tie` leaves blind. Their names begin with `prefix`."""
    blind = (
        ", on a part of the log that the tie never saw."
        if tie and tie.partial
        else ", on the log that also gave the wavelet's few numbers."
    )
    return {
        f"{prefix}error_over_trend": Score(f"The RMS error of ln({name}) over that of the trend{blind}"),
        f"{prefix}detail_correlation": Score(f"The correlation of ln({name}) less the trend{blind}", better="higher"),
        f"{prefix}well_correlation": Score(
            f"The correlation of the {name} with the well's. It is not blind, since the trend is the well's.",
            better="higher",
        ),
        f"{prefix}band_coverage": Score(f"The share of the {name} log within the 95 % band{blind}", better=None),
    }
