"""Two ranks against one, the journal's overhead, and comparing many runs."""

import json
import pickle
import shutil
import tempfile
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.ratios.measure import Row, best_times, duration, two_ranks
from seisbench import Objective, compare, execute, search
from seisbench.configuration.assembly import assemble
from seisbench.configuration.composition import Composer
from seisbench.core.team import Alone, sharing_shots
from seisbench.execution.journal import FileJournal
from seisbench.execution.world import World


def rows() -> Iterator[Row]:
    yield two_ranks("chains", "problem=avo optimizer=vfsa trials=8 budget=150000 parallel=chains", repeats=1)
    dear = "problem.gather=offset problem.layers=150 problem.traces=20 prior=none"
    yield two_ranks("a population", f"problem=avo {dear} optimizer=ga trials=1 budget=5000 parallel=population")
    shots = "problem=fwi trials=1 budget=60 parallel=shots"
    yield two_ranks("shots, annealing", f"{shots} optimizer=vfsa representation=bspline")
    yield two_ranks("shots, conjugate gradients on the full grid", f"{shots} optimizer=nlcg")
    yield from _messages()
    with tempfile.TemporaryDirectory() as scratch:
        yield _journal(Path(scratch, "journal"))
        yield _comparison(Path(scratch))


def _messages() -> Iterator[Row]:
    """What a rank sends for each shot of the default waveform inversion, against the time that it computes."""
    task = assemble(Composer().resolve(["problem=fwi"])).run.prepare(0).instance.task
    sizes = []

    class Scales(Alone):
        def map(self, function: Callable, items: Sequence) -> list:
            values = super().map(function, items)
            sizes.append(len(pickle.dumps(values)))  # as mpi4py sends them
            return values

    for what, call in ("cost", task.misfit), ("gradient", task.misfit.gradient):
        with sharing_shots(Scales()):
            call(task.start)
        size, seconds = sizes[-1] / task.shots, best_times(partial(call, task.start), repeats=3)[0] / task.shots
        sides = f"{size:.0f} B", f"{duration(seconds)} of work"
        yield Row(f"Message for a shot's {what} (MB/s per rank)", *sides, size / 1e6 / seconds)


def _journal(path: Path) -> Row:
    run = assemble(Composer().resolve(["problem=avo"])).run
    prepared = run.prepare(0)

    def trial(journalled: bool) -> None:
        path.unlink(missing_ok=True)
        journal = FileJournal(path, World()) if journalled else None
        objective = Objective(prepared.instance.task, run.budget, prepared.penalty, journal=journal)
        search(run.optimizer, objective, np.random.default_rng(0))
        if journal:
            journal.flush()

    ours, bare = best_times(partial(trial, True), partial(trial, False), repeats=50)
    return Row("`avo` trial with the journal", duration(ours), f"{duration(bare)} without", ours / bare, at_most=1.1)


def _comparison(scratch: Path) -> Row:
    overrides = ["problem=rastrigin", "optimizer=monte_carlo", "trials=15", "instances=15", "budget=200"]
    record = execute(assemble(Composer().resolve(overrides)).run, scratch / "seed", quiet=True)
    shutil.rmtree(record.path / "figures")
    rng, copies = np.random.default_rng(0), [scratch / "runs" / str(k) for k in range(2000)]
    for copy in copies:  # distinct contenders in one contest, which is the dearest case
        shutil.copytree(record.path, copy)
        for entry in record.summary["trials"]:
            entry["cost"], entry["scores"]["model_error"] = rng.random(2)
        (copy / "summary.json").write_text(json.dumps(record.summary | {"identity": copy.name}))
    few, many = best_times(*(partial(compare, copies[:n], scratch / "report") for n in (1000, 2000)), repeats=1)
    return Row("Comparing 2,000 runs", duration(many), f"{duration(few)} for 1,000", many / few, at_most=2.2)
