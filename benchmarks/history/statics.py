"""Stack power: the cost, its gradient, and a whole search by `optimizer=auto`."""

from collections.abc import Callable

import numpy as np

from seisbench import Objective, search
from seisbench.optimizers.auto import Auto
from seisbench.problems.statics import Statics

from .kernel import _Kernel


class StackPower(_Kernel):
    params, param_names = ([32, 200], ["cost", "gradient"]), ("stations", "result")

    def prepare(self, stations: int, result: str) -> Callable[[], object]:
        task = Statics(stations).build(None, np.random.default_rng(0)).task
        call, start = task.misfit if result == "cost" else task.misfit.gradient, task.start
        return lambda: call(start)


class AutoOnStatics(_Kernel):
    params, param_names = ([32],), ("stations",)

    def prepare(self, stations: int) -> Callable[[], object]:
        task = Statics(stations).build(None, np.random.default_rng(0)).task
        return lambda: search(Auto(), Objective(task, 200 * stations), np.random.default_rng(0))
