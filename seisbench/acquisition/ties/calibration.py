"""What a tie tells an inversion: the noise from its residual, and the prior's scale from the log."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import solve_toeplitz

from seisbench.acquisition.ties.logs import JUDGED_SMOOTHING
from seisbench.acquisition.ties.matching import mean_frequency
from seisbench.acquisition.ties.tie import CHANCE, Tie
from seisbench.core.space import Array
from seisbench.priors.calibrated import LogStatistics

FLOOR = 0.1
"""White noise that is added, as a part of the residual's level in its band. It stands for the wavelet's own error."""

LEAST_NOISE = 0.03
"""Over the traces' RMS. Not even a perfect tie shows that the wavelet is known better."""


@dataclass(frozen=True, eq=False)
class Noise:
    """All that the well does not explain, taken as stationary noise.

    Parameters
    ----------
    levels
        Its standard deviation in each band, in the traces' unit.
    between
        Its correlation between the bands, shape (bands, bands).
    along
        Its correlation at lags of 0, 1, 2 … samples. The first value exceeds 1 by the white floor.
    """

    levels: Array
    between: Array
    along: Array

    def whitening(self) -> tuple[Array, float]:
        """The causal filter after which the noise is white at the same level, and the part that is not the floor."""
        spiking = solve_toeplitz(self.along, np.eye(1, self.along.size)[0])
        spiking /= np.sqrt(spiking[0])
        return spiking, float(1 - (self.along[0] - 1) * spiking @ spiking)


def noise_of(tie: Tie) -> Noise:
    """The residual's level and colour. The level is raised by what the search would also have fitted at wrong times."""
    residuals, traces, dt = tie.residuals, tie.stacks.traces[:, tie.window], tie.stacks.dt
    powers = np.maximum(np.mean(residuals**2, axis=1), LEAST_NOISE**2 * np.mean(traces**2, axis=1))
    unit = residuals / np.sqrt(np.sum(residuals**2, axis=1, keepdims=True) + 1e-300)
    period = 1 / (mean_frequency(traces, dt) * dt)  # in samples
    lags = np.arange(min(int(2.5 * period) + 1, unit.shape[1]))
    along = np.array([np.sum(unit[:, lag:] * unit[:, : unit.shape[1] - lag]) for lag in lags]) / len(unit)
    along *= np.exp(-0.5 * (lags / (0.7 * period)) ** 2)
    along[0] = 1 + FLOOR * period / 4
    powers *= max(1.0, (tie.chance or 0) / CHANCE) / (1 - min(tie.by_chance, 0.9) ** 2)
    # A short window leaves these correlations uncertain, and one near 1 would make differences of bands look exact.
    between = 0.7 * unit @ unit.T
    np.fill_diagonal(between, 1.0)
    return Noise(np.sqrt(powers), between, along)


def statistics_in(tie: Tie, trend_smoothing: float) -> LogStatistics:
    """The scatter of the logs about a trend of `trend_smoothing` seconds, in the part that the `tie` was made on."""
    logs, times = tie.logs, tie.fitted.times
    detail = tie.fitted.smoothed(times, JUDGED_SMOOTHING / 2) - logs.smoothed(times, trend_smoothing)
    detail, lag = detail[:, tie.fitted.measured], round(2 * JUDGED_SMOOTHING / logs.step)
    covariance = detail @ detail.T / detail.shape[1] + 1e-6 * np.eye(len(detail))
    deviations = np.sqrt(covariance.diagonal())
    correlation = 0.95 * covariance / np.outer(deviations, deviations) + 0.05 * np.eye(len(detail))
    memory = np.clip(np.sum(detail[:, lag:] * detail[:, :-lag]) / (np.sum(detail**2) or 1.0), 0.05, 0.9)
    return LogStatistics(deviations, correlation, float(-lag * logs.step / np.log(memory)))
