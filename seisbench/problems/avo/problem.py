"""From a gather and a trend to an instance."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import IncompatibleError
from seisbench.core.problem import Instance, Task
from seisbench.core.scores import property_errors
from seisbench.core.space import Array, Bounds, Grid
from seisbench.problems.avo.earth import PROPERTIES
from seisbench.problems.avo.figures import present
from seisbench.problems.avo.recorded import recorded_case
from seisbench.problems.avo.settings import AvoSettings
from seisbench.problems.avo.starts import starting_model
from seisbench.problems.avo.synthetic import synthetic_case
from seisbench.problems.leakage import CENTRED, flag_leaks


@dataclass(frozen=True)
class Avo(AvoSettings):
    """Vp, Vs and density of microlayers from one gather: synthetic, made from a well, or recorded."""

    offers = frozenset({"grid", "residuals"})
    physics = "layers"

    def build(self, operator: Any, rng: Generator) -> Instance:
        if not hasattr(operator, "bind"):
            raise IncompatibleError("problem=avo needs an operator for layers, such as operator=zoeppritz")
        case = recorded_case(self, operator) if self.data else synthetic_case(self, operator, rng)
        leaks = self.bounds == "truth"
        centre = case.truth if leaks and case.truth is not None else case.trend
        ranges = np.array([[self.vp_range], [self.vs_range], [self.density_range]])
        bounds = Bounds(centre * (1 - ranges), centre * (1 + ranges))
        grid = Grid(PROPERTIES, (case.survey.layers,), (self.layer_time,))
        start, start_notes = starting_model(self, case, bounds, rng)  # drawn last, so that the noise stays the same
        task = Task(case.misfit, bounds, bounds.clip(start.ravel()), grid, bounds.clip(case.trend.ravel()))
        notes = [*case.notes, *start_notes]
        show = partial(present, case, task)
        if case.truth is None:
            return Instance(task, present=show, notes=tuple(notes))

        truth = case.truth.ravel()

        def score(model: Array) -> dict[str, float]:
            errors = property_errors(grid, model, truth)
            worst = grid.unfold(np.abs(model - truth) / (bounds.width / 2)).max(axis=1)
            return errors | {f"{name.lower()}_worst": float(part) for name, part in zip(PROPERTIES, worst, strict=True)}

        instance = Instance(task, truth, score, show, tuple(notes))
        return flag_leaks(instance, CENTRED if leaks else None, same_operator=self.data_operator in (None, operator))
