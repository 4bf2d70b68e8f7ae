"""No claim about a search is reproduced without a search.

Each bundled study runs at a budget of 2, in memory. A claim is reproduced only if it holds in all of its cells, so the
test stops at the first that does not. Problems whose instances take seconds to build get a stand-in for the search.
"""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from analysis.records import record

from benchmarks.claims.store import studies
from seisbench import Objective
from seisbench.analysis.checks import FEWEST_FOR_A_TEST
from seisbench.analysis.claims import Claim, selects
from seisbench.configuration.assembly import assemble
from seisbench.configuration.composition import Composer
from seisbench.core.errors import MissingDataError
from seisbench.core.scores import Score
from seisbench.execution.trial import judge, timed_search
from seisbench.studies.plan import _last_wins

BUDGET = 2
DEAR = {f"problem={name}" for name in ("born", "foothills_velocity", "fwi", "mva")}
INSTANCES = {}
composer = cache(Composer)


@cache
def searched(overrides, most_trials):
    """A cell's first trials, on one instance. Cells that differ only in their search share it."""
    config = composer().resolve(_last_wins([*overrides, f"budget={BUDGET}"]))
    count = min(config["trials"], most_trials)
    run = assemble(config | {"trials": count, "instances": 1}).run
    shared = repr([config.get(key) for key in ("problem", "operator", "prior", "misfit", "seed", "initial_scale")])
    prepared = run._built[0] = INSTANCES.get(shared) or INSTANCES.setdefault(shared, run.prepare(0))
    trials = []
    for index in range(count):
        objective = Objective(prepared.instance.task, BUDGET, run.penalty(0))
        trials.append(judge(run, index, objective, *timed_search(run, index, objective)))
    entries, models = [trial.entry for trial in trials], [trial.model for trial in trials]
    instance = prepared.instance
    return record(entries, models, instance.definitions, run.instances, instance.facts.get("leaks_truth", False))


def idle(check, rival):
    """The hardest case for a dear problem: each trial keeps its start, which happens to pass the check."""
    value = 2.0 + check.slack(2.0) if rival else float(np.clip(0.0, *check.limits))
    entries = [
        {"status": "done", "cost": 1.0, "scores": {check.score: value}, "start": {"cost": 1.0, check.score: value}}
    ] * FEWEST_FOR_A_TEST
    return record(entries, np.eye(len(entries)), {check.score: Score("Stands in.")}, len(entries))


def held(claim, runs):
    (item,) = claim.judge(runs)["evidence"]
    return item["holds"]


def holds(claim, row, cell, cells):
    """Whether one row of a claim holds in one cell, beside the cells of its rival and of its conditions."""
    alone = replace(row, of=cell.axes)
    if DEAR & set(cell.overrides):
        runs = [(cell.axes, idle(row, rival=False)), (cell.axes | row.rival, idle(row, rival=True))]
        return held(alone, runs[: 1 + bool(row.rival)])
    trials = 100 if row.counted else FEWEST_FOR_A_TEST  # fewer could not give "reproduced" at any budget
    own = searched(tuple(cell.overrides), trials)
    failed = record([entry | {"status": "diverged"} for entry in own.summary["trials"]], own.models, own.definitions, 1)
    if not held(alone, [(cell.axes, own), *[(cell.axes | row.rival, failed)] * bool(row.rival)]):
        return False  # not even against a rival that always fails, so the real one need not run
    conditions = claim.conditions()
    needed = [
        other
        for other in cells
        if other.axes in (cell.axes, cell.axes | row.rival)
        or any(selects(cell.axes | condition.of, other.axes) for condition in conditions)
    ]
    runs = [(other.axes, searched(tuple(other.overrides), trials)) for other in needed]
    return held(replace(alone, provided=claim.provided), runs)


def reproduced_idly(file):
    """The claims that hold in all their honest cells, or in all their leaking ones."""
    cells, passed, tried = [cell for cell in file.cells("full", [], list) if not cell.skip], [], set()
    for claim in (Claim(**keys) for keys in file.claims_at("full", [])):
        if claim.untestable or not claim.search:
            continue
        kinds = {}
        for row, cell in ((row, cell) for row in claim.rows() for cell in cells if selects(row.of, cell.axes)):
            leaking = any(word.endswith(("=truth", "=impedances")) for word in cell.overrides)
            kinds.setdefault(leaking, []).append((row, cell))
        met = [sorted(pairs, key=lambda pair: pair[1].directory not in tried) for pairs in kinds.values()]
        tried |= {pairs[0][1].directory for pairs in met}  # later claims begin with the cells that have run
        if any(all(holds(claim, row, cell, cells) for row, cell in pairs) for pairs in met):
            passed.append(claim.claim)
    return passed


@pytest.mark.parametrize("name", [name for name, file in studies().items() if file.claims])
def test_no_claim_about_a_search_is_reproduced_without_one(name):
    try:
        assert not reproduced_idly(studies()[name])
    except MissingDataError as error:
        pytest.skip(str(error))


@pytest.mark.parametrize("name", studies())
def test_only_a_claim_whose_cells_search_nothing_is_excused(name):
    file = studies()[name]
    for claim in (Claim(**keys) for keys in file.claims_at("full", []) if not keys["search"]):
        chosen = [cell for cell in file.cells("full", [], list) if selects(claim.of, cell.axes)]
        assert all("budget=1" in _last_wins(cell.overrides) for cell in chosen), claim.claim


@pytest.mark.parametrize("name", ["interface_inversion", "born_epr"])
def test_the_null_test_fails_if_a_search_need_not_beat_doing_nothing(name, monkeypatch):
    monkeypatch.setattr("seisbench.analysis.checks.improves", lambda ends, starts: True)
    assert reproduced_idly(studies()[name])
