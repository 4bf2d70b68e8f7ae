"""The keys, selections and workflows that deal with cycle skipping."""

import json
from dataclasses import replace
from operator import attrgetter, methodcaller
from pathlib import Path

import numpy as np
import pytest

import seisbench
from seisbench import configure
from seisbench.core.errors import InputError
from seisbench.core.objective import Objective, search
from seisbench.core.waveforms import Selection
from seisbench.execution.journal import FileJournal
from seisbench.execution.world import launched_world
from seisbench.misfits import Correlation, Envelope
from seisbench.operators import Acoustic
from seisbench.optimizers.local.lbfgs import LBFGS
from seisbench.optimizers.multiscale import Multiscale
from seisbench.optimizers.waveform.deepening import deepened
from seisbench.optimizers.waveform.preconditioner import preconditioner
from seisbench.optimizers.waveform.schedule import Schedule
from seisbench.optimizers.waveform.step import _subsets
from seisbench.optimizers.waveform.workflow import WaveformInversion
from seisbench.problems.fwi import Fwi
from seisbench.problems.fwi.modelling import Modelling
from seisbench.studies.file import read_study_file

LINEAR = {"model": "vp_20m.npy", "start": "linear", "velocities": (1700, 2300)}
WORDS = ("problem=fwi", "problem.model=vp_20m.npy", "problem.shots=2")


def build(**settings):
    return Fwi(**settings).build(Acoustic(), np.random.default_rng(1))


@pytest.fixture(autouse=True)
def earth():
    """A fast lens in a gradient, under 100 m of water."""
    x, z = 20.0 * np.mgrid[:90, :30]
    velocity = np.where(z < 100, 1500, 1900 + 1.5 * z + 300 * (np.hypot((x - 900) / 3, z - 280) < 60))
    np.save("vp_20m.npy", velocity)
    return velocity


def test_a_linear_start_tells_a_search_nothing_of_the_truth(earth):
    np.save("other_20m.npy", np.where(earth == 1500, 1500, np.where(earth < 2300, 1200, 5000)))
    ours, other = (build(**LINEAR | {"model": name, "density": "variable"}) for name in ("vp_20m.npy", "other_20m.npy"))
    for read in ("start", "trend", "bounds.lower", "bounds.upper", "misfit.band"):
        np.testing.assert_array_equal(*map(attrgetter(read), (ours.task, other.task)))
    for name in ("slowest", "fastest", "dt", "samples"):
        assert getattr(ours.task.misfit.survey, name) == getattr(other.task.misfit.survey, name)
    assert ours.task.grid.unfold(ours.task.start)[0, 7, [4, 5, -1]].tolist() == [1500, 1700, 2300]
    assert ours.task.bounds.contains(ours.truth)


def test_a_linear_start_is_one_problem_from_the_config_and_from_python():
    words = "problem=fwi", "problem.start=linear", "problem.velocities=[1700,2300]"
    assert configure(*words).problem == Fwi(start="linear", velocities=(1700, 2300))


def test_the_interior_error_leaves_out_the_water_the_sides_and_the_base(earth):
    model = 2 * earth
    model[9:81, 5:24] = 1.1 * earth[9:81, 5:24]
    assert build(**LINEAR).score(model.ravel())["interior_error"] == pytest.approx(0.1)


def test_the_data_hold_nothing_below_the_low_cut():
    def low_part(instance):
        gathers, dt = np.vstack(instance.task.misfit.observed), instance.task.misfit.survey.dt
        power = np.abs(np.fft.rfft(gathers, 4096)) ** 2
        return power[:, np.fft.rfftfreq(4096, dt) < 4].sum() / power.sum()

    cut = build(**LINEAR, low_cut=4, snr=20)
    assert low_part(cut) < 1e-4 and low_part(build(**LINEAR, snr=20)) > 0.05
    assert cut.scores(cut.truth)["chi2"] == pytest.approx(1, abs=0.05)


@pytest.mark.parametrize(
    ("settings", "selection"),
    [
        ({"low_cut": 3, "window": 0.3}, Selection(misfit=Envelope())),
        ({"density": "variable"}, Selection(6, 700, 0.3, 1.0, coarse=True)),
        ({"normalize": True, "source_estimate": True}, Selection(8, misfit=Correlation())),
    ],
)
def test_the_gradient_of_a_selection_matches_differences(settings, selection):
    instance = build(**LINEAR, shots=3, **settings)
    start, step = instance.task.start, 0.004 * (instance.truth - instance.task.start)
    misfit = instance.task.misfit.selected(selection, start).of_shots([0, 2])
    cost, gradient = misfit.gradient(start)
    assert cost == pytest.approx(misfit(start), rel=1e-4)
    assert gradient @ step == pytest.approx((misfit(start + step) - misfit(start - step)) / 2, rel=0.02)


def test_a_coarse_grid_is_exact_at_its_anchor_and_close_nearby():
    instance = build(model="vp_20m.npy")
    start, nearby = instance.task.start, (instance.task.start + instance.truth) / 2
    fine, coarse = (instance.task.misfit.selected(Selection(6, coarse=on), start) for on in (False, True))
    assert np.prod(coarse.modelling.survey.shape) < start.size / 5
    assert coarse(start) == pytest.approx(fine(start), rel=1e-6)
    assert coarse(nearby) - coarse(start) == pytest.approx(fine(nearby) - fine(start), rel=0.15)


def test_offsets_and_windows_ignore_what_lies_beyond_them():
    instance = build(**LINEAR, shots=1)
    misfit, start = instance.task.misfit, instance.task.start
    offsets = np.abs(misfit.survey.shots[0].receivers[:, :1] - misfit.survey.shots[0].source[0])
    late = misfit.survey.dt * np.arange(misfit.survey.samples) > offsets / 1500 + 0.6
    burst = np.sin(np.arange(misfit.survey.samples)) * np.abs(misfit.observed[0]).max()
    for selection, spoiled in ((Selection(offset=500), offsets >= 500), (Selection(window=0.1), late)):
        other = replace(misfit, observed=[misfit.observed[0] + spoiled * burst])
        assert other(start) > 5 * misfit(start)
        assert other.selected(selection, start)(start) == pytest.approx(misfit.selected(selection, start)(start), 0.01)


def test_a_source_estimate_absorbs_each_shots_trigger_and_normalizing_each_traces_gain():
    instance = build(model="vp_20m.npy", shots=2, offset_range=(300, 1200))
    misfit, rng = instance.task.misfit, np.random.default_rng(0)
    late = [
        size * np.pad(one, ((0, 0), (lag, 0)))[:, :-lag]
        for one, size, lag in zip(misfit.observed, (3, -1), (4, 9), strict=True)
    ]
    uneven = [gather * rng.uniform(0.2, 5, (len(gather), 1)) for gather in late]

    def left(observed, **keys):
        return replace(misfit, observed=observed, **keys).scores(instance.truth)["misfit"]

    assert left(late) > 0.9 and left(late, source_reach=0.25) < 0.02
    assert left(uneven, source_reach=0.25) > 0.3
    assert left(uneven, source_reach=0.25, normalize=True) < 0.08  # a late trace has lost energy at the record's end


def test_subsets_of_shots_are_charged_their_share_and_average_to_the_whole():
    task = build(**LINEAR, shots=4).task
    objective, costs = Objective(task, 3), []
    for shot in range(4):
        with objective.stage(misfit=methodcaller("of_shots", [shot])) as stage:
            costs.append(stage(task.start))
    assert objective.ledger.spent == 1 and np.mean(costs) == pytest.approx(task.misfit(task.start))
    with objective.stage(misfit=methodcaller("of_shots", [1])) as stage:
        while True:
            costs.append(stage.gradient(task.start)[0])
    assert (len(costs), objective.ledger.spent) == (6, 3)  # two solves pay for two gradients of ¾ each
    with pytest.raises(InputError, match="from 0 to 3"):
        task.misfit.of_shots([4])


def test_random_subsets_take_every_shot_in_turn():
    drawn = _subsets(11, 3, np.random.default_rng(0))
    first, second = ([next(drawn) for _ in range(3)] for _ in range(2))
    assert sorted(np.concatenate(first)) == sorted(np.concatenate(second)) == list(range(11)) and first != second


def test_a_workflow_pays_for_every_shot_and_resumes_without_one(monkeypatch):
    task, solved = build(**LINEAR, shots=4, low_cut=3).task, []
    for name, work in {"record": 1, "measure": 1, "illumination": 1, "gradient": 3}.items():

        def counted(self, *arguments, method=getattr(Modelling, name), work=work):  # noqa: B008
            solved.append(work * len(self.numbers or self.survey.shots) / 4)
            return method(self, *arguments)

        monkeypatch.setattr(Modelling, name, counted)

    def searched():
        journal = FileJournal(Path("journal"), launched_world())
        objective = Objective(task, 90, journal=journal)  # enough for each step to use the set-up that it pays for
        answer = search(
            WaveformInversion(bands=(0.4, 1), tomography=True, shots=0.5), objective, np.random.default_rng(0)
        )
        journal.flush()
        return answer.model, objective.ledger.spent

    model, spent = searched()
    assert 80 < spent <= 90 and spent == np.ceil(sum(solved))
    solved.clear()
    np.testing.assert_array_equal(searched()[0], model)
    assert not solved


@pytest.mark.parametrize("name", ["waveform", "schedule"])
@pytest.mark.parametrize("budget", [1, 7, 24])
def test_waveform_methods_keep_to_bounds_and_budget_and_repeat_from_their_journal(name, budget):
    task, found = build(**LINEAR, shots=2).task, []
    optimizer = seisbench.configure("problem=fwi", f"optimizer={name}").optimizer
    for _ in range(2):
        journal = FileJournal(Path("journal"), launched_world())
        objective = Objective(task, budget, journal=journal)
        found.append(search(optimizer, objective, np.random.default_rng(0)).model)
        journal.flush()
        assert objective.ledger.spent <= budget and task.bounds.contains(found[-1])
    np.testing.assert_array_equal(*found)


def test_illumination_takes_out_the_sources_footprint(earth):
    np.save("land_20m.npy", earth[:, 5:])
    task = build(model="land_20m.npy", shots=2).task
    objective = Objective(task, 9)
    gradient, light = objective.gradient(task.start)[1], objective.illumination(task.start)
    plain, lit = (np.abs(preconditioner(objective, 0, None, each)(gradient)).reshape(90, 25) for each in (None, light))
    assert lit[22, 1] / lit.mean() < plain[22, 1] / plain.mean() / 4


def test_the_workflow_survives_a_start_from_which_least_squares_skips_cycles():
    instance = build(
        **LINEAR | {"velocities": (1550, 2100)}, shots=4, low_cut=6, frequency=9, offset_range=(-1800, 1800)
    )
    start, plain, ours = (
        instance.score(search(method, Objective(instance.task, budget), np.random.default_rng(0)).model)[
            "interior_error"
        ]
        for method, budget in ((LBFGS(), 1), (Multiscale(LBFGS()), 180), (WaveformInversion(), 180))
    )
    assert ours < 0.5 * start and plain > 0.8 * start


@pytest.mark.parametrize(("water", "misfit"), [(0, "CorrelationTraveltime"), (100, "OptimalTransport")])
def test_the_tomography_fits_traveltimes_on_land_and_transport_under_water(monkeypatch, water, misfit):
    steps = []
    monkeypatch.setattr("seisbench.optimizers.waveform.workflow.take_steps", lambda _, plan, *rest: steps.extend(plan))
    task = build(**LINEAR, shots=2, water_depth=water).task
    WaveformInversion(tomography=True).minimize(Objective(task, 100), np.random.default_rng(0))
    assert type(steps[0].selection.misfit).__name__ == misfit


@pytest.mark.parametrize(("rise", "carried"), [(300, 300), (60, 0), (-300, 0)])
def test_only_a_large_shallow_rise_is_carried_down(rise, carried):
    task = build(**LINEAR, shots=2).task
    objective, change = Objective(task, 5), np.zeros((90, 30))
    change[:, 5:12] = rise
    objective.report(task.start + change.ravel())
    change[:, 12:] = carried
    assert deepened(objective, task.start, 300) == pytest.approx(task.start + change.ravel())


def test_the_studies_of_cures_compare_the_same_cures():
    discs, marmousi, faulted = (read_study_file(f"fwi_cures{ending}")[1] for ending in ("", "_marmousi", "_faulted"))
    assert (marmousi.grid, marmousi.cases) == (faulted.grid, faulted.cases)
    assert list(discs.grid[0]["cure"]) == list(faulted.grid[0]["cure"])


def test_a_schedule_hands_each_step_its_selection(monkeypatch):
    task, seen = build(**LINEAR, shots=2).task, []
    selected = type(task.misfit).selected
    monkeypatch.setattr(type(task.misfit), "selected", lambda *given: seen.append(given[1]) or selected(*given))
    schedule = Schedule(bands=(0.5, 1), offsets=(600, None), windows=(0.3,), misfits=("envelope", None))
    answer = search(schedule, Objective(task, 30), np.random.default_rng(0))
    half = task.misfit.band[1] / 2
    assert seen == [Selection(half, 600, 0.3, 0, Envelope(), True), Selection(None, None, 0.3, 0, None, True)]
    assert task.misfit(answer.model) < task.misfit(task.start)
    with pytest.raises(InputError, match=r"bands has 3, optimizer\.offsets has 2"):
        Schedule(offsets=(600, None))


def test_the_other_built_in_earths():
    disc = build(earth="camembert", contrast=0.2, spacing=50)
    assert disc.truth.reshape(21, 21)[[10, 0], [10, 0]] == pytest.approx([3000, 2500])
    assert len({tuple(shot.source) for shot in disc.task.misfit.survey.shots}) == 8
    assert disc.task.misfit.coverage.deepest_station == 950
    run = configure("problem=fwi", "problem.earth=faulted", "problem.spacing=160", "trials=2", "instances=2")
    assert not np.array_equal(*(run.prepare(number).instance.truth for number in range(2)))


def test_a_model_file_brings_the_workflow_and_keeps_the_released_keys():
    assert configure("problem=fwi").names["optimizer"] == "multiscale"
    run = configure(*WORDS, "optimizer.bands=[0.5,1]", "optimizer.local.memory=5")
    assert (run.names["problem"], run.optimizer) == ("fwi", WaveformInversion(LBFGS(5), (0.5, 1)))
    assert configure(*WORDS[:2], "problem.data=shots.sgy").names["optimizer"] == "multiscale"


def test_misfits_share_instances_but_not_costs(cli):
    Path("mine.py").write_text(
        "class Mine:\n    def compare(self, predicted, observed, dt):\n"
        "        return ((predicted - observed) ** 2).sum() / 2, predicted - observed\n"
    )
    plain, mine = configure(*WORDS), configure(*WORDS, "misfit=mine.py:Mine")
    assert mine.keys["instances"] == plain.keys["instances"] and mine.keys["cost"] != plain.keys["cost"]
    assert mine.prepare(0).start == pytest.approx(plain.prepare(0).start | {"cost": plain.prepare(0).start["cost"] / 2})
    assert "misfit" not in plain.config and "misfit" not in plain.names

    study = {"title": "Misfits", "overrides": [*WORDS, "budget=12"], "grid": {"misfit": ["envelope", "mine.py:Mine"]}}
    Path("cures.yaml").write_text(json.dumps(study))
    cli("study", "cures.yaml", "out=study", "tracking=none", "figures=false")
    (contest,) = json.loads(Path("study/report.json").read_text())["contests"]
    assert len(contest["contenders"]) == 2 and list(contest["rankings"]) == ["model_error"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("problem=sinc misfit=envelope", "misfit=envelope needs waveforms, which problem=sinc does not have"),
        ("misfit=bad.py:Mute", "`compare` method that takes"),
        ("misfit=bad.py:Bare", "must return a number and its derivative"),
        ("misfit=bad.py:Void", "Void.compare returned NaN"),
        ("problem.start=linear", r"problem.velocities=\[1650,4100\]"),
        ("problem.start=linear problem.velocities=[1.6,4.1]", "in m/s"),
        ("problem.velocities=[1650,4100]", "no effect without problem.start=linear"),
        ("problem.low_cut=500", "leaves nothing"),
        ("problem.contrast=0.1", "problem.earth=camembert"),
        ("problem.source_reach=0.1", "source_estimate=true"),
    ],
)
def test_bad_input(words, message):
    Path("bad.py").write_text(
        "class Mute: pass\nclass Bare:\n    def compare(self, p, o, dt): return 0.0\n"
        "class Void:\n    def compare(self, p, o, dt): return float('nan'), p\n"
    )
    with pytest.raises(InputError, match=message):
        _ = configure(*(() if "sinc" in words else WORDS), *words.split()).prepare(0).start
