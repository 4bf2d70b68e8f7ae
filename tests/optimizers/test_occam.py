"""The data-space step against dense algebra, and the weights that the rules choose."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

from seisbench import Bounds, DataMisfit, Grid, Objective, Task, search
from seisbench.optimizers.local.data_space import DAMPING, Steps
from seisbench.optimizers.local.occam import Occam
from seisbench.priors.logarithmic import LogPrior
from seisbench.priors.norms import NormPrior

X = np.linspace(0, 1, 40)
BLUR = np.exp(-(((np.linspace(0, 1, 150)[:, None] - X) / 0.03) ** 2))
SMOOTH, STEP, NOISE = np.exp(1 + 0.5 * np.sin(5 * X)), np.where(X > 0.5, 4.0, 2.0), 0.05


@settings(max_examples=20)
@given(st.integers(0, 1000), st.sampled_from([5, 30]), st.floats(0.01, 100), st.sampled_from([0, 4]))
def test_steps_match_the_normal_equations(seed, count, weight, damping):
    rng = np.random.default_rng(seed)
    jacobian, roughness = rng.standard_normal((count, 8)), np.diff(np.eye(8), axis=0)
    residuals, terms = rng.standard_normal(count), rng.standard_normal(7)
    steps = Steps((residuals, sparse.csr_array(jacobian)), (terms, sparse.csr_array(roughness)), 10, rng)
    prior = roughness.T @ roughness
    prior += DAMPING * prior.diagonal().mean() * np.eye(8)
    normal = jacobian.T @ jacobian + weight * (1 + damping) * prior
    step = -np.linalg.solve(normal, jacobian.T @ residuals + weight * roughness.T @ terms)
    np.testing.assert_allclose(steps(weight, damping), step, atol=1e-6)
    if not damping:
        assert steps.misfits(np.array([weight])) == pytest.approx(np.sum((residuals + jacobian @ step) ** 2), 1e-5)
        influence = jacobian @ np.linalg.solve(normal, jacobian.T)
        assert steps.freedoms(np.array([weight])) == pytest.approx(np.trace(influence), 1e-5)


def invert(prior, truth=SMOOTH, stated=NOISE, known=True, **options):
    def forward(model):
        return BLUR @ np.log(model)

    observed = forward(truth) + NOISE * np.random.default_rng(3).standard_normal(len(BLUR))
    misfit = DataMisfit(forward, observed, stated, known)
    task = Task(misfit, Bounds(0 * X + 0.5, 0 * X + 9), 0 * X + 3, Grid(("a",), X.shape, (1.0,)))
    answer = search(Occam(**options), Objective(task, 3000, prior.bind(task)), np.random.default_rng(0))
    return answer, np.sqrt(np.mean((forward(answer.model) - observed) ** 2))


def test_known_errors_are_met():
    assert invert(LogPrior(), stated=2 * NOISE)[1] == pytest.approx(2 * NOISE, rel=0.06)


@pytest.mark.parametrize(("stated", "known"), [(7.0, False), (NOISE / 10, True)])
def test_cross_validation_finds_the_noise_where_errors_are_unknown_or_too_small(stated, known):
    answer, residual = invert(LogPrior(), stated=stated, known=known)
    assert residual == pytest.approx(NOISE, rel=0.15)
    assert np.abs(answer.model / SMOOTH - 1).max() < 0.06


def test_a_stated_weight_is_kept_and_the_chosen_one_reproduces_the_answer():
    chosen = invert(LogPrior())[0]
    again = invert(LogPrior(weight=float(chosen.extras["weight"])))[0]
    assert again.extras["weight"] == chosen.extras["weight"]
    np.testing.assert_allclose(again.model, chosen.model, rtol=0.02)


@pytest.mark.parametrize("prior", [LogPrior("l1"), NormPrior("modified_cauchy")])
def test_an_edge_is_kept(prior):
    sharp, smooth = (np.abs(invert(one, STEP)[0].model - STEP).mean() for one in (prior, LogPrior()))
    assert sharp < 0.7 * smooth
