"""What a user of Hydra would type either works or is refused by name."""

import shlex
from datetime import datetime
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seisbench import InputError, Record, configure
from seisbench.configuration.composition import Composer

SMALL = ("problem=sinc", "trials=1", "budget=20", "figures=false", "tracking=none")
STUDY = "title: Small\noverrides: [problem=sinc, trials=1, budget=20, figures=false]\ngrid: {optimizer: [vfsa]}"
PARTS = """
from dataclasses import dataclass
from pathlib import Path

@dataclass
class Mine:
    crossover: float = 0.5
    move: str = "small"
    first: bool | None = False
    table: Path | None = None

    def minimize(self, objective, rng): pass
"""


def made():
    return sorted(str(path.parent) for path in Path().rglob("summary.json"))


@pytest.mark.parametrize(
    ("words", "directories"),
    [
        ("hydra.run.dir=there", ["there"]),
        ("out=runs/${problem}-${budget}-${hydra:job.name}", ["runs/sinc-20-seisbench"]),
        ("hydra.run.dir=${hydra:runtime.choices.optimizer} optimizer=vfsa+lbfgs", ["vfsa+lbfgs"]),
        ("hydra.run.dir=one hydra.sweep.dir=many hydra.job.chdir=false hydra/launcher=basic", ["one"]),
        ("out=${oc.env:SEISBENCH_UNSET,default}", ["default"]),
        ("out=${unclosed", ["${unclosed"]),
        ("-m seed=range(2) hydra.sweep.dir=many hydra.sweep.subdir=${hydra.job.num}", ["many/0", "many/1"]),
        (
            "-m optimizer=choice(vfsa,vfsa+lbfgs) out=many hydra.sweep.subdir=${hydra.job.override_dirname} "
            "hydra.job.config.override_dirname.exclude_keys=[problem,trials,budget,figures,tracking]",
            ["many/optimizer=vfsa", "many/optimizer=vfsa+lbfgs"],
        ),
    ],
)
def test_directories(cli, words, directories):
    cli("run", *SMALL, *words.split())
    assert made() == directories


def test_a_sweep_has_one_time():
    configs = Composer(now=datetime(2020, 1, 2)).sweep([*SMALL, "seed=1,2", "hydra.sweep.dir=${now:%Y/%d}"], True)
    assert [config["out"] for config in configs] == ["2020/02"] * 2


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("hydra/sweeper=optuna", "hydra/sweeper is not supported"),
        ("hydra/launcher=submitit_slurm", "seisbench submit"),
        ("hydra.job.chdir=true", "hydra.job.chdir is not supported"),
        ("+hydra.callbacks.a=1", "hydra.callbacks.a is not supported"),
        ("hydra.sweep.dir=many", "no effect without -m"),
        ("-m hydra.run.dir=one", "no effect with -m"),
        ("out=a hydra.run.dir=b", "different directories"),
        ("out=${absent}", "absent"),
        ("out=${hydra:runtime.output_dir}", "has no value here"),
        ("out=a hydra.sweep.subdir=b", "no effect without -m"),
        ("optimizer=", "no optimizer called ''"),
        ("-m seed=1,2 hydra.sweep.subdir=same", "would share"),
        ("-m seed=interval(0,1)", "sweeper plug-in"),
        ("-m optimizer=glob(zz*)", "gives no value"),
        ("-cn absent", "no config called 'absent'"),
        ("optimizer=ga optimizer.crossover=0.7", "no crossover called '0.7'; choose from blx"),
        ("optimizer=vfsa optimizer.crossover=0.7", "no key optimizer.crossover"),
        ("optimizer=vfsa optimizer.crossover=sbx", "no key optimizer.crossover"),
        ("optimizer=3", "no optimizer called '3'"),
        ("optimizer=[vfsa]", "no optimizer called"),
        ("~prior=cauchy", "removes nothing"),
        ("~problem.strat", "did you mean problem.start"),
        ("force=maybe", "force must be true or false"),
    ],
)
def test_refusals(cli, words, message):
    assert message in cli("run", *SMALL, *words.split(), status=2)
    assert not list(Path().iterdir())


def test_glob():
    values = Composer().values
    assert values("prior=glob(*cauchy,exclude=mod*)", True) == ["prior=cauchy"]
    assert values("optimizer.cooling=glob(geo*)", True) == ["optimizer.cooling=geometric"]


def test_a_removed_key_takes_the_classes_default():
    run = configure("~prior", "~budget", "~out", "~problem.well", "~tracking", "~parallel")
    assert (run.prior, run.names["prior"], run.budget) == (None, "none", 1000)
    assert configure("optimizer=mp_vfsa", "~optimizer.preconditioner").optimizer.preconditioner is None
    assert configure("~prior=gaussian").prior is None
    assert configure("problem.vp_margin=0.1", "~problem.vp_margin").identity == configure().identity


def test_a_key_that_is_named_like_a_group_may_hold_a_value():
    Path("parts.py").write_text(PARTS)
    words = ("crossover=0.7", "move=big", "first=null", "table=12")
    mine = configure("optimizer=parts.py:Mine", *(f"optimizer.{word}" for word in words)).optimizer
    assert vars(mine) == {"crossover": 0.7, "move": "big", "first": None, "table": "12"}


@settings(max_examples=12)
@given(st.text("a1 ,=[](){}$\\:é", min_size=1, max_size=8))
def test_a_path_arrives_as_typed(name):
    path = f"{name}.las"
    if "${" not in path:
        config = Composer().resolve([f"problem.well={path}", f"out={path}", "optimizer=lbfgs"])
        assert config["problem"]["well"] == config["out"] == path


def test_a_file_is_not_taken_for_an_interpolation():
    Path("${a}.las").touch()
    assert configure("problem.well=${a}.las").problem.well == "${a}.las"
    assert configure("problem.well=${budget}.las").problem.well == "6000.las"


@pytest.mark.parametrize("option", ["--config-dir", "--config-path"])
def test_a_top_config_of_ones_own(cli, option):
    Path("mine").mkdir()
    top = "defaults: [config, {override problem: sinc}, _self_]\nbudget: 30\nhydra: {run: {dir: there}%s}"
    Path("mine/top.yaml").write_text(top % "")
    cli("run", option, "mine", "-cn", "top", "trials=1", "figures=false", "tracking=none")
    assert Record.open("there").config["budget"] == 30
    Path("mine/top.yaml").write_text(top % ", verbose: true")
    assert "hydra.verbose is not supported" in cli("run", option, "mine", "-cn", "top", status=2)
    Path("mine/top.yaml").write_text("budget: 30")
    with pytest.raises(InputError, match=r"defaults: \[config, _self_\]"):
        configure(config_dir="mine", config_name="top")


def test_a_runs_own_config_repeats_it(cli):
    cli("run", *SMALL, "out=first")
    cli("run", "-cp", "first", "out=second", "tracking=none", "figures=false")
    assert Record.open("first").summary["identity"] == Record.open("second").summary["identity"]


def job_of(script):
    """The arguments of the command in a job script, for the first task of an array."""
    line = next(line for line in script.splitlines() if " -m seisbench " in line)
    return shlex.split(line.partition(" -m seisbench ")[2].replace('"$SLURM_ARRAY_TASK_ID"', "0").removesuffix("&"))


@pytest.mark.parametrize("work", [("run", *SMALL), ("study", "small.yaml", "tracking=none")])
def test_a_job_forces_once(cli, monkeypatch, work):
    def held():
        return Record.open(*made()).summary["id"]

    Path("small.yaml").write_text(STUDY)
    cli(*work, "out=there")
    earlier, job = held(), job_of(cli("submit", *work, "out=there", "force=true", "--dry-run"))
    assert held() == earlier
    cli(*job)
    forced = held()
    cli(*job)
    assert earlier != forced == held()
    monkeypatch.setenv("SLURM_RESTART_COUNT", "1")  # in a user's own script
    cli(*work, "out=there", "force=true")
    assert held() == forced


def test_a_job_keeps_the_time_of_its_submission(cli):
    job = job_of(cli("submit", "run", *SMALL, "hydra.run.dir=${now:%H%M%S%f}", "--dry-run"))
    cli(*job)
    cli(*job)
    assert len(made()) == 1
