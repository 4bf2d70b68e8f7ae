"""A well's impedance against two-way time."""

from dataclasses import dataclass

import numpy as np
from scipy.integrate import cumulative_trapezoid

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.wells.logs import read_well
from seisbench.io.wells.time_depth import read_time_depth
from seisbench.problems.impedance.settings import ImpedanceSettings

FEWEST_SAMPLES = 20


@dataclass(frozen=True, eq=False)
class Log:
    """ln(impedance) `values` at increasing two-way `times`.

    Parameters
    ----------
    name
        What the log is called in figures and messages.
    times
        Two-way times in s, shape (samples,).
    values
        ln(impedance in kg/m²/s), one for each sample or time.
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
    """Times come from the time-depth table, or else from the sonic log, counted from its top.

    Parameters
    ----------
    settings
        The problem's settings.
    """
    name = str(settings.well)
    well = read_well(
        name, curves=settings.curves, units=settings.units, null=settings.null_value, reading=settings.choices
    )
    vp, density = well.acoustic(name)
    values, notes = np.log(vp * density), well.notes
    if settings.time_depth:
        table = read_time_depth(settings.time_depth, reading=settings.choices)
        wanted = "tvdss" if settings.datum else well.depth_kind or "md"
        table = table.against(wanted) if wanted in table.by_kind else table
        if table.kind and (table.kind != wanted or len(table.by_kind) > 1):
            doubt = "" if table.kind == wanted else " If their zeros differ, give problem.datum."
            notes = (*notes, f"The logs' depths are matched with the table's {table.kind.upper()}.{doubt}")
        times, notes = table.times_at(well.depth - (settings.datum or 0)), (*notes, *table.notes)
    else:
        sonic = np.isfinite(vp)
        times = 2 * cumulative_trapezoid(np.interp(well.depth, well.depth[sonic], 1 / vp[sonic]), well.depth, initial=0)
    known = np.isfinite(times + values)
    if known.sum() < 2:
        raise InputError(f"{name}: Vp, density and times have no depths in common; check the logs and problem.datum")
    depth, times = well.depth[known], times[known]
    span = f"The logs span {depth[0]:.0f}-{depth[-1]:.0f} m, {times[0]:.3f}-{times[-1]:.3f} s"
    gaps = np.diff(depth)[np.diff(depth) > max(5 * np.median(np.diff(depth)), 2.0)].sum()
    return Log(name, times, values[known], (*notes, span + (f", with {gaps:.0f} m interpolated." if gaps else ".")))


def correlation(first: Array, second: Array) -> float:
    """Pearson's coefficient where both are known; zero if either is constant.

    Parameters
    ----------
    first
        Values with NaN where they are not known, shape (n,).
    second
        Those to compare them with.
    """
    known = np.isfinite(first + second)
    first, second = first[known], second[known]
    constant = any(np.ptp(values) <= 1e-12 * np.abs(values).max() for values in (first, second))
    return 0.0 if constant else float(np.corrcoef(first, second)[0, 1])
