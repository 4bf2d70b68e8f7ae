"""Kill runs and syncs at seeded moments, resume them on other numbers of ranks, and compare the bits.

python tests/soak.py [--kills 300] [--seed 0]

A process kills itself with SIGKILL at its Nth evaluation, file operation or SQL statement, and mpiexec ends the other
ranks. Only launches that did die are counted. Half of those in a search also lose the end of their journals.
"""

import argparse
import gc
import io
import os
import signal
import sys
import tempfile
import time
from collections import Counter
from contextlib import chdir, redirect_stdout
from functools import partial
from itertools import count, cycle
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from forks import Forks

from seisbench import Mlflow, Record
from seisbench.cli.main import main
from seisbench.execution import journal
from seisbench.execution.directory import RunDirectory
from seisbench.execution.record import find_runs

CASES = {
    "run problem=rastrigin optimizer=cmaes trials=3 budget=400 figures=false": 400,
    "run problem=avo optimizer=vfsa+gauss_newton trials=3 instances=2 budget=500 figures=false": 400,
    "run problem=sinc optimizer=ga trials=1 budget=600": 500,
    "run problem=fwi problem.spacing=50 optimizer=lbfgs trials=1 budget=30 figures=false": 8,
    "run problem=impedance problem.data=line.npy problem.dt=0.004 problem.block_traces=4 figures=false": 1,
    "run problem=traveltime optimizer=nlcg trials=2 budget=30 figures=false": 12,
    "study sinc_annealing trials=3 budget=200 figures=false": 300,
}
"""Each command, and about how many results a rank asks its journal for."""

CHANGES = ("os.rename", "os.mkdir", "os.remove", "os.rmdir", "os.truncate", "fcntl.flock")


class Fuse:
    """Kills this process at the `length`th tick after it is lit."""

    def __init__(self, length, lit=True):
        self.length, self.lit = length, lit

    def tick(self, *_):
        self.length -= self.lit
        if self.length == 0:
            os.kill(os.getpid(), signal.SIGKILL)

    def count_file_operations(self):
        def audit(event, arguments):
            if event in CHANGES or (event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)):
                self.tick()

        sys.addaudithook(audit)
        before(os, "fsync", self.tick)  # a file is then written, and not yet under its name


def before(owner, name, action):
    original = getattr(owner, name)
    setattr(owner, name, lambda *arguments, **named: action() or original(*arguments, **named))


def doomed(words, phase, length, victim, rank):
    journal.FLUSH_SECONDS = 0.002
    fuse = Fuse(length, lit=phase != "final write")
    if phase == "final write":  # whichever rank comes to do it
        fuse.count_file_operations()
        for method in ("finish", "tidy"):
            before(RunDirectory, method, partial(setattr, fuse, "lit", True))
    elif rank == victim and phase == "search":
        for method in ("cost", "_mark"):  # one model, and each of a batch
            before(journal.FileJournal, method, fuse.tick)
    elif rank == victim and phase is not None:
        fuse.count_file_operations()
    if phase == "sync":
        from sqlalchemy import Engine, event

        for moment in ("after_cursor_execute", "commit"):
            event.listen(Engine, moment, fuse.tick)
    return main(words)


def bits(folder):
    """Every array, score and export of the runs in `folder`."""
    found = {}
    for path in find_runs([folder]):
        record = Record.open(path)
        assert record.done and not (path / "unfinished").exists() and not list(path.glob(".*.tmp")), path
        names = record.array_names()
        found[path.relative_to(folder)] = (
            {name: array.tobytes() for name, array in zip(names, record.arrays(*names), strict=True)},
            [entry | {"seconds": None} for entry in record.summary["trials"]],
            {name: (path / name).read_bytes() for name in record.summary["files"]},
        )
    return found


def check_store(folder, _):
    with Mlflow().open() as (client, experiment):
        for record in map(Record.open, find_runs([folder])):
            (run,) = client.search_runs([experiment], f"tags.`seisbench.id` = '{record.summary['id']}'")
            steps = [point.step for point in client.get_metric_history(run.info.run_id, "cost_median")]
            assert run.info.status == "FINISHED" and len(steps) == len(set(steps)) > 0
            assert run.data.metrics["cost"] == np.median(record.results("cost"))
            for name in ("trials.npz", "summary.json", *record.summary["files"]):
                copy = Path("mlartifacts", run.info.run_id, "artifacts", name)
                assert copy.read_bytes() == (record.path / name).read_bytes()


def soak(kills, seed):
    rng, tally, references, began = np.random.default_rng(seed), Counter(), {}, time.monotonic()

    def attempt(words, phase=None, longest=1):
        ranks = 1 if words[0] == "sync" else int(rng.choice([1, 1, 2, 2, 3, 4]))
        mode = [] if words[0] == "sync" else [f"parallel={rng.choice(['auto', 'auto', 'population', 'shots'])}"]
        length, victim = int(rng.integers(1, longest + 1)), rng.integers(ranks) if phase == "search" else 0
        status, printed = Forks(partial(doomed, [*words, *mode], phase, length, victim), ranks).wait()
        assert status in ((0, -signal.SIGKILL) if phase else (0,)), (words, mode, ranks, phase, length, printed)
        assert "could be replayed" not in printed, printed
        if status:
            tally[phase, ranks] += 1

    np.save("line.npy", np.diff(rng.laplace(size=(20, 64)), 2))
    for number, case in enumerate(CASES):  # in this process, so that the forks find everything loaded
        with redirect_stdout(io.StringIO()):
            assert main([*case.split(), "tracking=none", "parallel.threads=1", f"out=reference-{number}"]) == 0
        references[case] = bits(Path(f"reference-{number}"))
    with Mlflow("warm.db").open():
        gc.freeze()
    for life, case in zip(count(), cycle(CASES)):
        if tally.total() >= kills:
            break
        out = Path(f"life-{life}")
        words = [*case.split(), "tracking=none", "parallel.threads=1", f"out={out}"]
        for phase in rng.permutation(["search", "search", "search", "other write", "other write"]):
            attempt(words, str(phase), CASES[case] if phase == "search" else 25)
            for file in sorted(out.rglob("*.journal")) if phase == "search" and rng.random() < 0.5 else ():
                os.truncate(file, max(0, file.stat().st_size - int(rng.integers(1, 200))))
        for longest in (6, 12, 30):
            attempt(words, "final write", longest)
        attempt(words)
        assert bits(out) == references[case], f"{case} differs in {out}"
        for longest in (40, 120) if life else (400, 400):  # the first are killed while they create the store
            attempt(["sync", str(out)], "sync", longest)
        attempt(["sync", str(out)])
        status, printed = Forks(partial(check_store, out)).wait()
        assert status == 0, printed
        print(f"{tally.total():4} kills, {time.monotonic() - began:4.0f} s: the same bits for {case}", flush=True)
    for phase in sorted({phase for phase, _ in tally}):
        by_ranks = {ranks: found for (name, ranks), found in sorted(tally.items()) if name == phase}
        print(f"{phase}: {sum(by_ranks.values())} kills; by ranks {by_ranks}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--kills", type=int, default=300)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    os.environ.pop("MLFLOW_TRACKING_URI", None)
    with tempfile.TemporaryDirectory(prefix="seisbench-soak-") as scratch, chdir(scratch):
        soak(options.kills, options.seed)
