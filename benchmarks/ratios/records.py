"""The journal's overhead, and comparing many runs."""

import json
import shutil
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.ratios.measure import Row, best_times, duration
from seisbench import Objective, compare, configure, execute, search
from seisbench.execution.journal import FileJournal
from seisbench.execution.world import World


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        yield _journal(Path(scratch, "journal"))
        yield _comparison(Path(scratch))


def _journal(path: Path) -> Row:
    run = configure("problem=avo")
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
    record = execute(configure(*overrides), scratch / "seed", quiet=True)
    shutil.rmtree(record.path / "figures")
    rng, copies = np.random.default_rng(0), [scratch / "runs" / str(k) for k in range(2000)]
    for copy in copies:  # distinct contenders in one contest, which is the dearest case
        shutil.copytree(record.path, copy)
        for entry in record.summary["trials"]:
            entry["cost"], entry["scores"]["model_error"] = rng.random(2)
        (copy / "summary.json").write_text(json.dumps(record.summary | {"identity": copy.name}))
    few, many = best_times(*(partial(compare, copies[:n], scratch / "report") for n in (1000, 2000)), repeats=1)
    return Row("Comparing 2,000 runs", duration(many), f"{duration(few)} for 1,000", many / few, at_most=2.2)
