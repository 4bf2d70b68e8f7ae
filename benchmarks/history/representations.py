"""From coefficients to a model."""

from collections.abc import Callable

import numpy as np

from seisbench import Bounds, Function, Grid, Task
from seisbench.priors.representations import BSpline
from seisbench.priors.voronoi import Voronoi

from .kernel import _Kernel


class Expansion(_Kernel):
    params, param_names = ([50, 200], ["bspline", "voronoi"]), ("side", "representation")

    def prepare(self, side: int, representation: str) -> Callable[[], object]:
        ones = np.ones(side**2)
        task = Task(Function(np.sum), Bounds(ones, 2 * ones), ones, Grid(("v",), (side, side), (1, 1)))
        basis = (BSpline() if representation == "bspline" else Voronoi()).bind(task)
        coefficients = basis.bounds.sample(np.random.default_rng(0))
        return lambda: basis.expand(coefficients)
