"""What is known of the impedance besides the traces: a trend, and values at some times."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter1d

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.earths.rocks import estimated_trend
from seisbench.problems.impedance.settings import ImpedanceSettings, Points

TREND_ERROR = 0.1
"""The relative scatter about a trend, where neither the user nor a tied well gives it."""


@dataclass(frozen=True, eq=False)
class Control:
    """ln(impedance) is `values` ± `errors` at `samples`. `trend` is the model that these give with no traces.

    Parameters
    ----------
    samples
        Indices into the trace, shape (rows,).
    values
        ln(impedance in kg/m²/s), shape (rows,).
    errors
        Standard deviations, shape (rows,).
    trend
        ln(impedance), shape (samples,).
    constrained
        The samples at which single values are known.
    note
        A sentence that says what is known.
    relative
        Whether the impedance is only a ratio to an unknown trend.
    exact
        The number of constraints that are the log's own values, with no error.
    smoothed_log
        Whether the trend is made of the log with no error, by smoothing it or by joining such constraints.
    """

    samples: NDArray[np.int64]
    values: Array
    errors: Array
    trend: Array
    constrained: NDArray[np.int64]
    note: str
    relative: bool = False
    exact: int = 0
    smoothed_log: bool = False


def control(
    settings: ImpedanceSettings,
    times: Array,
    log: Array | None,
    trend_error: float | None = None,
    rng: Generator | None = None,
) -> Control:
    """The trend and the constraints that the settings give, or take from the `log` of a well or the true model.

    Parameters
    ----------
    settings
        The problem's settings.
    times
        Two-way times in s, shape (samples,).
    log
        ln(impedance) with NaN where it is not known, shape (samples,), or None.
    trend_error
        Takes the place of the settings' own.
    rng
        Draws the errors of what is taken from a true model, where the settings ask for them.
    """
    trend, constraints = settings.trend, settings.constraints
    trend_error = trend_error or settings.trend_error or TREND_ERROR
    if trend is None and constraints is None:
        if log is None:
            note = "No well, trend or constraints: the impedance is RELATIVE, a ratio to an unknown trend."
            zeros, everywhere = np.zeros(times.size), np.arange(times.size)
            return Control(everywhere, zeros, zeros + trend_error, zeros, everywhere[:0], note, True)
        trend, constraints = ("smoothed", None) if settings.well or settings.uncertainty else (None, 4)

    samples, values = _constraints(constraints or 0, times, log, anchor=trend is None)
    errors = np.full(samples.size, settings.constraint_error)
    exact = 0 if isinstance(constraints, tuple) else samples.size
    if exact and rng and settings.uncertainty:
        values, exact = values + rng.normal(0, errors), 0
    if trend is None:
        note = f"The impedance is known at {samples.size} time(s), and there is no trend."
        joined = np.interp(times, times[samples], values)
        return Control(samples, values, errors, joined, samples, note, exact=exact, smoothed_log=exact > 0)
    if isinstance(trend, str) and rng and (error := settings.uncertainty):
        assert log is not None
        smooth = estimated_trend(log[None], times[1] - times[0], settings.trend_frequency, np.array([error]), rng)[0]
        source = f"the impedance up to {settings.trend_frequency:g} Hz and an error of {error:.1%}"
    elif isinstance(trend, str):
        assert log is not None
        smooth = _smoothed(log, settings.trend_smoothing / (times[1] - times[0]))
        source = f"the {'well' if settings.well else 'true model'} smoothed over {1e3 * settings.trend_smoothing:g} ms"
    else:
        knots, impedances = np.array(sorted(trend)).T
        smooth, source = np.interp(times, knots, np.log(impedances)), "given"
    return Control(
        np.append(np.arange(times.size), samples),
        np.append(smooth, values),
        np.append(np.full(times.size, trend_error), errors),
        smooth,
        samples,
        f"The trend is {source}, with {samples.size} constraint(s)." if samples.size else f"The trend is {source}.",
        exact=exact,
        smoothed_log=isinstance(trend, str) and not settings.uncertainty,
    )


def _constraints(given: int | Points, times: Array, log: Array | None, anchor: bool) -> tuple[NDArray[np.int64], Array]:
    """Given points, or a number of them spread over the log. The `anchor` is the log's top, I(t₀) of eq. 4.3.16."""
    if not isinstance(given, int):
        when, impedances = np.array(sorted(given)).T
        if when[0] < times[0] - 1e-9 or when[-1] > times[-1] + 1e-9:
            raise InputError(f"the times of problem.constraints must lie from {times[0]:g} to {times[-1]:g} s")
        return np.abs(times - when[:, None]).argmin(axis=1), np.log(impedances)
    if log is None:
        if anchor:
            raise InputError("problem.constraints=0 leaves the level open; set it to null for relative impedance")
        return np.empty(0, np.int64), np.empty(0)
    known = np.flatnonzero(np.isfinite(log))
    if given >= known.size:
        raise InputError(f"problem.constraints must be below the {known.size} samples of the log, not {given}")
    samples = known[np.linspace(0, known.size - 1, given + 1).round().astype(int)][0 if anchor else 1 :]
    return samples, log[samples]


def _smoothed(log: Array, width: float) -> Array:
    """Gaussian smoothing over the logged stretch; beyond it the end values are held."""
    known = np.flatnonzero(np.isfinite(log))
    span = np.arange(known[0], known[-1] + 1)
    smooth = gaussian_filter1d(np.interp(span, known, log[known]), min(width, 10 * span.size), mode="reflect")
    return np.interp(np.arange(log.size), span, smooth)
