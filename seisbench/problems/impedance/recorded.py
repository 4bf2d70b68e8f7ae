"""A recorded section: a sample of its traces as the task, and all of them as blocks."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seisbench.acquisition.ties.scores import definitions
from seisbench.acquisition.ties.tie import GOOD_TIE, Stacks, Tie, correlation, tie_well
from seisbench.acquisition.wavelet import TYPICAL_REFLECTIVITY, given_wavelet
from seisbench.core.errors import InputError
from seisbench.core.layout import Axis
from seisbench.core.problem import Answer, Instance
from seisbench.core.scores import Score
from seisbench.core.space import Array
from seisbench.io.seismic.reader import Traces, read_seismic
from seisbench.io.seismic.writer import check_writable
from seisbench.operators.wavelets.wavelet import Wavelet, statistical
from seisbench.problems.impedance.blocks import SectionBlocks
from seisbench.problems.impedance.control import control
from seisbench.problems.impedance.convolution import FIT_SCORES, Convolution, reflectivity, wavelet_matrix
from seisbench.problems.impedance.figures import draw_profiles
from seisbench.problems.impedance.section import near_stack, read_horizon, well_trace
from seisbench.problems.impedance.settings import ImpedanceSettings
from seisbench.problems.impedance.tied import AtWell, at_well, tied_system, upscaled
from seisbench.problems.impedance.well import FEWEST_SAMPLES, read_timed_logs

SURVEYED_TRACES = 200
"""Give the wavelet and its scale."""

NOMINAL_NOISE = 0.3
"""Over the traces' RMS. Weighs them against the trend where the noise is unknown."""

SCORES = FIT_SCORES | {"traces": Score("The number of traces that were inverted.", better=None)}


def recorded_instance(settings: ImpedanceSettings) -> Instance:
    """A sample of the traces in `problem.data` as the task, with all of them as its blocks.

    Parameters
    ----------
    settings
        The problem's settings.
    """
    traces = read_seismic(str(settings.data), dt=settings.dt, reading=settings.choices).in_time()
    check_writable(traces)
    assert traces.dt is not None
    recorded = traces.start_time + traces.dt * np.arange(traces.shape[1])
    if settings.well and settings.well_at is None:
        traces = near_stack(traces)
    (survey, live), notes = _live_traces(traces), list(traces.notes)
    index = well_trace(traces, settings.well_at) if settings.well else None
    flattening = read_horizon(settings.horizon, traces, index or 0, settings.choices)
    times, places = flattening.times(recorded), _sample(settings, live, index, traces.shape[0])
    observed = np.vstack([traces.block(place, place + 1) for place in places]).astype(float)

    logs = tie = None
    if settings.well:
        logs, timing = read_timed_logs(settings)
        notes += [*timing.notes, logs.note]
        if (count := logs.covers(recorded + (settings.tie_shift or 0)).sum()) < FEWEST_SAMPLES:
            raise InputError(
                f"{logs.name}: the logs span {logs.times[0]:.3f}-{logs.times[-1]:.3f} s and fill {count} samples of "
                f"the trace, fewer than {FEWEST_SAMPLES}; check problem.time_depth and problem.dt, or use longer logs"
            )
        if index is None:
            settings.refuse_tie_keys("without problem.well_at")
            notes.append("Give problem.well_at=NUMBER to tie the well and compare the result with it.")
        elif settings.tie:
            given = _wavelet(settings, survey, recorded[1] - recorded[0]) if settings.wavelet else None
            tie = tie_well(settings, logs, Stacks(observed[:1], recorded), timing.stretches, given, settings.polarity)
            logs, notes = tie.logs, notes + tie.notes
    sample, log = flattening.flattened(observed, places), upscaled(logs, times) if logs else None
    system = _system(settings, flattening.flattened(survey, live), times, log, tie, notes)
    well = at_well(settings, system, logs, tie) if logs and index is not None else None
    if well and not tie and log is not None:
        notes += _untied_notes(system, sample[0], log)
    if settings.horizon:
        notes.append(f"The trend and any constraints hold at trace {(index or 0) + 1}, and follow the horizon from it.")

    def score(model: Array) -> dict[str, float]:
        models = model.reshape(sample.shape)
        return system.fit(models, sample) | (well.comparison.scores(models[0]) if well else {})

    reference = None
    if settings.local_wavelets:
        first = (index or 0) // settings.block_traces * settings.block_traces
        reference = traces.block(first, first + settings.block_traces).astype(float) if tie else survey
    blocks = SectionBlocks(traces, system, settings.block_traces, flattening, reference)
    facts: dict[str, Any] = {"relative_impedance": system.control.relative} | ({"tie": tie.facts} if tie else {})
    task, show = system.task(sample, places), partial(_present, system, sample[0], well)
    properties = system.properties(Axis("trace", places + 1))
    return Instance(task, None, score, show, tuple(notes), facts, blocks, SCORES | definitions(tie), properties)


def _sample(settings: ImpedanceSettings, live: NDArray[np.int64], well: int | None, total: int) -> NDArray[np.int64]:
    """The indices of the task's traces, the well's first: side by side if they are coupled, and else spread out."""
    if settings.coupling:
        middle = live[live.size // 2] if well is None else well
        return np.argsort(np.abs(np.arange(total) - middle), kind="stable")[: settings.sample_traces]
    places = live[_spread(live.size, settings.sample_traces)]
    if well is not None:
        places[places == well], places[0] = places[0], well
    return places


def _system(
    settings: ImpedanceSettings, survey: Array, times: Array, log: Array | None, tie: Tie | None, notes: list[str]
) -> Convolution:
    """The wavelet and the noise are those that were given, or else the tie's, or else nominal ones."""
    dt, noise = float(times[1] - times[0]), (settings.relative_noise or NOMINAL_NOISE) * _rms(survey)
    if tie:
        system, note = tied_system(settings, tie, times)
        notes.append(note)
        if settings.relative_noise:
            system = replace(system, noise=noise)
        if settings.rms_reflectivity:
            system = replace(system, wavelet=_scaled(settings, system.wavelet, survey, dt, None, notes))
    else:
        notes.append(f"The wavelet is {settings.wavelet or 'statistical and zero-phase'}.")
        wavelet = _scaled(
            settings, _wavelet(settings, survey, dt).scaled(settings.polarity or 1), survey, dt, log, notes
        )
        system = Convolution(times, wavelet, control(settings, times, log), noise, settings.relative_noise is not None)
    notes.append(system.control.note)
    return replace(system, coupling=settings.coupling)


def _present(system: Convolution, trace: Array, well: AtWell | None, answers: list[Answer], directory: Path) -> None:
    model, log = answers[0].model[: trace.size], well.comparison.log if well else None
    draw_profiles(system, trace, model, log, "Well", directory / "figures" / "profile.png")
    if well:
        well.present(model, directory)


def _spread(count: int, most: int) -> list[int]:
    """The middles of up to `most` equal parts of `count`."""
    parts = min(count, most)
    return [(2 * part + 1) * count // (2 * parts) for part in range(parts)]


def _rms(values: Array) -> float:
    return float(np.sqrt(np.mean(values**2)))


def _live_traces(traces: Traces) -> tuple[Array, NDArray[np.int64]]:
    """Evenly spread traces that are not dead, and their indices in the file."""
    if traces.shape[1] < FEWEST_SAMPLES:
        raise InputError(f"{traces.path}: traces of {traces.shape[1]} samples are too short; give {FEWEST_SAMPLES}+")
    places = _spread(traces.shape[0], SURVEYED_TRACES)
    survey = np.vstack([traces.block(index, index + 1) for index in places])
    live = np.ptp(survey, axis=1) > 0
    if not live.any():
        raise InputError(f"{traces.path}: all {len(survey)} traces looked at are dead; give a file with live traces")
    return survey[live].astype(float), np.array(places)[live]


def _wavelet(settings: ImpedanceSettings, survey: Array, dt: float) -> Wavelet:
    if settings.wavelet in (None, "statistical"):
        return statistical(survey, dt)
    return given_wavelet(settings.wavelet, settings.frequency, dt, settings.choices)


def _scaled(
    settings: ImpedanceSettings, wavelet: Wavelet, survey: Array, dt: float, log: Array | None, notes: list[str]
) -> Wavelet:
    """Amplitudes have no absolute scale, so the wavelet gets the one that explains the traces' RMS."""
    matrix = wavelet_matrix(wavelet, survey.shape[1], dt)
    if log is None or settings.rms_reflectivity:
        assumed = settings.rms_reflectivity or TYPICAL_REFLECTIVITY
        recorded, modelled = _rms(survey), assumed * np.sqrt(matrix.power(2).sum(axis=1).max())
        basis = f"an assumed RMS reflectivity of {assumed:g}"
    else:
        logged = np.isfinite(log)
        recorded, modelled = _rms(survey[:, logged]), _rms((matrix @ np.nan_to_num(reflectivity(log)))[logged])
        basis = "the well's synthetic trace"
    if not recorded or modelled < 1e-9 * np.abs(wavelet.samples).max():
        raise InputError("the well or the traces beside it show no reflections; give problem.rms_reflectivity")
    notes.append(f"The wavelet is scaled by {basis}.")
    return wavelet.scaled(recorded / modelled)


def _untied_notes(system: Convolution, trace: Array, log: Array) -> list[str]:
    """How well the log's synthetic trace matches. Nothing is shifted or turned to improve it."""
    matrix = wavelet_matrix(system.wavelet, log.size, system.dt)
    synthetic = np.where(np.isfinite(log), matrix @ np.nan_to_num(reflectivity(log)), np.nan)
    ties = {lag: correlation(np.roll(synthetic, lag), trace) for lag in range(-10, 11)}
    best = max(ties, key=lambda lag: abs(ties[lag]))
    tie = (
        f"Well tie: the synthetic correlates {ties[0]:.2f} with the trace "
        f"({ties[best]:.2f} at the best delay, {1e3 * best * system.dt:g} ms)."
    )
    advice = " That is POOR; problem.tie=true fits the shift, the polarity and the wavelet."
    blind = "The wavelet's scale and any trend or constraints from this well make its scores no blind test."
    return [tie + advice * (ties[0] < GOOD_TIE), blind]
