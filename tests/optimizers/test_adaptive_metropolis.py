import numpy as np
import pytest

from seisbench import Bounds, DataMisfit, Grid, Objective, Task, search
from seisbench.core.errors import IncompatibleError
from seisbench.core.misfit import Function
from seisbench.optimizers.sampling.metropolis import AdaptiveMetropolis
from seisbench.priors.gaussian import Gaussian

MATRIX = np.array([[1, 0.9, 0], [0.8, 1, 0.2], [0, 0.3, 1], [1, 0, -1], [0.5, 0.5, 0.5]])
OBSERVED = MATRIX @ [5, 6, 4] + [0.1, -0.2, 0.05, 0.3, -0.1]
VALUES = np.array([2.1, 2.9, 2.4, 3.3, 2.6, 2.2, 2.8, 6.0])


def sample(task, budget=15000, penalty=None, **settings):
    return search(AdaptiveMetropolis(**settings), Objective(task, budget, penalty), np.random.default_rng(3))


@pytest.mark.parametrize(("lower", "residuals"), [(-10, True), (1, True), (-10, False), (1, False)])
def test_mean_and_covariance_match_the_closed_form(lower, residuals):
    misfit = DataMisfit(MATRIX.dot, OBSERVED, noise=0.2)
    answer = sample(Task(misfit if residuals else Function(misfit), Bounds([lower] * 3, [12] * 3), [9, 2, 9]))
    covariance = 0.2**2 * np.linalg.inv(MATRIX.T @ MATRIX)
    whitener = np.linalg.inv(np.linalg.cholesky(covariance))
    assert np.abs(whitener @ (answer.model - np.linalg.lstsq(MATRIX, OBSERVED)[0])).max() < 0.08
    np.testing.assert_allclose(whitener @ np.cov(answer.extras["samples"].T) @ whitener.T, np.eye(3), atol=0.17)
    assert 500 <= len(answer.extras["samples"]) <= 1000


def test_a_flat_cost_fills_the_bounds_evenly():
    samples = sample(Task(Function(lambda model: 0.0), Bounds([1], [11]), [2])).extras["samples"]
    np.testing.assert_allclose(np.quantile(samples, [0.1, 0.5, 0.9]), [2, 6, 10], atol=0.5)


@pytest.mark.parametrize(("likelihood", "unknown"), [("l1", False), ("l1", True), ("l2", True)])
def test_likelihoods_match_quadrature(likelihood, unknown):
    task = Task(DataMisfit(lambda model: np.full(8, model[0]), VALUES, noise=0.3), Bounds([0], [8]), [1])
    answer = sample(task, likelihood=likelihood, unknown_noise=unknown)
    level, scale = np.meshgrid(np.linspace(0, 8, 401), np.linspace(0.2, 20, 400) if unknown else [1.0])
    scaled = np.abs(level[..., None] - VALUES) / (0.3 * scale[..., None])
    power, exponent = (1, np.sqrt(2) * scaled) if likelihood == "l1" else (2, scaled**2 / 2)
    density = np.exp(-exponent.sum(axis=-1) - scale**-power) * scale ** (-8 - power - 1)
    mean = np.average(level, weights=density)
    assert answer.model[0] == pytest.approx(mean, abs=0.03)
    assert answer.extras["samples"].var() == pytest.approx(np.average((level - mean) ** 2, weights=density), rel=0.2)
    if unknown:
        assert answer.extras["noise_scale"].mean() == pytest.approx(np.average(scale, weights=density), rel=0.05)


def test_the_priors_scale_is_inferred():
    prior = Gaussian(scale=0.02, correlation_length=1e-6, relative_scales=(1.0,))
    truth = np.exp(0.06 * np.tile([1, -1], 10))
    task = Task(DataMisfit(np.copy, truth, 1e-3), Bounds([0.5] * 20, [2] * 20), np.ones(20), Grid(("a",), (20,), (1,)))
    scales = sample(task, 4000, prior.bind(task), unknown_prior=True).extras["prior_scale"]
    assert np.mean(scales**2) == pytest.approx((1 + 20 * 9 / 2) / 10, rel=0.05)
    with pytest.raises(IncompatibleError, match="prior=gaussian"):
        sample(task, unknown_prior=True)


def test_a_stage_with_another_cost_hands_back_only_its_answer():
    objective = Objective(Task(Function(lambda model: model[0] ** 2), Bounds([-5], [5]), [2]), 10)
    objective(objective.start)
    with objective.stage(misfit=lambda own: Function(lambda model: -own(model))) as stage, stage.stage() as inner:
        assert inner.batch(np.array([[1.0], [3.0]])).tolist() == [-1, -9]
    assert (objective.answer.model[0], objective.best_cost, objective.ledger.spent) == (3, 4, 3)
    assert set(objective.ledger.trajectory) == {4}
