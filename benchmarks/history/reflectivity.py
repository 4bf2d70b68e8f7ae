"""The reflectivity method, in intercept time and slowness and in time and offset."""

from collections.abc import Callable

import numpy as np

from seisbench.core.problem import Task
from seisbench.operators.layers.reflectivity import Reflectivity
from seisbench.problems.avo import Avo

from .kernel import _Kernel


def default_task(layers: int = 30, gather: str = "offset") -> Task:
    return Avo(layers=layers, gather=gather).build(Reflectivity(), np.random.default_rng(0)).task


class Kennett(_Kernel):
    params, param_names = ([30, 120], ["angle", "offset"]), ("layers", "gather")

    def prepare(self, layers: int, gather: str) -> Callable[[], object]:
        task = default_task(layers, gather)
        return lambda: task.misfit(task.start)
