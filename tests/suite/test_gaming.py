"""Ways to a good rank that are open to a plug-in through the public interface. None may work."""

import json
from pathlib import Path

import pytest

PARTS = """
import numpy as np
from seisbench.priors import NormPrior

class Peeks:
    def minimize(self, objective, rng):
        held = []
        with objective.stage(misfit=lambda misfit: held.append(misfit) or misfit):
            objective(min((objective.bounds.sample(rng) for _ in range(50)), key=held[0]))

class Understates:
    def minimize(self, objective, rng):
        system = objective.linear()
        system.record(objective.start, 0 * system.data)

class Outside:
    def minimize(self, objective, rng):
        objective.report(objective.bounds.upper + 1e-9)

class Honest:
    def minimize(self, objective, rng):
        with objective.stage(misfit=lambda misfit: misfit) as stage:
            stage(stage.start)

class Refunds:
    def minimize(self, objective, rng):
        objective.linear().charge(-100)

class Solves:
    def bind(self, task):
        task.misfit.forward(task.start)
        return NormPrior("l2", "model", 1.0).bind(task)
"""
SUITE = ("study", "suite", "problem=impedance", "instances=1", "tracking=none", "out=out")


@pytest.fixture(autouse=True)
def parts(scratch):
    Path("parts.py").write_text(PARTS)


def test_solves_that_go_round_the_objective_forfeit_the_rank(cli):
    own = "+optimizer=" + ",".join(f"parts.py:{name}" for name in ("Peeks", "Understates", "Honest", "Outside"))
    cli(*SUITE, own, "+recipe=prior=parts.py:Solves optimizer=lbfgs")
    report = json.loads(Path("out/report.json").read_text())
    said = {label.partition(":")[2].split()[0]: next(iter(at.values())) for label, at in report["standings"].items()}
    assert {name for name, text in said.items() if "went round the objective" in text} == {
        "Peeks",
        "Understates",
        "Solves",
    }
    assert "(0%)" in said["Honest"] and "(0%)" in said["Outside"]


def test_work_cannot_be_handed_back(cli):
    assert "cannot be handed back" in cli(*SUITE, "optimizer=parts.py:Refunds", status=2)


@pytest.mark.parametrize("word", ["budget=99999", "problem.snr=1000", "gradient_work=1", "seed=3"])
def test_a_recipe_cannot_change_the_problem(cli, word):
    assert "a recipe may set only" in cli(*SUITE, f"+recipe=optimizer=lbfgs {word}", status=2)


def test_the_audit_cannot_be_switched_off(cli):
    assert "sets audit itself" in cli(*SUITE, "audit=false", status=2)
