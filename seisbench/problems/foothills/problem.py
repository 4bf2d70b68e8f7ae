"""A section's geometry from dips and fault positions (Singh 2006, sections 4.4 and 4.5)."""

from dataclasses import dataclass
from functools import partial
from types import MappingProxyType
from typing import Annotated, Any, Literal

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import InputError
from seisbench.core.problem import Instance
from seisbench.core.settings import Count, Positive, Rule
from seisbench.core.validation import refuse_operator
from seisbench.io.reading import ReadsFiles
from seisbench.operators.thrusts.folding import Thrusts
from seisbench.problems.foothills.belt import DEPTH, LAYERS, TARGETS, ThrustBelt, bounds_from, observe, off_centre
from seisbench.problems.foothills.declarations import SCORES, section_properties
from seisbench.problems.foothills.figures import present
from seisbench.problems.foothills.table import read_measurements
from seisbench.problems.old_names import OldNames

Spacing = Annotated[float, Rule(lambda x: 1 <= x <= 1000, "a distance from 1 to 1000 m")]


@dataclass(frozen=True)
class Foothills(ReadsFiles, metaclass=OldNames):
    """A balanced thrust belt from layer dips and fault positions (Singh 2006, sections 4.4 and 4.5).

    There are two costs: √mean((dip − measured dip)²) in degrees, and √mean((x − measured x)²) / L for the faults'
    positions, where L is the section's length. The model is the detachment's depth, and then each fault's foot, slip,
    dips and segment lengths, in m and degrees.

    Parameters
    ----------
    earth
        The built-in target: "three" faults seen at the surface, or "seven" with a well too.
    dip_spacing
        The distance between the target's dip measurements, in m.
    limit_slip
        Whether each slip must be at most the distance to the next fault's foot.
    data
        A table with the columns x, depth, dip and fault. None takes the built-in target.
    reading
        Which part of a file to read and what it leaves unsaid, by the fields of `seisbench.io.Reading`.
    thicknesses
        Of the layers of `data` from the top, in m. Their sum is a guess of the detachment's depth. None takes five
        equal layers, and guesses the depth from the spacing of the faults.
    segments
        The number of straight segments of each fault of `data`.
    constraints
        The old name of `limit_slip`.
    """

    old_names = MappingProxyType({"constraints": "limit_slip"})
    offers = frozenset({"objectives"})
    physics = None

    earth: Literal["three", "seven"] = "three"
    dip_spacing: Spacing = 100.0
    limit_slip: bool = True

    data: str | None = None
    thicknesses: tuple[Positive, ...] | None = None
    segments: Count = 2

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in ("earth", "dip_spacing") if self.data else ("thicknesses", "segments"):
            if getattr(self, name) != getattr(Foothills, name):
                raise InputError(f"problem.{name} has no effect {'with' if self.data else 'without'} problem.data")

    def build(self, operator: Any, rng: Generator) -> Instance:
        """An instance with newly drawn bounds, or with those that a user's table suggests.

        Parameters
        ----------
        operator
            None, since the physics is built in.
        rng
            The source of random numbers.
        """
        refuse_operator("foothills", operator)
        belt = self.belt(rng)
        measured, truth = belt.measured, belt.truth.genotype if belt.truth else None
        note = f"{measured.dips.size} dips and {measured.faults.size} fault positions over {measured.length:g} m."
        show, properties = partial(present, belt), section_properties(measured.names, belt.bounds.size)
        notes = *belt.notes, note
        return Instance(belt.task, truth, belt.scores, show, notes, score_definitions=SCORES, properties=properties)

    def belt(self, rng: Generator) -> ThrustBelt:
        """The measurements and the bounds of one instance.

        Parameters
        ----------
        rng
            The source of random numbers.
        """
        bases = np.cumsum(self.thicknesses or [1.0] * LAYERS)
        if not self.data:
            target = TARGETS[self.earth]
            truth = Thrusts(DEPTH, target.faults)
            measured, bounds = observe(truth, target, self.dip_spacing), off_centre(truth.genotype, rng)
            return ThrustBelt(measured, bounds, bases / bases[-1], self.limit_slip, truth)
        measured, notes = read_measurements(self.data, self.choices)
        depth = bases[-1] if self.thicknesses else measured.length / (len(measured.names) + 1)
        bounds = bounds_from(measured, depth, self.segments)
        notes.append(
            f"The detachment is sought from {bounds.lower[0]:.0f} to {bounds.upper[0]:.0f} m (problem.thicknesses)."
        )
        return ThrustBelt(measured, bounds, bases / bases[-1], self.limit_slip, None, tuple(notes))

    case = belt  # its old name
