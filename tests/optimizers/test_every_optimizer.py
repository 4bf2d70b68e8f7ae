"""The promises that every optimizer under conf/optimizer keeps."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from capabilities import SUITED, suited
from scipy.sparse.linalg import LinearOperator

from seisbench import Bounds, DataMisfit, Grid, LinearForward, Objective, Task, search
from seisbench.configuration.assembly import instantiate
from seisbench.configuration.composition import Composer
from seisbench.optimizers.sampling.uniform import MonteCarlo, QuasiMonteCarlo

BOUNDS = Bounds([1, 1, 10, -4], [4, 3, 40, 4])
MINIMUM = np.array([1.7, 2.4, 31.0, -1.1])
MIXING = np.array([[1, 0.3, 0, 0], [0, 1, 0.2, 0], [0.1, 0, 1, 0], [0, 0, 0.3, 1]])


@pytest.fixture(scope="module", params=SUITED)
def optimizer(request):
    return instantiate(Composer().resolve([f"optimizer={request.param}"])["optimizer"], "optimizer")


def is_linear(optimizer):
    return "linear" in getattr(optimizer, "needs", ())


def as_linear(forward, adjoint, size):
    return LinearForward(LinearOperator((size, size), forward, adjoint, dtype=float))


def solve(optimizer, budget, seed=0, minimum=MINIMUM):
    seen = []

    def forward(model):
        seen.append(model.copy())
        return MIXING @ (model / BOUNDS.width)

    def adjoint(data):
        seen.append(data.copy())
        return MIXING.T @ data / BOUNDS.width

    physics = as_linear(forward, adjoint, 4) if is_linear(optimizer) else forward
    misfit = DataMisfit(physics, MIXING @ (minimum / BOUNDS.width), noise=0.01)
    objective = Objective(
        suited(optimizer, Task(misfit, BOUNDS, [3.5, 1.2, 15, 2], Grid(("a",), (4,), (1.0,)))), budget
    )
    return search(optimizer, objective, np.random.default_rng(seed)).model, np.array(seen), objective


def test_finds_the_minimum(optimizer):
    model, _, _ = solve(optimizer, 6000)
    # Blind sampling cannot close in. Of 6000 points in four dimensions, one is expected within 0.057 of the
    # minimum on every axis, and 20 within 0.12.
    tolerance = 0.12 if isinstance(optimizer, MonteCarlo | QuasiMonteCarlo) else 0.02
    assert np.abs((model - MINIMUM) / BOUNDS.width).max() < tolerance


@pytest.mark.parametrize("budget", [1, 2, 7, 333])
def test_respects_bounds_and_budget_when_the_minimum_lies_outside(optimizer, budget):
    model, seen, objective = solve(optimizer, budget, minimum=MINIMUM + BOUNDS.width * [1, -1, 0, 0])
    assert len(seen) == objective.ledger.spent <= budget
    # A linear operator is applied to directions, which bounds do not concern.
    assert all(map(BOUNDS.contains, [model] if is_linear(optimizer) else [model, *seen]))


def test_repeats_from_its_seed(optimizer):
    np.testing.assert_array_equal(solve(optimizer, 300, seed=5)[1], solve(optimizer, 300, seed=5)[1])


@pytest.mark.parametrize("unknowns", [1, 12])
def test_survives_infinite_costs_and_leaves_no_trace(optimizer, unknowns, tmp_path, monkeypatch, capsys):
    def forward(model):
        return model - 0.3 if model[0] > 0.15 else np.full(unknowns, np.inf)

    monkeypatch.chdir(tmp_path)
    bounds, grid = Bounds(np.zeros(unknowns), np.ones(unknowns)), Grid(("a",), (unknowns,), (1.0,))
    task = Task(DataMisfit(forward, np.zeros(unknowns), noise=0.01), bounds, np.full(unknowns, 0.9), grid)
    if is_linear(optimizer):  # a linear cost is finite everywhere
        task = replace(task, misfit=DataMisfit(LinearForward(np.eye(unknowns)), np.full(unknowns, 0.3), noise=0.01))
    state = pickle.dumps(np.random.get_state())  # noqa: NPY002
    model = search(optimizer, Objective(suited(optimizer, task), 400), np.random.default_rng(0)).model
    assert task.misfit(model) < task.misfit(task.start)
    assert pickle.dumps(np.random.get_state()) == state  # noqa: NPY002
    assert not list(tmp_path.iterdir()) and capsys.readouterr() == ("", "")
