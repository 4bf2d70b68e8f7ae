"""A section's geometry from dips and fault positions (Singh 2006, sections 4.4 and 4.5)."""

from dataclasses import dataclass, replace
from functools import partial
from types import MappingProxyType
from typing import Annotated, Any, Literal

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import InputError
from seisbench.core.problem import Instance
from seisbench.core.settings import Count, NonNegative, Positive, Rule
from seisbench.core.space import Array
from seisbench.core.validation import refuse_operator
from seisbench.earths.thrust_belts import ThrustFamily
from seisbench.io.reading import ReadsFiles
from seisbench.operators.thrusts.folding import Thrusts
from seisbench.problems.foothills.belt import (
    DEPTH,
    LAYERS,
    TARGETS,
    Target,
    ThrustBelt,
    bounds_from,
    map_contacts,
    observe,
)
from seisbench.problems.foothills.bounds import AROUND_TRUTH, around_typical_fault, off_centre
from seisbench.problems.foothills.declarations import (
    CONTACT_SCORES,
    FAMILY_SCORES,
    LAYER_SCORES,
    SCORES,
    section_properties,
)
from seisbench.problems.foothills.figures import present
from seisbench.problems.foothills.layering import unevenly_layered, with_thicknesses
from seisbench.problems.foothills.table import read_measurements
from seisbench.problems.leakage import flag_leakage
from seisbench.problems.old_names import OldNames

Spacing = Annotated[float, Rule(lambda x: 1 <= x <= 1000, "a distance from 1 to 1000 m")]

FAMILY = ThrustFamily()
FAMILY_LINE = Target(5000, (2700,), ())
"""Where every earth of the family is measured."""
FAMILY_ERRORS = 2.0, 15.0
"""Of a dip in degrees, and of a fault's position in m."""


@dataclass(frozen=True)
class Foothills(ReadsFiles, metaclass=OldNames):
    """A balanced thrust belt from layer dips and fault positions (Singh 2006, sections 4.4 and 4.5).

    There are two costs: √mean((dip − measured dip)²) in degrees, and √mean((x − measured x)²) / L for the faults'
    positions, where L is the section's length. The model is the detachment's depth, and then each fault's foot, slip,
    dips and segment lengths, in m and degrees.

    Parameters
    ----------
    earth
        The built-in target: "three" faults seen at the surface, or "seven" with a well too. "imbricate" is a family
        of belts with three faults and a well, with a new one in each instance.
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
    bounds_centre
        "trend" takes the family's ranges, or bounds around a typical fault with random errors. "truth" draws them
        around the true values, which gives those away.
    dip_error, fault_error
        The standard deviations of the errors that are added to synthetic dips, in degrees, and to fault positions, in
        m. None adds 2° and 15 m to those of the family, and nothing to the others.
    layering
        "given" tells the search the proportions of the five layers. With "sought" they are random, and the model begins
        with their thicknesses in place of the depth (Singh's figure 4.4), though dips and faults show only their sum.
        "mapped" seeks them too, and also measures where the layers meet at the surface and in the wells, as a third
        cost.
    constraints
        The old name of `limit_slip`.
    """

    old_names = MappingProxyType({"constraints": "limit_slip"})
    offers = frozenset({"objectives"})
    physics = None

    earth: Literal["three", "seven", "imbricate"] = "three"
    dip_spacing: Spacing = 100.0
    limit_slip: bool = True

    data: str | None = None
    thicknesses: tuple[Positive, ...] | None = None
    segments: Count = 2

    bounds_centre: Literal["trend", "truth"] = "trend"
    dip_error: NonNegative | None = None
    fault_error: NonNegative | None = None
    layering: Literal["given", "sought", "mapped"] = "given"

    def __post_init__(self) -> None:
        super().__post_init__()
        synthetic = "earth", "dip_spacing", "bounds_centre", "dip_error", "fault_error", "layering"
        for name in synthetic if self.data else ("thicknesses", "segments"):
            if getattr(self, name) != getattr(Foothills, name):
                raise InputError(f"problem.{name} has no effect {'with' if self.data else 'without'} problem.data")

    def build(self, operator: Any, rng: Generator) -> Instance:
        """An instance with a new belt or newly drawn bounds, or with the bounds that a user's table suggests.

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
        notes, layers = (*belt.notes, note), belt.sought_layers
        show, properties = partial(present, belt), section_properties(measured.names, belt.bounds.size, layers)
        scores = SCORES | (LAYER_SCORES if layers else {}) | (CONTACT_SCORES if measured.contacts.size else {})
        instance = Instance(belt.task, truth, belt.scores, show, notes, score_definitions=scores, properties=properties)
        if truth is None:
            return instance
        if self.earth == "imbricate":
            ranges = (with_thicknesses(FAMILY.bounds, layers) if layers else FAMILY.bounds).width

            # A relative error would depend on where x is counted from.
            def score(model: Array) -> dict[str, float]:
                errors = (model - truth) / ranges
                return belt.scores(model) | {"model_error": float(np.sqrt(np.mean(errors**2)))}

            instance = replace(instance, score=score, score_definitions=scores | FAMILY_SCORES)
        return flag_leakage(instance, AROUND_TRUTH if self.bounds_centre == "truth" else None, same_operator=True)

    def belt(self, rng: Generator) -> ThrustBelt:
        """The measurements and the bounds of one instance.

        Parameters
        ----------
        rng
            The source of random numbers.
        """
        bases = np.cumsum(self.thicknesses or [1.0] * LAYERS)
        if not self.data:
            return self._synthetic(bases / bases[-1], rng)
        measured, notes = read_measurements(self.data, self.choices)
        depth = bases[-1] if self.thicknesses else measured.length / (len(measured.names) + 1)
        bounds = bounds_from(measured, depth, self.segments)
        notes.append(
            f"The detachment is sought from {bounds.lower[0]:.0f} to {bounds.upper[0]:.0f} m (problem.thicknesses)."
        )
        return ThrustBelt(measured, bounds, bases / bases[-1], self.limit_slip, None, tuple(notes))

    case = belt  # its old name

    def _synthetic(self, bases: Array, rng: Generator) -> ThrustBelt:
        drawn = self.earth == "imbricate"
        target = FAMILY_LINE if drawn else TARGETS[self.earth]
        truth = FAMILY.draw(rng) if drawn else Thrusts(DEPTH, target.faults)
        measured, layers = observe(truth, target, self.dip_spacing), 0 if self.layering == "given" else LAYERS
        if layers:  # a stream of its own, so that the faults and their bounds are those of the given layers
            truth = unevenly_layered(truth, layers, rng.spawn(1)[0])
            if self.layering == "mapped":
                measured = replace(measured, contacts=map_contacts(truth, target))
        if self.bounds_centre == "truth":
            bounds = off_centre(truth.genotype, rng)
        else:
            bounds = FAMILY.bounds if drawn else around_typical_fault(truth, target.margin, rng)
            bounds = with_thicknesses(bounds, layers) if layers else bounds
        usual = FAMILY_ERRORS if drawn else (0.0, 0.0)
        dip_error = usual[0] if self.dip_error is None else self.dip_error
        fault_error = usual[1] if self.fault_error is None else self.fault_error
        if dip_error or fault_error:
            measured = measured.with_errors(dip_error, fault_error, rng)
        return ThrustBelt(measured, bounds, bases, self.limit_slip, truth, sought_layers=layers)
