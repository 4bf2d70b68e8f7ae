import csv
import json
import shutil
from pathlib import Path

import pytest

from seisbench.configuration.composition import Composer
from seisbench.studies.plan import plan_study
from seisbench.suite import baselines

MINE = """
class Idle:
    def minimize(self, objective, rng):
        objective(objective.start)
"""
SUITE = ("study", "suite", "problem=avo_interface", "tracking=none", "out=out")


@pytest.fixture(autouse=True)
def mine(scratch):
    Path("mine.py").write_text(MINE)


def planned(*words):
    return plan_study("suite", ["problem=avo_interface", *words], Composer()).study


def labels(*words):
    return [list(cell["axes"].values())[1] for cell in planned(*words)["cells"]]


def test_a_users_method_runs_alone_and_is_ranked_among_the_baselines(cli):
    printed = cli(*SUITE, "size=full", "+optimizer=mine.py:Idle")
    report = json.loads(Path("out/report.json").read_text())
    contest, stored = report["contests"][0], baselines.shipped(2, "avo_interface")
    assert "16 trial(s) to run" in printed and len(list(Path("out/cells").iterdir())) == 1
    assert [each["label"] for each in contest["contenders"] if not each["baseline"]] == ["mine.py:Idle"]
    count = len(contest["contenders"])
    assert count == 1 + sum(axis == "optimizer" for axis, _ in stored.trials)
    assert "mine.py:Idle" not in contest["leading_group"]
    for text in printed, Path("out/report.html").read_text():
        assert "Where mine.py:Idle ranks" in text and f"{count} of {count} on runtime_area" in text
        assert "Altered" not in text
    with Path("out/results.csv").open() as file:
        assert len(list(csv.DictReader(file))) == 16 * (1 + len(stored.trials))


def test_another_seed_leaves_the_baselines_out(cli):
    printed = cli(*SUITE, "seed=7", "optimizer=gauss_newton,mine.py:Idle", "trials=3")
    contest = json.loads(Path("out/report.json").read_text())["contests"][0]
    assert contest["rankings"]["runtime_area"]["order"] == ["gauss_newton", "mine.py:Idle"]
    assert contest["contenders"][0]["trials"] == 3
    assert "baselines are left out, because they do not hold for seed=7" in printed


def test_baselines_of_other_instances_are_noticed(cli, monkeypatch):
    stored = baselines.shipped(2, "avo_interface")
    stored.about["instances"][1]["start_cost"] *= 1.01
    monkeypatch.setattr(baselines, "shipped", lambda *_: stored)
    assert "not those that they met" in cli(*SUITE, "optimizer=lbfgs")


def test_what_runs():
    quick = ["auto", "lbfgs", "vfsa", "cmaes"]
    assert labels() == quick
    assert labels("+optimizer=mine.py:Idle") == labels("optimizer=mine.py:Idle") == ["mine.py:Idle"]
    assert labels("+optimizer=mine.py:Idle", "seed=1") == [*quick, "mine.py:Idle"]
    assert labels("+optimizer=mine.py:Idle", "instances=17", "~optimizer=vfsa,cmaes") == [*quick[:2], "mine.py:Idle"]


def test_only_a_change_to_the_suites_own_counts_as_altering_it():
    assert planned("optimizer=marquardt", "optimizer.damping=0.1", "initial_scale=0.1", "seed=0")["altered"] == []
    assert planned("optimizer=gauss_newton", "optimizer.damping=0.1")["altered"] == ["optimizer.damping=0.1"]
    assert planned("optimizer=lbfgs", "budget=50")["suite"]["problems"]["avo_interface"]["why_no_baselines"]


def test_the_public_tier_is_skipped_without_its_data(cli, monkeypatch, tmp_path):
    monkeypatch.delenv("SEISBENCH_DATA", raising=False)
    monkeypatch.setenv("SEISBENCH_CACHE", str(tmp_path))
    printed = cli(*SUITE, "problem=avo_interface,avo_well", "optimizer=lbfgs")
    assert "skipped problem=avo_well" in printed and "seisbench fetch" in printed
    assert list(json.loads(Path("out/report.json").read_text())["problems"]) == ["avo_interface"]


def test_a_label_stays_text(cli):
    Path("<b>$x$.py").write_text(MINE)
    cli(*SUITE, "optimizer=<b>$x$.py:Idle", "instances=1")
    assert "<b>$x$" not in Path("out/report.html").read_text()


@pytest.mark.parametrize(
    ("word", "said"),
    [
        ("problem=avoo", "no problem called avoo"),
        ("recipe=nothing", "no recipe called nothing"),
        ("~optimizer=newton", "no optimizer called newton"),
        ("track=3", "track must be one of"),
        ("instances=0", "instances must be a whole number"),
        ("size=huge", "size must be one of"),
    ],
)
def test_bad_words_are_named(cli, word, said):
    assert said in cli(*SUITE, word, status=2)


def test_a_cell_that_is_damaged_or_missing_is_named(cli):
    cli(*SUITE, "optimizer=lbfgs,nlcg", "instances=1")
    shutil.copy("out/cells/avo_interface_lbfgs/trials.npz", "out/cells/avo_interface_nlcg")
    printed = cli("study", "out", "--report")
    assert "skipped problem=avo_interface, optimizer=nlcg" in printed and "not the file that its run wrote" in printed
