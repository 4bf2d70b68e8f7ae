import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy.optimize import approx_fprime

from seisbench import Bounds, DataMisfit, Grid, InputError, Task
from seisbench.priors.gaussian import Gaussian
from seisbench.priors.norms import NormPrior
from seisbench.priors.smoothing import EdgePreserving


class Logarithm:
    gradient_work = jacobian_work = 1

    def __call__(self, model):
        return np.log(model)

    def jacobian(self, model):
        return np.diag(1 / model)

    def adjoint(self, model, data):
        return data / model


def task(layers, deviation=0.0, noise=0.01):
    start = np.repeat([3000.0, 1500, 2300], layers)
    misfit = DataMisfit(Logarithm(), np.log(start) + deviation, noise)
    return Task(misfit, Bounds(start / 2, start * 2), start, Grid(("a", "b", "c"), (layers,), (0.004,)))


def covariance(prior, scale, layers):
    ab, ac, bc = prior.correlations
    between = np.array([[1, ab, ac], [ab, 1, bc], [ac, bc, 1]]) * np.outer(prior.relative_scales, prior.relative_scales)
    times = 0.004 * np.arange(layers)
    return scale**2 * np.kron(between, np.exp(-np.abs(times[:, None] - times) / prior.correlation_length))


def test_the_gaussian_penalty_is_the_mahalanobis_distance():
    prior, deviation = Gaussian(scale=0.05), np.random.default_rng(0).normal(0, 0.1, 24)
    expected = deviation @ np.linalg.solve(covariance(prior, 0.05, 8), deviation)
    assert prior.bind(task(8))(task(8).start * np.exp(deviation)) == pytest.approx(expected)


@pytest.mark.parametrize("scale", [0.01, 0.15])
def test_the_estimated_covariance_is_the_one_that_made_the_data(scale):
    rng = np.random.default_rng(1)
    made = Gaussian(relative_scales=(1, 1, 0.7), correlations=(0.5, 0.3, 0.3))
    deviation = rng.multivariate_normal(np.zeros(300), covariance(made, scale, 100))
    observed = task(100, deviation + rng.normal(0, scale / 5, 300), scale / 5)
    assert Gaussian().bind(observed)(observed.start * np.exp(deviation)) == pytest.approx(300, rel=0.1)


def test_impossible_correlations_are_refused():
    with pytest.raises(InputError, match="cannot all hold"):
        Gaussian(correlations=(0.9, 0.9, -0.9)).bind(task(8))


@pytest.mark.parametrize("prior", [Gaussian(scale=0.05), NormPrior("cauchy")])
def test_linearization_gives_the_gradient(prior):
    penalty, model = prior.bind(task(6)), task(6).start * np.random.default_rng(2).uniform(0.9, 1.1, 18)
    residuals, jacobian = penalty.linearize(model)
    np.testing.assert_allclose(2 * jacobian.T @ residuals, approx_fprime(model, penalty, 1e-5), rtol=1e-4, atol=1e-7)


def test_cauchy_charges_for_jumps_within_a_property_only():
    model = task(4).start.copy()
    model[2:4] += 90
    assert NormPrior("cauchy", weight=2, delta=0.01).bind(task(4))(model) == pytest.approx(2 * np.log(1 + 3**2))


@given(arrays(float, (2, 9), elements=st.integers(0, 10**6), unique=True), st.integers(2, 5))
def test_eps_takes_the_mean_of_a_most_uniform_window(profiles, points):
    for profile, filtered in zip(profiles, EdgePreserving(points)(profiles), strict=True):
        for i, value in enumerate(filtered):
            windows = np.array([profile[k : k + points] for k in range(10 - points) if k <= i < k + points])
            uniform = np.isclose(windows.std(axis=1), windows.std(axis=1).min())
            assert np.isclose(value, windows.mean(axis=1)[uniform]).any()


def test_eps_leaves_blocks_alone():
    blocks = np.repeat([[1.0, 5, 2]], [3, 4, 3], axis=1)
    np.testing.assert_array_equal(EdgePreserving(3)(blocks), blocks)
