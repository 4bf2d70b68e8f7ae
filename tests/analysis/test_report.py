import csv
import json
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

from seisbench import Bounds, Function, Instance, Mlflow, Record, Run, Task, bundled, compare, execute
from seisbench.configuration.composition import Composer
from seisbench.studies.file import read_study_file


class Slope:
    def build(self, operator, rng):
        offset = rng.random()
        return Instance(Task(Function(lambda m: m[0] + offset), Bounds([0], [1]), [1]))


@dataclass(frozen=True)
class Jump:
    """Waits at the start, then goes to `to` at evaluation `after`; in a part of the trials, diverges."""

    to: float = 0.0
    after: int = 10
    failing: float = 0.0

    def minimize(self, objective, rng):
        objective.batch(np.ones((self.after - 1, 1)))
        objective(np.array([np.nan if rng.random() < self.failing else self.to]))


def run(out, optimizer, name=None, **settings):
    settings = {"trials": 8, "instances": 8, "budget": 50, "names": {"optimizer": name or out}} | settings
    return execute(Run(Slope(), optimizer, **settings), f"runs/{out}", quiet=True)


def test_the_winner_running_times_and_failures():
    run("exact", Jump())
    run("rough", Jump(0.05, 5))
    failed = sum(entry["status"] != "done" for entry in run("frail", Jump(0.5, failing=0.4)).summary["trials"])
    compare(["runs"], "report")
    (comparison,) = json.loads(Path("report/report.json").read_text())["contests"]
    exact, rough, frail = comparison["contenders"]
    assert comparison["rankings"]["cost"]["winner"] == "exact"
    assert "exact wins against every other" in Path("report/report.html").read_text()
    assert [target["expected_running_time"] for target in exact["success"]] == [10, 10, 10]
    assert [target["expected_running_time"] for target in rough["success"]] == [5, None, None]
    assert (frail["trials"], frail["failed"]) == (8, failed)
    assert frail["scores"]["cost"]["better_than_start"] == 8 - failed < 8


def test_other_instances_are_kept_apart_and_text_stays_text():
    run("a", Jump(), name="=cmd|<script>$x^$", trials=3, instances=3)
    run("b", Jump(0.5), trials=3, instances=3)
    run("c", Jump(), seed=1, trials=3, instances=3)
    shutil.copytree("runs/b", "runs/copy")
    shutil.copytree("runs/b", "runs/damaged")
    Path("runs/damaged/trials.npz").write_bytes(b"PK")
    report = compare(["runs"], "report")
    assert {comparison["title"]: len(comparison["contenders"]) for comparison in report["contests"]} == {
        "slope seed=0": 2,
        "slope seed=1": 1,
    }
    assert "cannot tell" in report["contests"][0]["rankings"]["cost"]["sentence"]
    assert "damaged" in report["skipped"][0]["reason"]
    page = Path("report/report.html").read_text()
    assert "<script" not in page
    assert all(source.startswith("data:") for source in re.findall(r'(?:src|href)="([^"]*)', page))
    with Path("report/results.csv").open() as file:
        assert next(csv.DictReader(file))["contender"].startswith("'=cmd")


STUDY = """
title: A test
overrides: [trials=7, instances=7, budget=200, prior=none]
grid:
  - optimizer: [gauss_newton, monte_carlo]
    case: {honest: [], leaking: [problem.bounds=truth, problem.vs_range=0.01, problem.vp_range=0.01]}
  - optimizer: [gauss_newton]
    case: {function: [problem=sinc], absent: ['problem.well=${data:wells/absent.las}']}
claims:
  - {claim: a, source: s, score: cost, of: {optimizer: gauss_newton}, better_than: {optimizer: monte_carlo}}
  - {claim: b, source: s, score: vs_error, of: {optimizer: monte_carlo}, at_most: 0.01}
  - {claim: c, source: s, score: cost, of: {optimizer: monte_carlo}, no_worse_than: {optimizer: gauss_newton}}
  - {claim: d, source: s, score: cost, of: {optimizer: monte_carlo}, at_least: 0, count: [1, 7]}
  - {claim: e, source: s, of: {case: absent}, at_most: 1}
"""


def test_a_study_skips_with_reasons_judges_claims_and_has_a_parent_run(shell):
    Path("test.yaml").write_text(STUDY)
    shell("study", "test.yaml", "out=study", ranks=2)
    report = json.loads(Path("study/report.json").read_text())
    assert [claim["verdict"] for claim in report["claims"]] == [
        "reproduced",
        "only under the source's leaking set-up",
        "not reproduced",
        "not reproduced",
        "not testable",
    ]
    incompatible, absent = (item["reason"] for item in report["skipped"])
    assert "needs residuals" in incompatible and "vfsa" in incompatible
    assert "absent.las" in absent
    with Mlflow().open() as (client, experiment):
        runs = client.search_runs([experiment])
        (parent,) = (run for run in runs if "mlflow.parentRunId" not in run.data.tags)
        assert "report.html" in {item.path for item in client.list_artifacts(parent.info.run_id)}
    assert [run.data.tags.get("mlflow.parentRunId") for run in runs].count(parent.info.run_id) == 4


def test_overrides_replace_or_extend_an_axis():
    Path("test.yaml").write_text(STUDY)

    def optimizers(*overrides):
        cells = read_study_file("test.yaml")[1].cells("quick", overrides, lambda word: Composer().values(word, True))
        return [cell.axes["optimizer"] for cell in cells]

    assert optimizers("case=honest", "optimizer=vfsa,sobol") == ["vfsa", "sobol"]
    assert optimizers("case=honest", "+optimizer=my.py:Mine") == ["gauss_newton", "monte_carlo", "my.py:Mine"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("title:", "titel:", "title"),
        ("of: {case: absent}", "of: {case: absnet}", "no cell of the grid"),
        ("at_most: 1}", "}", "a claim needs one of"),
        ("budget=200", "budgte=200", "did you mean budget"),
        ("grid:", "grid: [", "test.yaml"),
    ],
)
def test_a_faulty_study_file_is_refused(cli, old, new, message):
    Path("test.yaml").write_text(STUDY.replace(old, new))
    assert message in cli("study", "test.yaml", status=2)


@pytest.mark.parametrize("path", sorted(bundled.folder("experiments").glob("*.yaml")), ids=lambda path: path.stem)
def test_bundled_studies_have_both_sizes(path):
    study = read_study_file(path.stem)[1]
    assert all(study.select(size, [], lambda word: [word])[0] for size in ("quick", "full"))


def test_populations_over_ranks_give_the_same_bits(shell):
    for ranks, mode in (1, "auto"), (3, "population"):
        settings = ("problem=rastrigin", "optimizer=cmaes+ga", "trials=2", "budget=501", "tracking=none")
        shell("run", *settings, f"parallel={mode}", f"out={ranks}", ranks=ranks)
    assert Record.open("1").models.tobytes() == Record.open("3").models.tobytes()
