from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import null_space

from seisbench import Objective, search
from seisbench.configuration.composition import Composer
from seisbench.operators.stacking import SplitSpread, StackPower
from seisbench.optimizers import LBFGS
from seisbench.problems.statics import Statics

DT = 0.003


def build(seed, **given):
    return Statics(**given).build(None, np.random.default_rng(seed))


def descended(instance, start):
    objective = Objective(instance.task, 1000)
    with objective.stage(start=start) as stage:
        LBFGS(tolerance=1e-6).minimize(stage, None)
    return objective


def events(seed, count):
    """Traces as functions of time, so that a plain stack can shift them without interpolating."""
    rng = np.random.default_rng(seed)
    times, sizes = rng.uniform(0.2, 0.4, (count, 5, 1)), rng.standard_normal((count, 5, 1))

    def traces(advances):
        phase = (np.pi * 25 * (DT * np.arange(200) + advances[:, None, None] - times)) ** 2
        return np.sum(sizes * (1 - 2 * phase) * np.exp(-phase), axis=1)

    return traces


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.integers(0, 2**32), st.integers(5, 12), st.sampled_from([8, 12, 40]))
def test_the_power_is_that_of_a_plain_stack(seed, stations, channels):
    spread = SplitSpread(stations, channels)
    traces, statics = events(seed, spread.shots.size), np.random.default_rng(seed).uniform(-0.04, 0.04, (2, stations))
    power = StackPower(spread, traces(np.zeros(spread.shots.size)), DT, 0.04)
    shifted, midpoints = (
        traces(statics[0, spread.shots] + statics[1, spread.receivers]),
        spread.shots + spread.receivers,
    )
    gathers = [shifted[midpoints == midpoint] for midpoint in np.unique(midpoints)]
    assert power(statics.ravel()) == pytest.approx(sum(np.sum(g.sum(axis=0) ** 2) / len(g) for g in gathers), rel=2e-4)
    np.testing.assert_allclose(power.stack(statics.ravel()), [gather.mean(axis=0) for gather in gathers], atol=1e-4)


@pytest.mark.parametrize("reach", [1, 3], ids=["within the bounds", "beyond the tables"])
def test_the_gradient_is_exact(reach):
    task, rng = build(2, stations=7).task, np.random.default_rng(0)
    model = reach * task.bounds.sample(rng)
    differences = [(task.misfit(model + step) - task.misfit(model - step)) / 2e-7 for step in 1e-7 * np.eye(14)]
    cost, gradient = task.misfit.gradient(model)
    assert cost == task.misfit(model)
    np.testing.assert_allclose(gradient, differences, atol=1e-6 * np.abs(gradient).max())
    assert np.isnan(task.misfit(np.full(14, np.nan)))


@pytest.mark.parametrize(("stations", "channels"), [(5, 8), (6, 8), (9, 24), (30, 8), (21, 10)])
def test_the_null_space_is_two_constants_and_a_slope(stations, channels):
    spread, unit = SplitSpread(stations, channels), np.eye(2 * stations)
    unseen = null_space(np.array([spread.misalignment(row) for row in unit]).T)
    assert unseen.shape[1] == 3
    np.testing.assert_allclose([spread.visible(row) for row in unit], unit - unseen @ unseen.T, atol=1e-10)


def test_neither_cost_nor_error_sees_the_null_space():
    instance, along = build(3, stations=10), 0.001 * np.arange(10)
    moved = instance.truth + np.concatenate([along - 0.012, along + 0.003])
    assert instance.task.misfit(moved) == pytest.approx(instance.task.misfit(instance.truth), rel=1e-12)
    scores = instance.scores(moved)
    assert [scores["model_error"], scores["statics_error"]] == pytest.approx([0, 0], abs=1e-12)
    assert instance.scores(instance.task.start)["model_error"] == 1
    assert instance.scores(instance.truth + np.concatenate([along, -along]))["model_error"] > 0.1


def test_the_truth_leaves_the_noise():
    """n traces of semblance s = snr² / (1 + snr²) stack to s + (1 − s) / n."""
    instance, fold = build(4, snr=1.0, jitter=0), SplitSpread(32, 24).fold
    assert instance.scores(instance.truth)["semblance"] == pytest.approx(0.5 + 0.5 * fold.size / fold.sum(), abs=0.01)
    assert instance.facts == {"leaks_truth": False, "same_operator": True}


@pytest.mark.parametrize(("seed", "stations"), [(11, 16), (12, 32), (13, 50)])
def test_it_is_admitted_to_the_hard_tier(seed, stations):
    instance, rng = build(seed, stations=stations), np.random.default_rng(seed)
    task, other = instance.task, build(seed + 100, stations=stations)
    assert not any(instance.facts.values())
    assert np.abs(instance.truth).max() > 0.5 / Statics.frequency
    # The start and the bounds are the same on every earth, so nothing that follows from them knows this one.
    assert not task.start.any() and np.array_equal(task.bounds.lower, other.task.bounds.lower)
    guesses = [*np.outer(np.linspace(-1, 1, 9), task.bounds.upper), other.truth, 0.1 * task.bounds.sample(rng)]
    assert min(instance.scores(guess)["model_error"] for guess in guesses) > 0.9
    best = descended(instance, instance.truth)
    assert instance.scores(best.best_model)["model_error"] < 0.05
    costs = np.array([descended(instance, task.bounds.sample(rng)).best_cost for _ in range(9)])
    assert costs.min() > 0.999 * best.best_cost and np.mean(costs < 1.01 * best.best_cost) <= 1 / 3


def test_a_local_search_skips_cycles_only_when_the_statics_are_large():
    def error(largest):
        instance = build(5, max_static=largest, stations=16)
        return instance.scores(search(LBFGS(), Objective(instance.task, 1000), None).model)["model_error"]

    assert error(0.005) < 0.2 and error(0.03) > 0.7


def test_the_budget_grows_with_the_line():
    assert Composer().resolve(["problem=statics", "problem.stations=150"])["budget"] == 150_000


def test_a_run_draws_and_exports(cli):
    cli("run", "problem=statics", "problem.stations=6", "budget=50", "trials=1", "tracking=none", "out=run")
    assert {"stack.png", "model.png"} <= {path.name for path in Path("run/figures").iterdir()}
    assert np.loadtxt("run/statics.csv", delimiter=",", skiprows=1).shape == (6, 3)


@pytest.mark.parametrize(
    "setting",
    ["stations=4", "stations=many", "stations=7.5", "stations=1000000000", "channels=9", "max_static=30", "jitter=1"],
)
def test_bad_settings_are_named(cli, setting):
    printed = cli("run", "problem=statics", f"problem.{setting}", "tracking=none", status=2)
    assert f"problem.{setting.partition('=')[0]}" in printed
