"""Field picks: reciprocal times, statics, the exports, and the family of synthetic lines."""

from operator import attrgetter
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seisbench import Objective, search
from seisbench.io import read_grid
from seisbench.operators.traveltime.eikonal import Eikonal
from seisbench.operators.traveltime.survey import TraveltimeSurvey
from seisbench.optimizers.local.robust_occam import RobustOccam
from seisbench.priors.logarithmic import LogPrior
from seisbench.problems.traveltime import Traveltime
from seisbench.problems.traveltime.figures import enclosed
from seisbench.problems.traveltime.reciprocity import reciprocity

GEOPHONES = np.arange(0.0, 49, 2)


def shoot(shots, delays, seed=0):
    """Over 500 and 2500 m/s, 3 m down, with errors of 0.2 ms."""
    pairs = np.argwhere(shots[:, None] != GEOPHONES)
    offsets = np.abs(shots[pairs[:, 0]] - GEOPHONES[pairs[:, 1]])
    times = np.minimum(offsets / 500, offsets / 2500 + 6 * np.sqrt(500**-2 - 2500**-2))
    return pairs, times + delays[pairs[:, 0]] + 2e-4 * np.random.default_rng(seed).standard_normal(len(pairs))


def recorded(delays, error=None, **options):
    shots = GEOPHONES[::3]
    pairs, times = shoot(shots, delays)
    x = np.c_[shots[pairs[:, 0]], GEOPHONES[pairs[:, 1]]]
    table, header = (
        np.c_[100 + x, 20 + 0.02 * x, times],
        "source_x,receiver_x,source_elevation,receiver_elevation,time (s)",
    )
    if error:
        table, header = np.c_[table, np.full(times.size, error)], header + ",error (s)"
    np.savetxt("picks.csv", table, delimiter=",", header=header, comments="")
    return Traveltime(data="picks.csv", spacing=(1.0, 0.5), **options).build(Eikonal(), np.random.default_rng(0))


def invert(instance):
    task = instance.task
    return search(RobustOccam(), Objective(task, 300, LogPrior(vertical=0.2).bind(task)), np.random.default_rng(0))


@settings(max_examples=25)
@given(st.integers(0, 1000), st.integers(0, 7), st.sampled_from([0.0, -3e-3, 4e-3]), st.sampled_from([0.0, 1.0]))
def test_only_a_wrong_trigger_gets_a_static(seed, shot, delay, between):
    shots, delays = GEOPHONES[:-1:3] + between, delay * (np.arange(8) == shot)
    pairs, times = shoot(shots, delays, seed)
    survey = TraveltimeSurvey((49, 9), (1, 1), np.c_[shots, 0 * shots], np.c_[GEOPHONES, 0 * GEOPHONES], pairs)
    statics = reciprocity(survey, times).statics("auto", np.median(times))
    np.testing.assert_array_equal(statics != 0, delays != 0)
    np.testing.assert_allclose(statics, delays, atol=6e-4)


def test_statics_are_exported_and_do_not_flatter_the_plain_fit():
    instance = recorded(4e-3 * (np.arange(9) == 4))
    answer = invert(instance)
    scores = instance.scores(answer.model)
    assert scores["rms_corrected_seconds"] < 2.5e-4
    assert scores["rms_seconds"] == pytest.approx(4e-3 / 3, rel=0.1)  # one shot in nine
    assert any("x = 124 m" in note for note in instance.notes)

    instance.present([answer], Path())
    statics, picks = (np.loadtxt(name, delimiter=",", skiprows=1) for name in ("statics.csv", "residuals.csv"))
    assert statics[statics[:, -1] != 0, 0].tolist() == [124]
    assert np.sqrt(np.mean((picks[:, 4] - picks[:, 6]) ** 2)) == pytest.approx(scores["rms_seconds"])
    assert {path.stem for path in Path("figures").iterdir()} == {"model", "data", "resolution"}

    section, velocity = read_grid("velocity_0.5m.npy"), answer.model.reshape(instance.task.grid.shape)
    assert section.spacing == (0.5, 0.5) and section.extent[0] == 48
    np.testing.assert_allclose(section.values[::2, 2:], velocity[:, 2:], rtol=1e-5)
    np.testing.assert_allclose(section.values[0, :2], velocity[0, 2], rtol=1e-5)  # the air over the low end

    pattern, recovered = answer.extras["checkerboard"].reshape(2, *velocity.shape)
    assert np.corrcoef(pattern[:, 2:5].ravel(), recovered[:, 2:5].ravel())[0, 1] > 0.4
    assert np.abs(recovered[:, -3:]).max() < 0.3  # no ray goes there


def test_statics_can_be_refused():
    instance = recorded(4e-3 * (np.arange(9) == 4), statics="none")
    assert "rms_corrected_seconds" not in instance.scores(instance.task.start)
    np.testing.assert_allclose(instance.task.misfit.observed, np.loadtxt("picks.csv", delimiter=",", skiprows=1)[:, 4])


@pytest.mark.parametrize(("error", "trusted"), [(2e-4, True), (4e-4, False)])
def test_errors_that_reciprocal_times_refute_are_only_weights(error, trusted):
    instance = recorded(np.zeros(9), error)
    assert instance.task.misfit.noise_known == trusted
    scores = instance.scores(instance.task.start)
    assert scores["chi2"] == pytest.approx((scores["rms_seconds"] / error) ** 2)


def test_withheld_picks_reach_only_their_score():
    def build(seed):
        problem = Traveltime(data="picks.csv", spacing=(1.0, 0.5), withhold=0.2)
        return problem.build(Eikonal(), np.random.default_rng(seed))

    whole = recorded(4e-3 * (np.arange(9) == 4)).task.misfit.forward.survey.pairs
    honest = build(1)
    kept = (whole[:, None] == honest.task.misfit.forward.survey.pairs).all(axis=2).any(axis=1)
    assert (~kept).sum() == round(0.2 * len(whole))
    assert not np.array_equal(build(2).task.misfit.observed, honest.task.misfit.observed)

    header = Path("picks.csv").read_text().splitlines()[0]
    table = np.loadtxt("picks.csv", delimiter=",", skiprows=1)
    table[~kept, -1] += 0.01
    np.savetxt("picks.csv", table, delimiter=",", header=header, comments="")
    spoilt = build(1)
    for part in "start", "bounds.lower", "bounds.upper", "misfit.observed", "misfit.noise":
        np.testing.assert_array_equal(attrgetter(part)(spoilt.task), attrgetter(part)(honest.task))

    model = invert(honest).model
    assert honest.scores(model)["withheld_rms_seconds"] < 4e-4  # so the late shot's static was applied
    assert spoilt.scores(model)["withheld_rms_seconds"] == pytest.approx(0.01, rel=0.02)


def test_the_section_has_no_holes_between_rays():
    crossed = np.zeros((24, 10), bool)
    crossed[:, 6], crossed[10, 6] = True, False
    assert enclosed(crossed)[:, :7].all() and not enclosed(crossed)[:, 8:].any()


def test_each_weathered_line_is_a_new_earth_that_the_search_approaches():
    problem = Traveltime(earth="weathered", width=56.0, shots=6, receivers=24, spacing=(1.0, 0.5), depth=12.0)
    first, second = (problem.build(Eikonal(), np.random.default_rng(seed)) for seed in (1, 2))
    assert abs(np.median(first.truth) / np.median(second.truth) - 1) > 0.02
    assert first.task.grid.shape == second.task.grid.shape == (57, 25)
    slow, fast = (first.scores(factor * first.truth)["model_error"] for factor in (0.5, 2))
    assert slow == pytest.approx(fast)
    assert not first.facts["leaks_truth"] and not first.facts["same_operator"]
    before, after = (first.scores(model) for model in (first.task.start, invert(first).model))
    assert after["model_error"] < before["model_error"]
    assert after["rms_corrected_seconds"] < 0.5 * before["rms_corrected_seconds"]


def test_a_rough_real_line_is_fitted_without_statics(data):
    instance = Traveltime(data=data / "picks" / "schilthorn.sgt").build(Eikonal(), np.random.default_rng(0))
    scores = instance.scores(invert(instance).model)
    assert scores["rms_seconds"] < 0.62e-3 and "rms_corrected_seconds" not in scores
