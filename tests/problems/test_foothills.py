import json
from collections import defaultdict
from pathlib import Path

import numpy as np
import pytest

from seisbench import Objective, search
from seisbench.core.errors import InputError
from seisbench.core.problem import Answer, Task
from seisbench.core.scores import model_error
from seisbench.operators.migration.split_step import SplitStep
from seisbench.operators.thrusts.folding import Thrusts
from seisbench.optimizers.evolution.epsilon import EpsilonMOEA
from seisbench.problems.foothills import Foothills, FoothillsVelocity
from seisbench.problems.foothills.bounds import around_velocity_trend
from seisbench.problems.foothills.figures import different_sections
from seisbench.problems.foothills.layering import LayeredThrusts
from seisbench.problems.foothills.measurements import Measurements
from seisbench.problems.foothills.table import read_measurements, write_measurements
from seisbench.problems.foothills.velocity import layered
from seisbench.suite.guesses import blind_guesses


def belt_of(seed=1, **options):
    return Foothills(**options).belt(np.random.default_rng(seed))


def table(text):
    Path("field.csv").write_text(text, encoding="utf-8")
    return read_measurements("field.csv")[0]


def velocity_instance(**options):
    return FoothillsVelocity(**options).build(SplitStep(half_offset=200), np.random.default_rng(1))


@pytest.mark.parametrize("target", ["three", "seven"])
def test_the_target_fits_and_lies_off_centre_in_bounds_drawn_around_it(target):
    belt = belt_of(earth=target, bounds_centre="truth")
    truth, found = belt.truth.genotype, belt.evaluate(belt.truth.genotype)
    assert found.violation == 0 and not found.costs.any()
    assert (belt.bounds.lower < 0.7001 * truth).all() and (belt.bounds.upper > 1.2999 * truth).all()
    assert np.abs(belt.task.start / truth - 1).min() > 0.07
    assert belt.scores(belt.task.start)["fit_ratio"] > 3


def best_blind_ratio(boxes, truth):
    """Of all the rules that take no data, the least median of its error over the start's."""
    ratios = defaultdict(list)
    for bounds in boxes:
        task = Task(None, bounds, bounds.lower + bounds.width / 2)
        for rule, guess in blind_guesses(task):
            ratios[rule].append(model_error(bounds.clip(guess), truth) / model_error(task.start, truth))
    return min(map(np.median, ratios.values()))


@pytest.mark.parametrize("target", ["three", "seven"])
def test_the_default_bounds_hold_the_target_and_do_not_give_it_away(target):
    belts = [belt_of(seed, earth=target) for seed in range(100, 140)]
    truth = belts[0].truth.genotype
    assert all(belt.bounds.contains(truth) for belt in belts)
    assert best_blind_ratio([belt.bounds for belt in belts], truth) > 0.9
    assert not np.ptp(belts[0].section(belts[0].task.start).faults[:, 1:], axis=0).round(6).any()  # faults are alike


def test_the_default_bounds_of_the_velocities_hold_them_and_do_not_give_them_away():
    truth = np.array(FoothillsVelocity.layer_velocities)
    boxes = [around_velocity_trend(truth, np.random.default_rng(seed)) for seed in range(100, 140)]
    assert all(bounds.contains(truth) for bounds in boxes)
    assert best_blind_ratio(boxes, truth) > 0.9


def test_bounds_around_the_truth_give_it_away_and_say_so():
    leaking, default = (Foothills(bounds_centre=c).build(None, np.random.default_rng(1)) for c in ("truth", "trend"))
    lower, upper = leaking.task.bounds.lower, leaking.task.bounds.upper
    np.testing.assert_allclose(np.where(upper / lower > 1.7 / 0.7, upper / 1.3, lower / 0.7), leaking.truth)
    assert leaking.facts == {"leaks_truth": True, "same_operator": True}
    assert default.facts == {"leaks_truth": False, "same_operator": True}


def test_imbricate_belts_differ_share_their_bounds_and_have_errors_of_the_stated_size():
    belts = [belt_of(seed, earth="imbricate") for seed in range(100, 160)]
    assert len({belt.truth.depth for belt in belts}) == 60
    assert len({(belt.bounds.lower.tobytes(), belt.bounds.upper.tobytes()) for belt in belts}) == 1
    dips, positions = np.array([belt.evaluate(belt.truth.genotype).costs for belt in belts]).T
    metres = positions * [belt.measured.length for belt in belts]
    assert np.sqrt([np.mean(dips**2), np.mean(metres**2)]) == pytest.approx([2, 15], rel=0.12)


def test_the_error_of_an_imbricate_belt_counts_each_unknown_by_its_range():
    instance = Foothills(earth="imbricate").build(None, np.random.default_rng(1))
    for unknown in 0, 1, 3:
        model = instance.truth + np.eye(16)[unknown] * instance.task.bounds.width / 10
        assert instance.scores(model)["model_error"] == pytest.approx(0.1 / 4)


def test_contacts_lie_where_a_ramp_has_lifted_the_layers():
    """Rock that has slipped 400 m up a ramp of 30° has risen by 200 m, and the back limb dips as the ramp does."""
    section = LayeredThrusts([100, 400, 500], [[0, 400, 30]])
    np.testing.assert_allclose(section.contacts((600, 0), (600, 900)), [[600, 300, 1]], atol=1e-6)
    limb = -900 * np.tan(np.radians(15)) + 100 / np.tan(np.radians(30))
    np.testing.assert_allclose(section.contacts((-1000, 0), (3000, 0)), [[limb, 0, 0]], atol=1e-6)


@pytest.mark.parametrize("earth", ["three", "imbricate"])
@pytest.mark.parametrize("layering", ["sought", "mapped"])
def test_only_contacts_tell_one_thickness_from_another(earth, layering):
    problem = Foothills(earth=earth, layering=layering, dip_error=0, fault_error=0)
    instance, given = problem.build(None, np.random.default_rng(1)), belt_of(earth=earth)
    task, truth = instance.task, instance.truth
    np.testing.assert_allclose(np.append(truth[:5].sum(), truth[5:]), given.truth.genotype)
    np.testing.assert_allclose(task.start[5:], given.task.start[1:])
    assert task.bounds.contains(truth) and np.ptp(task.start[:5]) == 0 and np.ptp(truth[:5]) > 10
    assert task.misfit(truth) < 1e-6

    other = truth + np.append([50, -50], np.zeros(truth.size - 2))
    scores = instance.scores(other)
    assert scores["thickness_error"] > 0.1 and scores["layer_error"] > 0.02
    assert (task.misfit(other) > 0.01) == (scores.get("contact_error", 0) > 10) == (layering == "mapped")


def test_the_well_meets_faults():
    picks = belt_of(earth="seven").measured.picks
    assert (picks[:, 1] > 0).any()
    np.testing.assert_allclose(picks[picks[:, 1] > 0, 0], 4500, atol=0.1)


def test_errors_by_hand():
    stations, picks = np.array([[-3000.0, 0], [7000, 0]]), np.array([[1200.0, 0]])
    measured = Measurements(stations, np.array([6.0, -6]), picks, np.zeros(1), ("A",))
    expected = {"dip_rms": 6, "position_error": 0.02, "fit_ratio": 2}
    assert measured.scores(Thrusts(1000, [[0, 100, 45]])) == pytest.approx(expected, rel=1e-4)


def test_the_constraints_can_be_switched_off():
    model = belt_of().truth.genotype
    model[2] = 1250  # the next foot is 850 m ahead
    assert belt_of().evaluate(model).violation == pytest.approx(400 / 4000)
    assert belt_of(constraints=False).evaluate(model).violation == 0


@pytest.mark.parametrize("target", ["three", "seven"])
def test_a_written_table_gives_the_same_problem_with_bounds_that_hold_the_target(target):
    belt = belt_of(earth=target)
    write_measurements(belt.measured, Path("field.csv"))
    read = belt_of(data="field.csv")
    assert read.truth is None and read.bounds.contains(belt.truth.genotype)
    assert read.scores(belt.truth.genotype)["fit_ratio"] < 0.01


def test_a_table_with_other_units_and_names():
    measured = table("Distance (km);Elevation (ft);Dip;Thrust\n0,5;0;-20;\n3;100;;Alpha\n1,5;0;10;Zeta\n2;0;0;\n")
    assert measured.names == ("ZETA", "ALPHA")
    np.testing.assert_allclose(measured.picks, [[3000, -30.48], [1500, 0]])
    np.testing.assert_array_equal(measured.dips, [-20, 10, 0])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,dip\n0,1\n100,2\n", "head the columns"),
        ("x,dip,fault\n0,1,\n100,120,A\n", "line 3: give a dip"),
        ("x,dip,fault\n0,1,\n,2,A\n100,2,\n200,2,\n", "line 3: give the measurement's x"),
        ("x,dip,fault\n0,1,\n100,2,\n", "names a fault"),
        ("x,dip,fault\n0,1,yes\n100,2,yes\n", "name of its own"),
        ("x,dip,fault\n0,1,\n4,2,A\n", "km"),
    ],
)
def test_a_bad_table_is_explained(text, message):
    with pytest.raises(InputError, match=message):
        table(text)


def test_a_run_lowers_both_errors_and_writes_its_section(cli):
    cli("run", "problem=foothills", "optimizer=epsilon_moea", "trials=1", "budget=1500", "tracking=none", "out=run")
    best = json.loads(Path("run/sections.json").read_text(encoding="utf-8"))[0]
    assert best["dip_rms"] < 10 and best["position_error"] < 0.02 and list(best["faults"]) == ["F1", "F2", "F3"]
    assert {"model.png", "data.png"} <= {path.name for path in Path("run/figures").iterdir()}


def test_only_sections_that_fit_and_differ_are_shown():
    belt = belt_of(dip_spacing=1000)
    truth = belt.truth.genotype
    other = truth.copy()
    other[2] -= 100  # less slip on the first fault, which these few stations miss
    archive = np.array([truth, belt.task.start, other])
    shown = different_sections(belt, [Answer(truth, {"archive_models": archive})])
    np.testing.assert_array_equal([section.genotype for section in shown], [truth, other])


def test_flat_layers_keep_their_vertical_traveltime():
    z = np.arange(0, 1201, 30.0)
    velocity = layered(Thrusts(1000, [[0, 0, 30]]), np.array([0.4, 1]), np.array([2000.0, 3000]), np.zeros(1), z)
    assert np.trapezoid(1 / velocity[0], z) == pytest.approx(400 / 2000 + 800 / 3000, rel=3e-3)


def test_the_true_velocities_focus_better_than_any_that_is_12_per_cent_off():
    instance = velocity_instance()
    misfit, truth = instance.task.misfit, instance.truth
    assert misfit(truth) < min(misfit(truth * (1 + step)) for step in 0.12 * np.vstack([np.eye(5), -np.eye(5)]))


def test_two_steps_state_the_work_of_the_first_and_use_its_section():
    instance = velocity_instance(geometry="two_step", first=EpsilonMOEA(), first_budget=200)
    assert instance.facts == {"first_step_evaluations": 200, "leaks_truth": False, "same_operator": True}
    assert instance.task.bounds.size == 5 and instance.scores(instance.truth)["layer_error"] > 0


def test_a_single_step_has_four_objectives():
    task = velocity_instance(geometry="single_step").task
    assert task.misfit.names == ("dip_rms", "position_error", "semblance_loss", "mods")
    answer = search(EpsilonMOEA(population=4), Objective(task, 8), np.random.default_rng(0))
    assert answer.model.size == 21 and answer.extras["archive_costs"].shape[1] == 4
