"""What a tied well gives the inversion of a section, and the estimate at that well."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from seisbench.acquisition.ties.calibration import noise_of, statistics_in
from seisbench.acquisition.ties.figures import draw_at_well, present_tie
from seisbench.acquisition.ties.logs import TimedLogs
from seisbench.acquisition.ties.scores import Comparison, judged_logs, judging_matrix
from seisbench.acquisition.ties.tie import Tie
from seisbench.core.space import Array
from seisbench.io.tables.writer import write_columns
from seisbench.problems.impedance.control import control
from seisbench.problems.impedance.convolution import Convolution
from seisbench.problems.impedance.settings import ImpedanceSettings

MOST_SPREADS = 150
"""The posterior's spread is solved for at this many times and at the constraints, and interpolated between."""


def upscaled(logs: TimedLogs, times: Array) -> Array:
    """ln(impedance) of the `logs` in the interval below each of the `times`, with NaN where it was not measured."""
    dt = times[1] - times[0]
    return np.where(logs.covers(times + dt / 2), logs.smoothed(times + dt / 2, dt / 2)[0], np.nan)


def tied_system(settings: ImpedanceSettings, tie: Tie, times: Array) -> tuple[Convolution, str]:
    """The system on the axis `times` with the wavelet, noise and scatter of a `tie`, and a note of them."""
    statistics, noise = statistics_in(tie, settings.trend_smoothing), noise_of(tie)
    loose = settings.trend_error or statistics.chain(tie.stacks.dt)[0]
    known = control(settings, times, upscaled(tie.logs, times), loose)
    system = Convolution(times, tie.wavelets[0], known, float(noise.levels[0]), statistics=statistics)
    share = noise.levels[0] / np.sqrt(np.mean(tie.stacks.traces[0, tie.window] ** 2))
    note = (
        f"The log scatters by {statistics.deviations[0]:.1%} about the trend, and is correlated over "
        f"{1e3 * statistics.correlation_time:.0f} ms."
    )
    if settings.relative_noise:
        return system, note
    spiking, filled = noise.whitening()
    note += f" The tie's residual gives noise of {share:.0%} of the trace's RMS (problem.relative_noise)."
    return replace(system, whitening=spiking, filled=filled), note


@dataclass(frozen=True, eq=False)
class AtWell:
    """The judge's view of the well's trace.

    Parameters
    ----------
    times
        Two-way times in s, shape (samples,).
    comparison
        The log, the trend and the band.
    tie
        None if it was switched off.
    """

    times: Array
    comparison: Comparison
    tie: Tie | None

    def present(self, model: Array, directory: Path) -> None:
        """Draw the tie and the `model` of ln(impedance) beside the log, and write at_well.csv, into `directory`."""
        if self.tie:
            present_tie(self.tie, directory)
        shown = {"Impedance (10⁶ kg/m²/s)": (self.comparison, model, 1e6)}
        draw_at_well(self.times, shown, directory / "figures" / "at_well.png")
        write_columns({"time_s": self.times} | self.comparison.columns(model, "impedance"), directory / "at_well.csv")


def at_well(settings: ImpedanceSettings, system: Convolution, logs: TimedLogs, tie: Tie | None) -> AtWell:
    """Set the `logs` beside the trend that the `settings` give a `system`, with a band if there is a `tie`."""
    log, judged = judged_logs(logs, tie, system.times + system.dt / 2)
    smoothed = settings.trend == "smoothed" or (settings.trend is None and settings.constraints is None)
    spread = _spread(system, settings.trend_smoothing if smoothed else None)
    return AtWell(system.times, Comparison(log[0], system.control.trend, judged, spread), tie)


def _spread(system: Convolution, trend_smoothing: float | None) -> Array | None:
    """The standard deviation of the smoothed ln(impedance) of one trace, under the well's Gaussian prior."""
    if system.statistics is None:
        return None
    size = system.times.size
    jumps = sparse.eye_array(size - 1, size, k=1) - sparse.eye_array(size - 1, size)
    precision = system.normal / system.noise**2 + system.statistics.chain(system.dt)[1] * (jumps.T @ jumps)
    rows = np.union1d(np.linspace(0, size - 1, MOST_SPREADS).astype(int), system.control.constrained)
    smoothing = judging_matrix(size, system.dt, rows, trend_smoothing).T
    variances = np.sum(smoothing * splu(precision.tocsc(), "NATURAL").solve(smoothing), axis=0)
    return np.sqrt(np.interp(np.arange(size), rows, variances))
