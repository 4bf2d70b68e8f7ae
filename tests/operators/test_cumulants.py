from itertools import product

import numpy as np
import pytest

from seisbench.operators.wavelets.cumulants import fourth_cumulant, fourth_moment, lags, multiplicity


def plain_moment(x, *shifts):
    padded = np.pad(x, 20)
    return np.prod([np.roll(padded, -shift) for shift in (0, *shifts)], axis=0).sum()


@pytest.mark.parametrize("samples", [3, 16, 37])
def test_the_cumulant_matches_its_definition(samples):
    traces = np.random.default_rng(0).laplace(size=(3, samples))

    def mean(*shifts):
        return sum(plain_moment(x, *shifts) for x in traces) / traces.size

    expected = [
        mean(i, j, k) - mean(i) * mean(k - j) - mean(j) * mean(k - i) - mean(k) * mean(j - i) for i, j, k in lags(5)
    ]
    np.testing.assert_allclose(fourth_cumulant(traces, 5), expected, atol=1e-12)


def test_the_kept_lags_stand_for_the_whole_cube():
    x = np.random.default_rng(0).normal(size=5)
    cube = sum(plain_moment(x, *lag) ** 2 for lag in product(range(-4, 5), repeat=3))
    assert multiplicity(4) @ fourth_moment(x, 4) ** 2 == pytest.approx(cube)


def test_the_cumulant_is_kurtosis_times_the_wavelets_moment_whatever_the_gaussian_noise():
    rng, wavelet = np.random.default_rng(0), np.array([0.5, -1.0, 0.3])
    trace = np.convolve(rng.uniform(-1, 1, 10**6), wavelet) + np.convolve(rng.normal(0, 0.2, 10**6), np.ones(3))
    np.testing.assert_allclose(fourth_cumulant(trace[None], 3), -2 / 15 * fourth_moment(wavelet, 3), atol=4e-3)
