"""Local methods: convergence, independence of units, and memory."""

import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seisbench import Bounds, DataMisfit, Function, Objective, Task, search
from seisbench.optimizers.local.descent import LinearCG, NonlinearCG, SteepestDescent
from seisbench.optimizers.local.gauss_newton import Marquardt
from seisbench.optimizers.local.lbfgs import LBFGS
from seisbench.optimizers.local.line_search import brent
from seisbench.optimizers.local.multistart import Multistart
from seisbench.optimizers.local.newton import Newton
from seisbench.problems.functions import Rastrigin, Rosenbrock

FAST = [LinearCG(), NonlinearCG(), NonlinearCG(formula="fletcher_reeves"), LBFGS()]


def run(optimizer, task, budget):
    objective = Objective(task, budget)
    search(optimizer, objective, np.random.default_rng(1))
    return objective


@pytest.mark.parametrize("optimizer", [*FAST, Newton()], ids=repr)
def test_follows_rosenbrocks_valley(optimizer):
    instance = Rosenbrock(2).build(None, np.random.default_rng(3))
    np.testing.assert_allclose(run(optimizer, instance.task, 2000).best_model, instance.truth, atol=1e-4)


def test_linear_cg_solves_a_quadratic_in_as_many_steps_as_unknowns():
    rng = np.random.default_rng(2)
    matrix, truth = rng.normal(size=(8, 6)), rng.normal(size=6)
    function = Function(lambda m: np.sum((matrix @ (m - truth)) ** 2), lambda m: 2 * matrix.T @ matrix @ (m - truth))
    task = Task(function, Bounds(np.full(6, -9), np.full(6, 9)), np.zeros(6))
    np.testing.assert_allclose(run(LinearCG(), task, 6 * 5).best_model, truth, atol=1e-8)  # two gradients and a cost


@pytest.mark.parametrize("optimizer", [*FAST, SteepestDescent(), Newton()], ids=repr)
def test_units_do_not_matter(optimizer):
    task = Rosenbrock(3).build(None, np.random.default_rng(4)).task
    unit, weight = 2.0 ** np.array([-20, 0, 12]), 2.0**-70
    function = Function(
        lambda m: weight * task.misfit(m / unit), lambda m: weight * task.misfit.gradient(m / unit)[1] / unit
    )
    scaled = Task(function, Bounds(task.bounds.lower * unit, task.bounds.upper * unit), task.start * unit)
    np.testing.assert_allclose(run(optimizer, scaled, 80).best_model / unit, run(optimizer, task, 80).best_model)


@pytest.mark.parametrize("optimizer", [SteepestDescent(), *FAST[:2], LBFGS()], ids=repr)
def test_large_models_take_a_small_first_step_and_linear_memory(optimizer):
    size, moves = 20_000, []
    weights = np.linspace(1e-12, 1e-11, size)

    def cost(model):
        moves.append(np.abs(model - 2000).max() / 3000)
        return weights.dot((model - 2600) ** 2)

    bounds = Bounds(np.full(size, 1500), np.full(size, 4500))
    task = Task(Function(cost, lambda m: 2 * weights * (m - 2600)), bounds, np.full(size, 2000))
    tracemalloc.start()
    objective = run(optimizer, task, 60)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert moves[1] == pytest.approx(0.03)
    assert objective.best_cost < 0.01 * cost(task.start)
    assert peak < 500 * 8 * size


def test_newton_leaves_a_maximum():
    task = Task(Function(lambda m: np.cos(m[0]), lambda m: -np.sin(m)), Bounds([-1], [5]), [0.01])
    assert run(Newton(), task, 200).best_model == pytest.approx(np.pi)


def test_marquardt_does_not_starve_a_weak_unknown():
    task = Task(DataMisfit(lambda m: m * [1e3, 1], [500, 0.5]), Bounds([0, 0], [1, 1]), [0.1, 0.1])
    np.testing.assert_allclose(run(Marquardt(), task, 4).best_model, 0.5, atol=1e-3)


def test_multistart_escapes_where_one_search_cannot():
    task = Rastrigin(1).build(None, np.random.default_rng(1)).task
    assert run(LBFGS(), task, 1000).best_cost > 0.9
    assert run(Multistart(LBFGS()), task, 1000).best_cost < 1e-10


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.floats(1e-5, 1), st.floats(1e-4, 1))
def test_line_search_finds_a_minimum_before_a_wall(best, guess):
    def cost_at(step):
        return np.cosh(step / best - 1) if step < 2 * best else np.inf

    assert brent(cost_at, cost_at(0), guess, 1e-4)[0] == pytest.approx(best, rel=1e-3)
