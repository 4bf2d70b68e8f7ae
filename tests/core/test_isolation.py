"""A careless plug-in can harm nobody's result but its own."""

import threading
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pytest

from seisbench import Bounds, DataMisfit, Grid, LinearForward, Objective, Task, search
from seisbench.optimizers import LBFGS, GaussNewton
from seisbench.priors import NormPrior

MATRIX = np.array([[1, 0.3, 0], [0, 1, 0.2], [0.1, 0, 1], [1, 1, 1]])
TRUTH = np.array([1.5, 2.5, 2.0])


def make_task(forward=None):
    misfit = DataMisfit(forward or LinearForward(MATRIX.copy()), MATRIX @ TRUTH, np.full(4, 0.1))
    return Task(misfit, Bounds([1, 1, 1], [3, 3, 3]), [2, 2, 2], Grid(["a"], [3], [1.0]), trend=[2, 2.1, 2])


def outcome(task, penalty, optimizer=None):
    objective = Objective(task, 60, penalty)
    answer = search(optimizer or LBFGS(), objective, np.random.default_rng(0))
    return np.concatenate([answer.model, objective.ledger.trajectory])


def spoil(thing, depth=3):
    """Write to every array that public attributes lead to, and count them."""
    if isinstance(thing, np.ndarray):
        with suppress(ValueError):
            thing *= 0
        return 1
    if isinstance(thing, tuple | list):
        return sum(spoil(item, depth) for item in thing)
    if not depth or not type(thing).__module__.startswith(("seisbench", "scipy")):
        return 0
    return sum(spoil(getattr(thing, name, None), depth - 1) for name in dir(thing) if not name.startswith("_"))


class Careless:
    """Writes to all that it is given, then searches as `LBFGS` does."""

    def minimize(self, objective, rng):
        self.spoiled = spoil(objective) + spoil(objective.linear())
        with objective.stage(0, misfit=self.spoil_term, penalty=self.spoil_term) as stage:
            self.spoiled += spoil(stage)
        with objective.stage() as stage:
            LBFGS().minimize(stage, rng)
        spoil(objective)

    def spoil_term(self, term):
        spoil(term, depth=1)
        return term


def test_writing_to_all_that_an_objective_gives_changes_no_result():
    task, careless = make_task(), Careless()
    penalty = NormPrior("l2", weight=3.0).bind(task)
    before = outcome(task, penalty)
    np.testing.assert_array_equal(outcome(task, penalty, careless), before)
    assert careless.spoiled > 20
    np.testing.assert_array_equal(outcome(task, penalty), before)


def test_scaling_the_width_in_place_gives_the_step_that_was_meant():
    bounds = Bounds([0, 0], [1, 2])
    step = bounds.width
    step *= 0.02
    assert (step.tolist(), bounds.width.tolist()) == ([0.02, 0.04], [1, 2])


@pytest.mark.parametrize("name", ["bounds", "start", "best_cost", "best_model", "grid", "ledger.spent"])
def test_nothing_can_be_assigned(name):
    objective = Objective(make_task(), 5)
    with pytest.raises(AttributeError):
        setattr(objective.ledger if "." in name else objective, name.rpartition(".")[2], 0)


def test_a_prior_cannot_change_the_task():
    task = make_task()
    before = outcome(task, None)
    assert spoil(task, depth=2) > 6
    np.testing.assert_array_equal(outcome(task, None), before)


@dataclass
class Overwriting:
    """Works in its argument, if `in_place`."""

    function: object
    in_place: bool

    def __call__(self, model):
        value = self.function(model)
        model *= 1 - self.in_place
        return value


@pytest.mark.parametrize("optimizer", [LBFGS(), GaussNewton()])
def test_physics_and_priors_that_write_to_their_argument_change_nothing(optimizer):
    found = [
        outcome(make_task(Overwriting(MATRIX.dot, in_place)), Overwriting(lambda m: m @ m, in_place), optimizer)
        for in_place in (False, True)
    ]
    np.testing.assert_array_equal(*found)


def test_a_penalty_that_holds_a_lock_is_still_copied_for_each_search():
    class Tiring:
        def __init__(self):
            self.lock, self.calls = threading.Lock(), 0

        def __call__(self, model):
            self.calls += 1
            return float(self.calls)

    task, penalty = make_task(), Tiring()
    assert Objective(task, 5, penalty)(task.start) == Objective(task, 5, penalty)(task.start)
