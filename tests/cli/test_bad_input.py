"""Absurd sizes, wrong plug-ins and damaged directories: each gets one line with its cause, and status 2."""

import json
from pathlib import Path

import pytest

from seisbench.core import memory
from seisbench.problems.functions import Sinc

QUICK = ("run", "tracking=none", "figures=false", "trials=1", "budget=10")

PARTS = """
import numpy as np
from seisbench import Bounds, DataMisfit, Instance, Task

number = 3

class Empty: pass

class Short:
    def minimize(self, objective, rng): objective(np.zeros(1))

class NoArguments:
    def minimize(self): pass

class NoInstance:
    def build(self, operator, rng): pass

class Column:
    def build(self, operator, rng):
        return Instance(Task(DataMisfit(lambda model: np.ones((5, 1)), np.ones(5)), Bounds([0], [1]), [0.5]))

class FewData:
    def bind(self, survey): return lambda model: np.ones(3)
"""


@pytest.fixture
def refusal(cli):
    def call(overrides):
        printed = cli(*QUICK, *overrides.split(), status=2)
        assert printed.splitlines()[-1].startswith("error: ")
        return printed.splitlines()[-1]

    return call


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ("problem=rastrigin problem.unknowns=1e12", "160 TB of memory, and there is 4 GB; lower problem.unknowns"),
        ("problem=rastrigin problem.unknowns=1e5 trials=1e4", "lower trials"),
        ("problem=rastrigin optimizer=ga optimizer.population=1e9", "lower optimizer.population"),
        ("problem=rastrigin problem.unknowns=1e4 optimizer=multistart optimizer.local=newton", "representation="),
        ("problem=avo problem.traces=1e9", "lower problem.traces"),
        ("problem=born problem.receivers=1e9", "problem.receivers"),
        ("problem=wavelet problem.samples=1e9", "problem.samples"),
        ("problem=fwi problem.spacing=0.11", "raise problem.spacing"),
        ("problem=fwi problem.duration=1e6", "lower problem.duration"),
        ("problem=fwi operator.courant=1e-9", "time steps"),
        ("problem=mva problem.shots=1e12", "problem.shots must be"),
        ("problem=traveltime operator.step=1e-9", "raise operator.step"),
        ("problem=fwi problem.data_operator=rays", "takes problem.data_operator=acoustic"),
        ("problem=sinc -m seed=range(0,1000000000)", "at most"),
        ("problem=sinc ~problem", "cannot be removed"),
    ],
)
def test_an_absurd_job_is_refused_before_anything_is_written(refusal, monkeypatch, overrides, message):
    monkeypatch.setattr(memory, "capacity", lambda: 4e9)
    assert message in refusal(overrides)
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ("optimizer=parts.py:Absent", "has no attribute 'Absent'"),
        ("optimizer=parts.py:number", "must be a class or a function"),
        ("optimizer=parts.py:NoArguments", "takes (objective, rng)"),
        ("optimizer.first=parts.py:Empty", "`minimize` method"),
        ("prior=parts.py:Empty", "`bind` method"),
        ("problem=sinc optimizer=parts.py:Short", "flat vector of 2 unknowns"),
        ("problem=parts.py:NoInstance", "must return an Instance"),
        ("problem=parts.py:Column", "shape (5, 1)"),
        ("operator=parts.py:FewData", "shape (3,)"),
    ],
)
def test_a_wrong_plug_in(refusal, overrides, message):
    Path("parts.py").write_text(PARTS)
    assert message in refusal(overrides)


def test_a_damaged_run_directory(cli, refusal):
    cli(*QUICK, "problem=sinc", "out=run")
    summary = json.loads(Path("run/summary.json").read_text())
    Path("run/summary.json").write_text(json.dumps(summary | {"trials": None}))
    assert "summary.json is damaged" in refusal("problem=sinc out=run")

    Path("run/summary.json").write_text(json.dumps(summary | {"status": "interrupted"}))
    Path("run/unfinished").mkdir()
    Path("run/unfinished/0.npz").write_text("PK")
    assert "0.npz is damaged; delete it" in refusal("problem=sinc out=run")
    Path("run/unfinished/0.npz").unlink()
    cli(*QUICK, "problem=sinc", "out=run")


@pytest.mark.parametrize("out", ["file/run", "a" * 300], ids=["under a file", "too long"])
def test_an_impossible_out(refusal, out):
    Path("file").touch()
    assert out in refusal(f"problem=sinc out={out}")


def test_running_out_of_memory_all_the_same(refusal, monkeypatch):
    monkeypatch.setattr(Sinc, "build", lambda self, operator, rng: rng.random(2**56))
    assert "out of memory" in refusal("problem=sinc seed=56")


def test_the_limits_of_control_groups_and_their_parents_are_found(tmp_path):
    files = {"job/memory.max": "1000", "job/step/memory.max": "max", "memory/old/memory.limit_in_bytes": "2000"}
    for name, limit in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{limit}\n")
    (tmp_path / "own").write_text("0::/job/step\n4:memory:/old\n3:cpu:/job\n")
    assert list(memory.group_limits(tmp_path / "own", tmp_path)) == [1000, 2000]
    assert not list(memory.group_limits(tmp_path / "absent", tmp_path))
