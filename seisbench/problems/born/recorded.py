"""A user's shot gathers as scattered waves: their wavelet and scale, less the waves of the background."""

from dataclasses import dataclass, replace

import numpy as np

from seisbench.acquisition.earth import Earth
from seisbench.acquisition.recorded import Recording, read_recording
from seisbench.acquisition.survey import CELLS_PER_PERIOD, modelled_gathers, mutes, slowest, survey_of
from seisbench.acquisition.wavelet import given_wavelet, matched_wavelet
from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.grids.section import Section
from seisbench.operators.acoustic.propagator import Acoustic
from seisbench.operators.acoustic.survey import Shot, WaveSurvey
from seisbench.operators.wavelets.wavelet import Wavelet
from seisbench.problems.born.given import smooth_background
from seisbench.problems.born.settings import BornSettings

EXPLAINED = 0.5
"""The least part of the data's energy that the background's waves must explain, to give the wavelet and the scale."""

SAMPLES = 10  # in the peak period, at least, after resampling


@dataclass(frozen=True, eq=False)
class Scattered:
    """Recorded gathers, ready for a Born operator.

    Parameters
    ----------
    earth
        The background on its cells. Its rows of `water` do not scatter.
    survey
        The grid, the shots, the time axis and the wavelet.
    traces, window
        The scattered waves after the mute, and the mute's factor on each sample; both of shape (traces, samples).
    calibrated
        Whether the wavelet has the data's amplitude, so that the potential has its true size.
    origin
        The x of the first node in the headers' coordinates, in m.
    notes
        Sentences to print and record.
    """

    earth: Earth
    survey: WaveSurvey
    traces: Array
    window: Array
    calibrated: bool
    origin: float
    notes: list[str]


def recorded_scattering(settings: BornSettings) -> Scattered:
    """The gathers in `problem.data`, over the background that `settings` give."""
    line = _resampled(_far_field(settings.data, read_recording(settings.files)))
    background, note = smooth_background(line.earth, settings.trend_smoothing if settings.model else 0, line.frequency)
    earth, notes = replace(line.earth, values=background[None]), [*line.earth.notes, *line.notes]
    notes += [note] if settings.model else []
    reading = replace(settings.choices, columns=None)  # those are the model's
    wavelet, top = given_wavelet(settings.wavelet, line.frequency, line.dt, reading), float(background[:, 0].min())
    survey = survey_of(earth, background.max(), line.shots, line.dt, line.gathers[0].shape[1], wavelet)
    survey = replace(survey, highest_frequency=min(survey.highest_frequency, 0.5 / line.dt))

    traces = np.vstack(line.gathers)
    wavelet, rest = _calibrated(survey, traces, background, line.frequency, estimate=not settings.wavelet)
    explained = max(0.0, 1 - float(np.vdot(rest, rest) / np.vdot(traces, traces)))
    notes.append(f"The background's own waves explain {explained:.0%} of the data's energy.")
    if calibrated := explained >= EXPLAINED:
        survey, traces = replace(survey, wavelet=wavelet), rest
        notes.append(f"They give the wavelet's {'scale' if settings.wavelet else 'shape and scale'}, and are removed.")
    else:
        notes.append(
            "WARNING: that is too little to calibrate the source, which takes unmuted direct waves and the right top "
            "velocity. The potential's size is arbitrary, so read it as an image and not as velocities."
            + ("" if settings.wavelet else " A Ricker wavelet at time zero is assumed (problem.wavelet).")
        )

    delay = max(0.0, float(np.average(survey.wavelet.times, weights=survey.wavelet.samples**2)))
    window = np.vstack(mutes(survey, delay + 1 / line.frequency, top))
    if not (window * traces).any():
        raise InputError(
            f"{settings.data}: nothing is left after the direct wave's mute; check problem.duration, and the "
            f"velocity of {top:g} m/s at the top of the background"
        )
    if settings.water_depth is None and earth.water < (rows := round(top / line.frequency / 2 / earth.spacing)):
        earth = replace(earth, water=min(rows, survey.shape[1] // 2))
        notes.append(
            f"The mute hides the top {earth.water * earth.spacing:g} m, which are held fixed (problem.water_depth)."
        )
    return Scattered(earth, survey, window * traces, window, calibrated, line.origin, notes)


def _far_field(path: str | None, line: Recording) -> Recording:
    """Without the traces within a wavelength of their source, where ray theory fails and the direct wave swamps all."""
    wavelength, shots, gathers = float(line.earth.values[0, :, 0].min()) / line.frequency, [], []
    for shot, gather in zip(line.shots, line.gathers, strict=True):
        if (far := np.linalg.norm(shot.receivers - shot.source, axis=1) >= wavelength).any():
            shots.append(Shot(shot.source, shot.receivers[far]))
            gathers.append(gather[far])
    if not any(gather.any() for gather in gathers):
        raise InputError(
            f"{path}: no live trace lies a wavelength ({wavelength:.3g} m) or more from its source, as rays need; "
            "check problem.offset_range and problem.frequency"
        )
    dropped = sum(map(len, line.gathers)) - sum(map(len, gathers))
    notes = [f"Left out {dropped} traces within a wavelength ({wavelength:.3g} m) of their source."] * bool(dropped)
    return replace(line, shots=shots, gathers=gathers, notes=[*line.notes, *notes])


def _calibrated(
    survey: WaveSurvey, traces: Array, background: Array, frequency: float, estimate: bool
) -> tuple[Wavelet, Array]:
    """The wavelet with which the background's waves fit the `traces` best, and the traces less those waves.

    It is the survey's own times a factor, unless its shape is to be `estimate`d too.
    """
    incident = _incident(survey, background, frequency)
    if not estimate:
        factor = float(np.vdot(incident, traces) / (np.vdot(incident, incident) or 1.0))
        return survey.wavelet.scaled(factor), traces - factor * incident
    wavelet = matched_wavelet(survey.wavelet, [incident], [traces], survey.dt, frequency)[0]
    return wavelet, traces - _incident(replace(survey, wavelet=wavelet), background, frequency)


def _resampled(line: Recording) -> Recording:
    """Without the samples that the band does not need, since each product with the operator filters them all."""
    from scipy.signal import resample_poly

    if (step := int(1 / (SAMPLES * line.frequency * line.dt))) < 2:
        return line
    gathers = [resample_poly(gather, 1, step, axis=1) for gather in line.gathers]
    note = f"The traces are resampled to {1e3 * step * line.dt:g} ms."
    return replace(line, gathers=gathers, dt=step * line.dt, notes=[*line.notes, note])


def _incident(survey: WaveSurvey, background: Array, frequency: float) -> Array:
    """The traces of the background alone, by finite differences on cells that are fine enough for them."""
    finer = int(np.ceil(0.9 * CELLS_PER_PERIOD * frequency * survey.spacing / slowest(background)))
    velocity = Section(background, (survey.spacing, survey.spacing)).resampled(survey.spacing / finer).values
    fine = replace(survey, shape=velocity.shape, spacing=survey.spacing / finer, fastest=float(velocity.max()))
    return np.vstack(modelled_gathers(Acoustic().bind(fine), fine, velocity), dtype=float)
