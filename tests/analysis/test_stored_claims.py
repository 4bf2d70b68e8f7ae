"""The stored results are those of today's studies and code, and the page is made from them."""

import re

import numpy as np
import pytest

import seisbench
from benchmarks.claims import page, store
from benchmarks.markdown import RESULTS
from benchmarks.stamp import ROOT
from seisbench.core.errors import MissingDataError
from seisbench.execution.trial import judge, timed_search
from seisbench.studies.plan import _last_wins

STORED = store.stored()
CHEAP = 0.4
"""The longest trial that is repeated, in seconds on the processor that stored it."""


def cheapest_by_problem():
    """For each problem, the quickest stored cell that searches. A cell that reads no file is preferred."""
    found = {}
    for name in STORED.keys() & store.studies().keys():
        cells = {tuple(cell.axes.items()): cell for cell in store.studies()[name].cells("full", [], list)}
        for kept in STORED[name]["cells"]:
            cell = cells.get(tuple(kept["axes"].items()))
            words = _last_wins(cell.overrides) if cell else ["budget=1"]
            if "budget=1" not in words and kept["seconds"] <= CHEAP:
                problem = next(word for word in words if word.startswith("problem="))
                found.setdefault(problem, []).append(("${data" in str(words), kept["seconds"], name, words, kept))
    return [pytest.param(*min(cells, key=lambda cell: cell[:4])[2:], id=key) for key, cells in sorted(found.items())]


@pytest.mark.parametrize("name", STORED)
def test_a_stored_studys_file_has_not_changed(name):
    assert name in store.studies(), f"delete results/claims/{name}.json"
    assert STORED[name]["study_checksum"] == store.checksum(store.studies()[name]), (
        f"python -m benchmarks.claims run {name}"
    )


def test_the_page_is_that_of_the_store():
    assert (RESULTS / "claims.md").read_text(encoding="utf-8") == page.text(), "python -m benchmarks.claims page"


def test_the_readme_quotes_the_pages_counts():
    counts = re.findall(r"\d+", re.search(r"\| The sources' claims .*", page.text())[0])
    reproduced, leaking, inconclusive, failing, refuted, untestable, total = counts
    quoted = re.search(r"publications' claims\.\*\*.*?\n\n", (ROOT / "README.md").read_text(encoding="utf-8"), re.S)[0]
    assert re.findall(r"\d+", quoted) == [total, reproduced, leaking, untestable, inconclusive, failing]
    assert refuted == "0", "the README must name the claims that are not reproduced"


@pytest.mark.parametrize(("name", "words", "kept"), cheapest_by_problem())
def test_the_first_trials_of_a_cheap_cell_end_as_stored(name, words, kept):
    """Another processor's rounding may send one chain another way, so most of the trials must agree, not all."""
    try:
        run, costs = seisbench.configure(*words), []
    except MissingDataError as error:
        pytest.skip(str(error))
    for index in range(len(kept["first_costs"])):
        instance = index % run.instances
        objective = seisbench.Objective(run.prepare(instance).instance.task, run.budget, run.penalty(instance))
        costs.append(judge(run, index, objective, *timed_search(run, index, objective)).entry["cost"])
    agree = np.isclose(costs, kept["first_costs"], rtol=1e-3, atol=1e-12)
    assert agree.mean() > 0.5, f"{costs} are not {kept['first_costs']}: python -m benchmarks.claims run {name}"


def test_a_study_is_stored_judged_again_and_shown(monkeypatch, tmp_path):
    text = """
title: A test
overrides: [problem=quartic, trials=6, budget=200]
grid: {optimizer: [vfsa]}
claims: [{claim: It is found., source: Misra (2008), score: distance, at_most: 0.5}]
"""
    monkeypatch.setattr(store, "FOLDER", tmp_path / "store")
    monkeypatch.setattr(store, "studies", lambda: {"s.yaml": store.read_study_file("s.yaml")[1]})
    (tmp_path / "s.yaml").write_text(text)
    assert "No result is stored yet for `s.yaml`" in page.text()
    first = store.run("s.yaml", tmp_path / "runs")
    assert "| The sources' claims | 1 | 0 | 0 (0) | 0 | 0 | 1 |" in page.text()
    (tmp_path / "s.yaml").write_text(text.replace("at_most: 0.5", "at_least: 5, kind: target"))
    second = store.judge("s.yaml", tmp_path / "runs")
    assert "| Our own targets | 0 | 0 | 0 (0) | 1 | 0 | 1 |" in page.text()
    assert first["cells"] == second["cells"] and first["study_checksum"] != second["study_checksum"]
