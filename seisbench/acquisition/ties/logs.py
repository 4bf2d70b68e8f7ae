"""Logs against two-way time, and their upscaling to the seismic scale."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import cumulative_trapezoid
from scipy.ndimage import gaussian_filter1d

from seisbench.core.errors import InputError
from seisbench.core.space import Array

FINE = 0.00025
"""The interval in s at which logs are held."""

LONGEST_BRIDGE = 0.008
"""A longer gap in s counts neither in a tie nor in a score."""

JUDGED_SMOOTHING = 0.004
"""An estimate is compared with the log under a Gaussian of this standard deviation in s."""


@dataclass(frozen=True, eq=False)
class TimedLogs:
    """Natural logarithms of logs in SI units, at evenly spaced two-way times.

    Parameters
    ----------
    name
        The well's file, for messages.
    times
        In s, shape (samples,).
    values
        ln(impedance), or else ln Vp, ln Vs and ln(density), with gaps bridged, shape (logs, samples).
    measured
        False within long gaps, shape (samples,).
    depths
        The logs' own depths in m, shape (samples,).
    """

    name: str
    times: Array
    values: Array
    measured: NDArray[np.bool_]
    depths: Array

    @property
    def step(self) -> float:
        """The interval between the samples, in s."""
        return float(self.times[1] - self.times[0])

    @property
    def note(self) -> str:
        """A sentence on what the logs cover."""
        gaps = self.step * np.sum(~self.measured)
        span = f"{self.depths[0]:.0f}-{self.depths[-1]:.0f} m, {self.times[0]:.3f}-{self.times[-1]:.3f} s"
        return f"The logs span {span}" + (f", with {1e3 * gaps:.0f} ms of gaps that are left out." if gaps else ".")

    def moved(self, shift: float, stretch: float = 1.0) -> "TimedLogs":
        """The same logs `shift` seconds later, and longer by the factor `stretch` about their middle."""
        middle = self.times.mean()
        return replace(self, times=middle + shift + stretch * (self.times - middle))

    def within(self, first: float, last: float) -> "TimedLogs":
        """The part from the time `first` to the time `last`, in s."""
        kept = (self.times >= first) & (self.times <= last)
        if np.sum(kept & self.measured) * self.step < 0.04:
            raise InputError(
                f"{self.name}: the logs span {self.times[0]:.3f}-{self.times[-1]:.3f} s, and under 40 ms of them lie "
                f"within {first:.3f}-{last:.3f} s; check problem.time_depth, problem.datum and problem.tie_window"
            )
        return TimedLogs(self.name, self.times[kept], self.values[:, kept], self.measured[kept], self.depths[kept])

    def smoothed(self, times: Array, width: float) -> Array:
        """The logs under a Gaussian, which is applied before they are sampled so that thin beds do not alias.

        Parameters
        ----------
        times
            In s, shape (n,). Beyond the logs the end values are held.
        width
            The Gaussian's standard deviation, in s.

        Returns
        -------
        Shape (logs, n).
        """
        smooth = gaussian_filter1d(self.values, min(width / self.step, 2 * self.times.size), mode="reflect")
        return np.array([np.interp(times, self.times, row) for row in smooth])

    def covers(self, times: Array) -> NDArray[np.bool_]:
        """Whether the logs were measured at each of the `times`, in s."""
        return np.interp(times, self.times, self.measured, left=0, right=0) > 0.5

    def reflectivity(self, angle: float) -> Array:
        """The PP coefficient above each sample at an `angle` in degrees, by Aki and Richards' approximation."""
        jumps = np.diff(self.values, prepend=self.values[:, :1])
        if len(jumps) == 1:
            return jumps[0] / 2
        shear = 4 * np.exp(2 * (self.values[1] - self.values[0])) * np.sin(np.radians(angle)) ** 2
        return jumps[0] / 2 / np.cos(np.radians(angle)) ** 2 - shear * jumps[1] + (1 - shear) / 2 * jumps[2]


def timed_logs(name: str, depth: Array, times: Array, logs: Array) -> TimedLogs:
    """Means of the logs' logarithms over short intervals of time, along the stretch where all of them exist.

    Parameters
    ----------
    name
        The well's file, for messages.
    depth
        In m, shape (samples,).
    times
        Two-way times in s, shape (samples,).
    logs
        In SI units with NaN in gaps, shape (logs, samples).
    """
    complete = np.isfinite(times + logs.sum(axis=0))
    known = times[complete]
    if known.size < 2 or np.ptp(known) < 4 * FINE:
        raise InputError(f"{name}: the logs and their times have no depths in common; check them and problem.datum")
    edges = np.arange(known[0], known[-1], FINE)
    integrals = cumulative_trapezoid(np.log(logs[:, complete]), known, initial=0)
    means = np.array([np.diff(np.interp(edges, known, integral)) for integral in integrals]) / FINE
    centres = edges[1:] - FINE / 2
    gaps = np.diff(known)[np.searchsorted(known, centres) - 1]
    measured = gaps <= max(LONGEST_BRIDGE, 3 * np.median(np.diff(known)))
    return TimedLogs(name, centres, means, measured, np.interp(centres, known, depth[complete]))
