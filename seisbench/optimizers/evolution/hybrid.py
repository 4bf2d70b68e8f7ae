"""The customized ε-MOEA for migration velocity analysis (Singh 2006, sections 6.4 to 6.6)."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import IncompatibleError
from seisbench.core.objective import Objective
from seisbench.core.settings import Count, Plural, Probability
from seisbench.core.space import Array, Bounds, Grid
from seisbench.optimizers.evolution.epsilon import Archive, EpsilonMOEA, Member, Population
from seisbench.optimizers.evolution.guidance import (
    COLUMNS, CRITERIA, ROWS, MoveoutCorrection, Surveyed, random_layers, smooth_along, synthesize,
)
from seisbench.optimizers.evolution.population import first_population


@dataclass(frozen=True)
class HybridMOEA(EpsilonMOEA):
    """ε-MOEA in which a share `guided` of the children have a parent that is built from migration diagnostics."""

    population: Plural = 20
    guided: Probability = 0.6
    donors: Count = 4
    layered_start: bool = True
    fixed_half: bool = True
    references: bool = True
    rmo: Probability = 0.5
    dip_smoothing: bool = True
    vertical: bool = True
    horizontal: bool = True
    guided_sbx: bool = True
    length: float = 1.0
    damping: float = 0.2
    mode: str = ""

    needs: ClassVar = frozenset({"objectives", "moveout", "grid"})

    def minimize(self, objective: Objective, rng: Generator) -> None:
        with self.archive(objective) as (archive, evaluate):
            members = evaluate(objective.bounds.to_unit(objective.start)[None])
            grid = objective.grid
            if grid is None or members[0].found.diagnostics["dip"].shape != grid.shape:
                raise IncompatibleError(
                    "hybrid_moea works on the problem's own grid, where moveout is measured; give representation=none, "
                    "and for fewer unknowns raise problem.grid_spacing"
                )
            if self.layered_start:
                points = np.array([random_layers(grid.shape, rng).ravel() for _ in range(self.population - 1)])
            else:
                points = first_population(objective, self.population, rng)[1:]
            members += evaluate(points)
            population = Population(members, self.population // 2 if self.fixed_half else 0)
            guide = _Guide(self, objective.bounds, grid)
            guide.learn(members)
            while True:
                children = [
                    guide.breed(population, archive, rng)
                    if rng.random() < self.guided
                    else self.breed(population, archive, objective.progress, rng)
                    for _ in range(self.batch)
                ]
                members = evaluate(np.array(children).clip(0, 1))
                guide.learn(members)
                for child in members:
                    population.accept(child, rng)


class _Guide:
    """The reference models of one search, and the making of guided children."""

    def __init__(self, settings: HybridMOEA, bounds: Bounds, grid: Grid) -> None:
        self._settings, self._bounds, self._grid = settings, bounds, grid
        free = (bounds.width > 1e-4 * np.abs(bounds.upper)).reshape(grid.shape)
        self._correction = MoveoutCorrection(grid.shape, grid.spacing, free)
        self._references: dict[str, Surveyed] = {}

    def learn(self, members: list[Member]) -> None:
        models = list(map(self._surveyed, members))
        for criterion in CRITERIA if self._settings.references else ():
            held = [self._references[criterion]] if criterion in self._references else []
            self._references[criterion] = synthesize(held + models, criterion, COLUMNS)

    def breed(self, population: Population, archive: Archive, rng: Generator) -> Array:
        settings = self._settings
        pool = [*map(self._surveyed, population.members), *self._references.values()]
        donors = [self._improved(pool[place]) for place in rng.permutation(len(pool))[: settings.donors]]
        ways = [COLUMNS] * settings.vertical + [ROWS] * settings.horizontal
        parent = synthesize(donors, str(rng.choice(list(CRITERIA))), int(rng.choice(ways))) if ways else donors[0]
        first = self._bounds.to_unit(parent.velocity.ravel())
        return settings.crossover(first, archive.select(rng).point, rng) if settings.guided_sbx else first

    def _improved(self, model: Surveyed) -> Surveyed:
        settings, velocity, found = self._settings, model.velocity, model.diagnostics
        if settings.dip_smoothing:
            velocity = smooth_along(velocity, found["dip"], self._grid.spacing)
        if settings.rmo:
            velocity = velocity * self._correction(found["velocity_ratio"], found["confidence"], settings.length, settings.damping) ** settings.rmo
        return Surveyed(velocity, found)

    def _surveyed(self, member: Member) -> Surveyed:
        return Surveyed(self._bounds.from_unit(member.point).reshape(self._grid.shape), member.found.diagnostics)
