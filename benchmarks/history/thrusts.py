"""Fault-bend folding: a section's misfit to the measurements, and the restoration of a grid."""

from collections.abc import Callable
from typing import Literal

import numpy as np

from seisbench.problems.foothills import Foothills

from .kernel import _Kernel


class SectionMisfit(_Kernel):
    params, param_names = (["three", "seven"],), ("faults",)

    def prepare(self, faults: Literal["three", "seven"]) -> Callable[[], object]:
        case = Foothills(earth=faults).case(np.random.default_rng(0))
        start = case.task.start
        return lambda: case.evaluate(start)


class SectionLayers(_Kernel):
    params, param_names = ([100, 400],), ("side",)

    def prepare(self, side: int) -> Callable[[], object]:
        case = Foothills().case(np.random.default_rng(0))
        section, x, z = case.section(case.task.start), np.linspace(0, 4000, side), np.linspace(0, 1000, side)
        return lambda: section.layers(case.bases, x, z)
