import signal
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

from seisbench import Bounds, Function, Instance, Run, Task, execute

SOLVED = []


class Section:
    count = 5

    def build(self, operator, rng):
        return Instance(self.task(0), blocks=self)

    def task(self, index):
        return Task(Function(lambda m: m[0]), Bounds([0], [100]), [index])

    def export(self, models, directory):
        np.save(directory / "section.npy", models := np.concatenate(list(models)))
        return {"total": models.sum()}


@dataclass(frozen=True)
class Constant:
    weight: float | None = None

    def bind(self, task):
        return lambda model: self.weight or 0.0


class Chooser:
    def minimize(self, objective, rng):
        if objective.start == 3 and not Path("stopped").exists():
            Path("stopped").touch()
            signal.raise_signal(signal.SIGTERM)
        SOLVED.append(objective.start[0])
        objective.report(objective.start + objective.penalty(objective.start), weight=10)


def test_blocks_get_the_chosen_weight_and_resume_one_by_one():
    run = Run(Section(), Chooser(), prior=Constant())
    with pytest.raises(KeyboardInterrupt):
        execute(run, "run", quiet=True)
    assert execute(run, "run", quiet=True).summary["all_blocks"] == {"total": 60}
    assert list(np.load("run/section.npy")) == [10, 11, 12, 13, 14]
    assert SOLVED == [0, 0, 1, 2, 3, 4]


class Scaled:
    def minimize(self, objective, rng):
        objective.report(objective.start * 0 + objective.initial_scale)


def test_blocks_are_searched_under_the_runs_settings():
    execute(Run(Section(), Scaled(), initial_scale=0.25), "run", quiet=True)
    assert list(np.load("run/section.npy")) == [0.25] * 5
