"""A user's NMO-corrected gather: its window, trend, usable traces, wavelet and noise level."""

from dataclasses import replace

import numpy as np

from seisbench.acquisition.wavelet import TYPICAL_REFLECTIVITY, given_wavelet
from seisbench.core.errors import InputError
from seisbench.core.misfit import DataMisfit
from seisbench.core.space import Array
from seisbench.io.reading import option
from seisbench.io.seismic.reader import Traces, read_seismic
from seisbench.io.seismic.traces import MIXED, UNIT_UNSTATED
from seisbench.io.tables.units import FOOT
from seisbench.operators.layers.protocol import LayerOperator
from seisbench.operators.layers.survey import LayerSurvey
from seisbench.operators.wavelets.wavelet import Wavelet, oversampling, statistical
from seisbench.problems.avo import earth
from seisbench.problems.avo.gather import CmpGather
from seisbench.problems.avo.settings import AvoSettings
from seisbench.problems.avo.sources import well_column
from seisbench.problems.avo.tied import tied_gather
from seisbench.problems.avo.window import check_traces, check_window


def recorded_gather(settings: AvoSettings, operator: LayerOperator) -> CmpGather:
    """The window of `problem.data`, with a scaled wavelet and an estimate of its noise.

    Parameters
    ----------
    settings
        The problem's settings.
    operator
        Models the gather that a search predicts.
    """
    assert settings.data is not None
    if (settings.well is None) == (settings.trend_top is None):
        raise InputError(
            f"{settings.data}: a gather holds no low frequencies, so it needs one trend: problem.well=FILE, or "
            "Vp, Vs and density in m/s and kg/m3, such as problem.trend_top=[2000,800,2100]"
        )
    traces = read_seismic(settings.data, dt=settings.dt, reading=settings.choices).in_time()
    if traces.dt is None:
        raise InputError(f"{traces.path}: the file has no sample interval; give problem.dt=SECONDS")
    notes = [note for note in traces.notes if note != UNIT_UNSTATED]  # said below, with its remedy
    if _holds_angles(settings, traces):
        notes.append("The offset header is too small for offsets, and is read as degrees (problem.gather).")
        settings = replace(settings, gather="angle")
    positions = _positions(settings, traces, notes)
    times = traces.start_time + traces.dt * np.arange(traces.shape[1])
    if settings.well and not settings.time_depth and (settings.start_time is None or settings.top_depth is None):
        raise InputError(
            f"{settings.well}: the logs must be tied to the gather. Give checkshots as problem.time_depth=FILE, or the "
            "top of the window both as a depth in the well, problem.top=METRES, and as a time in the gather, "
            "problem.start_time=SECONDS."
        )
    if settings.tied:
        return tied_gather(settings, operator, traces, positions, notes)
    if settings.time_depth or settings.deviation:
        raise InputError("with problem.tie=false, place the well by problem.top and problem.start_time alone")
    start, trend, logged = _earth(settings, traces, times, notes)

    count, dt = trend.shape[1], settings.layer_time
    inside = (times > start - 1e-9) & (times < start + count * dt + 1e-9)
    velocity = settings.overburden_velocity or float(trend[0, 0])
    wavelet = _wavelet(settings, traces, times, start, start + count * dt).scaled(settings.polarity or 1)
    survey = LayerSurvey(count, dt, times[inside] - start, wavelet, settings.kind, positions, start, velocity)
    if settings.kind == "offset" and settings.overburden_velocity is None:
        notes.append(f"Rays cross the overburden at {velocity:.0f} m/s (problem.overburden_velocity).")

    gather = traces.samples[:, inside].T.astype(float)
    angles = np.degrees(np.arcsin(survey.sines(trend[0])[count // 2 - 1]))
    usable = np.flatnonzero(gather.any(axis=0) & ((angles <= settings.max_angle + 1e-6) | bool(settings.angles)))
    check_traces(settings, usable, start)
    usable = usable[np.argsort(positions[usable], kind="stable")]
    gather, angles = gather[:, usable], angles[usable]
    notes.append(
        f"Window: {start:.3f}-{start + count * dt:.3f} s (problem.start_time), "
        f"{usable.size} of {traces.shape[0]} traces, at up to {angles.max():.0f}°."
    )
    wavelet = _scaled(settings, survey, gather[:, : max(1, usable.size // 3)], logged, notes)
    survey = replace(survey, positions=positions[usable], wavelet=wavelet)
    noise = _scatter(gather, angles)
    notes.append(f"Noise is estimated at {noise / np.abs(gather).max():.1%} of the peak, so no chi2 is reported.")
    unmuted_noise = np.where(gather.ravel() == 0, np.inf, noise)
    misfit = DataMisfit(operator.bind(survey), gather, unmuted_noise, False, oversampling(wavelet, traces.dt))
    return CmpGather(survey, misfit, trend, None, notes)


def _holds_angles(settings: AvoSettings, traces: Traces) -> bool:
    """Whether the offset header can only be degrees: as metres, 60 would give no angle worth the name at depth."""
    if settings.gather or settings.angles or settings.offsets or settings.length_unit or traces.offset is None:
        return False
    assert traces.dt is not None
    end = traces.start_time + traces.dt * traces.shape[1]
    return bool(5 <= np.abs(traces.offset).max() <= 60 and end > 0.3 and traces.dt >= 0.001)


def _positions(settings: AvoSettings, traces: Traces, notes: list[str]) -> Array:
    """Each trace's angle in degrees, or its offset in metres."""
    given, key = settings.angles or settings.offsets, f"problem.{settings.kind}s"
    _refuse_several(traces, bool(given))
    if given is None and (traces.offset is None or not np.ptp(traces.offset)):
        raise InputError(
            f"{traces.path}: the traces have no offsets that differ; give one value per trace in "
            "problem.offsets=[...] (m) or problem.angles=[...] (degrees)"
        )
    positions = np.abs(np.array(given or traces.offset, dtype=float))
    if positions.size != traces.shape[0]:
        raise InputError(f"{traces.path}: has {traces.shape[0]} traces, but {key} has {positions.size} values")
    if traces.dead is not None:  # their headers may hold anything
        positions[traces.dead] = positions[traces.dead.argmin()]
    if settings.kind == "angle":
        if positions.max() >= 90:
            raise InputError(f"{traces.path}: the offset header reaches {positions.max():g}, which is no angle")
        return positions
    if given is None and traces.length_unit_stated:
        if settings.length_unit:
            notes.append("The file states its unit of length, so problem.length_unit is not used.")
        return positions
    if given is None and settings.length_unit is None:
        notes.append(
            f"The offsets (up to {positions.max():g}) have no stated unit and are taken as metres. "
            "For feet give problem.length_unit=ft; for degrees, problem.gather=angle."
        )
    return positions * (FOOT if settings.length_unit == "ft" else 1.0)


def _refuse_several(traces: Traces, positions_given: bool) -> None:
    """Refuse traces of more than one gather. Numbers that merely count the traces make no gathers."""
    if mixed := next((note for note in traces.notes if MIXED in note), None):
        raise InputError(f"{traces.path}: {mixed}")
    if positions_given or traces.offset is None or not np.ptp(traces.offset):
        return
    live = slice(None) if traces.dead is None else ~traces.dead
    for key, name, numbers in (
        ("cdp", "CDP", traces.cdp),
        ("inline", "inline", traces.inline),
        ("crossline", "crossline", traces.crossline),
    ):
        gathers, fold = np.unique([] if numbers is None else numbers[live], return_counts=True)
        if gathers.size > 1 and fold.max() > 2:
            raise InputError(
                f"{traces.path}: holds {gathers.size} {name} gathers, from {gathers[0]} to {gathers[-1]}; choose "
                f"the one to invert with {option(key, 'N')}"
            )
    offsets, repeats = np.unique(traces.offset[live], return_counts=True)
    midpoints = 0 if traces.source_x is None else np.ptp((traces.source_x + np.asarray(traces.receiver_x))[live]) / 2
    if offsets.size > 2 and repeats.min() > 1 and midpoints > np.diff(offsets).min() / 2:
        raise InputError(
            f"{traces.path}: every offset occurs at several midpoints; say where the gathers are numbered with "
            f"{option('header_bytes', '{cdp:BYTE}')}, and choose one with {option('cdp', 'N')}"
        )


def _earth(settings: AvoSettings, traces: Traces, times: Array, notes: list[str]) -> tuple[float, Array, Array | None]:
    """The window's start time, its trend, and its logs if there is a well."""
    dt, start, logged = settings.layer_time, settings.start_time, None
    count = settings.layers or max(earth.FEWEST_LAYERS, min(50, int((times[-1] - times[0]) / dt + 1e-9)))
    if settings.trend_top:
        trend = np.linspace(settings.trend_top, settings.trend_bottom or settings.trend_top, count).T
        if trend[0].min() < 300 or trend[2].min() < 900 or np.any(trend[1] > trend[0] / 1.16):
            raise InputError("problem.trend_top is [Vp, Vs, density] in m/s and kg/m3, with Vs well below Vp")
        if start is None:
            length = min(times.size, round(count * dt / (times[1] - times[0])) + 1) if times.size > 1 else 1
            energy = np.convolve(np.square(traces.samples, dtype=float).sum(axis=0), np.ones(length), "valid")
            start = max(0.0, min(float(times[np.argmax(energy)]), times[-1] - count * dt))
    else:
        assert start is not None
        column, well_notes = well_column(settings)
        count = settings.layers or min(count, len(column))
        window, note = earth.choose_window(column, count, settings.top_depth, str(settings.well))
        trend, logged = (
            earth.trend(column.layers, dt, settings.smoothing)[:, window],
            column.layers[:, window],
        )
        notes += [*well_notes, note]
    check_window(settings, times, start, count)
    return start, trend, logged


def _wavelet(settings: AvoSettings, traces: Traces, times: Array, start: float, end: float) -> Wavelet:
    assert traces.dt is not None
    if settings.wavelet not in (None, "statistical"):
        return given_wavelet(settings.wavelet, settings.frequency, traces.dt, settings.choices)
    around = traces.samples[:, (times > start - 0.25) & (times < end + 0.25)].astype(float)
    if not around.any():
        raise InputError(f"{traces.path}: all traces are zero around {start:g} s; change problem.start_time")
    return statistical(around, traces.dt)


def _scaled(settings: AvoSettings, survey: LayerSurvey, near: Array, logged: Array | None, notes: list[str]) -> Wavelet:
    """The wavelet, such that a likely reflectivity gives the near traces' RMS amplitude."""
    pulses = survey.wavelet(survey.times[:, None] - survey.layer_time * np.arange(1, survey.layers))
    if logged is not None and settings.rms_reflectivity is None:
        expected = np.mean((pulses @ np.diff(np.log(logged[0] * logged[2])) / 2) ** 2)
        basis = "the well's synthetic trace"
    else:
        reflectivity = settings.rms_reflectivity or TYPICAL_REFLECTIVITY
        expected = reflectivity**2 * np.mean(np.sum(pulses**2, axis=1))
        basis = f"an RMS reflectivity of {reflectivity:g} (problem.rms_reflectivity)"
    notes.append(f"The {settings.wavelet or 'statistical'} wavelet is scaled to the data by {basis}.")
    return survey.wavelet.scaled(float(np.sqrt(np.mean(near[near != 0] ** 2) / expected)))


def _scatter(gather: Array, angles: Array) -> float:
    """The standard deviation about intercept + gradient × sin²θ; a tenth of the RMS if there are too few traces."""
    design = np.column_stack([np.ones(angles.size), np.sin(np.radians(angles)) ** 2])
    squares, freedom = 0.0, 0
    for row in gather:
        live = row != 0
        if live.sum() > 2:
            squares += np.sum((row[live] - design[live] @ np.linalg.lstsq(design[live], row[live])[0]) ** 2)
            freedom += live.sum() - 2
    rms = float(np.sqrt(np.mean(gather[gather != 0] ** 2)))
    return max(float(np.sqrt(squares / freedom)), 0.01 * rms) if freedom else 0.1 * rms
