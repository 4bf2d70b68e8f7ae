"""One search, timed and scored."""

import math
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field, fields, is_dataclass, replace
from typing import Any

import numpy as np

from seisbench.core.copies import own_copy
from seisbench.core.ledger import LedgerView, milestones
from seisbench.core.objective import Objective, search
from seisbench.core.space import Array
from seisbench.execution import layout
from seisbench.execution.run import Prepared, Run
from seisbench.execution.world import DIVERGENCES


@dataclass(frozen=True, eq=False)
class Trial:
    """A trial's entry in `summary.json`, and its arrays for `trials.npz`.

    `derived` are the properties that follow from its model. The first trial of each instance also brings that
    instance's `layout` and its `instance_arrays`, so that nobody has to build it again.
    """

    entry: dict[str, Any]
    model: Array
    trajectory: Array
    extras: dict[str, Array]
    derived: dict[str, Array] = field(default_factory=dict)
    instance_arrays: dict[str, Array] = field(default_factory=dict)
    layout: dict[str, Any] = field(default_factory=dict)


def timed_search(run: Run, index: int, objective: Objective) -> tuple[float, str | None, float]:
    """The seconds that a trial's search takes, why it diverged if it did, and the processor time of this rank."""
    failure, basis, optimizer = None, run.basis(index % run.instances), own_copy(run.optimizer)
    with _stopwatch(time.perf_counter) as seconds, _stopwatch(time.process_time) as core_seconds:
        try:
            search(optimizer, objective, run.search_stream(index), basis)
        except DIVERGENCES as error:
            failure = str(error)
    return sum(seconds), failure, max(sum(core_seconds), 0.0)


def judge(
    run: Run, index: int, objective: Objective, seconds: float, failure: str | None, core_seconds: float
) -> Trial:
    """Score a search's answer, outside the clock and the budget."""
    prepared = run.prepare(index % run.instances)
    answer, ledger = objective.answer, objective.ledger
    cost = prepared.cost(answer.model) if np.isfinite(answer.model).all() else math.nan
    if not math.isfinite(cost) or 0 < ledger.spent == ledger.invalid:
        failure = failure or "no model with a finite cost was found"
    scores, extras = prepared.instance.scores(answer.model) if math.isfinite(cost) else {}, dict(answer.extras)
    if fronts := ledger.fronts:
        extras |= fronts
        scores["hypervolume"] = extras["hypervolumes"][-1]
    if run.follow and not failure:
        extras["followed"] = _followed(prepared, run.follow, ledger, ({"cost": cost} | scores)[run.follow])
    entry = {
        "trial": index,
        "instance": index % run.instances,
        "status": "diverged" if failure else "done",
        "cost": cost,
        "evaluations": ledger.spent,
        "nan_evaluations": ledger.invalid,
        "seconds": seconds,
        "scores": scores,
        "start": prepared.start,
        **({"reason": failure} if failure else {}),
    }
    instance = prepared.instance
    if audit := instance.task.audit:
        entry |= {"uncharged_solves": audit.calls, "dearest_step": ledger.dearest, "core_seconds": core_seconds}
        entry |= {"left_representation": audit.left_representation, "shared_state": audit.shared_state}
        entry["within_bounds"] = instance.task.bounds.contains(answer.model)
    described = (layout.instance_arrays(instance), layout.describe(instance.layout)) if index < run.instances else ()
    derived = layout.derived_arrays(instance, answer.model)
    return Trial(entry, answer.model, ledger.trajectory, extras, derived, *described)


def solve_block(run: Run, index: int, chosen: Mapping[str, Array]) -> Array:
    """The model of one of an instance's blocks. Fields of the prior that are named in `chosen` take that value."""
    blocks, prior = run.prepare(0).instance.blocks, own_copy(run.prior)
    assert blocks is not None
    if is_dataclass(prior) and not isinstance(prior, type):
        prior = replace(prior, **{item.name: float(chosen[item.name]) for item in fields(prior) if item.name in chosen})
    task = replace(blocks.task(index), **run.task_settings)
    objective = Objective(task, run.budget, prior.bind(task) if prior else None)
    basis = own_copy(run.representation).bind(task) if run.representation else None
    return search(own_copy(run.optimizer), objective, run.block_stream(index), basis).model


def _followed(prepared: Prepared, name: str, ledger: LedgerView, last: float) -> Array:
    """A score at each of the `milestones`: of the model that the search held then, or `last` once it had ended."""
    values, held, value = [], ledger.models, prepared.start[name]
    for number, work in enumerate(milestones(ledger.budget)):
        if work >= ledger.spent:
            value = last
        elif number in held:
            value = prepared.score(name, held[number])
        values.append(value)
    return np.array(values)


@contextmanager
def _stopwatch(clock: Callable[[], float]) -> Iterator[list[float]]:
    """Terms that sum to the time spent inside, less what numba takes to compile or load kernels."""
    terms: list[float] = []
    with ExitStack() as stack:
        if "numba" in sys.modules:
            from numba.core.event import install_timer

            stack.enter_context(install_timer("numba:compiler_lock", lambda spent: terms.append(-spent)))
        began = clock()
        yield terms
        terms.append(clock() - began)
