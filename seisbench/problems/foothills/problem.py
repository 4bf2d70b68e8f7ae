"""A section's geometry from dips and fault positions (Singh 2006, sections 4.4 and 4.5)."""

from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any, Literal

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import InputError
from seisbench.core.problem import Instance
from seisbench.core.settings import Count, Positive, Rule, Settings
from seisbench.core.validation import refuse_operator
from seisbench.operators.thrusts.folding import Thrusts
from seisbench.problems.foothills.case import DEPTH, LAYERS, TARGETS, Case, bounds_from, observe, off_centre
from seisbench.problems.foothills.figures import present
from seisbench.problems.foothills.table import read_measurements

Spacing = Annotated[float, Rule(lambda x: 1 <= x <= 1000, "a distance from 1 to 1000 m")]


@dataclass(frozen=True)
class Foothills(Settings):
    """The keys are explained in conf/problem/foothills.yaml."""

    offers = frozenset({"objectives"})
    physics = None

    earth: Literal["three", "seven"] = "three"
    dip_spacing: Spacing = 100.0
    constraints: bool = True

    data: str | None = None
    thicknesses: tuple[Positive, ...] | None = None
    segments: Count = 2

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in ("earth", "dip_spacing") if self.data else ("thicknesses", "segments"):
            if getattr(self, name) != getattr(Foothills, name):
                raise InputError(f"problem.{name} has no effect {'with' if self.data else 'without'} problem.data")

    def build(self, operator: Any, rng: Generator) -> Instance:
        refuse_operator("foothills", operator)
        case = self.case(rng)
        measured, truth = case.measured, case.truth.genotype if case.truth else None
        note = f"{measured.dips.size} dips and {measured.faults.size} fault positions over {measured.length:g} m."
        return Instance(case.task, truth, case.scores, partial(present, case), (*case.notes, note))

    def case(self, rng: Generator) -> Case:
        bases = np.cumsum(self.thicknesses or [1.0] * LAYERS)
        if not self.data:
            target = TARGETS[self.earth]
            truth = Thrusts(DEPTH, target.faults)
            measured, bounds = observe(truth, target, self.dip_spacing), off_centre(truth.genotype, rng)
            return Case(measured, bounds, bases / bases[-1], self.constraints, truth)
        measured, notes = read_measurements(self.data)
        depth = bases[-1] if self.thicknesses else measured.length / (len(measured.names) + 1)
        bounds = bounds_from(measured, depth, self.segments)
        notes.append(
            f"The detachment is sought from {bounds.lower[0]:.0f} to {bounds.upper[0]:.0f} m (problem.thicknesses)."
        )
        return Case(measured, bounds, bases / bases[-1], self.constraints, None, tuple(notes))
