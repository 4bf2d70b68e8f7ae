"""The customized ε-MOEA for migration velocity analysis (Singh 2006, sections 6.4 to 6.7)."""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import IncompatibleError
from seisbench.core.objective import Objective
from seisbench.core.settings import Count, NonNegative, Plural, Probability
from seisbench.core.space import Array, Grid
from seisbench.optimizers.evolution.epsilon import Archive, EpsilonMOEA, Member, Population
from seisbench.optimizers.evolution.guidance import (
    COLUMNS,
    CRITERIA,
    ROWS,
    Lattice,
    MoveoutCorrection,
    Surveyed,
    from_knots,
    random_layers,
    smooth_along,
    synthesize,
)
from seisbench.optimizers.evolution.mutation import mutate
from seisbench.optimizers.evolution.population import first_population

KNOWN = 1e-4
"""An unknown whose bounds are closer than this part of its value, as in water, is not corrected."""


@dataclass(frozen=True)
class HybridMOEA(EpsilonMOEA):
    """An ε-MOEA that is guided by a migration's diagnostics (Singh 2006, sections 6.4 to 6.7).

    A guided child has a parent that is synthesized from the best columns or rows of several donor models. Each donor is
    first smoothed along its dips, and given the correction that its residual moveout asks for. The search needs a
    problem that measures moveout, and works on that problem's own grid.

    Parameters
    ----------
    crossover, mutation
        The genetic operators. The defaults are `SimulatedBinary()` and `Polynomial()`.
    population
        The number of members, of which one is the start.
    epsilon
        The side of the archive's boxes, as a part of each cost's range from ideal to reference.
    batch
        How many children are bred at once, so that ranks can share them. With 1 the search is strictly steady-state.
    crossover_rate
        The probability of a crossover at each knot, for children that are not guided.
    mutation_rate
        The same for a mutation. None mutates once per child on average, and 0 never, as in Singh (2006).
    guided
        The share of the children that have a synthesized parent.
    donors
        The number of models that such a parent is made from.
    layered_start
        Whether the first models are smooth and depend mainly on depth. Otherwise they are uniformly random.
    fixed_half
        Whether half of the first population is never replaced.
    s_reference, ds_reference
        Whether to keep a reference model, which can be a donor or a parent, of the columns with the best semblance so
        far; and one of those with the best differential semblance.
    rmo
        The part of the residual moveout correction that is applied to a donor. With 0 there is none.
    dip_smoothing
        Whether donors are smoothed along their reflectors.
    vertical, horizontal
        Whether parents are synthesized column by column, and row by row. With neither, one donor is the parent.
    guided_sbx
        Whether the synthesized parent is crossed with a member of the archive. Otherwise it is itself the child.
    smooth_variation
        Whether crossover and mutation are drawn at knots and interpolated. Otherwise they are drawn at every node, as
        in Singh (2006).
    knots
        The most knots in depth, for that variation and for the moveout correction. Each child draws its own number.
    stiffness
        How strongly the correction keeps the departure from the start smooth, with lengths in units of the grid's
        depth.
    """

    population: Plural = 20
    guided: Probability = 0.6
    donors: Count = 4
    layered_start: bool = True
    fixed_half: bool = True
    s_reference: bool = True
    ds_reference: bool = True
    rmo: Probability = 1.0
    dip_smoothing: bool = True
    vertical: bool = True
    horizontal: bool = True
    guided_sbx: bool = True
    smooth_variation: bool = True
    knots: Plural = 7
    stiffness: NonNegative = 0.1

    needs: ClassVar = frozenset({"objectives", "moveout", "grid"})

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Breed guided and ordinary children until the budget is spent, and then report the archive."""
        if (grid := objective.grid) is None or objective.on_coefficients:
            raise IncompatibleError(
                "hybrid_moea works on the problem's own grid, where moveout is measured: give representation=grid, "
                "and for fewer unknowns raise problem.grid_spacing"
            )
        with self.archive(objective) as (archive, evaluate):
            members = evaluate(objective.bounds.to_unit(objective.start)[None])
            if self.layered_start:
                points = np.array([random_layers(grid.shape, rng).ravel() for _ in range(self.population - 1)])
            else:
                points = first_population(objective, self.population, rng)[1:]
            members += evaluate(points)
            population = Population(members, self.population // 2 if self.fixed_half else 0)
            breeder = Breeder(self, objective, grid)
            while True:
                breeder.learn(members)
                children = [breeder.child(population, archive, rng) for _ in range(self.batch)]
                members = evaluate(np.clip(children, 0, 1))
                for member in members:
                    population.accept(member, rng)


class Breeder:
    """Keeps the reference models of one search, and makes its children as points of the unit cube."""

    def __init__(self, settings: HybridMOEA, objective: Objective, grid: Grid) -> None:
        self._settings, self._objective, self._grid = settings, objective, grid
        self._bounds = bounds = objective.bounds
        free = (bounds.width > KNOWN * np.abs(bounds.upper)).reshape(grid.shape)
        start = objective.start.reshape(grid.shape)
        self._correction = MoveoutCorrection(start, grid.spacing, free, settings.stiffness)
        self.references: dict[str, Surveyed] = {}

    def learn(self, members: list[Member]) -> None:
        """A reference model takes every column in which one of `members` does better than any before."""
        models = list(map(self._surveyed, members))
        for criterion, wanted in zip(CRITERIA, (self._settings.s_reference, self._settings.ds_reference), strict=True):
            if wanted:
                held = self.references.get(criterion, models[0])
                self.references[criterion] = synthesize([held, *models], criterion, COLUMNS)

    def child(self, population: Population, archive: Archive, rng: Generator) -> Array:
        """One child, guided or not, shape (unknowns,). It may lie outside the unit cube."""
        settings, lattice = self._settings, self._lattice(rng)
        varied = lattice if settings.smooth_variation else self._grid.shape
        pool = [*self.references.values(), *map(self._surveyed, population.members)]
        drawn, mate = rng.permutation(len(pool)), archive.select(rng).point
        if rng.random() < settings.guided:
            donors = [self._improved(pool[place], lattice) for place in drawn[: settings.donors]]
            ways = [COLUMNS] * settings.vertical + [ROWS] * settings.horizontal
            parent = synthesize(donors, str(rng.choice(list(CRITERIA))), int(rng.choice(ways))) if ways else donors[0]
            point = self._point(parent)
            return self._crossed(point, mate, varied, 1.0, rng) if settings.guided_sbx else point
        point = self._point(pool[drawn[0]]) if drawn[0] < len(self.references) else population.select(rng).point
        middle = np.full(math.prod(varied), 0.5)
        steps = mutate(middle, settings.mutation, settings.mutation_rate, self._objective.progress, rng) - middle
        return self._crossed(point, mate, varied, settings.crossover_rate, rng) + self._spread(steps.reshape(varied))

    def _crossed(self, first: Array, second: Array, lattice: Lattice, rate: float, rng: Generator) -> Array:
        """A crossover places a child on the line through its parents, so crossing 0 with 1 gives that place."""
        places = self._settings.crossover(np.zeros(lattice), np.ones(lattice), rng)
        return first + self._spread(np.where(rng.random(lattice) < rate, places, 1)) * (second - first)

    def _lattice(self, rng: Generator) -> Lattice:
        """A random number of knots in depth. They are twice as far apart along x, since layers are long."""
        (columns, rows), (dx, dz) = self._grid.shape, self._grid.spacing
        down = min(rows, int(rng.integers(2, self._settings.knots + 1)))
        return min(columns, 1 + math.ceil((down - 1) * columns * dx / (2 * rows * dz))), down

    def _improved(self, model: Surveyed, lattice: Lattice) -> Surveyed:
        settings, found = self._settings, model.diagnostics
        if settings.dip_smoothing:
            model = Surveyed(smooth_along(model.velocity, found["dip"], self._grid.spacing), found)
        if settings.rmo:
            model = Surveyed(model.velocity * np.exp(settings.rmo * self._correction(model, lattice)), found)
        return model

    def _spread(self, knots: Array) -> Array:
        return from_knots(knots, self._grid.shape).ravel()

    def _surveyed(self, member: Member) -> Surveyed:
        return Surveyed(self._bounds.from_unit(member.point).reshape(self._grid.shape), member.found.diagnostics)

    def _point(self, model: Surveyed) -> Array:
        return self._bounds.to_unit(model.velocity.ravel())
