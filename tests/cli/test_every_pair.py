"""`seisbench list` is truthful: what it offers runs, and what it does not is refused before any search."""

from dataclasses import replace
from functools import cache

import pytest

from seisbench.configuration.assembly import GROUPS, assemble, check
from seisbench.configuration.catalogue import fitting, options
from seisbench.configuration.composition import Composer
from seisbench.configuration.plugins import instantiate
from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.objective import Objective
from seisbench.execution.trial import judge, timed_search

FEWER_DATA = {
    "born": "budget=12 problem.shots=1 problem.receivers=4",
    "foothills_velocity": "budget=3 problem.shots=1 problem.frequency=6",
    "fwi": "budget=8 problem.shots=1 problem.duration=0.15 problem.offsets=[50,200]",
    "mva": "budget=4 problem.shots=2 problem.frequency=6",
}
# The number of unknowns decides what fits, so pairs are checked at the default one, and only searched at these.
FEWER_UNKNOWNS = {"born": "problem.spacing=20", "fwi": "problem.spacing=25 problem.duration=0.4"}


def configured(problem, overrides=""):
    words = f"problem={problem} trials=1 {FEWER_DATA.get(problem, 'budget=120')} {overrides}"
    return assemble(Composer().resolve(words.split())).run


@cache
def part(group, name):
    return instantiate(Composer().resolve(["problem=sinc", f"{group}={name}"])[group], group)


def changed(run, group, name):
    return replace(run, **{group: part(group, name)}, names=run.names | {group: name})


def refusal(run):
    try:
        check(run)
    except InputError as error:
        return str(error)
    return ""


def outcome(run):
    prepared = run.prepare(0)
    objective = Objective(prepared.instance.task, run.budget, prepared.penalty)
    entry = judge(run, 0, objective, *timed_search(run, 0, objective)).entry
    return entry.get("reason", "runs")


@pytest.mark.parametrize("problem", options("problem"))
def test_every_optimizer_prior_and_representation(problem):
    default, small, wrong = configured(problem), configured(problem, FEWER_UNKNOWNS.get(problem, "")), {}
    for group in GROUPS:
        fits = fitting(problem, group)
        for name in options(group):
            found = refusal(changed(default, group, name)) or outcome(changed(small, group, name))
            if not found.endswith("runs" if name in fits else f"These fit as {group}: {', '.join(fits)}"):
                wrong[f"{group}={name}"] = found
    assert not wrong


@pytest.mark.parametrize("problem", options("problem"))
def test_every_operator(problem):
    fits = fitting(problem, "operator")
    for name in fits if len(fits) > 1 else ():  # a sole operator is the default
        assert outcome(configured(problem, f"operator={name}")) == "runs", name
    other = next(name for name in options("operator") if name not in fits)
    with pytest.raises(IncompatibleError, match=f"takes operator={' or '.join(fits)}, not"):
        configured(problem, f"operator={other}")
