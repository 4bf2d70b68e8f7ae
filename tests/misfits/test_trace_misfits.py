from itertools import permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.signal import hilbert

from seisbench.configuration.catalogue import options
from seisbench.misfits import (
    AdaptiveWaveform,
    Correlation,
    CorrelationTraveltime,
    Envelope,
    LeastSquares,
    OptimalTransport,
    taylor_test,
)
from seisbench.misfits.names import MISFITS
from seisbench.misfits.protocol import dominant_period

DT, PERIOD = 0.02, 0.2
TIMES = DT * np.arange(200)
EACH = pytest.mark.parametrize("misfit", [kind() for kind in MISFITS.values()], ids=list(MISFITS))


def pulses(*centres):
    phase = (np.pi * (TIMES - np.array(centres)[:, None]) / PERIOD) ** 2
    return (1 - 2 * phase) * np.exp(-phase)


def test_schedules_know_every_bundled_misfit():
    assert {name: option._class for name, option in options("misfit").items() if name != "none"} == MISFITS


@EACH
@settings(max_examples=5, derandomize=True, deadline=None)
@given(seed=st.integers(0, 1000), scale=st.sampled_from([1e-6, 1.0, 1e5]))
def test_the_derivative_passes_a_taylor_test(misfit, seed, scale):
    rng = np.random.default_rng(seed)
    observed, predicted = (
        pulses(*rng.uniform(1.8, 2.2, 3)) + 0.4 * pulses(*rng.uniform(1, 3, 3)) + 0.02 * rng.normal(size=(3, 200))
        for _ in range(2)
    )
    assert taylor_test(misfit, scale * predicted, scale * observed, DT) > 1.7


def test_the_taylor_test_fails_a_wrong_derivative():
    class Halved:
        def compare(self, predicted, observed, dt):
            return np.sum((predicted - observed) ** 2), predicted - observed

    assert taylor_test(Halved(), pulses(2.0), pulses(2.1), DT) == pytest.approx(1, abs=0.1)


@EACH
def test_equal_gathers_cost_nothing_and_dead_traces_do_no_harm(misfit):
    gather = pulses(1.5, 2.0, 2.5) * [[1], [0], [3]]
    assert misfit.compare(gather, gather, DT)[0] == pytest.approx(0, abs=1e-9)
    for pair in ((pulses(1, 2, 3), gather), (gather, pulses(1, 2, 3)), (0 * gather, gather), (gather, 0 * gather)):
        value, derivative = misfit.compare(*pair, DT)
        assert np.isfinite(value) and np.isfinite(derivative).all()


@pytest.mark.parametrize(
    ("misfit", "least", "most"),
    [
        (LeastSquares(), 0.35, 0.5),
        (Correlation(), 0.35, 0.5),
        (Envelope(), 1.5, 3),
        (CorrelationTraveltime(), 3, 3),
        (AdaptiveWaveform(), 3, 3),
        (OptimalTransport(), 1.5, 3),
    ],
)
def test_the_misfit_rises_with_a_shift_of_so_many_periods(misfit, least, most):
    shifts = np.linspace(0, 3, 31)
    values = [misfit.compare(pulses(2 + PERIOD * shift), pulses(2), DT)[0] for shift in shifts]
    falls = np.flatnonzero(np.diff(values) <= 0)
    assert least <= shifts[falls[0] if falls.size else -1] <= most


def test_the_traveltime_is_found_between_samples():
    observed = pulses(2.0)
    value, _ = CorrelationTraveltime().compare(3 * pulses(2.3137), observed, DT)
    assert np.sqrt(value) * dominant_period(observed, DT) == pytest.approx(0.3137, abs=1e-6)


def test_the_dominant_period_of_a_sinusoid_is_its_own():
    assert dominant_period(np.sin(2 * np.pi * TIMES / 0.16)[None], DT) == pytest.approx(0.16, rel=0.01)


def test_the_envelope_is_scipys_and_ignores_phase():
    ours, theirs = pulses(2.0), pulses(2.1)
    expected = np.sum((np.abs(hilbert(ours)) - np.abs(hilbert(theirs))) ** 2)
    assert Envelope(1e-6).compare(ours, theirs, DT)[0] == pytest.approx(expected, rel=1e-3)
    assert Envelope().compare(hilbert(ours).imag, ours, DT)[0] < 1e-4 * expected


def test_transport_is_the_cheapest_of_all_permutations():
    ours, theirs = np.random.default_rng(0).normal(size=(2, 1, 6))
    times = np.ptp(theirs) * DT * np.arange(6) / (4 * dominant_period(theirs, DT))
    orders = map(list, permutations(range(6)))
    least = min(np.sum((ours[0] - theirs[0, order]) ** 2 + (times - times[order]) ** 2) for order in orders)
    assert OptimalTransport().compare(ours, theirs, DT)[0] == pytest.approx(least)
    assert least < np.sum((ours - theirs) ** 2)
