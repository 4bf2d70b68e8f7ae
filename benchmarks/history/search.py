"""The cost of searching, apart from any physics."""

from collections.abc import Callable

import numpy as np

from seisbench import Bounds, Function, Objective, Task, search
from seisbench.optimizers.annealing.annealing import SimulatedAnnealing
from seisbench.optimizers.annealing.cooling import Geometric
from seisbench.optimizers.annealing.moves import VeryFastMove

from .kernel import _Kernel

TRIVIAL = Task(Function(lambda model: model.dot(model)), Bounds(np.full(90, -3), np.full(90, 5)), np.ones(90))


def anneal(evaluations: int) -> None:
    search(SimulatedAnnealing(VeryFastMove(), Geometric()), Objective(TRIVIAL, evaluations), np.random.default_rng(0))


class Annealing(_Kernel):
    params, param_names = ([10**4, 10**5],), ("evaluations",)

    def prepare(self, evaluations: int) -> Callable[[], object]:
        return lambda: anneal(evaluations)
