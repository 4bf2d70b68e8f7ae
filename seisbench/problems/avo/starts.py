"""The starting model that `problem.start` names."""

import numpy as np
from numpy.random import Generator

from seisbench.core.space import Array, Bounds
from seisbench.priors.fractal import hurst_exponent, noise_like
from seisbench.problems.avo import earth
from seisbench.problems.avo.gather import CmpGather
from seisbench.problems.avo.settings import AvoSettings
from seisbench.problems.avo.sources import well_column


def starting_model(settings: AvoSettings, cmp: CmpGather, bounds: Bounds, rng: Generator) -> tuple[Array, list[str]]:
    """The model, not yet clipped to the bounds, and a note of what it takes from the logs.

    Parameters
    ----------
    settings
        The problem's settings.
    cmp
        The gather, with its trend and truth.
    bounds
        The box that the search stays in.
    rng
        The source of random numbers.
    """
    if settings.start == "trend":
        return cmp.trend, []
    if settings.start == "random":
        return bounds.sample(rng), []
    logs = well_column(settings)[0].layers if settings.well else cmp.truth
    assert logs is not None
    departures = np.log(logs / earth.trend(logs, settings.layer_time, settings.smoothing))
    taken, hurst = "the mean and covariance of Vp, Vs and density about their trend", 0.5
    if settings.start == "fractal":
        from scipy.signal import detrend

        # Only a straight line is removed: the smooth trend would take the long memory with it.
        hurst = hurst_exponent(detrend(np.log(logs[0] * logs[2])))
        taken += f" and the impedance's Hurst exponent ({hurst:.2f})"
    source = "the whole well" if settings.well else "the true model, which stands in for a log"
    note = f"The {settings.start} start takes {taken} from {source}. The positions of its beds are random."
    return cmp.trend * np.exp(noise_like(departures, hurst, cmp.survey.layers, rng)), [note]
