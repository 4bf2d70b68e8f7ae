import ast
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import seisbench
from seisbench import Bounds, DataMisfit, Function, Grid, Objective, Task, search
from seisbench.optimizers import LBFGS
from seisbench.priors import NormPrior, TotalVariation


def task_on(grid, misfit=None):
    ones = np.ones(len(grid.properties) * np.prod(grid.shape))
    return Task(misfit or Function(np.sum), Bounds(0 * ones, 3 * ones), ones, grid)


@pytest.mark.parametrize("spacing", [(1.0, 1.0), (2.0, 1.0)])
def test_a_disc_costs_its_perimeter_times_its_contrast(spacing):
    x, z = np.meshgrid(np.arange(-60, 60, spacing[0]), np.arange(-60, 60, spacing[1]), indexing="ij")
    disc = 1 + 0.2 / (1 + np.exp((np.hypot(x, z) - 40) / 2))
    penalty = TotalVariation(1.0, 1e-9).bind(task_on(Grid(("v",), x.shape, spacing)))
    assert penalty(disc.ravel()) * spacing[0] == pytest.approx(2 * np.pi * 40 * 0.2, rel=0.01)


@given(st.sampled_from([(7,), (4, 5), (1, 4), (2, 3, 2)]), st.booleans(), st.integers(0, 99))
def test_gradient_and_linearization_agree_with_differences(shape, apart, seed):
    task, rng = task_on(Grid(("a", "b"), shape, (1.0, 2.0, 3.0)[: len(shape)], apart)), np.random.default_rng(seed)
    penalty, model, step = TotalVariation().bind(task), task.bounds.sample(rng), rng.normal(size=task.bounds.size)
    slope = (penalty(model + 1e-7 * step) - penalty(model - 1e-7 * step)) / 2e-7
    assert penalty.gradient(model) @ step == pytest.approx(slope, rel=1e-4, abs=1e-3)
    terms, matrix = penalty.linearize(model)
    np.testing.assert_allclose(2 * matrix.T @ terms, penalty.gradient(model), atol=1e-8)


def test_it_recovers_a_block_better_than_any_quadratic_smoothing():
    grid, truth = Grid(("v",), (80,), (1.0,)), 1 + 0.5 * (np.abs(np.arange(80) - 40) < 15)
    task = task_on(grid, DataMisfit(seisbench.LinearForward(np.eye(80)), np.random.default_rng(0).normal(truth, 0.1)))

    def error(prior):
        answer = search(LBFGS(), Objective(task, 600, prior.bind(task)), np.random.default_rng(0))
        return np.std(answer.model - truth)

    assert error(TotalVariation(0.6)) < 0.6 * min(error(NormPrior("l2", weight=weight)) for weight in (0.3, 1, 3, 10))


@pytest.mark.parametrize(
    "file", ["priors/total_variation", "optimizers/local/adam", "optimizers/sampling/ensemble_kalman"]
)
def test_the_model_plug_ins_use_only_public_names(file):
    tree = ast.parse((Path(seisbench.__file__).parent / f"{file}.py").read_bytes())
    imports = [node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom) and "seisbench" in node.module]
    assert [node.module for node in imports] == ["seisbench"]
    assert not [
        node.attr
        for node in ast.walk(tree)
        if isinstance(node, ast.Attribute) and node.attr[0] == "_" and ast.unparse(node.value) != "self"
    ]
