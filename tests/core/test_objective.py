import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seisbench import Bounds, DataMisfit, Function, InputError, Objective, Task
from seisbench.core.ledger import checkpoints
from seisbench.core.objective import BudgetSpent, DivergedError

MATRIX = np.array([[2.0, 0, 1], [0, 1, 0], [1, 1, 1], [0, 3, -1]])
BOX = Bounds([-1, -1, -1], [1, 1, 1])


def counted(budget):
    calls = []

    def forward(model):
        calls.append(1)
        return MATRIX @ model

    return Objective(Task(DataMisfit(forward, np.ones(4), 0.5), BOX, np.zeros(3)), budget), calls


@given(st.integers(1, 60), st.lists(st.sampled_from(["one", "batch", "gradient", "linearize"]), min_size=1))
def test_the_work_charged_is_the_work_done_and_never_exceeds_the_budget(budget, requests):
    objective, calls = counted(budget)
    rng = np.random.default_rng(0)
    ask = {
        "one": lambda: objective(BOX.sample(rng)),
        "batch": lambda: objective.batch(BOX.sample(rng, 7)),
        "gradient": lambda: objective.gradient(BOX.sample(rng)),
        "linearize": lambda: objective.linearize(BOX.sample(rng)),
    }
    with pytest.raises(BudgetSpent):
        while True:
            for request in requests:
                ask[request]()
    assert len(calls) == objective.ledger.spent <= budget
    if set(requests) <= {"one", "batch"}:
        assert len(calls) == budget


def test_finite_differences_match_the_closed_form_even_on_a_bound():
    objective, _ = counted(100)
    model = np.array([1.0, -1.0, 0.3])
    expected = 8 * MATRIX.T @ (MATRIX @ model - 1)
    np.testing.assert_allclose(objective.gradient(model)[1], expected, rtol=1e-5)
    local = objective.linearize(model)
    np.testing.assert_allclose(local.gradient, expected, rtol=1e-5)
    np.testing.assert_allclose(local.curvature, 8 * MATRIX.T @ MATRIX, atol=1e-5)


def line(budget, cost=lambda m: m[0]):
    return Objective(Task(Function(cost), Bounds([0], [10]), [5]), budget)


def test_the_best_model_is_a_copy_and_lies_within_the_bounds():
    objective = line(5)
    model = np.array([3.0])
    objective(model)
    model[0] = -1
    objective(model)
    assert objective.answer.model == [3]


def test_the_trajectory_is_the_running_minimum():
    objective = line(5000)
    values = np.random.default_rng(1).uniform(0, 10, 5000)
    objective.batch(values[:, None])
    np.testing.assert_array_equal(objective.ledger.trajectory, np.minimum.accumulate(values)[checkpoints(5000) - 1])
    assert checkpoints(10**9).size <= 400


def test_a_stage_has_its_own_share_progress_and_best_model():
    objective = line(11)
    objective(np.array([1.0]))
    with objective.stage(0.4) as stage:
        assert (stage.start, stage.progress, stage.remaining) == ([1], 0, 4)
        while True:
            stage(np.array([2.0]))
    assert (stage.progress, stage.best_cost, objective.best_cost, objective.remaining) == (1, 2, 1, 6)
    with objective.stage() as stage:
        stage(np.array([0.5]))
    assert objective.answer.model == [0.5]


def test_the_last_stage_states_the_answer():
    objective = line(10)
    with objective.stage(0.5) as stage:
        stage(np.array([1.0]))
        stage.report([7.0], weight=3)
    assert (objective.answer.model, objective.answer.extras) == ([7], {"weight": 3})
    with objective.stage() as stage:
        assert stage.start == [7]
        stage(np.array([0.5]))
    assert objective.answer.model == [0.5]


def test_nan_costs_are_infinite_and_nan_models_diverge():
    objective = line(5, lambda m: np.nan)
    assert objective(np.array([1.0])) == np.inf
    assert objective.ledger.invalid == 1
    with pytest.raises(DivergedError):
        objective(np.array([np.nan]))


def test_chi2_is_per_used_datum_whatever_the_oversampling():
    misfit = DataMisfit(lambda m: m, [1.0, 2.0, 9.0], np.array([0.5, 0.5, np.inf]), oversampling=4)
    assert misfit.scores(np.zeros(3)) == pytest.approx({"misfit": 1, "chi2": 10})
    assert misfit(np.zeros(3)) == pytest.approx(5)


def test_the_noise_of_a_gather_is_flattened_as_the_gather_is():
    gather = np.arange(1.0, 7).reshape(2, 3)
    assert DataMisfit(lambda m: m, gather, gather / 2)(np.zeros(6)) == pytest.approx(6 * 2**2)
    with pytest.raises(InputError, match="6 data, but 3 standard deviations"):
        DataMisfit(lambda m: m, gather, gather[0])


def test_a_stage_that_finds_nothing_leaves_the_answer_of_an_earlier_one():
    objective = Objective(Task(Function(np.sum), Bounds([0], [4]), [3]), 2)
    with objective.stage(misfit=lambda own: Function(np.prod)) as other_cost:
        other_cost.batch(np.array([[2.0], [1.0]]))
    with objective.stage() as unpaid:
        unpaid(np.array([0.0]))
    assert objective.answer.model == [1]
