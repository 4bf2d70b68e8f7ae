"""Processors that round differently, within one launch and from one launch to the next."""

import os
import platform
import subprocess
import sys
from pathlib import Path

import pytest
from forks import MPIEXEC
from hypothesis import given
from hypothesis import strategies as st

from seisbench import Bounds, Function, Instance, Parallel, Record, Run, Task, execute
from seisbench.core.team import sum_over_shots
from seisbench.execution import launch
from seisbench.execution.directory import RunDirectory
from seisbench.execution.progress import Printer
from seisbench.execution.world import World


class Shots:
    def __init__(self, shots=1, broken=None):
        self.shots, self.broken = shots, broken

    def build(self, operator, rng):
        centres = rng.normal(size=(self.shots, 3))

        def shoot(model, shot):
            if shot == self.broken and model[0] < 0:
                raise FloatingPointError("overflow in a shot")
            return (model - centres[shot]) ** 2

        def cost(model):
            os.environ["COMPUTED"] = str(int(os.environ.get("COMPUTED", 0)) + 1)
            return sum_over_shots(lambda shot: shoot(model, shot), self.shots).sum()

        return Instance(Task(Function(cost), Bounds([-3] * 3, [3] * 3), [2] * 3, shots=self.shots))


class Rounded:
    """Scales its models by $SCALE from step 10 on, and is interrupted at step $STOP."""

    def minimize(self, objective, rng):
        for step in range(20):
            if step == int(os.environ.get("STOP", -1)):
                raise KeyboardInterrupt
            models = rng.uniform(-2, 2, (4, 3)) * (float(os.environ.get("SCALE", 1)) if step >= 10 else 1)
            if step == 10 and os.environ.get("DETOUR"):
                return
            objective.batch(models[1:])
            objective(models[0])


def start(problem, mode="auto", out="run"):
    return execute(Run(problem, Rounded(), budget=100), out, parallel=Parallel(mode, threads=1), figures=False)


@pytest.mark.parametrize("drift", [{"SCALE": "1.0000000000000002"}, {"DETOUR": "yes"}], ids=["last bit", "other path"])
@pytest.mark.parametrize(("ranks", "shots"), [(2, 1), (2, 2), (4, 2)], ids=["population", "shots", "both"])
def test_ranks_that_drift_apart_stop_with_the_cause_and_journal_nothing_wrong(forked, drift, ranks, shots):
    def rank_of(rank):
        os.environ.update(drift if rank == ranks - 1 else {})
        start(Shots(shots))

    assert forked(rank_of, ranks, status=2).count("drifted apart") == 1
    assert not Record.open("run").done
    assert start(Shots(shots)).summary["trials"][0]["cost"] == start(Shots(shots), out="serial").results("cost")[0]


@pytest.mark.parametrize(("ranks", "mode"), [(2, "population"), (2, "shots"), (4, "auto")])
def test_a_divergence_on_one_rank_ends_the_trial_on_all(forked, ranks, mode):
    def search(rank, out="run"):
        start(Shots(2, broken=1), mode, out)

    forked(search, ranks)
    search(0, "serial")
    (shared,), (serial,) = (Record.open(out).summary["trials"] for out in ("run", "serial"))
    assert shared | {"seconds": 0} == serial | {"seconds": 0} and shared["reason"] == "overflow in a shot"


@given(st.lists(st.sampled_from("ab"), min_size=1, max_size=12), st.integers(1, 12))
def test_a_team_has_one_kind_of_processor(kinds, trials):
    colours = Parallel().colours(kinds, trials)
    teams = [
        {kind for kind, own in zip(kinds, colours, strict=True) if own == team} for team in range(max(colours) + 1)
    ]
    assert len(teams) == min(len(kinds), trials) and all(len(team) == 1 for team in teams)


@pytest.mark.skipif(platform.machine() != "x86_64" or not MPIEXEC, reason="emulates an older x86 processor")
def test_cmaes_on_unlike_blas_kernels_follows_the_first_rank(cli):
    words = ["run", "problem=rastrigin", "optimizer=cmaes", "trials=1", "budget=1500", "tracking=none", "figures=false"]
    rank = [sys.executable, "-m", "seisbench", *words, "out=mixed"]
    command = [MPIEXEC, "-n", "1", *rank, ":", "-n", "1", "env", "OPENBLAS_CORETYPE=Sandybridge", *rank]
    printed = subprocess.check_output(command, stdin=subprocess.DEVNULL, text=True, timeout=300)
    cli(*words, "out=serial")
    assert "unlike processors" in printed and "Sandybridge" in printed and "1 idle" in printed
    assert Record.open("mixed").models.tobytes() == Record.open("serial").models.tobytes()


@pytest.fixture
def on(monkeypatch, capsys):
    """Launches on a processor of this name, and returns the number of costs that its search computed."""

    def call(kind, scale, stop=-1):
        monkeypatch.setattr(launch, "processor_kind", lambda: kind)
        monkeypatch.setenv("SCALE", repr(scale))
        monkeypatch.setenv("STOP", str(stop))

        class Counter(launch.Observer):
            def trial_began(self, *_):
                monkeypatch.setenv("COMPUTED", "0")

        with pytest.raises(KeyboardInterrupt):
            launch.launch([directory], World(), Parallel(), [Counter(), Printer()])
        return int(os.environ["COMPUTED"]), capsys.readouterr().out

    directory = RunDirectory(Run(Shots(), Rounded(), budget=100), Path("run"))  # which keeps its first identity
    return call


def test_a_journal_survives_the_rounding_of_another_processor_and_the_way_back(on):
    assert on("old", 1, stop=15)[0] == 60
    computed, printed = on("new", 1 + 1e-14, stop=17)
    assert computed == 8 and "unlike processors (old; new)" in printed
    assert on("old", 1, stop=18)[0] == 4


def test_a_search_that_takes_another_path_says_so_and_each_kind_keeps_its_journal(on):
    on("old", 1, stop=15)
    computed, printed = on("new", 1.001, stop=17)
    assert computed == 28 and "only 65 % of the journal could be replayed" in printed
    assert on("old", 1, stop=16)[0] == 4 and on("new", 1.001, stop=18)[0] == 4


def test_on_one_processor_only_the_very_same_model_is_replayed(on):
    on("old", 1, stop=15)
    assert on("old", 1 + 1e-14, stop=15)[0] == 20
