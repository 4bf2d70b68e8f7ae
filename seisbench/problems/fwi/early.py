"""The early arrivals of a land line, for `problem=fwi` with `problem.picks`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from seisbench.acquisition.recorded import Recording, read_line, read_recording
from seisbench.acquisition.survey import modelled_gathers, survey_of
from seisbench.core.arrays import Array
from seisbench.core.declarations import notes_of
from seisbench.core.errors import InputError
from seisbench.core.problem import Answer, Instance, Task
from seisbench.core.scores import Score
from seisbench.io.picks import Picks, read_picks
from seisbench.operators.acoustic.protocol import WaveOperator
from seisbench.operators.wavelets.wavelet import NOMINAL_SNR, ricker
from seisbench.problems.fwi.earth import given_trend, unknowns_of, with_density
from seisbench.problems.fwi.figures import present
from seisbench.problems.fwi.gathers import bounds_about
from seisbench.problems.fwi.misfit import WaveformMisfit
from seisbench.problems.fwi.picked import early_frequency, picked_times, retimed, thinned, windows
from seisbench.problems.fwi.settings import FwiSettings
from seisbench.problems.fwi.withheld import WITHHELD_SCORES, Withheld

_WINDOW, _TAPER, _REACH, _DELAY = 0.75, 0.35, 0.5, 0.6  # in periods
_FEWEST_TRACES = 6  # of a shot, since its source's filter would fit fewer in any model


def early_arrivals(settings: FwiSettings, operator: WaveOperator, scores: Mapping[str, Score]) -> Instance:
    """Normalized traces in windows that follow their picks, with a source for each shot, after Sheng et al. (2006).

    Parameters
    ----------
    settings
        The problem's settings, with `data` and `picks`.
    operator
        Models the gathers.
    scores
        The definitions of the misfit's scores.
    """
    if settings.mute or settings.low_cut or settings.start == "random":
        raise InputError("problem.picks leaves no use for problem.mute, low_cut or start=random; see problem.band")
    reading = replace(settings.choices, columns=None)  # those are the model's
    picks = read_picks(str(settings.picks), length_unit=settings.length_unit, reading=reading)
    line, left_out = _recording(settings, picks)
    earth = with_density(settings, line.earth)
    trend = given_trend(settings, earth)
    bounds, period = bounds_about(settings, trend, earth.water), 1 / line.frequency
    pulse, samples = ricker(line.frequency), line.gathers[0].shape[1]
    causal = replace(pulse, start_time=pulse.start_time + _DELAY * period)  # a pick marks the onset, not the peak
    length, band = settings.window or _WINDOW * period, settings.band or pulse.band()
    if band[0] >= pulse.band()[1]:
        raise InputError(f"problem.band lies above the wavelet, which ends at {pulse.band()[1]:.3g} Hz")
    times = [picked_times(picks, line.origin + s.source[0], line.origin + s.receivers[:, 0]) for s in line.shots]

    def misfit_of(numbers: Sequence[int]) -> WaveformMisfit:
        shots = [line.shots[number] for number in numbers]
        survey = survey_of(earth, bounds.upper[: trend[0].size].max(), shots, line.dt, samples, causal)
        mutes = [windows(times[number], line.dt, samples, length, _TAPER * period) for number in numbers]
        observed = [_levelled(line.gathers[number], mute) for number, mute in zip(numbers, mutes, strict=True)]
        first = replace(survey, shots=survey.shots[:1])  # gives the wavelet the unit of the levelled traces
        modelled = modelled_gathers(operator.bind(first), first, *trend)[0] * mutes[0]
        survey = replace(survey, wavelet=causal.scaled(1 / (float(np.median(np.abs(modelled).max(axis=1))) or 1)))
        reach = settings.source_reach or _REACH * period
        misfit = WaveformMisfit(
            operator.bind(survey), survey, observed, mutes, np.ones(samples), band, 1 / NOMINAL_SNR, False, operator
        )
        return replace(misfit, normalize=True, source_reach=reach)

    fitted = [number for number in range(len(line.shots)) if number not in left_out]
    if not fitted or (settings.withhold and not left_out):
        raise InputError("all the fitted or all the withheld shots lie off the model; check problem.origin")
    misfit, start = misfit_of(fitted), bounds.clip(trend.ravel())
    grid, properties = unknowns_of(earth, line.origin)
    task = Task(misfit, bounds, start, grid, start, shots=len(fitted))
    kept = f"{len(fitted)} shots are fitted for {1e3 * length:.3g} ms after their picks, and {len(left_out)} withheld."
    notes = (*earth.notes, *line.notes, kept, *notes_of(misfit.solver))
    draw = partial(present, task, misfit, None, line.origin)
    instance = Instance(task, None, None, draw, notes, score_definitions=scores, properties=properties)
    if not left_out:
        return instance
    judge = Withheld(misfit_of(left_out), [times[number] for number in left_out], grid, start, line.origin)

    def show(answers: list[Answer], directory: Path) -> None:
        draw(answers, directory)
        judge.draw(answers[0].model, directory / "figures" / "withheld.png")

    return replace(instance, score=judge.scores, present=show, score_definitions={**scores, **WITHHELD_SCORES})


def _levelled(gather: Array, mute: Array) -> Array:
    peaks = np.abs(gather * mute).max(axis=1, keepdims=True)
    return gather / np.where(peaks > 0, peaks, 1)


def _recording(settings: FwiSettings, picks: Picks) -> tuple[Recording, list[int]]:
    """The picked traces on the grid, and the indices of the withheld shots among them."""
    line, withhold = read_line(settings), settings.withhold or ()
    if not set(withhold) < set(range(1, len(line.gathers) + 1)):
        raise InputError(f"problem.withhold takes some of the shots 1 to {len(line.gathers)}, not {list(withhold)}")
    withheld = np.array([line.gathers[number - 1].source[0] for number in withhold])
    gathers, times, total = [], [], sum(len(gather.samples) for gather in line.gathers)
    for gather in line.gathers:
        found = picked_times(picks, gather.source[0], gather.receivers[:, 0])
        if (kept := np.isfinite(found)).sum() >= _FEWEST_TRACES:
            gathers.append(replace(gather, receivers=gather.receivers[kept], samples=gather.samples[kept]))
            times.append(found[kept])
    if not (fitted := [number for number, gather in enumerate(gathers) if gather.source[0] not in withheld]):
        raise InputError(
            f"{settings.picks}: no shot to be fitted has {_FEWEST_TRACES} picks at its receivers. Give the picks and "
            f"{settings.data} the same positions; the first source is at x = {picks.sources[0, 0]:g} m in the picks "
            f"and at {line.gathers[0].source[0]:g} m in the records."
        )
    line = retimed(replace(line, gathers=tuple(gathers)), times, fitted)
    frequency = settings.frequency or early_frequency(
        [line.gathers[number] for number in fitted], [times[number] for number in fitted], line.dt
    )
    gathers = []
    for gather, found in zip(line.gathers, times, strict=True):
        # Within a period of the blow, the ground roll has not yet parted from the first arrival.
        kept = found >= min(1 / frequency, np.quantile(found, 0.2))
        gathers.append(replace(gather, receivers=gather.receivers[kept], samples=gather.samples[kept]))
    dropped = total - sum(len(gather.samples) for gather in gathers)
    notes = (*line.notes, f"Left out {dropped} of {total} traces, which have no pick or lie beside the source.")
    line = thinned(replace(line, gathers=tuple(gathers), notes=notes), frequency)
    latest = max(float(found.max()) for found in times)
    duration = latest + (settings.window or _WINDOW / frequency) + (_TAPER + _REACH) / frequency
    if settings.model and not settings.model_unit:  # as a tomography writes it; soil is too slow to tell the unit by
        settings = replace(settings, model_unit="m/s")
    recording = read_recording(replace(settings, frequency=frequency, duration=settings.duration or duration), line)
    sources = recording.origin + np.array([shot.source[0] for shot in recording.shots])
    return recording, np.flatnonzero((np.abs(sources[:, None] - withheld) < 1e-4).any(axis=1)).tolist()
