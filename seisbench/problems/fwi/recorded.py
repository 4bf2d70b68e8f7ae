"""A user's shot gathers, and their wavelet."""

from dataclasses import replace

import numpy as np

from seisbench.acquisition.recorded import read_recording
from seisbench.acquisition.survey import modelled_gathers, survey_of
from seisbench.acquisition.wavelet import matched_wavelet
from seisbench.operators.acoustic.protocol import WaveOperator
from seisbench.operators.wavelets.wavelet import ricker
from seisbench.problems.fwi.earth import given_trend, with_density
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
    trend = given_trend(settings, earth)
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
    else:
        wavelet, explained = matched_wavelet(survey.wavelet, predicted, gathers, line.dt, frequency)
        notes.append(f"With the estimated wavelet, the trend explains {explained:.0%} of the data's energy.")
        if explained < 0.5:
            notes.append("WARNING: that is little. The wavelet needs unmuted direct waves and the right top velocity.")
    return ShotGathers(earth, trend, bounds, replace(survey, wavelet=wavelet), frequency, gathers, notes, line.origin)
