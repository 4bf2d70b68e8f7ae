import os
import resource
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from capabilities import SUITED, suited
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse.linalg import LinearOperator

from seisbench import Bounds, DataMisfit, Grid, LinearForward, Objective, Record, Task, search
from seisbench.cli.main import main
from seisbench.configuration.assembly import instantiate
from seisbench.configuration.catalogue import options
from seisbench.configuration.composition import Composer
from seisbench.execution import journal as journals
from seisbench.execution.journal import FileJournal
from seisbench.execution.world import World

SLOW = '''
import os, time
import numpy as np
from seisbench import Bounds, Function, Instance, Task


class Slow:
    """Leaves a byte in the file $CALLS for each evaluation."""

    def build(self, operator, rng):
        calls = open(os.environ["CALLS"], "ab", buffering=0)

        def cost(model):
            calls.write(b".")
            time.sleep(0.002)
            if os.environ.get("FAIL") == os.environ.get("PMI_RANK", "") and calls.tell() > 50:
                raise RuntimeError("the physics broke")
            return np.sum(model**2 - np.cos(9 * model))

        return Instance(Task(Function(cost), Bounds([-3] * 5, [4] * 5), [3] * 5))
'''


@pytest.fixture(autouse=True)
def counting(monkeypatch):
    monkeypatch.setenv("CALLS", "calls")
    monkeypatch.setattr(journals, "FLUSH_SECONDS", 0.05)


def slow_run(budget, trials=3, out="run", optimizer="vfsa+ga"):
    Path("slow.py").write_text(SLOW)
    settings = [f"optimizer={optimizer}", f"trials={trials}", f"budget={budget}", "tracking=none", f"out={out}"]
    return ["run", "problem=slow.py:Slow", "figures=false", *settings]


def calls():
    return Path("calls").stat().st_size if Path("calls").exists() else 0


def wait_for(count, before):
    """Return once `count` evaluations have been made, beyond those `before`."""
    deadline = time.monotonic() + 120
    while calls() < before + count:
        assert time.monotonic() < deadline
        time.sleep(0.002)


def same_result(first, second):
    names = ("models", "trajectories")
    pairs = zip(Record.open(first).arrays(*names), Record.open(second).arrays(*names), strict=True)
    return all(a.tobytes() == b.tobytes() for a, b in pairs)


class Cut(BaseException):
    pass


@pytest.mark.parametrize("name", SUITED)
def test_every_optimizer_resumes_without_repeating_work(name):
    optimizer = instantiate(Composer().resolve([f"optimizer={name}"])["optimizer"], "optimizer")
    made, linear = [], "linear" in options("optimizer")[name].needs

    def attempt(path, limit=np.inf):
        def forward(model):
            if len(made) >= limit:
                raise Cut
            made.append(1)
            return model * [3, 2, 5, 1] if linear else np.sin(model * [3, 2, 5, 1]) + model**2

        made.clear()
        physics = LinearForward(LinearOperator((4, 4), forward, forward, dtype=float)) if linear else forward
        task = Task(DataMisfit(physics, [1, 2, 3, 4]), Bounds([-3] * 4, [4] * 4), [3] * 4, Grid(("a",), (4,), (1,)))
        journal = FileJournal(Path(path), World())
        objective = Objective(suited(optimizer, task), 400, journal=journal)
        try:
            return search(optimizer, objective, np.random.default_rng(1)).model, objective.ledger.trajectory
        finally:
            journal.flush()

    whole = attempt("whole")
    total = len(made)
    with pytest.raises(Cut):
        attempt("parts", limit=total * 3 // 4)
    np.testing.assert_equal(attempt("parts"), whole)
    attempt("parts")
    if linear:  # products are too large for the journal, so they are made again
        assert len(made) == total
    elif "residuals" in options("optimizer")[name].needs or name in ("adaptive_metropolis", "auto"):
        assert len(made) < total
    else:
        assert not made


@given(st.integers(0, 1000), st.booleans(), st.integers(0, 12))
def test_a_cut_damaged_or_diverging_journal_gives_only_true_results(tmp_path_factory, position, flip, fork):
    path = tmp_path_factory.mktemp("journal") / "file"

    def play(models):
        journal, computed = FileJournal(path, World()), []
        for step, model in enumerate(models):
            assert journal.cost(lambda m: computed.append(1) or m.sum(), model) == model.sum()
            assert journal.costs(lambda ms: [m[0] for m in ms], [model, 2 * model]) == [model[0], 2 * model[0]]
            assert list(journal.vectors(lambda ms: [-m for m in ms], [model])[0]) == list(-model)
            if step % 3 == 2:
                journal.flush()
        return len(computed)

    models = np.arange(24.0).reshape(12, 2)
    play(models)
    content = bytearray(path.read_bytes())
    content[position] ^= flip
    path.write_bytes(content if flip else content[:position])
    models[fork:] += 0.5
    assert play(models) == 12 - min(fork, 3 * (position // (len(content) // 4)))
    assert play(models) == 0


def test_twenty_kills_on_changing_ranks_lose_almost_nothing(cli, forked):
    cli(*slow_run(20, out="warm"))
    rng = np.random.default_rng(4)
    for kill in range(20):
        ranks, mode = [(1, "auto"), (2, "chains"), (1, "auto"), (3, "population"), (1, "auto")][kill % 5]
        weight = 3 if mode == "population" else 1  # there, every rank repeats the steps of annealing
        before = calls()
        running = forked.start([*slow_run(1500), f"parallel={mode}"], ranks)
        wait_for(weight * rng.integers(40, 300), before)
        running.send(signal.SIGKILL)
        assert running.wait()[0] == -signal.SIGKILL
        if kill % 4 == 3:
            for file in Path("run/unfinished").glob("*.journal"):
                os.truncate(file, max(0, file.stat().st_size - rng.integers(1, 200)))
    before = calls()
    cli(*slow_run(1500))
    assert calls() - before < 4500 / 2  # of about 3400 evaluations before the kills, most were kept
    forked(slow_run(1500, out="whole"), ranks=3)
    assert same_result("run", "whole")
    assert not Path("run/unfinished").exists()


@pytest.mark.parametrize(
    ("number", "ranks", "mode"),
    [(signal.SIGINT, 1, "auto"), (signal.SIGUSR1, 1, "auto"), (signal.SIGTERM, 2, "population")],
)
def test_a_signal_saves_the_work_and_marks_the_run(launcher, cli, number, ranks, mode):
    command = [*slow_run(400, trials=1, optimizer="ga"), f"parallel={mode}"]
    process = subprocess.Popen([*launcher(ranks), *command], stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
    wait_for(200, 0)
    process.send_signal(number)
    assert process.wait(60) == 128 + number
    assert Record.open("run").summary["status"] == "interrupted"
    identifier = Record.open("run").summary["id"]
    cli(*command)
    assert calls() < 400 + 40 + 10  # a population under way, and scoring
    assert (Record.open("run").done, Record.open("run").summary["id"]) == (True, identifier)


def test_a_full_disk_is_named_and_the_run_resumes(cli, forked):
    def on_a_small_disk(_):
        resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))
        return main(slow_run(500, trials=1))

    cli(*slow_run(500, trials=1, out="whole"))
    Path("calls").unlink()
    printed = forked(on_a_small_disk, status=2)
    assert "disk that holds the run is full" in printed.splitlines()[-1] and "Traceback" not in printed
    assert Path("run/unfinished/0.journal").stat().st_size > 1000
    cli(*slow_run(500, trials=1))
    assert same_result("run", "whole")
    assert calls() < 600


def test_a_failure_on_one_rank_ends_the_job_with_its_traceback(forked, monkeypatch):
    monkeypatch.setenv("FAIL", "1")
    printed = forked(slow_run(10**6), ranks=2, status=1)
    assert "Rank 1 failed" in printed
    assert 'raise RuntimeError("the physics broke")' in printed
