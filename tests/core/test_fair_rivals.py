"""The keys that put methods on one footing: the initial scale, the charges, and the followed score."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import seisbench
from seisbench import Bounds, Function, Instance, Objective, Run, Task, search
from seisbench.core.ledger import milestones

GLOBAL = "cmaes differential_evolution pso ga binary_ga neighbourhood monte_carlo sobol metropolis"


@given(st.floats(0, 1), st.floats(0.01, 1))
def test_the_region_has_its_width_holds_the_start_and_stays_inside(place, scale):
    bounds = Bounds([-2.0], [6.0])
    start = bounds.from_unit(np.array([place]))
    region = bounds.about(start, scale)
    assert region.width == pytest.approx(8 * scale)
    assert bounds.contains(region.lower) and bounds.contains(region.upper)
    assert region.clip(start) == pytest.approx(start)


@pytest.mark.parametrize("name", GLOBAL.split())
def test_every_global_method_begins_at_the_initial_scale(name):
    def reach(scale):
        seen = []
        misfit = Function(lambda model: seen.append(np.abs(model).max()) or float(np.sum((model - 0.01) ** 2)))
        task = Task(misfit, Bounds([-1.0] * 4, [1.0] * 4), np.zeros(4), initial_scale=scale)
        optimizer = seisbench.configure("problem=sinc", f"optimizer={name}").optimizer
        search(optimizer, Objective(task, 8), np.random.default_rng(0))
        return np.median(seen[1:])

    assert reach(0.02) / reach(1.0) == pytest.approx(0.02, rel=0.3)


def test_only_exact_derivatives_take_the_stated_charge():
    def charges(*words):
        prepared = seisbench.configure("problem=avo", "problem.layers=6", *words).prepare(0)
        objective = Objective(prepared.instance.task, 1000)
        objective.gradient(objective.start)
        objective.linearize(objective.start)
        assert objective.ledger.spent == objective.gradient_work + objective.jacobian_work
        return objective.gradient_work, objective.jacobian_work

    assert charges("gradient_work=7", "jacobian_work=9") == (7, 9) != charges()
    assert charges("gradient_work=7", "jacobian_work=9", "operator=reflectivity") == (19, 19)


class Line:
    """The cost is least at 2, and the truth is 1."""

    start = 0.0

    def build(self, operator, rng):
        task = Task(Function(lambda model: float((model[0] - 2) ** 2)), Bounds([0.0], [3.0]), np.array([self.start]))
        return Instance(task, np.array([1.0]))


class Walk:
    def minimize(self, objective, rng):
        for step in range(1, 101):
            objective(np.array([step / 50]))


def test_a_followed_score_is_that_of_the_model_held_at_the_time():
    record = seisbench.execute(Run(Line(), Walk(), budget=100, follow="model_error"), "run", quiet=True, figures=False)
    np.testing.assert_allclose(record.arrays("trial_0_followed")[0], np.abs(milestones(100) / 50 - 1), atol=1e-12)
    with pytest.raises(seisbench.InputError, match="follow must be one of cost, model_error"):
        Run(Line(), Walk(), follow="error").check()


def test_a_silent_problem_is_recorded_as_silent_and_a_plain_leak_is_found():
    assert Run(Line(), Walk()).prepare(0).facts == {"leaks_truth": None, "same_operator": None}
    leaking = Line()
    leaking.start = 1.0
    prepared = Run(leaking, Walk()).prepare(0)
    assert prepared.facts["leaks_truth"] and "LEAKING" in prepared.notes[0]
