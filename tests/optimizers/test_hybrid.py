from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seisbench import Bounds, Evaluation, Grid, Objective, Objectives, Task, search
from seisbench.core.errors import IncompatibleError
from seisbench.core.pareto import MOVEOUT
from seisbench.optimizers.evolution.epsilon import EpsilonMOEA, Member
from seisbench.optimizers.evolution.guidance import (
    COLUMNS,
    ROWS,
    MoveoutCorrection,
    Surveyed,
    random_layers,
    smooth_along,
    synthesize,
)
from seisbench.optimizers.evolution.hybrid import Breeder, HybridMOEA
from seisbench.priors.representations import BSpline

SHAPE, SPACING = (12, 9), (100.0, 100.0)
X, Z = 100.0 * np.indices(SHAPE)
START, FREE = 1800 + Z, np.ones(SHAPE, bool)
TRUTH = START * (1.05 + Z / 8000 + X / 11000)


def diagnostics(velocity):
    """Those of vertical rays: the mean error from the surface down, by the trapezoidal rule."""
    error = np.log(velocity / TRUTH)
    mean = np.column_stack([error[:, 0], *(np.trapezoid(error[:, : row + 1]) / row for row in range(1, SHAPE[1]))])
    return dict(zip(MOVEOUT, (1 - np.abs(mean), mean**2, np.exp(mean), FREE * 0.8, FREE * 0.0), strict=True))


def task(seen=None):
    def evaluate(model):
        if seen is not None:
            seen.append(model.copy())
        found = diagnostics(model.reshape(SHAPE))
        costs = [1 - found["local_semblance"].mean(), found["local_differential"].mean()]
        return Evaluation(np.array(costs), 0.0, found)

    objectives = Objectives(evaluate, ("s", "ds"), [0.2, 0.04], diagnostics=dict.fromkeys(MOVEOUT, SHAPE))
    return Task(objectives, Bounds(0.55 * START, 1.45 * START), START, Grid(("velocity",), SHAPE, SPACING))


def error_of(velocity):
    return np.sqrt(np.mean((velocity.reshape(SHAPE) / TRUTH - 1) ** 2))


@given(st.integers(0, 1000), st.sampled_from([COLUMNS, ROWS]))
def test_synthesis_takes_each_panel_from_the_model_that_is_best_there(seed, panels):
    quality = np.random.default_rng(seed).random((4, *SHAPE))
    models = [
        Surveyed(np.full(SHAPE, k), {"local_semblance": local, "local_differential": local})
        for k, local in enumerate(quality)
    ]
    for criterion, best in (("local_semblance", max), ("local_differential", min)):
        parent = synthesize(models, criterion, panels)
        for panel in range(SHAPE[1 - panels]):
            where = np.s_[panel, :] if panels == COLUMNS else np.s_[:, panel]
            winner = best((quality[k][where].sum(), k) for k in range(4))[1]
            assert (parent.velocity[where] == winner).all()
            np.testing.assert_array_equal(parent.diagnostics[criterion][where], quality[winner][where])


def test_dip_smoothing_keeps_dipping_layers_and_spreads_a_spike_along_them():
    layers, dip = 2000 + 300 * np.sin((Z - X) / 90), np.full(SHAPE, 0.5)
    np.testing.assert_allclose(smooth_along(layers, dip, (200, 100))[:, 1:-1], layers[:, 1:-1])
    assert np.abs(smooth_along(layers, -dip, (200, 100)) - layers).max() > 100
    spike = np.zeros(SHAPE)
    spike[5, 4] = 4
    np.testing.assert_allclose(smooth_along(spike, dip, (200, 100))[4:7, 3:6], np.diag([1, 2, 1]))


@pytest.mark.parametrize("ratio", [0.8, 1.0, 1.2])
def test_correction_undoes_a_uniform_ratio_despite_wild_picks(ratio):
    picks = np.full(SHAPE, ratio)
    picks[::3, 1] = 1.55
    model = Surveyed(START, {"velocity_ratio": picks, "confidence": FREE * 0.7})
    change = MoveoutCorrection(START, SPACING, FREE, 0.1)(model, (4, 5))
    np.testing.assert_allclose(np.exp(change), 1 / ratio, rtol=0.03)  # damping holds the deepest nodes back


def test_repeated_corrections_find_interval_velocities_from_averages():
    velocity, correct = START, MoveoutCorrection(START, SPACING, FREE, 0.02)
    for _ in range(6):
        velocity = velocity * np.exp(correct(Surveyed(velocity, diagnostics(velocity)), (3, 3)))
    assert error_of(velocity) < error_of(START) / 20


def test_correction_leaves_water_alone_and_needs_confidence():
    correct, found = MoveoutCorrection(START, SPACING, Z > 150, 0.1), diagnostics(START)
    change = correct(Surveyed(START, found), (3, 3))
    assert not change[:, :2].any() and (change[:, 2:] > 0).all()
    assert not correct(Surveyed(START, found | {"confidence": FREE * 0.0}), (3, 3)).any()


def test_random_layers_vary_mainly_with_depth_and_favour_no_side_of_the_start():
    rng = np.random.default_rng(1)
    places = np.array([random_layers(SHAPE, rng) for _ in range(500)])
    assert 0 < places.min() < 0.2 and 0.8 < places.max() < 1
    assert np.abs(places.mean(axis=0) - 0.5).max() < 0.03
    assert places.std(axis=2).mean() > 2 * places.std(axis=1).mean()


def test_reference_models_collect_the_best_columns_ever_seen():
    problem = task()
    breeder = Breeder(HybridMOEA(ds_reference=False), Objective(problem, 1), problem.grid)
    for velocity in (np.where(X < 600, TRUTH, START), np.where(X < 600, START, TRUTH), START):
        breeder.learn([Member(problem.bounds.to_unit(velocity.ravel()), problem.misfit.evaluate(velocity))])
    assert list(breeder.references) == ["local_semblance"]
    np.testing.assert_allclose(breeder.references["local_semblance"].velocity, TRUTH)


def trial(optimizer, budget=80):
    seen = []
    return search(optimizer, Objective(task(seen), budget), np.random.default_rng(3)).model, np.array(seen)


def test_beats_plain_epsilon_moea():
    assert error_of(trial(HybridMOEA())[0]) < error_of(trial(EpsilonMOEA())[0]) / 3


SWITCHES = "layered_start fixed_half s_reference ds_reference dip_smoothing vertical horizontal guided_sbx"


@pytest.mark.parametrize(
    "off", [{"rmo": 0}, {"guided": 1}, {"smooth_variation": False}, *({name: False} for name in SWITCHES.split())]
)
def test_every_switch_changes_the_search(off):
    whole = HybridMOEA(population=8)
    assert not np.array_equal(trial(whole, 30)[1], trial(replace(whole, **off), 30)[1])


def test_refuses_a_representation():
    problem = task()
    with pytest.raises(IncompatibleError, match="representation=grid"):
        search(HybridMOEA(), Objective(problem, 50), np.random.default_rng(0), BSpline().bind(problem))
