"""The sparse step against dense algebra, and the search on a blurred profile with and without wrong data."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

from seisbench import Bounds, DataMisfit, Grid, Objective, Task, search
from seisbench.optimizers.local.robust_occam import RobustOccam
from seisbench.optimizers.local.sparse_step import SparseSteps
from seisbench.priors.logarithmic import LogPrior

X = np.linspace(0, 1, 40)
BLUR = np.exp(-(((np.linspace(0, 1, 150)[:, None] - X) / 0.03) ** 2))
TRUTH, NOISE = np.exp(1 + 0.5 * np.sin(5 * X)), 0.05


@settings(max_examples=20)
@given(st.integers(0, 1000), st.sampled_from([4, 16]), st.floats(0.01, 100))
def test_steps_match_the_normal_equations(seed, count, weight):
    from scipy.linalg import hadamard

    rng = np.random.default_rng(seed)
    jacobian, roughness, right = rng.standard_normal((count, 8)), np.diff(np.eye(8), axis=0), rng.standard_normal(8)
    steps = SparseSteps(sparse.csr_array(jacobian), sparse.csr_array(roughness))
    inverse = np.linalg.inv(jacobian.T @ jacobian + weight * roughness.T @ roughness)
    np.testing.assert_allclose(steps.solve(right, weight, 50), inverse @ right, rtol=1e-4, atol=1e-5)
    resolution = inverse @ jacobian.T @ jacobian
    np.testing.assert_allclose(steps.resolved(right, weight, 50), resolution @ right, atol=1e-4)
    # Orthogonal probes give the trace exactly.
    assert steps.freedoms(hadamard(count, float), weight, 50) == pytest.approx(np.trace(resolution), 1e-5)


def invert(weight=None, noise=NOISE, stated=NOISE, known=False, wrong=0.0, **options):
    def forward(model):
        return BLUR @ np.log(model)

    observed = forward(TRUTH) + noise * np.random.default_rng(3).standard_normal(len(BLUR))
    observed[7::15] += wrong
    misfit = DataMisfit(forward, observed, stated, known)
    task = Task(misfit, Bounds(0 * X + 0.5, 0 * X + 9), 0 * X + 3, Grid(("a",), X.shape, (1.0,)))
    objective = Objective(task, 3000, LogPrior(vertical=0.2, weight=weight).bind(task))
    answer = search(RobustOccam(**options), objective, np.random.default_rng(0))
    assert objective.remaining > 500  # it ends of itself
    return answer, np.sqrt(np.mean((forward(answer.model) - observed) ** 2)), np.abs(answer.model / TRUTH - 1).max()


@pytest.mark.parametrize(("stated", "known"), [(7.0, False), (NOISE / 10, True)])
def test_the_noise_is_found_where_errors_are_unknown_or_too_small(stated, known):
    _, residual, error = invert(stated=stated, known=known)
    assert residual == pytest.approx(NOISE, rel=0.15) and error < 0.07


def test_known_errors_end_the_search():
    assert 1.2 * NOISE < invert(stated=3 * NOISE, known=True)[1] <= 3 * NOISE


def test_exact_data_are_fitted_closely():
    assert invert(noise=0.0)[1] < NOISE / 50


def test_wrong_data_do_less_harm_than_under_least_squares():
    assert invert(wrong=2.0)[2] < min(0.08, 0.6 * invert(wrong=2.0, outliers=None)[2])


def test_a_stated_weight_gives_the_minimum_of_its_cost():
    answer = invert(weight=2000.0, outliers=None, tolerance=1e-4)[0]
    observed = BLUR @ np.log(TRUTH) + NOISE * np.random.default_rng(3).standard_normal(len(BLUR))
    roughness = 0.2 * np.diff(np.eye(X.size), axis=0)
    exact = np.linalg.solve(BLUR.T @ BLUR + 2000 * NOISE**2 * roughness.T @ roughness, BLUR.T @ observed)
    assert answer.extras["weight"] == 2000
    np.testing.assert_allclose(np.log(answer.model), exact, atol=2e-3)
