"""A user's shot gathers, and their wavelet."""

from dataclasses import replace

import numpy as np

from seisbench.acquisition.recorded import read_recording
from seisbench.acquisition.survey import modelled_gathers, survey_of
from seisbench.core.space import Array
from seisbench.operators.acoustic.protocol import WaveOperator
from seisbench.operators.wavelets.wavelet import Wavelet, ricker
from seisbench.problems.fwi.earth import with_density
from seisbench.problems.fwi.gathers import ShotGathers, bounds_about
from seisbench.problems.fwi.settings import FwiSettings


def recorded_gathers(settings: FwiSettings, operator: WaveOperator) -> ShotGathers:
    """The shots in `problem.data`, with the wavelet that fits them best in the trend.

    Parameters
    ----------
    settings
        The problem's settings.
    operator
        Models the gathers that a search predicts.
    """
    line = read_recording(settings)
    earth, shots, gathers, frequency = with_density(settings, line.earth), line.shots, line.gathers, line.frequency
    smoothing = settings.trend_smoothing or (settings.trend_shape == "profile" and earth.spacing)
    trend = earth.trend(settings.trend_shape, smoothing) if smoothing else earth.values
    bounds = bounds_about(settings, trend, earth.water)
    survey = survey_of(
        earth, bounds.upper[: trend[0].size].max(), shots, line.dt, gathers[0].shape[1], ricker(frequency)
    )
    predicted = modelled_gathers(operator.bind(survey), survey, *trend)
    notes = [*earth.notes, *line.notes]
    if settings.source_estimate:  # the misfit finds each shot's wavelet, so only the unit is needed here
        ours, theirs = (np.linalg.norm(np.vstack(each), axis=1) for each in (predicted, gathers))
        heard = (ours > 0) & (theirs > 0)
        wavelet = survey.wavelet.scaled(float(np.median(theirs[heard] / ours[heard])) if heard.any() else 1.0)
        return ShotGathers(
            earth, trend, bounds, replace(survey, wavelet=wavelet), frequency, gathers, notes, line.origin
        )
    wavelet, explained = _matched(survey.wavelet, predicted, gathers, line.dt, frequency)
    notes.append(f"With the estimated wavelet, the trend explains {explained:.0%} of the data's energy.")
    if explained < 0.5:
        notes.append("WARNING: that is little. The wavelet needs unmuted direct waves and the right top velocity.")
    return ShotGathers(earth, trend, bounds, replace(survey, wavelet=wavelet), frequency, gathers, notes, line.origin)


def _matched(
    wavelet: Wavelet, predicted: list[Array], observed: list[Array], dt: float, frequency: float
) -> tuple[Wavelet, float]:
    """The wavelet that fits best, frequency by frequency (Pratt 1999), and the part of the energy that it explains."""
    half = round(2 / frequency / dt)
    length = 2 * max(observed[0].shape[1], 4 * half)
    cross, power = np.zeros(length // 2 + 1, complex), np.zeros(length // 2 + 1)
    for gathers in zip(predicted, observed, strict=True):
        ours, theirs = (np.fft.rfft(np.asarray(gather, dtype=float), length) for gather in gathers)
        cross += np.sum(theirs * ours.conj(), axis=0)
        power += np.sum(np.abs(ours) ** 2, axis=0)
    response = cross / (power + 1e-5 * power.max())
    explained = 2 * np.vdot(response, cross).real / length / sum(np.vdot(gather, gather) for gather in observed)
    times = dt * np.arange(-half, 2 * half + 1, dtype=float)  # longer after time zero, for causal sources
    samples = np.fft.irfft(np.fft.rfft(wavelet(times), length) * response)[: times.size]
    taper = np.sin(np.pi / 2 * np.minimum(2 * frequency * np.minimum(times - times[0], times[-1] - times), 1)) ** 2
    return Wavelet(samples * taper, dt, float(times[0])), float(explained)
