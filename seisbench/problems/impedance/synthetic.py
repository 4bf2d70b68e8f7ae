"""One trace modelled from a built-in earth or from a well."""

from functools import partial

import numpy as np
from numpy.random import Generator

from seisbench.acquisition.ties.tie import correlation
from seisbench.acquisition.wavelet import given_wavelet
from seisbench.core.errors import InputError
from seisbench.core.memory import require_memory
from seisbench.core.problem import Instance
from seisbench.core.scores import Score, model_error
from seisbench.core.space import Array
from seisbench.earths.rocks import averaged, bedded_column
from seisbench.operators.layers.reflectivity import Reflectivity
from seisbench.operators.layers.survey import LayerSurvey
from seisbench.operators.wavelets.wavelet import Wavelet
from seisbench.problems.impedance.control import control
from seisbench.problems.impedance.convolution import FIT_SCORES, Convolution, reflectivity, wavelet_matrix
from seisbench.problems.impedance.figures import present_trace
from seisbench.problems.impedance.settings import ImpedanceSettings
from seisbench.problems.impedance.well import read_log
from seisbench.problems.leakage import flag_leakage

TOP_IMPEDANCE = 5e6
SAMPLES_PER_LAYER = 14
PARTS = 4
"""A trace of random rocks is made from this many layers to a sample."""

MOST_EXACT = 0.1
"""Exact constraints on more than this part of the samples count as a leak."""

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
    dt, beds = settings.dt or 0.004, None
    if settings.well:
        times, truth, notes = read_log(settings).regular(dt)
    else:
        times, notes = dt * np.arange(settings.samples or 200, dtype=float), ()
        if settings.earth == "rocks":
            beds = bedded_column(PARTS * times.size, dt / PARTS, settings.bed_time, rng)
            vp, _, density = layers = averaged(beds, PARTS)
            beds[:, :PARTS], beds[:, -PARTS:] = layers[:, :1], layers[:, -1:]  # the ends are half-spaces
            truth = np.log(vp * density)
        else:
            truth = blocky(times.size, rng)
    if np.ptp(truth) < 1e-9:
        raise InputError(f"{settings.well}: the impedance has no contrast, so there is no reflection to invert")
    wavelet = given_wavelet(settings.wavelet, settings.frequency, dt, settings.choices)
    if beds is None:
        clean = wavelet_matrix(wavelet, times.size, dt) @ reflectivity(truth)
    else:
        clean = _trace_of(beds, times, wavelet, settings.multiples)
    noise = np.abs(clean).max() / settings.snr
    trace = clean + noise * rng.standard_normal(clean.size)
    system = Convolution(times, wavelet, control(settings, times, truth, rng=rng), noise)

    def score(model: Array) -> dict[str, float]:
        return system.fit(model, trace) | {
            "model_error": model_error(np.exp(model), np.exp(truth)),
            "reflectivity_error": model_error(reflectivity(model), reflectivity(truth)),
            "correlation": correlation(np.exp(model), np.exp(truth)),
        }

    show = partial(present_trace, system, trace, truth)
    task, notes = system.task(trace[None]), (*notes, system.control.note)
    exact, leak = system.control.exact, None
    if exact > MOST_EXACT * truth.size:
        leak = f"{exact} of the {truth.size} true values are given as constraints."
    elif exact:
        notes = (*notes, f"The {exact} constraint(s) are exact values of the true model. Real ones have errors.")
    facts = {"exact_constraints": exact}
    instance = Instance(task, truth, score, show, notes, facts, None, SCORES, system.properties())
    return flag_leakage(instance, leak, same_operator=beds is None, smoothed_truth=system.control.smoothed_log)


def _trace_of(beds: Array, times: Array, wavelet: Wavelet, multiples: bool) -> Array:
    """At normal incidence on `PARTS` layers to a sample: primaries alone, or with multiples and transmission losses."""
    dt = (times[1] - times[0]) / PARTS
    if not multiples:
        return (wavelet_matrix(wavelet, beds.shape[1], dt) @ reflectivity(np.log(beds[0] * beds[2])))[::PARTS]
    require_memory(10 * times.size**2, f"the multiples of {times.size} samples", "lower problem.samples")
    survey = LayerSurvey(beds.shape[1], dt, times, wavelet, "angle", np.zeros(1), 0.0, beds[0, 0])
    return Reflectivity().bind(survey)(beds.ravel())
