import json
from pathlib import Path

import numpy as np
import pytest
import yaml

from seisbench import Record
from seisbench.configuration.assembly import assemble
from seisbench.configuration.catalogue import options
from seisbench.configuration.composition import Composer


def job(*overrides):
    return assemble(Composer().sweep(overrides, False)[0])


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ("problem=avoo", "did you mean avo?"),
        ("optimizer=vfsa+gaus_newton", "did you mean gauss_newton?"),
        ("problem.snrr=3", "did you mean problem.snr?"),
        ("trails=3", "did you mean trials?"),
        ("+problem.colour=3", "unexpected keyword argument 'colour'"),
        ("problem.snr=-1", "problem.snr must be a positive number"),
        ("problem.snr=nan", "problem.snr must be a positive number"),
        ("problem.layers=2.5", "problem.layers must be a whole number"),
        ("optimizer.first.move.moved=0", "optimizer.first.move.moved must be"),
        ("budget=lots", "budget must be"),
        ("trials=2 instances=3", "at least as many trials"),
        ("operator=none", "takes operator="),
        ("problem.top=1500", "no effect without problem.well"),
        ("problem.frequency=300", "suit a problem.frequency"),
        ("problem.well=absent.las", "absent.las"),
        ("problem.angles=0,10", "write a list"),
        ("problem.angles=[0,10", "cannot be parsed"),
        ("avo", "KEY=VALUE"),
    ],
)
def test_bad_input_gets_one_line_and_leaves_nothing(cli, overrides, message):
    printed = cli("run", *overrides.split(), status=2)
    assert message in printed
    assert printed.count("\n") == 1
    assert not list(Path().iterdir())


@pytest.mark.parametrize("path", ["my wells/brønn (1), a=b.las", "007", "it's $HOME.las", "C:\\logs\\"])
def test_a_path_arrives_as_typed(path):
    assert job(f"problem.well={path}").run.problem.well == path


def test_parts_can_be_named_in_place():
    run = job(
        "optimizer=metropolis+vfsa+gauss_newton",
        "optimizer.first.cooling=reciprocal",
        "problem.data_operator=shuey",
    ).run
    assert run.names["optimizer"] == "metropolis+vfsa+gauss_newton"
    assert type(run.optimizer.first.cooling).__name__ == "Reciprocal"
    assert type(run.optimizer.then.then).__name__ == "GaussNewton"
    assert run.problem.data_operator.formula == "shuey"


def test_a_users_config_group(cli):
    Path("mine/prior").mkdir(parents=True)
    Path("mine/prior/tight.yaml").write_text("defaults: [cauchy, _self_]\nweight: 9")
    assert yaml.safe_load(cli("run", "--config-dir", "mine", "prior=tight", "--cfg", "job"))["prior"]["weight"] == 9


@pytest.mark.parametrize("group", ["optimizer", "prior"])
def test_options_composed_side_by_side_need_what_they_need_in_a_run(group):
    for name, option in options(group).items():
        assert set(getattr(getattr(job(f"{group}={name}").run, group), "needs", ())) == option.needs, name


@pytest.mark.parametrize("name", options("problem"))
def test_a_problem_has_the_same_defaults_in_python_and_offers_what_is_listed(name):
    run = job(f"problem={name}").run
    assert run.problem == type(run.problem)()
    assert run.prepare(0).instance.task.offers == options("problem")[name].offers


def test_the_table_sets_the_start_beside_the_result(cli):
    printed = cli("run", "trials=2", "budget=300", "tracking=none")
    (path,) = Path("runs").iterdir()
    record = Record.open(path)
    row = next(line.split() for line in printed.splitlines() if "chi2" in line)
    expected = [record.summary["start"]["chi2"], np.median(record.results("chi2"))]
    assert list(map(float, row[1:3])) == pytest.approx(expected, rel=1e-3)
    assert "\x1b" not in printed


def test_a_terminal_gets_bars(shell):
    printed = shell("run", "trials=1", "budget=300", "tracking=none", TTY_COMPATIBLE="1", TERM="xterm")
    assert "━" in printed


def test_list(cli):
    printed = cli("list")
    assert all(name in printed for group in ("problem", "operator", "optimizer", "prior") for name in options(group))


def test_inspect(cli):
    Path("well.csv").write_text("depth (ft),DT (us/ft),RHOB (g/cc)\n1000,100,2.2\n1001,100,2.3\n")
    found = json.loads(cli("inspect", "well.csv", "--json"))
    assert (found["depth"]["min"], found["vp"]["max"], found["density"]["max"]) == (304.8, 3048, 2300)
    assert "3048 to 3048 m/s" in cli("inspect", "well.csv")
