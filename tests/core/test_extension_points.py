"""A user's misfit, prior or ensemble method, with no more than its protocol asks."""

from dataclasses import dataclass

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seisbench import (
    Axis,
    Bounds,
    DataMisfit,
    Function,
    Grid,
    IncompatibleError,
    InputError,
    Instance,
    Misfit,
    Objective,
    Property,
    ResidualMisfit,
    Task,
    search,
)
from seisbench.core.errors import BudgetSpent
from seisbench.core.layout import unfold
from seisbench.optimizers import LBFGS, Adam, EnsembleKalman, GaussNewton, Occam
from seisbench.priors import BSpline

SIZE, WEIGHT = 6, 4.0
MATRIX = np.random.default_rng(0).normal(size=(9, SIZE))
DATA = MATRIX @ np.linspace(1.5, 2.5, SIZE)
DAMPED = np.linalg.solve(MATRIX.T @ MATRIX + WEIGHT * np.eye(SIZE), MATRIX.T @ DATA + 2 * WEIGHT)


def task_of(misfit):
    return Task(misfit, Bounds(np.ones(SIZE), np.full(SIZE, 3)), np.full(SIZE, 2), Grid(("a",), (SIZE,), (1.0,)))


class Squares(ResidualMisfit):
    size = 9

    def residuals(self, model):
        return MATRIX @ model - DATA


@dataclass(frozen=True)
class Value:
    def __call__(self, model):
        return WEIGHT * np.sum((model - 2) ** 2)


class ValueAndGradient(Value):
    def gradient(self, model):
        return 2 * WEIGHT * (model - 2)


class Pair(Value):
    def gradient(self, model):
        return self(model), 2 * WEIGHT * (model - 2)


@pytest.mark.parametrize("penalty", [Value(), ValueAndGradient(), Pair()], ids=lambda part: type(part).__name__)
@pytest.mark.parametrize("optimizer", [LBFGS(), GaussNewton(), Occam(), Adam(), EnsembleKalman()], ids=repr)
@pytest.mark.parametrize("nodes", [None, SIZE])
def test_a_prior_without_curvature_leads_to_the_damped_solution(penalty, optimizer, nodes):
    task = task_of(Squares())
    basis = BSpline((nodes,), degree=0).bind(task) if nodes else None
    answer = search(optimizer, Objective(task, 1500, penalty), np.random.default_rng(0), basis)
    np.testing.assert_allclose(answer.model, DAMPED, atol=2e-3)


def test_a_gradient_of_the_wrong_shape_is_named():
    class Wrong(Value):
        def gradient(self, model):
            return model[:, None]

    with pytest.raises(InputError, match=r"prior's gradient has the shape \(6, 1\)"):
        Objective(task_of(Squares()), 50, Wrong()).gradient(np.full(SIZE, 2.0))


def test_a_misfit_needs_only_a_value():
    class Absolute(Misfit):
        def __call__(self, model):
            return float(np.abs(model - 1.7).sum())

    task = task_of(Absolute())
    assert task.offers == {"grid"} and Instance(task).scores(task.start) == {}
    np.testing.assert_allclose(search(Adam(), Objective(task, 2000), np.random.default_rng(0)).model, 1.7, atol=1e-3)


@given(st.integers(1, 12), st.integers(1, 12))
def test_residuals_cost_one_solve_each_and_enter_the_record(count, budget):
    task = task_of(DataMisfit(MATRIX.dot, DATA, 0.5))
    objective, models = Objective(task, budget, Value()), task.bounds.sample(np.random.default_rng(count), count)
    if count > budget:
        with pytest.raises(BudgetSpent):
            objective.residuals(models)
    else:
        np.testing.assert_allclose(objective.residuals(models), (models @ MATRIX.T - DATA) / 0.5, atol=1e-12)
    assert objective.ledger.spent == min(count, budget)
    assert objective.best_cost == pytest.approx(min(task.misfit(model) + Value()(model) for model in models[:budget]))


def test_residuals_of_a_bare_cost_are_refused():
    with pytest.raises(IncompatibleError, match="needs residuals"):
        Objective(task_of(Function(np.sum)), 5).residuals(np.full((1, SIZE), 2.0))


def test_properties_take_the_unknowns_in_order_and_must_cover_them():
    pair = (Axis("layer", ["top", "base"]), Axis("x", [0, 10], "m"))
    properties = (Property("dip", "degree"), Property("sum", derive=np.sum), Property("vp", "m/s", pair))
    with pytest.raises(InputError, match="hold 5 values, and its model 6"):
        Instance(task_of(Squares()), properties=properties)
    found = unfold(properties, np.arange(5.0))
    assert (found["dip"], found["sum"], found["vp"].tolist()) == (0, 10, [[1, 2], [3, 4]])
