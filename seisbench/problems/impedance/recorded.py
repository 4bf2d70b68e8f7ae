"""A recorded section: a sample of its traces as the task, and all of them as blocks."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seisbench.acquisition.wavelet import TYPICAL_REFLECTIVITY, given_wavelet
from seisbench.core.errors import InputError
from seisbench.core.layout import Axis
from seisbench.core.problem import Answer, Instance, Task
from seisbench.core.scores import Score
from seisbench.core.space import Array
from seisbench.io.seismic.reader import Traces, read_seismic
from seisbench.io.seismic.writer import check_writable, segy_writer
from seisbench.operators.wavelets.wavelet import Wavelet, statistical
from seisbench.problems.impedance.control import control
from seisbench.problems.impedance.convolution import FIT_SCORES, Convolution, reflectivity, wavelet_matrix
from seisbench.problems.impedance.figures import draw_profiles, draw_sections, draw_spectra
from seisbench.problems.impedance.settings import ImpedanceSettings
from seisbench.problems.impedance.well import FEWEST_SAMPLES, correlation, read_log

SURVEYED_TRACES = 200
"""Give the wavelet and its scale."""

DRAWN_TRACES = 500
NOMINAL_NOISE = 0.3
"""Over the traces' RMS. Weighs them against the trend where the noise is unknown."""

GOOD_TIE = 0.6

SCORES = FIT_SCORES | {
    "well_correlation": Score("The correlation of the impedance with the well's.", better="higher"),
    "detail_correlation": Score("The correlation with the well of ln(impedance) less the trend.", better="higher"),
    "traces": Score("The number of traces that were inverted.", better=None),
}


@dataclass(frozen=True, eq=False)
class SectionBlocks:
    """The traces of a file, `size` at a time.

    Parameters
    ----------
    traces
        The open file.
    system
        The wavelet, the time axis and the control.
    size
        The number of traces in a block.
    """

    traces: Traces
    system: Convolution
    size: int

    @property
    def count(self) -> int:
        """The number of blocks."""
        return -(-self.traces.shape[0] // self.size)

    def task(self, index: int) -> Task:
        """The inversion of one block's traces.

        Parameters
        ----------
        index
            Of the block, from 0.
        """
        return self.system.task(self._read(index))

    def export(self, models: Iterator[Array], directory: Path) -> Mapping[str, float]:
        """Write impedance.sgy and reflectivity.sgy, draw the sections, and score the whole.

        Parameters
        ----------
        models
            The answer for each block in order, flattened from (traces, samples).
        directory
            The folder that receives the files.
        """
        total, system = self.traces.shape[0], self.system
        stride = -(-total // DRAWN_TRACES)
        drawn = np.empty((2, -(-total // stride), system.times.size), np.float32)
        unexplained = energy = 0.0
        title = "Relative impedance (ratio)" if system.control.relative else "Acoustic impedance (kg/m2/s)"
        with (
            segy_writer(directory / "impedance.sgy", self.traces, title) as write_impedance,
            segy_writer(directory / "reflectivity.sgy", self.traces, "Reflectivity") as write_reflectivity,
        ):
            for index, model in enumerate(models):
                observed = self._read(index)
                model = model.reshape(observed.shape)
                write_impedance(np.exp(model))
                write_reflectivity(reflectivity(model))
                unexplained += np.sum((system.predict(model) - observed) ** 2)
                energy += np.sum(observed**2)
                places, skipped = np.divmod(index * self.size + np.arange(len(model)), stride)
                drawn[:, places[skipped == 0]] = observed[skipped == 0], model[skipped == 0]
        draw_sections(system, drawn[0], drawn[1], total, directory / "figures" / "sections.png")
        draw_spectra(system, drawn[0], drawn[1], None, directory / "figures" / "spectra.png")
        return {"traces": total, "misfit": float(np.sqrt(unexplained / energy))}

    def _read(self, index: int) -> Array:
        return self.traces.block(index * self.size, (index + 1) * self.size).astype(float)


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
    times = traces.start_time + traces.dt * np.arange(traces.shape[1])
    (survey, places), notes = _live_traces(traces), list(traces.notes)
    log = None
    if settings.well:
        well = read_log(settings)
        log, notes = well.sampled(times), [*notes, *well.notes]
    wavelet, note = _scaled_wavelet(settings, survey, traces.dt, log)
    noise = (settings.relative_noise or NOMINAL_NOISE) * _rms(survey)
    system = Convolution(times, wavelet, control(settings, times, log), noise, settings.relative_noise is not None)
    chosen = _spread(len(survey), settings.sample_traces)
    sample, numbers = survey[chosen], places[chosen] + 1
    notes += [note, system.control.note]

    at_well = None if settings.well_at is None else log
    if at_well is not None:
        index = _well_trace(traces, settings.well_at)
        sample[0], numbers[0] = traces.block(index, index + 1)[0], index + 1
        notes += _tie_notes(system, sample[0], at_well)
    elif settings.well:
        notes.append("Give problem.well_at=NUMBER to check the tie and compare the result with the well.")

    def score(model: Array) -> dict[str, float]:
        models = model.reshape(sample.shape)
        return system.fit(models, sample) | ({} if at_well is None else _well_scores(system, models[0], at_well))

    show = partial(_present, system, sample[0], at_well)
    blocks = SectionBlocks(traces, system, settings.block_traces)
    facts = {"relative_impedance": system.control.relative}
    properties = system.properties(Axis("trace", numbers))
    return Instance(system.task(sample), None, score, show, tuple(notes), facts, blocks, SCORES, properties)


def _present(system: Convolution, trace: Array, log: Array | None, answers: list[Answer], directory: Path) -> None:
    draw_profiles(system, trace, answers[0].model[: trace.size], log, "Well", directory / "figures" / "profile.png")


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


def _scaled_wavelet(settings: ImpedanceSettings, survey: Array, dt: float, log: Array | None) -> tuple[Wavelet, str]:
    """Amplitudes have no absolute scale, so the wavelet gets the one that explains the traces' RMS."""
    if settings.wavelet in (None, "statistical"):
        wavelet, kind = statistical(survey, dt), "statistical and zero-phase"
    else:
        wavelet, kind = given_wavelet(settings.wavelet, settings.frequency, dt, settings.choices), str(settings.wavelet)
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
    return wavelet.scaled(settings.polarity * recorded / modelled), f"The wavelet is {kind}, scaled by {basis}."


def _well_trace(traces: Traces, number: int | None) -> int:
    name, numbers = "trace", np.arange(traces.shape[0]) + 1
    for header in "cdp", "inline", "crossline":
        if (values := getattr(traces, header)) is not None and np.ptp(values):
            name, numbers = header, values
    matches = np.flatnonzero(numbers == number)
    if matches.size != 1:
        raise InputError(
            f"problem.well_at={number} names {matches.size} traces of {traces.path}; "
            f"give one {name} of a single line, from {numbers.min()} to {numbers.max()}"
        )
    return int(matches[0])


def _tie_notes(system: Convolution, trace: Array, log: Array) -> list[str]:
    """How well the log's synthetic trace matches. Nothing is shifted or turned to improve it."""
    matrix = wavelet_matrix(system.wavelet, log.size, system.dt)
    synthetic = np.where(np.isfinite(log), matrix @ np.nan_to_num(reflectivity(log)), np.nan)
    ties = {lag: correlation(np.roll(synthetic, lag), trace) for lag in range(-10, 11)}
    best = max(ties, key=lambda lag: abs(ties[lag]))
    tie = (
        f"Well tie: the synthetic correlates {ties[0]:.2f} with the trace "
        f"({ties[best]:.2f} at the best delay, {1e3 * best * system.dt:g} ms)."
    )
    advice = " That is POOR; check problem.time_depth, problem.polarity and the wavelet's phase."
    blind = "The wavelet's scale and any trend or constraints from this well make its scores no blind test."
    return [tie + advice * (ties[0] < GOOD_TIE), blind]


def _well_scores(system: Convolution, model: Array, log: Array) -> dict[str, float]:
    trend = system.control.trend
    return {
        "well_correlation": correlation(np.exp(model), np.exp(log)),
        "detail_correlation": correlation(model - trend, log - trend),
    }
