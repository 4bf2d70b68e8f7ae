import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import toeplitz

from seisbench.configuration.assembly import instantiate
from seisbench.configuration.composition import Composer
from seisbench.core.errors import InputError
from seisbench.priors.fractal import fractional_noise, hurst_exponent, noise_like
from seisbench.priors.gaussian import Gaussian
from seisbench.problems.avo import Avo


def covariance(hurst, length):
    lag = np.arange(length)
    return toeplitz((lag + 1) ** (2 * hurst) - 2 * lag ** (2 * hurst) + np.abs(lag - 1) ** (2 * hurst)) / 2


def build(start, seed=1):
    operator = instantiate(Composer().resolve(["operator=fatti"])["operator"], "operator")
    return Avo(start=start).build(operator, np.random.default_rng(seed))


@pytest.mark.parametrize("hurst", [0.2, 0.5, 0.85])
def test_noise_has_its_covariance_and_a_known_exponent_is_recovered(hurst):
    rng = np.random.default_rng(1)
    np.testing.assert_allclose(np.cov(fractional_noise(hurst, 40000, 9, rng).T), covariance(hurst, 9), atol=0.03)
    independent = np.linalg.cholesky(covariance(hurst, 1024)) @ rng.standard_normal((1024, 100))
    assert np.mean([hurst_exponent(series) for series in independent.T]) == pytest.approx(hurst, abs=0.03)


@given(st.floats(0.05, 0.95), st.integers(5, 80), st.integers(0, 99))
def test_noise_takes_the_logs_mean_and_covariance(hurst, length, seed):
    rng = np.random.default_rng(seed)
    logs = np.array([[1, 0], [2, 0], [0.3, 1]]) @ rng.normal(3, 1, (2, 60))  # one log is derived from another
    noise = noise_like(logs, hurst, length, rng)
    np.testing.assert_allclose(noise.mean(axis=1), logs.mean(axis=1))
    np.testing.assert_allclose(np.cov(noise), np.cov(logs), atol=1e-8)


@pytest.mark.parametrize("series", [np.arange(9.0), np.ones(99), np.full(99, np.nan)])
def test_a_useless_log_is_refused(series):
    with pytest.raises(InputError, match="Hurst"):
        hurst_exponent(series)


@pytest.mark.parametrize("start", ["random", "fractal", "white"])
def test_a_start_changes_neither_the_noise_nor_the_prior(start):
    plain, task = build("trend").task, build(start).task
    np.testing.assert_array_equal(task.misfit.observed, plain.misfit.observed)
    assert not np.allclose(task.start, build(start, seed=2).task.start)
    assert Gaussian().bind(task)(task.start) == Gaussian().bind(plain)(task.start) > 0


def test_the_worst_error_is_a_part_of_the_half_width():
    instance = build("trend")
    model = instance.truth.copy()
    model[40] += instance.task.bounds.width[40] / 5
    scores = instance.scores(model)
    assert [scores[f"{name}_worst"] for name in ("vp", "vs", "density")] == pytest.approx([0, 0.4, 0])
