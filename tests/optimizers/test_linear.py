from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse
from scipy.optimize import approx_fprime, minimize
from scipy.sparse.linalg import LinearOperator

from seisbench import Bounds, DataMisfit, Grid, InputError, LinearForward, Objective, Task, dot_test, search
from seisbench.operators.born.scattering import Born
from seisbench.optimizers.linear.banded import solve_banded
from seisbench.optimizers.linear.cgls import CGLS
from seisbench.optimizers.linear.irls import IRLS, LeastSquares
from seisbench.optimizers.local.gauss_newton import GaussNewton
from seisbench.priors.logarithmic import LogPrior
from seisbench.priors.norms import NORMS, ORDERS, NormPrior, differences
from seisbench.problems.born.problem import BornInversion

SHAPE, NOISE = (3, 60), 0.02
BLUR = sparse.diags_array([0.1, 0.3, 0.6, 1, 0.7, 0.2], offsets=range(-3, 3), shape=(60, 60), format="csr")
MATRIX = sparse.block_diag([BLUR] * 3).toarray()
TRUTH = np.repeat(np.random.default_rng(0).uniform(-0.3, 0.3, 15), 12)


def blurred(banded=True, noise=NOISE, known=True, apart=True):
    observed = MATRIX @ TRUTH + NOISE * np.random.default_rng(1).standard_normal(180)
    misfit = DataMisfit(LinearForward(MATRIX, BLUR.T @ BLUR if banded else None), observed, noise, known)
    return Task(misfit, Bounds([-2] * 180, [2] * 180), np.linspace(0, 0.1, 180), Grid(("a",), SHAPE, (1, 1), apart))


def solve(optimizer, task, prior=None, budget=20000):
    objective = Objective(task, budget, prior and prior.bind(task))
    answer = search(optimizer, objective, np.random.default_rng(0))
    assert objective.ledger.spent <= budget
    return answer


def error(answer):
    return np.linalg.norm(answer.model - TRUTH)


def test_the_dot_test_tells_a_wrong_adjoint():
    assert dot_test(MATRIX) < 1e-13
    assert dot_test(LinearOperator(MATRIX.shape, MATRIX.dot, MATRIX.dot)) > 0.01


def test_a_pylops_operator_plugs_in():
    operator = pytest.importorskip("pylops").MatrixMult(MATRIX)
    task, prior = blurred(), NormPrior("l2", weight=1e3)
    theirs = replace(task, misfit=replace(task.misfit, forward=LinearForward(operator)))
    np.testing.assert_allclose(solve(CGLS(1e-10), theirs, prior).model, solve(IRLS(), task, prior).model, atol=1e-7)


def test_a_large_operator_is_not_made_dense():
    zero = np.zeros(10**4)
    task = Task(DataMisfit(LinearForward(sparse.eye_array(10**4)), zero), Bounds(zero - 1, zero + 1), zero)
    with pytest.raises(InputError, match="dense"):
        solve(GaussNewton(), task)


@given(st.integers(1, 40), st.integers(1, 30), st.integers(0, 99))
def test_banded_solves_match_dense_ones(length, width, seed):
    rng = np.random.default_rng(seed)
    root = np.triu(np.tril(rng.standard_normal((2, length, length))), 1 - width)
    normal, added, right = root @ root.transpose(0, 2, 1), 0.1 + rng.random((1, 2, length)), rng.random((2, length))
    bands = np.stack([np.pad(normal.diagonal(-k, 1, 2), ((0, 0), (0, min(k, length)))) for k in range(width)], 2)
    expected = np.linalg.solve(normal + added[0, :, None] * np.eye(length), right[..., None])[..., 0]
    np.testing.assert_allclose(solve_banded(np.ascontiguousarray(bands), added, right), expected, atol=1e-9)


@pytest.mark.parametrize("order", [1, 2])
def test_differences_follow_each_axis_within_a_property(order):
    model = np.random.default_rng(0).random((2, 4, 5))
    expected = [
        scale * np.diff(part, order, axis).ravel() for scale, part in [(1, model[0]), (3, model[1])] for axis in (0, 1)
    ]
    matrix = differences(Grid(("a", "b"), (4, 5), (1, 1)), order, np.array([1.0, 3.0]))
    np.testing.assert_allclose(matrix @ model.ravel(), np.concatenate(expected))


@pytest.mark.parametrize("norm", NORMS)
def test_reweighting_gives_the_gradient(norm):
    penalty, model = NormPrior(norm, delta=0.1).bind(blurred()), np.random.default_rng(2).normal(0, 0.1, 180)
    residuals, jacobian = penalty.linearize(model)
    np.testing.assert_allclose(2 * jacobian.T @ residuals, approx_fprime(model, penalty), atol=1e-3)


@pytest.mark.parametrize("acts_on", ORDERS)
@pytest.mark.parametrize(("banded", "apart"), [(True, True), (True, False), (False, True)])
@pytest.mark.parametrize("noise", [NOISE, np.linspace(0.01, 0.05, 180)])
def test_least_squares_solves_the_weighted_normal_equations(acts_on, banded, apart, noise):
    task, prior = blurred(banded, noise, apart=apart), NormPrior("l2", acts_on, 500)
    weighted, rough = MATRIX.T / noise, prior.bind(task).matrix.toarray()
    pull = weighted @ ((task.misfit.observed - MATRIX @ task.start) / noise)
    expected = task.start + np.linalg.solve(weighted @ weighted.T + 500 * rough.T @ rough, pull)
    for optimizer in LeastSquares(), CGLS():
        np.testing.assert_allclose(solve(optimizer, task, prior).model, expected, atol=1e-3)


@pytest.mark.parametrize("banded", [True, False])
def test_irls_reaches_the_l1_minimum_of_a_bounded_solver(banded):
    task = replace(blurred(banded), start=np.zeros(180))

    def split(parts):
        misfit, gradient = task.misfit.gradient(parts[:180] - parts[180:])
        return misfit + 300 * parts.sum(), np.append(gradient, -gradient) + 300

    least = minimize(split, np.zeros(360), jac=True, bounds=[(0, None)] * 360).fun
    model = solve(IRLS(tolerance=1e-6), task, NormPrior("l1", "model", 300, 1e-6)).model
    assert task.misfit(model) + 300 * np.abs(model).sum() == pytest.approx(least, rel=1e-4)


@pytest.mark.parametrize("norm", ["l2", "l1"])
def test_the_chi_squared_test_fits_to_the_noise(norm):
    task = blurred()
    assert task.misfit(solve(IRLS(), task, NormPrior(norm)).model) == pytest.approx(180, rel=0.05)


@pytest.mark.parametrize("rule", ["gcv", "l_curve"])
def test_rules_need_no_noise_level(rule):
    best = min(error(solve(LeastSquares(), blurred(), NormPrior("l2", weight=w))) for w in np.geomspace(10, 1e5, 9))
    assert error(solve(LeastSquares(rule), blurred(noise=7.0, known=False), NormPrior("l2"))) < 1.5 * best


@pytest.mark.parametrize("norm", ["l1", "cauchy", "modified_cauchy"])
def test_sparse_priors_keep_edges_and_their_reported_values_give_the_answer_again(norm):
    answer = solve(IRLS(), blurred(), NormPrior(norm))
    assert error(answer) < 0.6 * error(solve(IRLS(), blurred(), NormPrior("l2")))
    again = NormPrior(norm, weight=float(answer.extras["weight"]), delta=float(answer.extras["delta"]))
    assert error(solve(IRLS(), blurred(), again)) == pytest.approx(error(answer), rel=0.15)
    edges = answer.extras["edge_weights"]
    assert len(edges) <= 6 and np.all(edges[0] == 1)
    assert np.all(edges[-1, np.abs(np.diff(TRUTH.reshape(SHAPE))).ravel() > 0.2] < 0.02)


@pytest.mark.parametrize("budget", [1, 3, 20, 90])
@pytest.mark.parametrize("banded", [True, False])
def test_a_short_budget_leaves_a_model_no_worse_than_the_start(budget, banded):
    task = blurred(banded)
    assert task.misfit(solve(IRLS(), task, NormPrior("modified_cauchy"), budget).model) <= task.misfit(task.start)


def test_data_that_the_start_explains_leave_it_alone():
    task = replace(blurred(), start=np.zeros(180))
    task = replace(task, misfit=replace(task.misfit, observed=np.zeros(180)))
    for norm in NORMS:
        assert not solve(IRLS(), task, NormPrior(norm)).model.any()


def test_irls_refuses_a_prior_on_logarithms():
    ones = np.ones(5)
    misfit = DataMisfit(LinearForward(np.eye(5)), 2 * ones)
    with pytest.raises(InputError, match="needs prior=damped"):
        solve(IRLS(), Task(misfit, Bounds(ones, 3 * ones), ones, Grid(("a",), (5,), (1.0,))), LogPrior())


def test_least_squares_refuses_a_sparse_prior():
    with pytest.raises(InputError, match="optimizer=irls"):
        solve(LeastSquares(), blurred(), NormPrior("l1"))


def test_epr_beats_damping_on_the_dipping_layer():
    instance = BornInversion(shots=3).build(Born(), np.random.default_rng(7))
    priors = [NormPrior("modified_cauchy"), *(NormPrior("l2", "model", weight) for weight in (30, 300, 3000))]
    ours, *damped = (instance.scores(solve(IRLS(), instance.task, prior).model)["model_error"] for prior in priors)
    assert ours < 0.6 * min(damped)
