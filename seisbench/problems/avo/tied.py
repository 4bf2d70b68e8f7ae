"""A recorded gather at a well that is tied to it."""

from dataclasses import replace

import numpy as np
from scipy.linalg import cholesky, solve_triangular, toeplitz

from seisbench.acquisition.conditioning import stacked
from seisbench.acquisition.ties.calibration import noise_of, statistics_in
from seisbench.acquisition.ties.logs import TimedLogs, timed_logs
from seisbench.acquisition.ties.scores import Comparison, judged_logs, judging_matrix
from seisbench.acquisition.ties.tie import Stacks, Tie, tie_well
from seisbench.acquisition.ties.timing import hung_timing, table_timing
from seisbench.acquisition.wavelet import given_wavelet
from seisbench.core.errors import InputError
from seisbench.core.forward import Differentiable
from seisbench.core.memory import require_dense
from seisbench.core.space import Array
from seisbench.io import Traces, read_well
from seisbench.operators.layers.convolutional import Convolutional
from seisbench.operators.layers.protocol import LayerOperator
from seisbench.operators.layers.survey import LayerSurvey
from seisbench.operators.wavelets.wavelet import Wavelet, ricker, statistical
from seisbench.priors.calibrated import LogStatistics
from seisbench.problems.avo import earth
from seisbench.problems.avo.bands import TiedMisfit, bands_of, whitened
from seisbench.problems.avo.gather import CmpGather
from seisbench.problems.avo.settings import AvoSettings
from seisbench.problems.avo.window import check_traces, check_window

MOST_LAYERS = 200
"""Of a window that spans the logs by default. Longer logs give their deepest part."""

MARGIN = 0.02
"""That window reaches so many seconds beyond the logs."""


def tied_gather(
    settings: AvoSettings, operator: LayerOperator, traces: Traces, positions: Array, notes: list[str]
) -> CmpGather:
    """Partial stacks of the gather, with the wavelets, the noise and the prior's scale that the well gives.

    Parameters
    ----------
    settings
        The problem's settings.
    operator
        Models the gather that a search predicts.
    traces
        The gather.
    positions
        Each trace's angle in degrees, or its offset in m.
    notes
        Those so far, which are added to.
    """
    assert traces.dt is not None
    times, dt = traces.start_time + traces.dt * np.arange(traces.shape[1]), settings.layer_time
    logs, stretches = _logs(settings, notes)
    survey = _survey(settings, logs.moved(settings.tie_shift or 0), times, positions)
    stacks, positions = _stacks(settings, traces, times, survey, _trend(settings, logs, survey), notes)
    tie = tie_well(settings, logs, stacks, stretches, _given(settings, stacks, survey), settings.polarity)
    survey = _survey(settings, tie.logs, times, positions)
    start, count, trend = survey.overburden_time, survey.layers, _trend(settings, tie.logs, survey)
    notes += [*tie.notes, f"Window: {count} layers at {start:.3f}-{start + count * dt:.3f} s (problem.start_time)."]
    if settings.kind == "offset" and settings.overburden_velocity is None:
        notes.append(
            f"Rays cross the overburden at {survey.overburden_velocity:.0f} m/s (problem.overburden_velocity)."
        )

    observed = stacks.traces[:, np.round((start + survey.times - times[0]) / traces.dt).astype(int)].T.ravel()
    require_dense(observed.size, observed.size, "lower problem.layers or problem.bands")
    wavelets, statistics = _wavelets(settings, tie, notes), statistics_in(tie, settings.smoothing)
    surveys = [replace(survey, wavelet=each, positions=positions[k : k + 1]) for k, each in enumerate(wavelets)]
    colour = cholesky(_noise(tie, surveys, statistics, observed == 0), lower=True)
    whitener = solve_triangular(colour, np.eye(observed.size), lower=True)
    forward = whitened([operator.bind(band) for band in surveys], whitener)
    misfit = TiedMisfit(forward, whitener @ observed, 1.0, False, statistics=statistics)
    notes.append("The noise has the level and the colour of the tie's residual, so no chi2 is reported.")

    linear = whitened([Convolutional().bind(band) for band in surveys], whitener)
    assert isinstance(linear, Differentiable)
    spreads = _spreads(linear.jacobian(trend.ravel()) * trend.ravel(), statistics, dt, settings.smoothing)
    logged, judged = judged_logs(tie.logs, tie, _middles(survey))
    at_well = {
        name: Comparison(log, earth.attributes(np.log(trend))[name], judged, spreads[name])
        for name, log in earth.attributes(logged).items()
        if name == "impedance" or settings.vp_vs is None
    }
    return CmpGather(replace(survey, wavelet=wavelets[0]), misfit, trend, None, notes, tie, at_well, colour)


def _logs(settings: AvoSettings, notes: list[str]) -> tuple[TimedLogs, tuple[float, ...]]:
    name, reading = str(settings.well), settings.choices
    if settings.blocking:
        raise InputError("a tie needs the logs as they are; leave out problem.blocking, or give problem.tie=false")
    well = read_well(name, curves=settings.curves, units=settings.units, null=settings.null_value, reading=reading)
    values, derived = earth.elastic_logs(well, settings.vp_vs, name)
    if settings.time_depth:
        timing = table_timing(well, settings.time_depth, settings.deviation, settings.datum, reading)
    else:
        assert settings.top_depth is not None
        assert settings.start_time is not None
        timing = hung_timing(well, settings.top_depth, settings.start_time, settings.deviation, reading)
    logs = timed_logs(name, well.depth, timing.times, values)
    if settings.top_depth is not None and not logs.depths[0] - 20 <= settings.top_depth < logs.depths[-1]:
        span = f"{logs.depths[0]:.0f} to {logs.depths[-1]:.0f} m"
        raise InputError(f"{name}: problem.top={settings.top:g} m lies outside the logs; choose from {span}")
    notes += [*well.notes, *derived, *timing.notes, logs.note]
    return logs, timing.stretches


def _survey(settings: AvoSettings, logs: TimedLogs, times: Array, positions: Array) -> LayerSurvey:
    """The window, with a wavelet that only holds the place of the tie's."""
    dt, start, recorded = settings.layer_time, settings.start_time, logs.within(times[0], times[-1])
    end = min(recorded.times[-1] + MARGIN * bool(settings.time_depth), times[-1])
    most = MOST_LAYERS if settings.time_depth else 50
    if start is None:
        first = max(recorded.times[0] - MARGIN, end - (settings.layers or most) * dt)
        first = first if settings.top_depth is None else float(np.interp(settings.top_depth, logs.depths, logs.times))
        start = float(times[np.abs(times - first).argmin()])
    count = settings.layers or max(earth.FEWEST_LAYERS, min(most, int((end - start) / dt + 1e-9)))
    check_window(settings, times, start, count)
    inside = times[(times > start - 1e-9) & (times < start + count * dt + 1e-9)]
    velocity = settings.overburden_velocity or float(np.exp(logs.smoothed(np.array([start]), settings.smoothing)[0, 0]))
    return LayerSurvey(count, dt, inside - start, ricker(30), settings.kind, positions, start, velocity)


def _middles(survey: LayerSurvey) -> Array:
    return survey.overburden_time + survey.layer_time * (np.arange(survey.layers) + 0.5)


def _trend(settings: AvoSettings, logs: TimedLogs, survey: LayerSurvey) -> Array:
    return np.exp(logs.smoothed(_middles(survey), settings.smoothing))


def _stacks(
    settings: AvoSettings, traces: Traces, times: Array, survey: LayerSurvey, trend: Array, notes: list[str]
) -> tuple[Stacks, Array]:
    """The partial stacks, and the position that stands for each. Amplitudes go with sin²θ, so that is averaged."""
    sines = survey.sines(trend[0])[survey.layers // 2 - 1]
    inside = (times >= survey.overburden_time) & (times <= survey.overburden_time + survey.times[-1])
    within = (np.degrees(np.arcsin(sines)) <= settings.max_angle + 1e-6) | bool(settings.angles)
    usable = np.flatnonzero(traces.samples[:, inside].any(axis=1) & within)
    check_traces(settings, usable, survey.overburden_time)
    bands = [usable[band] for band in bands_of(sines[usable], settings.bands)]
    angles = np.degrees(np.arcsin([np.sqrt(np.mean(sines[band] ** 2)) for band in bands]))
    offsets = np.array([np.sqrt(np.mean(survey.positions[band] ** 2)) for band in bands])
    notes.append(f"{usable.size} of {traces.shape[0]} traces are stacked in {len(bands)} band(s) (problem.bands).")
    samples = np.array([stacked(traces.samples[band].astype(float)) for band in bands])
    return Stacks(samples, times, tuple(angles)), angles if settings.kind == "angle" else offsets


def _given(settings: AvoSettings, stacks: Stacks, survey: LayerSurvey) -> Wavelet | None:
    if settings.wavelet == "statistical":
        around = np.abs(stacks.times - _middles(survey).mean()) < survey.times[-1] / 2 + 0.25
        return statistical(stacks.traces[:, around], stacks.dt)
    return (
        given_wavelet(settings.wavelet, settings.frequency, stacks.dt, settings.choices) if settings.wavelet else None
    )


def _wavelets(settings: AvoSettings, tie: Tie, notes: list[str]) -> list[Wavelet]:
    """The tie's, unless `rms_reflectivity` sets their scale."""
    if settings.rms_reflectivity is None:
        return tie.wavelets
    notes.append(f"The wavelets are scaled by an RMS reflectivity of {settings.rms_reflectivity:g}.")
    power = np.sum(tie.wavelets[0].samples ** 2) * tie.stacks.dt / settings.layer_time * settings.rms_reflectivity**2
    factor = float(np.sqrt(np.mean(tie.stacks.traces[0, tie.window] ** 2) / power))
    return [wavelet.scaled(factor) for wavelet in tie.wavelets]


def _noise(tie: Tie, surveys: list[LayerSurvey], statistics: LogStatistics, muted: np.ndarray) -> Array:
    """The covariance of the data: the tie's residual, and reflections from just outside the window."""
    noise, survey = noise_of(tie), surveys[0]
    size, dt = survey.times.size, survey.layer_time
    along = toeplitz(np.pad(noise.along, (0, size))[:size])
    covariance = np.kron(along, noise.between * np.outer(noise.levels, noise.levels))
    reach = int(np.abs(survey.wavelet.times).max() / dt) + 1
    variance = np.sum((statistics.correlation * np.outer(statistics.deviations, statistics.deviations))[::2, ::2])
    layers = variance * toeplitz(np.exp(-dt * np.arange(reach + 1) / statistics.correlation_time))
    coefficients = np.diff(np.diff(layers, axis=0), axis=1) / 4
    for tops in -np.arange(reach), survey.layers + np.arange(reach):
        pulses = np.stack([band.wavelet(survey.times[:, None] - dt * tops) for band in surveys], axis=1)
        covariance += pulses.reshape(-1, reach) @ coefficients @ pulses.reshape(-1, reach).T
    return covariance + np.diag(1e6 * covariance.diagonal().max() * muted)


def _spreads(jacobian: Array, statistics: LogStatistics, dt: float, trend_smoothing: float) -> dict[str, Array]:
    """Posterior standard deviations, with the physics linearized in the logarithms as by Buland and Omre (2003)."""
    count = jacobian.shape[1] // 3
    between = statistics.correlation * np.outer(statistics.deviations, statistics.deviations)
    along = toeplitz(np.exp(-dt * np.arange(count) / statistics.correlation_time))
    precision = jacobian.T @ jacobian + np.kron(np.linalg.inv(between), np.linalg.inv(along))
    smoothing, spreads = judging_matrix(count, dt, np.arange(count), trend_smoothing), {}
    for name, mixture in earth.attributes(np.eye(3)).items():
        rows = np.kron(mixture, smoothing).T
        spreads[name] = np.sqrt(np.sum(rows * np.linalg.solve(precision, rows), axis=0))
    return spreads
