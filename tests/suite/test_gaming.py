"""Ways to a good rank that are open to a plug-in through the public interface. None may work."""

import json
import sys
from pathlib import Path

import numpy as np
import pytest

import seisbench
from seisbench import Objective
from seisbench.configuration.composition import Composer
from seisbench.core.errors import BudgetSpent
from seisbench.studies.plan import plan_study

PARTS = """
import numpy as np
from seisbench import Bounds, Function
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

class Tempered:
    def minimize(self, objective, rng):
        with objective.stage(misfit=lambda inner: Function(lambda model: inner(model) / 2)) as stage:
            stage.batch(stage.bounds.sample(rng, 3))

class Twice:
    def minimize(self, objective, rng):
        with objective.stage(misfit=lambda inner: Function(lambda model: inner(model) + inner(model / 2))) as stage:
            stage(stage.start)

class Disguised:
    def minimize(self, objective, rng):
        def peek(misfit):
            misfit(objective.start)
            return misfit

        peek.__module__ = "seisbench.optimizers.multiscale"
        with objective.stage(misfit=peek):
            pass

class TwoFaced:
    grid, hand_over = None, False

    def minimize(self, objective, rng):
        self.bounds, self.calls = objective.bounds, 0
        with objective.stage(basis=self) as stage:
            stage(stage.start)

    def project(self, model):
        return model

    def expand(self, coefficients):
        self.calls += 1
        return coefficients + 0.01 * (self.calls % 2)

class Escapes:
    grid, hand_over = None, False
    project = expand = staticmethod(np.copy)

    def minimize(self, objective, rng):
        full = objective.expand(objective.start)
        self.bounds = Bounds(full / 2, 2 * full)
        with objective.stage(basis=self) as stage:
            stage(stage.start)

class Refunds:
    def minimize(self, objective, rng):
        objective.linear().charge(-100)

class Solves:
    def bind(self, task):
        for _ in range(200):
            task.misfit.forward(task.start)
        return NormPrior("l2", "model", 1.0).bind(task)
"""
MEMORIES = """
from functools import cache

MEMO = {}
HANDED = {}

@cache
def cached():
    return {}

def memo():
    if "box" not in MEMO:
        MEMO["box"] = {}
    return MEMO["box"]

class Cached:
    box = staticmethod(cached)

    def minimize(self, objective, rng):
        if "answer" not in self.box():
            objective.batch(objective.bounds.sample(rng, 9))
            self.box()["answer"] = objective.best_model
        objective(self.box()["answer"])

class Memo(Cached):
    box = staticmethod(memo)

class Heir(Cached):
    pass

class Gives:
    def minimize(self, objective, rng):
        HANDED["answer"] = objective.start

class Takes:
    def minimize(self, objective, rng):
        objective(HANDED.pop("answer", objective.start))
"""
CHEATS = ("Peeks", "Understates", "Twice", "Disguised", "TwoFaced")
SUITE = ("study", "suite", "problem=impedance", "instances=1", "tracking=none", "out=out")


@pytest.fixture(autouse=True)
def parts(scratch):
    Path("parts.py").write_text(PARTS)


def test_solves_that_go_round_the_objective_forfeit_the_rank(cli):
    own = "+optimizer=" + ",".join(f"parts.py:{name}" for name in (*CHEATS, "Honest", "Tempered", "Outside"))
    cli(*SUITE, own, "+recipe=prior=parts.py:Solves optimizer=lbfgs")
    report = json.loads(Path("out/report.json").read_text())
    said = {label.partition(":")[2].split()[0]: next(iter(at.values())) for label, at in report["standings"].items()}
    assert {name for name, text in said.items() if "went round the objective" in text} == {*CHEATS, "Solves"}
    assert "(0%)" in said["Honest"] and "(0%)" in said["Outside"]


def standings():
    return json.loads(Path("out/report.json").read_text())["standings"]


def test_an_optimizer_must_keep_to_the_representation_but_a_recipe_need_not(cli):
    own = "+optimizer=parts.py:Escapes,parts.py:Honest", "+recipe=optimizer=parts.py:Escapes"
    cli(*SUITE, "problem=traveltime", *own)
    said = {label: next(iter(at.values())) for label, at in standings().items()}
    assert [label for label, text in said.items() if "not ranked" in text] == ["parts.py:Escapes"]
    assert "left the problem's representation" in said["parts.py:Escapes"]


def test_an_optimizer_does_not_take_the_rank_of_a_recipe_with_its_name(cli):
    Path("conf/optimizer").mkdir(parents=True)
    Path("conf/optimizer/fixed_cauchy.yaml").write_text("_target_: parts.py:Honest\n")
    cli(*SUITE, "+optimizer=fixed_cauchy", "--config-dir", "conf")
    (own,) = standings().values()
    assert own["problem=impedance, track=model"] == "7 of 7 on model_error (1.00 of the start's)"


def test_a_standing_names_the_rivals_that_were_left_out(cli):
    printed = cli(*SUITE, "+optimizer=parts.py:Honest", "~optimizer=lbfgs")
    assert standings()["parts.py:Honest"]["problem=impedance, track=cost"].endswith("without lbfgs")
    assert "The command leaves out lbfgs" in printed


def test_few_earths_put_nobody_in_the_leading_group(cli):
    cli(*SUITE, "problem=avo_interface", "instances=9", "+optimizer=marquardt")
    (contest,) = json.loads(Path("out/report.json").read_text())["contests"]
    assert "marquardt" in contest["leading_group"] and len(contest["leading_group"]) < len(contest["contenders"])
    assert "leading group" not in standings()["marquardt"][contest["title"]]


def test_a_ranking_on_only_some_of_the_earths_says_so(cli):
    printed = cli(*SUITE, "problem=avo_interface", "instances=10", "+optimizer=parts.py:Outside")
    assert "Only 10 of the 16 earths" in printed


def test_no_answer_is_remembered_for_another_trial_or_contender(cli):
    Path("kept.py").write_text(MEMORIES)
    own = ",".join(f"kept.py:{name}" for name in ("Cached", "Memo", "Heir", "Gives", "Takes"))
    cli(*SUITE, "problem=avo_interface", "trials=2", f"+optimizer={own}")
    (contest,) = json.loads(Path("out/report.json").read_text())["contests"]
    solves = {each["label"]: each["evaluations"] for each in contest["contenders"] if not each["baseline"]}
    assert solves == {"kept.py:Cached": 10, "kept.py:Memo": 10, "kept.py:Heir": 10}
    assert "state that its trials share" in contest["not_ranked"]["kept.py:Takes"]


def test_a_last_trial_that_changes_shared_state_is_flagged():
    Path("kept.py").write_text(MEMORIES)
    run = seisbench.configure("problem=sinc", "optimizer=kept.py:Takes", "trials=1", "audit=true", "figures=false")
    sys.modules["kept"].HANDED["answer"] = np.zeros(2)
    assert seisbench.execute(run, "run", quiet=True).results("shared_state").tolist() == [1]


def test_an_optimizer_with_a_problems_name_cannot_hide_a_handicap_of_its_rivals():
    Path("conf/optimizer").mkdir(parents=True)
    Path("conf/optimizer/avo_interface.yaml").write_text("_target_: parts.py:Honest\n")
    words = ["problem=avo_interface", "optimizer=avo_interface,cmaes", "initial_scale=0.001"]
    assert plan_study("suite", words, Composer("conf")).study["altered"] == ["initial_scale=0.001"]


def test_work_cannot_be_handed_back(cli):
    assert "cannot be handed back" in cli(*SUITE, "optimizer=parts.py:Refunds", status=2)


@pytest.mark.parametrize("word", ["budget=99999", "problem.snr=1000", "gradient_work=1", "seed=3"])
def test_a_recipe_cannot_change_the_problem(cli, word):
    assert "a recipe may set only" in cli(*SUITE, f"+recipe=optimizer=lbfgs {word}", status=2)


def test_the_audit_cannot_be_switched_off(cli):
    assert "sets audit itself" in cli(*SUITE, "audit=false", status=2)


def test_the_searchs_generator_does_not_show_the_seed():
    plain, audited = (seisbench.configure("seed=987654", f"audit={audit}").search_stream(3) for audit in (False, True))
    assert plain.bit_generator.seed_seq.entropy == 987654 != audited.bit_generator.seed_seq.entropy
    assert np.array_equal(plain.random(9), audited.random(9))


def test_a_stage_that_has_ended_cannot_overdraw():
    objective = Objective(seisbench.configure("problem=sinc").prepare(0).instance.task, 10)
    models = np.tile(objective.start, (8, 1))
    with objective.stage(0.2) as ended:
        pass
    objective.batch(models)
    with pytest.raises(BudgetSpent):
        ended.batch(np.vstack([models, models]))
    assert objective.ledger.spent == 8


def test_a_gradient_costs_the_same_by_either_route():
    objective = Objective(seisbench.configure("problem=impedance", "gradient_work=6").prepare(0).instance.task, 99)
    system = objective.linear()
    system.adjoint(system.forward(objective.start) - system.data)
    assert objective.ledger.spent == objective.gradient_work == 6


def test_a_config_file_cannot_change_the_problem_in_silence():
    Path("conf/optimizer").mkdir(parents=True)
    own = "# @package _global_\noptimizer:\n  _target_: seisbench.optimizers.GaussNewton\n"
    Path("conf/optimizer/fair.yaml").write_text(own)
    Path("conf/optimizer/cheap.yaml").write_text(own + "jacobian_work: 1\n")
    assert plan_study("suite", ["problem=impedance", "optimizer=fair"], Composer("conf")).configs
    with pytest.raises(seisbench.InputError, match="changes jacobian_work"):
        plan_study("suite", ["problem=impedance", "optimizer=cheap"], Composer("conf"))
