"""A score is ranked as its problem declares."""

import json
from pathlib import Path

import pytest

PLUGINS = """
from dataclasses import dataclass
from seisbench import Bounds, Function, Instance, Score, Task

@dataclass
class Slope:
    better: str = "undeclared"
    lift = 0

    def build(self, operator, rng):
        better = None if self.better == "neither" else self.better
        defined = {} if better == "undeclared" else {"gain": Score("What is <won>.", "dB", better)}
        task = Task(Function(lambda m: m[0] + self.lift), Bounds([0], [1]), [1])
        return Instance(task, score=lambda m: {"gain": 1 - m[0] + self.lift}, score_definitions=defined)

class Lifted(Slope):
    lift = 1

@dataclass
class Jump:
    to: float = 0.0

    def minimize(self, objective, rng):
        objective(objective.start * self.to)
"""
STUDY = """
title: Scores
scores: [gain]
overrides: [optimizer=mine.py:Jump, operator=none, prior=none, trials=6, instances=6, budget=5, figures=false]
"""


def study(cli, text):
    Path("mine.py").write_text(PLUGINS)
    Path("scores.yaml").write_text(STUDY + text)
    printed = cli("study", "scores.yaml", "out=study", "tracking=none")
    return json.loads(Path("study/report.json").read_text()), printed


@pytest.mark.parametrize(
    ("better", "winner", "verdict"),
    [("higher", "0.1", "reproduced"), ("undeclared", "0.9", "not reproduced"), ("neither", None, "not testable")],
)
def test_the_declared_direction_decides_rankings_and_claims(cli, better, winner, verdict):
    text = f"""
compare: optimizer.to
grid: {{problem: ["mine.py:Slope"], problem.better: [{better}], optimizer.to: [0.1, 0.9]}}
claims: [{{claim: a, source: s, score: gain, of: {{optimizer.to: 0.1}}, better_than: {{optimizer.to: 0.9}}}}]
"""
    report, printed = study(cli, text)
    page = Path("study/report.html").read_text()
    assert report["contests"][0]["rankings"].get("gain", {}).get("winner") == winner
    assert report["claims"][0]["verdict"] == verdict
    assert ("Lower is assumed" in printed) == ("Lower is assumed" in page) == (better == "undeclared")
    assert ("What is &lt;won&gt;." in page) == ("<td>dB" in page) == (better != "undeclared")


def test_two_problem_classes_are_compared(cli):
    report, _ = study(cli, 'grid: {problem: ["mine.py:Slope", "mine.py:Lifted"]}')
    (comparison,) = report["contests"]
    assert comparison["rankings"]["gain"]["order"] == ["mine.py:Slope", "mine.py:Lifted"]
