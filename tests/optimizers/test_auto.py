from dataclasses import replace

import numpy as np
import pytest
from capabilities import suited
from hypothesis import given, settings
from hypothesis import strategies as st

from seisbench import Bounds, DataMisfit, Grid, LinearForward, Objective, Task, search
from seisbench.core.misfit import Function
from seisbench.operators import Acoustic
from seisbench.optimizers import IRLS, LBFGS, DifferentialEvolution, GaussNewton, HybridMOEA, Multiscale, Occam
from seisbench.optimizers.auto import Auto
from seisbench.optimizers.auto.evolution import ShrinkingEvolution
from seisbench.optimizers.waveform.workflow import WaveformInversion
from seisbench.priors import NormPrior
from seisbench.priors.representations import BSpline
from seisbench.problems import Foothills, Fwi, Impedance, Rastrigin, Schwefel
from seisbench.problems.statics import Statics


def solve(optimizer, task, budget, prior=None, basis=None):
    objective = Objective(task, budget, prior and prior.bind(task))
    model = search(optimizer, objective, np.random.default_rng(0), basis).model
    assert task.bounds.contains(model) and objective.ledger.spent <= budget
    return model


def build(problem, seed=7):
    return problem.build(None, np.random.default_rng(seed))


def profile(size=12, linear=False):
    mixing = np.tril(np.ones((size, size)))
    forward = LinearForward(mixing) if linear else lambda model: mixing @ model**2
    misfit = DataMisfit(forward, forward(np.linspace(1.2, 1.9, size)), noise=0.01)
    return Task(misfit, Bounds(np.ones(size), np.full(size, 2.0)), np.full(size, 1.5), Grid(("a",), (size,), (1.0,)))


@pytest.mark.parametrize(("seed", "stations"), [(21, 20), (22, 32), (23, 32)])
def test_it_finds_the_statics_that_lbfgs_misses(seed, stations):
    instance = build(Statics(stations), seed)
    ours, local = (instance.scores(solve(method, instance.task, 200 * stations)) for method in (Auto(), LBFGS()))
    assert ours["model_error"] < 0.05 and local["model_error"] > 0.5


@pytest.mark.parametrize("problem", [Rastrigin(6), Schwefel(6)])
def test_it_finds_the_global_minimum_of_a_test_function(problem):
    instance = build(problem)
    assert instance.task.misfit(solve(Auto(), instance.task, 6000)) < 1e-6


def test_it_evolves_a_thrust_belt_further_than_fixed_differential_evolution():
    task = build(Foothills()).task
    assert task.misfit(solve(Auto(), task, 4000)) < task.misfit(solve(DifferentialEvolution(), task, 4000))


def test_the_shrinking_population_has_converged_when_the_budget_ends():
    task = profile(5)
    assert solve(ShrinkingEvolution(), task, 4000) == pytest.approx(np.linspace(1.2, 1.9, 5), abs=1e-4)


@pytest.mark.parametrize("specialist", [WaveformInversion(), Multiscale(LBFGS()), HybridMOEA()])
def test_it_hands_over_to_a_method_whose_needs_are_offered(specialist, monkeypatch):
    calls = []
    monkeypatch.setattr(type(specialist), "minimize", lambda self, objective, rng: calls.append(objective.remaining))
    solve(Auto(), profile(), 50)
    if "waveforms" in specialist.needs:
        task = Fwi(shots=1, spacing=62.5).build(Acoustic(), np.random.default_rng(0)).task
    else:
        task = suited(specialist, profile())
    solve(Auto(), task, 60)
    assert calls == [60]


def test_an_open_weight_is_chosen_unless_the_cost_is_to_be_fixed():
    task, prior = build(Impedance(samples=60)).task, NormPrior("modified_cauchy", "model")
    chosen, fixed = (solve(Auto(choose), task, 2000, prior) for choose in (True, False))
    np.testing.assert_array_equal(chosen, solve(IRLS(), task, 2000, prior))
    cost = Objective(task, 3, prior.bind(task))
    assert cost(fixed) <= 1.0001 * cost(solve(GaussNewton(), task, 2000, prior)) < cost(chosen)

    smooth = NormPrior("l2", "curvature")
    np.testing.assert_array_equal(solve(Auto(), profile(), 300, smooth), solve(Occam(), profile(), 300, smooth))


def test_a_linear_problem_is_solved_within_its_bounds():
    from scipy.optimize import lsq_linear

    task = replace(profile(linear=True), bounds=Bounds(np.full(12, 1.4), np.full(12, 1.7)))
    expected = lsq_linear(np.tril(np.ones((12, 12))), task.misfit.observed, (1.4, 1.7), method="bvls").x
    assert solve(Auto(), task, 500) == pytest.approx(expected, abs=1e-4)


@settings(max_examples=120, deadline=None, derandomize=True)
@given(
    st.sampled_from(["residuals", "linear", "cost", "gradient", "objectives", "moveout", "bands"]),
    st.sampled_from([1, 2, 3, 5, 9, 14, 27, 60, 130, 420]),
    st.sampled_from([None, NormPrior("l2"), NormPrior("l1", weight=0.1)]),
    st.booleans(),
)
def test_it_runs_with_any_offers_budget_prior_and_representation(kind, budget, prior, on_splines):
    task = profile(linear=kind == "linear")
    squares = task.misfit
    if kind in ("cost", "gradient"):
        slope = (lambda model: 4e4 * model * np.cumsum(squares.residuals(model)[::-1] / 100)[::-1],)
        task = replace(task, misfit=Function(squares, *slope * (kind == "gradient")))
    elif kind == "bands":
        task = replace(suited(Multiscale(LBFGS()), task), grid=task.grid if on_splines or prior else None)
    elif kind in ("objectives", "moveout"):
        task = suited(HybridMOEA(), task)
        task = replace(task, misfit=replace(task.misfit, diagnostics={})) if kind == "objectives" else task
    model = solve(Auto(), task, budget, prior, BSpline((*task.grid.shape[:-1], 4)).bind(task) if on_splines else None)
    if budget >= 130 and not prior:
        assert squares(model) < 0.5 * squares(task.start)
