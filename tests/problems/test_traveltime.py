"""The paper's set-up, and picks with closed-form times."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import seisbench
from seisbench import Objective, search
from seisbench.configuration.composition import Composer
from seisbench.core.errors import InputError
from seisbench.core.problem import Answer
from seisbench.operators.traveltime.eikonal import Eikonal
from seisbench.operators.traveltime.rays import Rays
from seisbench.optimizers.local.gauss_newton import GaussNewton
from seisbench.optimizers.local.robust_occam import RobustOccam
from seisbench.priors.logarithmic import LogPrior
from seisbench.priors.representations import BSpline, Polynomial
from seisbench.problems.traveltime import Traveltime


def build(**settings):
    return Traveltime(**settings).build(Eikonal(), np.random.default_rng(0))


def recorded(sources, receivers, time, error=None, **settings):
    rows = np.array([[*s, *r, time(np.array(s), np.array(r))] for s in sources for r in receivers if s != r])
    header = "source_x,source_elevation,receiver_x,receiver_elevation,time (s)"
    if error:
        rows, header = np.c_[rows, np.full(len(rows), error)], header + ",error (s)"
    np.savetxt("picks.csv", rows, delimiter=",", header=header, comments="")
    return build(data="picks.csv", **settings)


def invert(instance):
    task = instance.task
    model = search(
        RobustOccam(), Objective(task, 150, LogPrior(vertical=0.2).bind(task)), np.random.default_rng(0)
    ).model
    return model, task.grid.unfold(model)[0]


def two_layers(source, receiver):
    """600 over 2400 m/s, 6 m down."""
    distance = np.linalg.norm(source - receiver)
    return min(distance / 600, distance / 2400 + 12 * np.sqrt(600**-2 - 2400**-2))


LINE = [(1000.0 + x, 500 + 0.1 * x) for x in range(0, 73, 3)]


def test_the_papers_cost_is_its_relative_rms_and_a_polynomial_can_reach_its_target():
    instance = build()
    task, scores = instance.task, instance.scores(instance.task.start)
    assert (task.misfit.observed.size, task.shots) == (5 * 32, 5)
    assert task.misfit(task.start) == pytest.approx((100 * scores["misfit"]) ** 2)
    basis = Polynomial().bind(task)
    np.testing.assert_allclose(basis.expand(basis.project(instance.truth)), instance.truth, rtol=1e-6)
    assert task.bounds.contains(build(earth="bodies").truth)


def test_folded_basins_share_a_start_and_bounds_and_get_their_times_from_a_finer_grid():
    problem = Traveltime(earth="folded", spacing=(2000.0, 1000.0), time_error=1e-6)
    first, second = (problem.build(Eikonal(), np.random.default_rng(seed)) for seed in (100, 101))
    assert first.facts == {"leaks_truth": False, "same_operator": False}
    assert np.abs(first.truth / second.truth - 1).max() > 0.05
    np.testing.assert_array_equal(first.task.start, second.task.start)
    np.testing.assert_array_equal(first.task.bounds.upper, second.task.bounds.upper)
    assert first.task.bounds.contains(first.truth) and second.task.bounds.contains(second.truth)

    finer = replace(problem, spacing=(500.0, 125.0)).build(Eikonal(), np.random.default_rng(100))
    np.testing.assert_array_equal(finer.task.misfit.observed, first.task.misfit.observed)
    assert 0 < 4 * finer.scores(finer.truth)["rms_seconds"] < first.scores(first.truth)["rms_seconds"]


@pytest.mark.parametrize(("earth", "warned"), [("cubic", False), ("bodies", True), ("folded", True)])
def test_rays_are_warned_of_over_an_earth_that_can_cast_shadows(earth, warned):
    problem = Traveltime(earth=earth, shots=2, receivers=4)
    for operator, expected in (Rays(), warned), (Eikonal(), False):
        notes = problem.build(operator, np.random.default_rng(100)).notes
        assert any("WARNING" in note and "operator=eikonal" in note for note in notes) == expected


def test_splines_bring_a_folded_basin_nearer_than_the_familys_trend():
    instance = build(earth="folded", spacing=(1000.0, 400.0))
    basis = BSpline((6, 3)).bind(instance.task)
    model = search(GaussNewton(), Objective(instance.task, 100), np.random.default_rng(0), basis).model
    assert instance.scores(model)["model_error"] < 0.7 * instance.scores(instance.task.start)["model_error"]


def test_two_sloping_layers_are_found_and_exported():
    instance = recorded(LINE[::6], LINE, two_layers)
    model, _ = invert(instance)
    assert instance.scores(model)["rms_seconds"] < 2e-4
    instance.present([Answer(model), Answer(instance.task.start)], Path())
    table = np.genfromtxt("velocity.csv", delimiter=",", names=True)
    depth = 500 + 0.1 * (table["x"] - 1000) - table["elevation"]
    assert depth.min() > -1e-6
    assert np.median(table["velocity"][depth < 2]) == pytest.approx(600, rel=0.15)
    assert np.median(table["velocity"][(depth > 9) & (table["rays"] > 0)]) == pytest.approx(2400, rel=0.15)
    assert {path.stem for path in Path("figures").iterdir()} == {"model", "data", "spread"}

    nx, nz = instance.task.grid.shape
    values = Path("velocity.vtk").read_text().split("LOOKUP_TABLE default")[1].split()[: nx * nz]
    np.testing.assert_allclose(np.array(values, float)[-nx:], model[::nz], rtol=1e-6)  # the top row comes last


def test_crosshole_picks_find_a_uniform_rock():
    left, right = ([(x + 0.05 * z, -float(z)) for z in range(top, 40, 4)] for x, top in ((0, 2), (20, 10)))
    instance = recorded(left, right, lambda s, r: np.linalg.norm(s - r) / 3000)
    assert instance.task.misfit.forward.survey.surface is None
    np.testing.assert_allclose(invert(instance)[1][:, :-8], 3000, rtol=0.03)  # the last rows lie under the holes


def test_a_borehole_makes_no_notch_in_the_ground():
    hole, shots = [(30.0, -float(z)) for z in range(8, 40, 4)], [(float(x), 0.0) for x in (0, 20, 40, 60)]
    assert recorded(shots, hole, lambda s, r: np.linalg.norm(s - r) / 2000).task.misfit.forward.survey.surface is None


@pytest.mark.parametrize(("error", "useful"), [(None, False), (2e-4, True), (0.01, False)])
def test_errors_are_used_only_if_they_say_something(error, useful):
    assert recorded(LINE[::6], LINE, two_layers, error).task.misfit.noise_known == useful


def test_data_change_the_defaults_but_the_command_line_wins():
    def names(*overrides):
        return list(Composer().resolve(["problem=traveltime", *overrides])["names"].values())[:5]

    assert names() == names("problem.data=null") == ["traveltime", "rays", "sobol", "none", "polynomial"]
    with_data = names("problem.data=a.sgt", "prior.vertical=1")
    assert with_data == ["traveltime", "eikonal", "robust_occam", "log_layered", "grid"]
    assert names("optimizer=sobol+occam", "problem.data=a.sgt", "prior=flat")[2:4] == ["sobol+occam", "flat"]


@pytest.mark.parametrize(
    "settings",
    [
        {"velocity_bounds": (3000, 1000)},
        {"time_unit": "s"},
        {"data": "a.sgt", "shots": 3},
        {"spacing": 1},
        {"withhold": 0.2},
    ],
)
def test_bad_settings_are_named(settings):
    with pytest.raises(InputError, match=f"problem.{list(settings)[-1]}"):
        build(**settings)


def test_a_real_line_gives_soil_over_rock(data):
    instance = build(data=data / "picks" / "refrapy_field_01.sgt")
    model, velocity = invert(instance)
    assert instance.scores(model)["rms_seconds"] < 0.76e-3
    assert 150 < np.median(velocity[:, 0]) < 500 and 1800 < np.median(velocity[:, 25]) < 3500


def test_the_midpoint_start_knows_nothing_of_the_times():
    prepared = seisbench.configure("problem=traveltime", "problem.start=midpoint").prepare(0)
    assert set(prepared.instance.task.start) == {3500}
    with pytest.raises(InputError, match=r"problem\.start has no effect"):
        seisbench.configure("problem=traveltime", "problem.start=midpoint", "problem.earth=folded")
