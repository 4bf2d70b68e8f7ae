"""Ray-Born modelling and migration against PyLops' Kirchhoff operator, both in numba on one thread.

Both work from station tables, interpolate linearly in time, apply a wavelet and use single precision.
PyLops is timed without amplitudes, which is its faster mode; ours applies them.
"""

import warnings
from collections.abc import Iterator

import numpy as np

from benchmarks.history.born import SPACING, VELOCITY, surface_operator
from benchmarks.ratios.measure import Row, best_times, duration


def rows() -> Iterator[Row]:
    from pylops.waveeqprocessing import Kirchhoff

    born = surface_operator(101)
    survey = born.survey
    x, z = (SPACING * np.arange(count) for count in survey.shape)
    sources, receivers = np.array([shot.source for shot in survey.shots]), survey.shots[0].receivers
    lags = survey.dt * np.arange(-18, 19)
    pulse = survey.wavelet(lags - 1e-4) - survey.wavelet(lags + 1e-4)
    pulse = pulse.astype(np.float32)
    with warnings.catch_warnings(action="ignore", category=FutureWarning):
        times = survey.dt * np.arange(survey.samples)
        geometry = z, x, times, sources.T, receivers.T
        peer = Kirchhoff(*geometry, VELOCITY, pulse, lags.size // 2, mode="analytic", engine="numba", dtype="float32")

    point = np.zeros(survey.shape, np.float32)
    point[40, 30] = 1
    traces = [(operator @ point.ravel()).reshape(-1, survey.samples) for operator in (born, peer)]
    ours, theirs = (each / np.linalg.norm(each, axis=1, keepdims=True) for each in traces)
    assert np.vecdot(ours, theirs).min() > 0.99, "the two operators should differ only in amplitude"

    model = np.random.default_rng(0).standard_normal(born.shape[1], np.float32)
    mine, other = best_times(
        lambda: born.rmatvec(born.matvec(model)), lambda: peer.rmatvec(peer.matvec(model)), repeats=15
    )
    yield Row("Born, forward plus adjoint (speed-up)", duration(mine), f"PyLops {duration(other)}", other / mine, 2.5)
