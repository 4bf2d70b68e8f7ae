"""`configure`, `execute` and `study` do what the commands do."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from hydra import compose, initialize_config_dir, version

import seisbench
from seisbench import InputError, Record, configure, execute

SMALL = ("problem=sinc", "trials=1", "budget=20", "figures=false")
STUDY = """
title: Small
version: 1
overrides: [problem=sinc, trials=2, budget=20, figures=false, tracking=none]
grid: {optimizer: [monte_carlo, vfsa]}
"""
MINE = """
import {beside}

class Mine:
    def minimize(self, objective, rng):
        objective(objective.start * {factor} * {beside}.FACTOR)
"""


def plug_in(folder=".", factor=0.5, helper=1.0, stem="mine", beside="beside"):
    Path(folder).mkdir(exist_ok=True)
    Path(folder, f"{stem}.py").write_text(MINE.format(factor=factor, beside=beside))
    Path(folder, f"{beside}.py").write_text(f"FACTOR = {helper}")
    return f"{folder}/{stem}.py:Mine".removeprefix("./")


def tried(run):
    """The factor that the plug-in applies."""
    models = []

    def objective(model):
        models.append(model)

    objective.start = 1.0
    run.optimizer.minimize(objective, None)
    return models[0]


@pytest.mark.parametrize("optimizer", ["vfsa+lbfgs", "mine.py:Mine"])
def test_configure_gives_the_commands_run(cli, optimizer):
    plug_in()
    cli("run", *SMALL, f"optimizer={optimizer}", "tracking=none")
    run = configure(*SMALL, f"optimizer={optimizer}")
    record = Record.open(Path("runs", run.label))
    assert (record.summary["identity"], record.summary["names"]) == (run.identity, run.names)


def test_configure_applies_the_problems_defaults():
    run = configure("problem=avo", "optimizer=lbfgs")
    assert (run.budget, run.trials, run.names["prior"], run.names["operator"]) == (6000, 4, "gaussian", "zoeppritz")


@pytest.mark.parametrize("sweep", ["optimizer=vfsa,lbfgs", "seed=range(3)", "problem.snr=1,2", "optimizer=glob(*)"])
def test_configure_refuses_a_sweep(sweep):
    with pytest.raises(InputError, match="is a sweep: configure makes one run"):
        configure(sweep)


def test_configure_leaves_a_notebooks_own_hydra_alone():
    Path("theirs.yaml").write_text("answer: 42")
    with initialize_config_dir(str(Path.cwd()), version_base="1.2"):
        assert configure(*SMALL).budget == 20
        assert compose("theirs").answer == 42 and str(version.getbase()) == "1.2"


def test_launch_keys_become_the_defaults_of_execute():
    run = configure(*SMALL, "out=there", "force=true")
    assert run.identity == configure("problem=sinc", "trials=1", "budget=20").identity
    first, second = (execute(run, quiet=True).summary["id"] for _ in range(2))
    assert first != second == execute(run, quiet=True, force=False).summary["id"]
    assert list(Path().iterdir()) == [Path("there")] and not Path("there/figures").exists()


def test_an_edited_plug_in_or_module_beside_it_is_loaded_anew():
    runs = []
    for factor, helper in (0.5, 1.0), (0.5, 1.0), (0.2, 1.0), (0.2, 3.0):  # of one size, and within a second
        runs.append(configure(*SMALL, f"optimizer={plug_in('.', factor, helper)}"))
    assert list(map(tried, runs)) == [0.5, 0.5, 0.2, 0.2 * 3.0]
    assert type(runs[0].optimizer) is type(runs[1].optimizer)
    assert runs[0].identity == runs[1].identity != runs[2].identity


def test_two_folders_with_the_same_names_keep_their_own_modules():
    one, two = plug_in("one", 0.5, 0.5), plug_in("two", 0.1, 2.0)
    runs = [configure(*SMALL, f"optimizer={target}") for target in (one, two, one)]
    assert list(map(tried, runs)) == [0.25, 0.2, 0.25]
    assert runs[0].identity == runs[2].identity != runs[1].identity


def test_study_returns_the_report_and_force_alters_nothing(capsys):
    Path("small.yaml").write_text(STUDY)
    ids = []
    for force in False, False, True:
        report = seisbench.study(Path("small.yaml"), out="a, ${b}", force=force, quiet=True)
        ids.append(Record.open("a, ${b}/cells/vfsa").summary["id"])
    assert ids[0] == ids[1] != ids[2]
    assert report == json.loads(Path("a, ${b}/report.json").read_text()) and not report["altered"]
    assert not capsys.readouterr().out


def test_every_rank_gets_the_report(launcher):
    Path("small.yaml").write_text(STUDY)
    code = "import seisbench; print(seisbench.study('small.yaml', quiet=True)['title'])"
    command = [*launcher(2)[:3], sys.executable, "-c", code]
    ended = subprocess.run(command, capture_output=True, text=True, timeout=200, stdin=subprocess.DEVNULL)
    assert ended.stdout.count("Small") == 2, ended.stderr


@pytest.mark.parametrize("plus", ["", "+"])
def test_plug_ins_are_an_axis_even_with_one_name(plus):
    Path("small.yaml").write_text(STUDY)
    targets = [plug_in("x", 0.5), plug_in(".", 0.1, stem="x-mine")]  # their cells would have one name
    report = seisbench.study("small.yaml", f"{plus}optimizer={','.join(targets)}", "out=study", quiet=True)
    (contest,) = report["contests"]
    assert set(contest["rankings"]["cost"]["ranks"]) == {*targets, *(["monte_carlo", "vfsa"] if plus else [])}
    records = [Record.open(path) for path in Path("study/cells").glob("x*")]
    assert {record.summary["names"]["optimizer"] for record in records} == set(targets)
    assert records[0].models.tolist() != records[1].models.tolist()


def test_a_sweep_over_plug_ins(cli):
    cli("run", "-m", *SMALL, "tracking=none", f"optimizer={plug_in('é', 0.5)},{plug_in('b', 0.1)},vfsa")
    names = {Record.open(path).summary["names"]["optimizer"] for path in Path("runs").iterdir()}
    assert names == {"é/mine.py:Mine", "b/mine.py:Mine", "vfsa"}


def test_a_value_can_be_taken_off_an_axis():
    Path("small.yaml").write_text(STUDY)
    seisbench.study("small.yaml", "~optimizer=vfsa", "hydra.run.dir=study", quiet=True)
    assert [path.name for path in Path("study/cells").iterdir()] == ["monte_carlo"]


def test_a_cell_is_the_same_run_whatever_other_files_of_its_name_take_part():
    Path("small.yaml").write_text(STUDY)
    one, two, held = plug_in("one", 0.5), plug_in("two", 0.1), []
    for targets in one, f"{one},{two}":
        seisbench.study("small.yaml", f"optimizer={targets}", out="study", quiet=True)
        held.append(Record.open("study/cells/one-mine.py-Mine").summary["id"])
    assert held[0] == held[1]


def test_two_problem_classes_are_compared():
    Path("small.yaml").write_text(STUDY.replace("optimizer: [monte_carlo, vfsa]", "problem: [sinc]"))
    Path("twins.py").write_text("from seisbench.problems import Sinc\nclass A(Sinc): pass\nclass B(Sinc): pass")
    (contest,) = seisbench.study("small.yaml", "problem=twins.py:A,twins.py:B", quiet=True)["contests"]
    assert set(contest["rankings"]["model_error"]["ranks"]) == {"twins.py:A", "twins.py:B"}
