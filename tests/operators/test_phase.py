import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.signal import hilbert, lfilter

from seisbench.operators.wavelets.phase import all_pass, centred, dephase, kolmogorov, rotate, whiten, whitening_filter
from seisbench.operators.wavelets.wavelet import Wavelet, ricker

RICKER = ricker(30)(0.004 * np.arange(-50, 51))


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.lists(st.tuples(st.floats(0.2, 0.9), st.floats(0, np.pi), st.booleans()), min_size=1, max_size=3))
def test_kolmogorov_reflects_the_inner_roots_and_the_operator_passes_all(pairs):
    inner = np.array([size * np.exp(sign * 1j * angle) for size, angle, _ in pairs for sign in (1, -1)])
    x = np.poly(np.where(np.repeat([flip for *_, flip in pairs], 2), 1 / inner, inner)).real
    x /= np.linalg.norm(x)
    minimum = np.poly(inner).real
    np.testing.assert_allclose(kolmogorov(x), minimum / np.linalg.norm(minimum), atol=1e-3)
    response = all_pass(x, np.ones(1), 1024)
    np.testing.assert_allclose(np.abs(np.fft.rfft(response)), 1, atol=1e-6)


def test_the_operator_is_a_recursive_filter():
    b = np.array([1.0, -0.5, 0.3])
    np.testing.assert_allclose(all_pass(b[::-1].copy(), RICKER, 101), lfilter(b[::-1], b, RICKER), atol=1e-10)


def test_the_whitening_filter_undoes_an_autoregression():
    white = np.random.default_rng(0).normal(size=(20, 2000))
    traces = lfilter([1], [1, -0.9, 0.4], white)
    spiking = whitening_filter(traces, 5, 1e-9)
    np.testing.assert_allclose(spiking, [1, -0.9, 0.4, 0, 0], atol=0.02)
    np.testing.assert_allclose(whiten(traces, spiking), white[:, 4:], atol=0.1)


def test_dephasing_undoes_a_rotation():
    rotated = rotate(RICKER, 90)
    np.testing.assert_allclose(rotated, -hilbert(RICKER).imag, atol=1e-3)
    np.testing.assert_allclose(dephase(rotated, Wavelet(rotated, 0.004, -0.2)), RICKER, atol=1e-3)


def test_centring_fixes_delay_scale_and_sign():
    wavelet = centred(np.roll(-3 * RICKER, 20), 0.004, 15)
    assert wavelet.start_time == pytest.approx(-0.06)
    np.testing.assert_allclose(wavelet.samples, RICKER[35:66], atol=1e-5)
