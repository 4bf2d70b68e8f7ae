import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

from seisbench import Bounds, Function, InputError, Instance, Record, Run, Task, execute
from seisbench.execution.directory import locked


@dataclass(frozen=True)
class Bowl:
    file: str | None = None

    def build(self, operator, rng):
        centre = rng.uniform(1, 2, 2)
        task = Task(Function(lambda m: np.sum((m - centre) ** 2)), Bounds([0, 0], [3, 3]), [0, 0])
        return Instance(task, centre)


@dataclass(frozen=True)
class Darts:
    nan_above: float = 1.0

    def minimize(self, objective, rng):
        poisoned = rng.random() > self.nan_above
        while True:
            objective(objective.bounds.sample(rng) * (np.nan if poisoned else 1))


def bowl(out, problem=None, optimizer=None, **settings):
    return execute(Run(problem or Bowl(), optimizer or Darts(), **{"budget": 50, **settings}), out, quiet=True)


def test_the_run_directory_has_the_promised_files_and_keys():
    record = bowl("run", trials=3)
    summary = json.loads(Path("run/summary.json").read_text())
    assert (summary["format"], summary["status"]) == (1, "done")
    assert [(entry["trial"], entry["status"], entry["evaluations"]) for entry in summary["trials"]] == [
        (trial, "done", 50) for trial in range(3)
    ]
    assert summary["start"]["model_error"] == 1
    assert record.config["optimizer"]["nan_above"] == 1
    np.testing.assert_array_equal(record.arrays("trajectories")[0][:, -1], record.results("cost"))
    assert {path.name for path in Path("run").iterdir()} == {
        ".lock",
        "config.yaml",
        "summary.json",
        "trials.npz",
        "figures",
    }


def test_seeds_act_by_purpose_and_trial():
    def starts(record):
        return [entry["start"]["cost"] for entry in record.summary["trials"]]

    base = bowl("a", trials=3)
    np.testing.assert_array_equal(bowl("b", trials=2).models, base.models[:2])
    other_search = bowl("c", trials=3, optimizer_seed=1)
    assert starts(other_search) == starts(base) != starts(bowl("d", trials=3, seed=1))
    assert not np.array_equal(other_search.models, base.models)
    first, second, third = starts(bowl("e", trials=3, instances=2))
    assert first == third != second


def test_a_finished_run_is_not_run_again_and_another_is_refused():
    Path("input").write_text("1")
    first = bowl("run", Bowl("input"))
    assert bowl("run", Bowl("input")).summary == first.summary
    with pytest.raises(InputError, match="budget is 50 there and 60 here"):
        bowl("run", Bowl("input"), budget=60)
    Path("input").write_text("2")
    with pytest.raises(InputError, match=r"the file of problem\.file differs"):
        bowl("run", Bowl("input"))
    assert Record.open("run").summary == first.summary


def test_foreign_files_and_a_live_owner_are_respected():
    Path("mine").mkdir()
    Path("mine/config.yaml").write_text("precious")
    with pytest.raises(InputError, match=r"already holds config\.yaml"):
        bowl("mine")
    with locked(Path("busy")), pytest.raises(InputError, match="in use"):
        bowl("busy")


def test_a_diverged_trial_is_recorded_and_the_others_go_on():
    statuses = [entry["status"] for entry in bowl("run", optimizer=Darts(0.5), trials=8).summary["trials"]]
    assert set(statuses) == {"done", "diverged"}


def test_one_two_and_three_ranks_give_the_same_bits(cli, forked):
    command = ("run", "trials=5", "instances=2", "budget=900", "tracking=none", "figures=false")
    cli(*command, "out=1")
    for ranks in (2, 3):
        forked([*command, f"out={ranks}"], ranks)
    for name in ("models", "trajectories"):
        one, two, three = (Record.open(ranks).arrays(name)[0].tobytes() for ranks in "123")
        assert one == two == three


def test_under_mpi_bad_input_is_one_message_and_a_sweep_runs_once(shell, forked):
    assert shell("run", "problem.well=absent.las", ranks=2, status=2).count("absent.las") == 1
    forked(["run", "-m", "seed=1,2", "trials=1", "budget=50", "tracking=none", "figures=false", "out=sweep"], ranks=3)
    assert sorted(Record.open(path).config["seed"] for path in Path("sweep").iterdir()) == [1, 2]


def test_a_serial_run_from_python_loads_no_mpi_hydra_or_mlflow():
    script = """
import sys
sys.modules.update(mpi4py=None, hydra=None, mlflow=None)
from seisbench import Run, execute
from seisbench.operators.layers.convolutional import Convolutional
from seisbench.optimizers.local.gauss_newton import GaussNewton
from seisbench.problems.avo import Avo
execute(Run(Avo(), GaussNewton(), Convolutional(), budget=100), "run")
"""
    subprocess.run([sys.executable, "-c", script], check=True)
    assert Record.open("run").done
