"""What a land line adds to clean shot gathers: statics, ground roll and noise."""

from collections.abc import Sequence

import numpy as np
from numpy.random import Generator
from scipy import fft

from seisbench.core.space import Array
from seisbench.operators.acoustic.survey import WaveSurvey
from seisbench.operators.wavelets.wavelet import band_limited_noise

ROLL_VELOCITY, ROLL_FREQUENCY = 0.3, 0.4
"""Of ground roll: its velocity over the survey's slowest, and its frequency over the wavelet's peak."""


def with_statics(gathers: Sequence[Array], survey: WaveSurvey, deviation: float, rng: Generator) -> list[Array]:
    """Each trace delayed by the sum of a random static of its source and one of its receiver's station.

    Parameters
    ----------
    gathers
        The traces of each shot, shape (receivers, samples).
    survey
        The shots and the time axis.
    deviation
        The standard deviation of each static, in s.
    rng
        Draws the statics.
    """
    stations = np.unique(np.concatenate([shot.receivers[:, 0] for shot in survey.shots]))
    at_sources, at_stations = (deviation * rng.standard_normal(count) for count in (len(gathers), stations.size))
    length, shifted = fft.next_fast_len(2 * survey.samples, real=True), []
    for gather, shot, static in zip(gathers, survey.shots, at_sources, strict=True):
        delays = static + at_stations[np.searchsorted(stations, shot.receivers[:, 0])]
        phases = np.exp(-2j * np.pi * np.outer(delays, fft.rfftfreq(length, survey.dt)))
        shifted.append(fft.irfft(fft.rfft(gather, length) * phases, length)[:, : survey.samples])
    return shifted


def ground_roll(survey: WaveSurvey, frequency: float) -> list[Array]:
    """A slow train of a few long cycles in each gather, of amplitude 1 at the source. It is drawn, not modelled.

    Parameters
    ----------
    survey
        The shots, the time axis and the slowest velocity.
    frequency
        The wavelet's peak, in Hz.
    """
    times, trains = survey.dt * np.arange(survey.samples), []
    frequency, velocity = ROLL_FREQUENCY * frequency, ROLL_VELOCITY * survey.slowest
    for shot in survey.shots:
        travel = np.abs(shot.receivers[:, :1] - shot.source[0]) / velocity
        envelope = np.exp(-(((times - travel) * frequency) ** 2)) / np.sqrt(1 + travel * frequency)
        trains.append(envelope * np.cos(2 * np.pi * frequency * (times - 0.85 * travel)))
    return trains


def with_noise(gathers: Sequence[Array], survey: WaveSurvey, deviation: float, rng: Generator) -> list[Array]:
    """Gathers with Gaussian noise in the wavelet's band.

    Parameters
    ----------
    gathers
        The traces of each shot, shape (receivers, samples).
    survey
        The time axis and the wavelet.
    deviation
        The noise's standard deviation, in the traces' units.
    rng
        Draws the noise.
    """
    return [gather + deviation * band_limited_noise(gather.shape, survey.dt, survey.wavelet, rng) for gather in gathers]
