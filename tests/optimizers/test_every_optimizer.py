"""The promises that every optimizer under conf/optimizer keeps."""

import numpy as np
import pytest

from seisbench import Bounds, DataMisfit, Grid, Objective, Task, search
from seisbench.cli.assembly import instantiate
from seisbench.cli.catalogue import options
from seisbench.cli.composition import Composer

BOUNDS = Bounds([1, 1, 10, -4], [4, 3, 40, 4])
MINIMUM = np.array([1.7, 2.4, 31.0, -1.1])
MIXING = np.array([[1, 0.3, 0, 0], [0, 1, 0.2, 0], [0.1, 0, 1, 0], [0, 0, 0.3, 1]])


@pytest.fixture(scope="module", params=options("optimizer"))
def optimizer(request):
    return instantiate(Composer().resolve([f"optimizer={request.param}"])["optimizer"], "optimizer")


def solve(optimizer, budget, seed=0, minimum=MINIMUM):
    seen = []

    def forward(model):
        seen.append(model.copy())
        return MIXING @ (model / BOUNDS.width)

    misfit = DataMisfit(forward, MIXING @ (minimum / BOUNDS.width), noise=0.01)
    objective = Objective(Task(misfit, BOUNDS, [3.5, 1.2, 15, 2], Grid(("a",), (4,), (1.0,))), budget)
    return search(optimizer, objective, np.random.default_rng(seed)).model, np.array(seen), objective


def test_finds_the_minimum(optimizer):
    model, _, _ = solve(optimizer, 6000)
    assert np.abs((model - MINIMUM) / BOUNDS.width).max() < 0.02


@pytest.mark.parametrize("budget", [1, 2, 7, 333])
def test_respects_bounds_and_budget_when_the_minimum_lies_outside(optimizer, budget):
    model, seen, objective = solve(optimizer, budget, minimum=MINIMUM + BOUNDS.width * [1, -1, 0, 0])
    assert len(seen) == objective.ledger.spent <= budget
    assert all(map(BOUNDS.contains, [model, *seen]))


def test_repeats_from_its_seed(optimizer):
    np.testing.assert_array_equal(solve(optimizer, 300, seed=5)[1], solve(optimizer, 300, seed=5)[1])
