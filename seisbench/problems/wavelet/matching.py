"""The search: which wavelet has the fourth-order moment that the traces have as their cumulant?"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from seisbench.core.misfit import DataMisfit
from seisbench.core.problem import Task
from seisbench.core.space import Array, Bounds
from seisbench.operators.wavelets.cumulants import fourth_cumulant, fourth_moment, multiplicity
from seisbench.operators.wavelets.phase import all_pass, divide, whiten, whitening_filter

RESPONSE = 48
"""The least number of samples that are kept of the all-pass operator's endless response."""

STABILIZER = 1e-6
"""The damping behind the minimum-phase wavelet. More would lift the weak parts of its spectrum, and bend its phase."""


@dataclass(frozen=True, eq=False)
class Matching:
    """A task, the samples of the wavelet that a model stands for, and the excess kurtosis of the matched traces.

    Parameters
    ----------
    task
        What the search was given.
    wavelet
        Gives the samples for a model.
    kurtosis
        Zero for Gaussian traces.
    samples
        How many were matched.
    """

    task: Task
    wavelet: Callable[[Array], Array]
    kurtosis: float
    samples: int


def minimum_phase(traces: Array, size: int) -> Array:
    """The inverse of the traces' spiking filter of `size` samples.

    Parameters
    ----------
    traces
        Shape (traces, samples).
    size
        The length of the filter, in samples.
    """
    return divide(np.ones(1), whitening_filter(traces, size, STABILIZER), size + RESPONSE)


def all_pass_matching(traces: Array, size: int, order: int, reach: int, damping: float, residual: bool) -> Matching:
    """Match traces whitened by a filter of `size` samples. The unknowns are the all-pass operator's coefficients.

    A damped filter leaves a `residual` pulse of the minimum-phase wavelet. Misra takes that for a spike.

    Parameters
    ----------
    traces
        Shape (traces, samples).
    size
        The length of the filter, in samples.
    order
        Of the all-pass operator, which has one coefficient more.
    reach
        The number of lags that the cumulant spans.
    damping
        White noise that is added for the filter, as a part of the traces' power.
    residual
        Whether that pulse is modelled.
    """
    spiking, minimum = whitening_filter(traces, size, damping), minimum_phase(traces, size)
    left = np.convolve(minimum, spiking)[:size] if residual else np.ones(1)
    response = max(RESPONSE, size + 2 * order)
    return _matching(
        whiten(traces, spiking),
        lambda model: all_pass(model, left, response),
        lambda model: all_pass(model, minimum, minimum.size),
        np.eye(1, order + 1)[0] / 2,  # a pure delay, which leaves the minimum-phase wavelet
        reach,
    )


def direct_matching(traces: Array, start: Array, reach: int) -> Matching:
    """Match the traces as they are. The unknowns are the wavelet's samples.

    Parameters
    ----------
    traces
        Shape (traces, samples).
    start
        The samples of the first wavelet, at any scale.
    reach
        The number of lags that the cumulant spans.
    """
    return _matching(traces, np.ascontiguousarray, np.array, start / np.abs(start).max() / 2, reach)


def best_of_descents(matching: Matching, rng: Generator, starts: int = 20) -> Array:
    """A model to prepare data with, found apart from the optimizer under test.

    Parameters
    ----------
    matching
        The search, and the wavelet that a model stands for.
    rng
        The source of random numbers.
    starts
        The number of descents.
    """
    from scipy.optimize import least_squares

    misfit, bounds = matching.task.misfit, matching.task.bounds
    assert isinstance(misfit, DataMisfit)
    models = [matching.task.start, *bounds.sample(rng, starts - 1)]
    return min((least_squares(misfit.residuals, model, max_nfev=30).x for model in models), key=misfit)


def _matching(
    traces: Array, pulse: Callable[[Array], Array], wavelet: Callable[[Array], Array], start: Array, reach: int
) -> Matching:
    """Misra's eq. 3.12, in which both sides are divided by their value at zero lag."""

    def forward(model: Array) -> Array:
        moment = fourth_moment(pulse(model), reach)
        return moment / (moment[0] or 1.0)

    cumulant = fourth_cumulant(traces, reach)
    misfit = DataMisfit(forward, cumulant / cumulant[0], multiplicity(reach) ** -0.5, noise_known=False)
    task = Task(misfit, Bounds(-np.ones(start.size), np.ones(start.size)), start)
    return Matching(task, wavelet, float(cumulant[0] / np.mean(traces**2) ** 2), traces.size)
