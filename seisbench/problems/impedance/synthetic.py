"""One trace modelled from the built-in earth or from a well."""

from functools import partial

import numpy as np
from numpy.random import Generator

from seisbench.acquisition.ties.tie import correlation
from seisbench.acquisition.wavelet import given_wavelet
from seisbench.core.errors import InputError
from seisbench.core.problem import Instance
from seisbench.core.scores import Score, model_error
from seisbench.core.space import Array
from seisbench.problems.impedance.control import control
from seisbench.problems.impedance.convolution import FIT_SCORES, Convolution, reflectivity, wavelet_matrix
from seisbench.problems.impedance.figures import present_trace
from seisbench.problems.impedance.settings import ImpedanceSettings
from seisbench.problems.impedance.well import read_log

TOP_IMPEDANCE = 5e6
SAMPLES_PER_LAYER = 14
SCORES = FIT_SCORES | {
    "model_error": Score("The RMS relative error of the impedance."),
    "reflectivity_error": Score("The norm of the reflectivity's error over that of the true reflectivity."),
    "correlation": Score("The correlation of the impedance with the true one.", better="higher"),
}


def blocky(size: int, rng: Generator) -> Array:
    """ln(impedance) of random layers, three samples thick or more, with reflection coefficients of 0.03 to 0.15.

    Parameters
    ----------
    size
        The number of samples in a trace.
    rng
        The source of random numbers.
    """
    places = np.arange(size // 20 + 2, size - size // 20 - 2, 3)
    tops = np.sort(rng.choice(places, size // SAMPLES_PER_LAYER, replace=False))
    model = np.zeros(size)
    for top in tops:
        upward = rng.random() > 0.5 + model[top]  # drawn back to the middle, so that long models stay rock-like
        model[top:] += 2 * rng.uniform(0.03, 0.15) * (1 if upward else -1)
    return np.log(TOP_IMPEDANCE) + model


def synthetic_instance(settings: ImpedanceSettings, rng: Generator) -> Instance:
    """One trace of random layers or of a well, with white noise.

    Parameters
    ----------
    settings
        The problem's settings.
    rng
        The source of random numbers.
    """
    dt = settings.dt or 0.004
    if settings.well:
        times, truth, notes = read_log(settings).regular(dt)
    else:
        truth, notes = blocky(settings.samples or 200, rng), ()
        times = dt * np.arange(truth.size, dtype=float)
    if np.ptp(truth) < 1e-9:
        raise InputError(f"{settings.well}: the impedance has no contrast, so there is no reflection to invert")
    wavelet = given_wavelet(settings.wavelet, settings.frequency, dt, settings.choices)
    clean = wavelet_matrix(wavelet, times.size, dt) @ reflectivity(truth)
    noise = np.abs(clean).max() / settings.snr
    trace = clean + noise * rng.standard_normal(clean.size)
    system = Convolution(times, wavelet, control(settings, times, truth), noise)

    def score(model: Array) -> dict[str, float]:
        return system.fit(model, trace) | {
            "model_error": model_error(np.exp(model), np.exp(truth)),
            "reflectivity_error": model_error(reflectivity(model), reflectivity(truth)),
            "correlation": correlation(np.exp(model), np.exp(truth)),
        }

    show = partial(present_trace, system, trace, truth)
    task, notes = system.task(trace[None]), (*notes, system.control.note)
    return Instance(task, truth, score, show, notes, score_definitions=SCORES, properties=system.properties())
