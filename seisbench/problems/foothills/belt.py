"""Measurements and bounds: of a built-in target, or from a user's table.

Singh's targets are known only from figures, so these are comparable ones.
"""

from dataclasses import dataclass, replace

import numpy as np

from seisbench.core.arrays import read_only
from seisbench.core.pareto import Evaluation, Objectives
from seisbench.core.problem import Task
from seisbench.core.scores import model_error
from seisbench.core.space import Array, Bounds
from seisbench.operators.thrusts.folding import Thrusts
from seisbench.problems.foothills.layering import LayeredThrusts
from seisbench.problems.foothills.measurements import Measurements

DEPTH, LAYERS = 1000.0, 5
REFERENCE = read_only([30.0, 0.5])
"""The worst dip and position errors of interest."""
CONTACT_REFERENCE = 300.0
"""The same of the contacts in m, where any were measured."""


@dataclass(frozen=True)
class Target:
    """A section's length, the x of its wells, and its faults as `Thrusts` takes them.

    Parameters
    ----------
    length
        In m.
    wells
        In m.
    faults
        For each fault: its foot and slip in m, its dips in degrees, and its segments' lengths in m.
    margin
        How far bounds must lie from a guess of the typical fault to hold all of these, as a part of the guess.
    """

    length: float
    wells: tuple[float, ...]
    faults: tuple[tuple[float, ...], ...]
    margin: float = 0.52


TARGETS = {
    "three": Target(4000, (), ((400, 330, 42, 28, 760), (1250, 290, 36, 24, 930), (2200, 250, 39, 31, 800))),
    "seven": Target(
        9000,
        (4500,),
        (
            (400, 330, 42, 28, 760),
            (1400, 260, 34, 24, 930),
            (2500, 340, 39, 27, 800),
            (3500, 240, 27, 38, 1050),
            (4700, 310, 37, 23, 900),
            (5800, 270, 32, 22, 1100),
            (7000, 230, 40, 30, 780),
        ),
        0.87,
    ),
}


@dataclass(frozen=True, eq=False)
class ThrustBelt:
    """What is measured of a thrust belt, the bounds of its genotype, and its true section if that is known.

    Parameters
    ----------
    measured
        The dips and fault positions.
    bounds
        The box that the search stays in.
    bases
        The depth of each flat layer's base over that of the detachment, shape (layers,).
    constrained
        Whether a slip must stay within the distance to the next fault's foot.
    truth
        The true section, or None for a user's table.
    notes
        Sentences to print and record.
    sought_layers
        How many layers' thicknesses stand in the genotype in place of the detachment's depth. If any do, each section
        has its own layers, and `bases` are only those of the start.
    """

    measured: Measurements
    bounds: Bounds
    bases: Array
    constrained: bool
    truth: Thrusts | None = None
    notes: tuple[str, ...] = ()
    sought_layers: int = 0

    def section(self, model: Array) -> Thrusts:
        """The section that a model stands for. Any values that follow the genotype are left aside.

        Parameters
        ----------
        model
            The genotype: the detachment's depth, then each fault's foot, slip, dips and lengths.
        """
        genotype, count = model[: self.bounds.size], len(self.measured.names)
        if layers := self.sought_layers:
            return LayeredThrusts(genotype[:layers], np.reshape(genotype[layers:], (count, -1)))
        return Thrusts.of(genotype, count)

    def layers(self, section: Thrusts, x: Array, z: Array) -> Array:
        """The layer at each node of a grid, numbered from 0 at the top, shape (x, z).

        Parameters
        ----------
        section
            The faults and their slips, and perhaps layers of its own.
        x, z
            The grid's axes in m.
        """
        bases = section.base_depths / section.depth if isinstance(section, LayeredThrusts) else self.bases
        return section.layers(bases, x, z)

    def evaluate(self, model: Array) -> Evaluation:
        """The dip and position errors, and the overlap of the slips over the section's length.

        Parameters
        ----------
        model
            The genotype: the detachment's depth, then each fault's foot, slip, dips and lengths.
        """
        section = self.section(model)
        violation = section.overlap / self.measured.length if self.constrained else 0.0
        return Evaluation(self.measured.errors(section), violation)

    @property
    def objectives(self) -> Objectives:
        """The errors as a misfit, which holds nothing of the truth."""
        blind = replace(self, bases=read_only(self.bases), truth=None)
        names = "dip_rms", "position_error"
        if self.measured.contacts.size:
            return Objectives(blind.evaluate, (*names, "contact_error"), np.append(REFERENCE, CONTACT_REFERENCE))
        return Objectives(blind.evaluate, names, REFERENCE)

    @property
    def task(self) -> Task:
        """A search from the middle of the bounds."""
        return Task(self.objectives, self.bounds, self.bounds.lower + self.bounds.width / 2)

    def scores(self, model: Array) -> dict[str, float]:
        """How well a model fits the measurements and, if the true section is known, how far it is from that.

        Parameters
        ----------
        model
            The genotype: the detachment's depth, then each fault's foot, slip, dips and lengths.
        """
        section = self.section(model)
        scores = self.measured.scores(section)
        if isinstance(self.truth, LayeredThrusts):
            scores["thickness_error"] = model_error(model[: self.sought_layers], self.truth.thicknesses)
        return scores | ({"layer_error": self.difference(self.truth, section)} if self.truth else {})

    def difference(self, first: Thrusts, second: Thrusts) -> float:
        """The part of the first section, above its detachment, in which the second has another layer.

        Parameters
        ----------
        first
            A section.
        second
            The section to compare it with.
        """
        x, z = np.linspace(*self.measured.span, 150), first.depth * (np.arange(50) + 0.5) / 50
        return float(np.mean(self.layers(first, x, z) != self.layers(second, x, z)))


def observe(section: Thrusts, target: Target, spacing: float) -> Measurements:
    """Dips at about every `spacing` along the surface and down the wells, and the faults where they cross those.

    Parameters
    ----------
    section
        The faults and their slips.
    target
        Gives the section's length and its wells.
    spacing
        In m.
    """
    x = np.linspace(0, target.length, round(target.length / spacing) + 1)
    stations = [(at, 0.0) for at in x] + [(at, z) for at in target.wells for z in np.arange(spacing, DEPTH, spacing)]
    count = section.feet.size
    seen = [(fault, 0.0) for fault in range(count)]
    for fault, foot in enumerate(section.feet):
        line = section.trace(fault, foot + np.linspace(0, 4 * DEPTH, 4000))
        depths = np.interp(target.wells, line[:, 0], line[:, 1], left=0, right=0)
        seen += [(fault, z) for z in depths if z > 0]
    faults, depths = np.array(seen).T
    picks = np.column_stack([section.crossings(faults, depths), depths])
    names = tuple(f"F{fault + 1}" for fault in range(count))
    return Measurements(np.array(stations), section.bed_dips(stations), picks, faults, names)


def map_contacts(section: LayeredThrusts, target: Target) -> Array:
    """The layers' contacts along the surface and down the wells, as `Measurements` takes them.

    Parameters
    ----------
    section
        The faults and the layers.
    target
        Gives the section's length and its wells.
    """
    lines = [((0.0, 0.0), (target.length, 0.0)), *(((x, 0.0), (x, DEPTH - 1)) for x in target.wells)]
    return np.vstack([section.contacts(*line) for line in lines])


def bounds_from(measured: Measurements, depth: float, segments: int) -> Bounds:
    """Wide bounds around a guess of the detachment's `depth`, with each foot behind its fault's shallowest pick.

    Parameters
    ----------
    measured
        The dips and fault positions.
    depth
        In m.
    segments
        The number of straight segments of each fault.
    """
    deepest = float(measured.picks[:, 1].max())
    depth = max(depth, deepest)
    lower, upper = [max(0.6 * depth, deepest)], [1.5 * depth]
    for fault in range(len(measured.names)):
        x, z = min(measured.picks[measured.faults == fault], key=lambda pick: pick[1])
        lower += [x - 3 * (depth - z) - depth / 2, 0.02 * depth, *[10.0] * segments]
        upper += [x - (depth - z) / 2, 0.8 * depth, *[55.0] * segments]
        lower += [0.5 * depth / segments] * (segments - 1)
        upper += [3.5 * depth / segments] * (segments - 1)
    return Bounds(np.array(lower), np.array(upper))
