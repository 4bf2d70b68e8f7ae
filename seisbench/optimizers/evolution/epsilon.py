"""ε-MOEA: steady-state multi-objective evolution (Deb et al. 2005; Singh 2006, section 2.7.7.9)."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import ClassVar

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import InputError
from seisbench.core.objective import Objective
from seisbench.core.pareto import Evaluation, dominates
from seisbench.core.settings import Count, Fraction, Plural, Probability, Settings
from seisbench.core.space import Array
from seisbench.optimizers.evolution.crossover import Crossover, SimulatedBinary
from seisbench.optimizers.evolution.mutation import Mutation, Polynomial, mutate
from seisbench.optimizers.evolution.population import first_population, require_room


@dataclass(frozen=True, eq=False)
class Member:
    """A point of the unit cube, and what the objective said of it."""

    point: Array
    found: Evaluation


class Population:
    """Members of which the first `fixed` are never replaced. Of two, the one with less violation dominates."""

    def __init__(self, members: list[Member], fixed: int = 0) -> None:
        self.members, self._fixed = list(members), fixed
        self._costs = np.array([member.found.costs for member in members])
        self._violations = np.array([member.found.violation for member in members])

    def select(self, rng: Generator) -> Member:
        """The dominant one of two, or else either."""
        first, second = rng.integers(len(self.members), size=2)
        return self.members[second if self._against(self.members[second])[0][first] else first]

    def accept(self, child: Member, rng: Generator) -> None:
        """`child` replaces a member that it dominates; or else any member, unless it is dominated itself."""
        beaten, beating = self._against(child)
        places = self._fixed + np.flatnonzero(beaten[self._fixed :])
        if places.size or not beating.any():
            place = places[rng.integers(places.size)] if places.size else rng.integers(self._fixed, len(self.members))
            self.members[place] = child
            self._costs[place], self._violations[place] = child.found.costs, child.found.violation

    def _against(self, member: Member) -> tuple[np.ndarray, np.ndarray]:
        """Which members `member` dominates, and which dominate it."""
        costs, violation = member.found.costs, member.found.violation
        level = self._violations == violation
        beaten = np.where(level, dominates(costs, self._costs), violation < self._violations)
        return beaten, np.where(level, dominates(self._costs, costs), self._violations < violation)


class Archive:
    """At most one member in each box of side `epsilon` in scaled cost, and none in a dominated box."""

    def __init__(self, epsilon: float | tuple[float, ...]) -> None:
        self.members: list[Member] = []
        self._epsilon, self._boxes = np.array(epsilon), np.empty(0)

    def select(self, rng: Generator) -> Member:
        """Any member, with equal chances."""
        return self.members[rng.integers(len(self.members))]

    def accept(self, child: Member) -> None:
        """Take `child` in unless it is dominated or loses its box, and drop the members that it displaces."""
        box = np.floor(child.found.costs / self._epsilon)
        least = self.members[0].found.violation if self.members else np.inf
        if not self.members or child.found.violation < least:
            self.members, self._boxes = [child], box[None]
        elif child.found.violation == least and not dominates(self._boxes, box).any():
            kept = np.asarray((self._boxes < box).any(axis=1))
            for rival in np.flatnonzero((self._boxes == box).all(axis=1)):
                # Within a box, the one nearer to its corner stays; that is also the one that dominates.
                costs = np.array([self.members[rival].found.costs, child.found.costs])
                if not np.isfinite(box).all() or np.linalg.norm(costs - box * self._epsilon, axis=1).argmin() == 0:
                    return
            self.members = [*(member for member, keep in zip(self.members, kept, strict=True) if keep), child]
            self._boxes = np.vstack([self._boxes[kept], box])


@dataclass(frozen=True)
class EpsilonMOEA(Settings):
    """Steady-state evolution for several objectives (Deb et al. 2005; Singh 2006, section 2.7.7.9).

    A parent from the population and one from the archive have a child, which may enter both. The archive holds at most
    one model in each box of side ε in scaled cost, and none in a dominated box.

    Parameters
    ----------
    crossover, mutation
        The genetic operators. The defaults are `SimulatedBinary()` and `Polynomial()`.
    population
        The number of members. The first are the start and uniformly random models.
    epsilon
        ε, as a part of each cost's range from ideal to reference. A list has one for each cost.
    batch
        How many children are bred at once, so that ranks can share them. With 1 this is the textbook's method.
    crossover_rate
        The probability that an unknown is crossed. Otherwise it comes from the archive's parent.
    mutation_rate
        The probability that an unknown mutates. None gives 1 / unknowns, but at most ½.
    """

    crossover: Crossover = field(default_factory=SimulatedBinary)
    mutation: Mutation = field(default_factory=Polynomial)
    population: Plural = 30
    epsilon: Fraction | tuple[Fraction, ...] = 0.005
    batch: Count = 4
    crossover_rate: Probability = 0.5
    mutation_rate: Probability | None = None

    needs: ClassVar = frozenset({"objectives"})

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Breed until the budget is spent, and then report the archive."""
        with self.archive(objective) as (archive, evaluate):
            population = Population(evaluate(first_population(objective, self.population, rng)))
            while True:
                progress, scale = objective.progress, objective.initial_scale
                children = [self.breed(population, archive, progress, rng, scale) for _ in range(self.batch)]
                for child in evaluate(np.array(children)):
                    population.accept(child, rng)

    def breed(
        self, population: Population, archive: Archive, progress: float, rng: Generator, scale: float = 1.0
    ) -> Array:
        """One child of a parent from each set, as a point of the unit cube, at `progress` of the budget.

        Its mutations are multiplied by `scale`.
        """
        first, second = population.select(rng).point, archive.select(rng).point
        crossed = np.where(rng.random(first.size) < self.crossover_rate, self.crossover(first, second, rng), second)
        return mutate(crossed, self.mutation, self.mutation_rate, progress, rng, scale)

    @contextmanager
    def archive(
        self, objective: Objective, penalty: Callable[[Array], float] | None = None
    ) -> Iterator[tuple[Archive, Callable[[Array], list[Member]]]]:
        """An archive that is reported when the search ends, and a function that evaluates points and offers them.

        A `penalty` of a model is added to each of its costs, for the search alone.
        """
        if isinstance(self.epsilon, tuple) and len(self.epsilon) != objective.cost_count:
            raise InputError(
                f"optimizer.epsilon lists {len(self.epsilon)} values, but the problem has {objective.cost_count} "
                "costs: give one for each, or a single number"
            )
        require_room(objective, self.population)
        require_room(objective, self.batch, key="batch")
        archive, bounds = Archive(self.epsilon), objective.bounds

        def evaluate(points: Array) -> list[Member]:
            found = objective.evaluate(models := bounds.from_unit(points))
            if penalty:
                found = [replace(one, costs=one.costs + penalty(m)) for one, m in zip(found, models, strict=False)]
            members = [Member(point, evaluation) for point, evaluation in zip(points, found, strict=False)]
            for member in members:
                archive.accept(member)
            return members

        try:
            yield archive, evaluate
        finally:
            if archive.members:
                models = bounds.from_unit(np.array([member.point for member in archive.members]))
                objective.report_archive(models, [member.found for member in archive.members])
