"""A well's impedance against two-way time."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.integrate import cumulative_trapezoid

from seisbench.acquisition.ties.logs import TimedLogs, timed_logs
from seisbench.acquisition.ties.timing import Timing, sonic_times, table_timing
from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io import read_well
from seisbench.problems.impedance.settings import ImpedanceSettings

FEWEST_SAMPLES = 20


@dataclass(frozen=True, eq=False)
class Log:
    """ln(impedance) `values` at increasing two-way `times`.

    Parameters
    ----------
    name
        The well's file, for messages.
    times
        Two-way times in s, shape (samples,).
    values
        ln(impedance in kg/m²/s), shape (samples,).
    notes
        Sentences to print and record.
    """

    name: str
    times: Array
    values: Array
    notes: tuple[str, ...]

    def sampled(self, times: Array) -> Array:
        """Means over the interval below each of the evenly spaced `times`; NaN outside the log. Gaps are bridged.

        Parameters
        ----------
        times
            Two-way times in s, shape (samples,).
        """
        dt = times[1] - times[0]
        edges = np.append(times, times[-1] + dt)
        integral = cumulative_trapezoid(self.values, self.times, initial=0)
        means = np.diff(np.interp(edges, self.times, integral, left=np.nan, right=np.nan)) / dt
        if (count := np.isfinite(means).sum()) < FEWEST_SAMPLES:
            raise InputError(
                f"{self.name}: the logs span {self.times[0]:.3f}-{self.times[-1]:.3f} s and fill {count} samples of "
                f"the trace, fewer than {FEWEST_SAMPLES}; check problem.time_depth and problem.dt, or use longer logs"
            )
        return means

    def regular(self, dt: float) -> tuple[Array, Array, tuple[str, ...]]:
        """Times `dt` apart over the whole log, its values there, and notes.

        Parameters
        ----------
        dt
            The sample interval, in s.
        """
        times = self.times[0] + dt * np.arange(np.ptp(self.times) // dt + 2)
        values = self.sampled(times)
        return times[np.isfinite(values)], values[np.isfinite(values)], self.notes


def read_log(settings: ImpedanceSettings) -> Log:
    """The well for a synthetic trace. Its times come from the table, or else from the sonic log below its top.

    Parameters
    ----------
    settings
        The problem's settings.
    """
    name, (depth, impedance, timing) = str(settings.well), _read(settings, calibrate=False)
    times, values, notes = timing.times, np.log(impedance), timing.notes
    known = np.isfinite(times + values)
    if known.sum() < 2:
        raise InputError(f"{name}: Vp, density and times have no depths in common; check the logs and problem.datum")
    depth, times = depth[known], times[known]
    span = f"The logs span {depth[0]:.0f}-{depth[-1]:.0f} m, {times[0]:.3f}-{times[-1]:.3f} s"
    gaps = np.diff(depth)[np.diff(depth) > max(5 * np.median(np.diff(depth)), 2.0)].sum()
    return Log(name, times, values[known], (*notes, span + (f", with {gaps:.0f} m interpolated." if gaps else ".")))


def read_timed_logs(settings: ImpedanceSettings) -> tuple[TimedLogs, Timing]:
    """The well for recorded traces. Its sonic log is calibrated to the table, unless the `settings` make no tie."""
    depth, impedance, timing = _read(settings, settings.tie)
    return timed_logs(str(settings.well), depth, timing.times, impedance[None]), timing


def _read(settings: ImpedanceSettings, calibrate: bool) -> tuple[Array, Array, Timing]:
    name, reading = str(settings.well), settings.choices
    well = read_well(name, curves=settings.curves, units=settings.units, null=settings.null_value, reading=reading)
    vp, density = well.acoustic(name)
    if settings.time_depth:
        timing = table_timing(well, settings.time_depth, settings.deviation, settings.datum, reading, calibrate)
    else:
        timing = Timing(sonic_times(well.depth, vp), ())
    return well.depth, vp * density, replace(timing, notes=(*well.notes, *timing.notes))
