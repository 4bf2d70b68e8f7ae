"""One search, timed and scored."""

import math
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from seisbench.core.objective import DivergedError, Objective, search
from seisbench.core.space import Array
from seisbench.execution.run import Run


@dataclass(frozen=True, eq=False)
class Trial:
    """A trial's entry in `summary.json`, and its arrays for `trials.npz`."""

    entry: dict[str, Any]
    model: Array
    trajectory: Array
    extras: dict[str, Array]


def run_trial(run: Run, index: int, objective: Objective) -> Trial:
    """Search, then score the answer outside the clock and the budget."""
    prepared = run.prepare(index % run.instances)
    failure = None
    with _stopwatch() as seconds:
        try:
            search(run.optimizer, objective, run.search_stream(index))
        except (DivergedError, FloatingPointError, OverflowError, np.linalg.LinAlgError) as error:
            failure = str(error)
    answer, ledger = objective.answer, objective.ledger
    cost = prepared.cost(answer.model) if np.isfinite(answer.model).all() else math.nan
    if not math.isfinite(cost) or 0 < ledger.spent == ledger.invalid:
        failure = failure or "no model with a finite cost was found"
    entry = {
        "trial": index,
        "instance": index % run.instances,
        "status": "diverged" if failure else "done",
        "cost": cost,
        "evaluations": ledger.spent,
        "nan_evaluations": ledger.invalid,
        "seconds": sum(seconds),
        "scores": prepared.instance.scores(answer.model) if math.isfinite(cost) else {},
        "start": prepared.start,
        **({"reason": failure} if failure else {}),
    }
    return Trial(entry, answer.model, ledger.trajectory, dict(answer.extras))


@contextmanager
def _stopwatch() -> Iterator[list[float]]:
    """Terms that sum to the time spent inside, less what numba takes to compile or load kernels."""
    terms: list[float] = []
    with ExitStack() as stack:
        if "numba" in sys.modules:
            from numba.core.event import install_timer

            stack.enter_context(install_timer("numba:compiler_lock", lambda spent: terms.append(-spent)))
        began = time.perf_counter()
        yield terms
        terms.append(time.perf_counter() - began)
