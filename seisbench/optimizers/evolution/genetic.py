"""Genetic algorithms: one generational loop, over real numbers or bits."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from numpy.random import Generator

from seisbench.core.objective import Objective
from seisbench.core.settings import Plural, Probability, Rule, Settings
from seisbench.core.space import Array
from seisbench.optimizers.evolution.crossover import Crossover
from seisbench.optimizers.evolution.mutation import Mutation, mutate
from seisbench.optimizers.evolution.population import first_population, require_room
from seisbench.optimizers.evolution.selection import Selection
from seisbench.priors.smoothing import Preconditioner

Bits = Annotated[int, Rule(lambda n: 2 <= n <= 52, "a whole number from 2 to 52")]


@dataclass(frozen=True)
class RealGA(Settings):
    """Singh's (2006, section 2.3.1) real-coded genetic algorithm: the best of parents and children live on.

    `RealGA(SimulatedBinary(), Polynomial(), Tournament())` is `optimizer=ga`.

    Parameters
    ----------
    crossover
        `SimulatedBinary`, `Blend`, `Fuzzy`, `Discrete` or any other `Crossover`.
    mutation
        `Polynomial`, `Gaussian`, `Exponential`, `NonUniform`, `Random` or any other `Mutation`.
    selection
        `Tournament`, `Ranking`, `Proportional` or any other `Selection`.
    population
        The number of members, and of children in a generation. The first are the start and uniformly random models.
    crossover_rate
        The probability that a pair crosses. Otherwise the child begins as a copy of one parent.
    mutation_rate
        The probability that a value mutates. None gives 1 / unknowns, which is once per child on average, but at most
        ½.
    preconditioner
        A filter such as `seisbench.priors.EdgePreserving`, which needs a grid. Each child that survives is also tried
        filtered, and replaced by that if it costs no more, as Misra (2008, chapter 8) proposes. None filters nothing.
    """

    crossover: Crossover
    mutation: Mutation
    selection: Selection
    population: Plural = 40
    crossover_rate: Probability = 0.9
    mutation_rate: Probability | None = None
    preconditioner: Preconditioner | None = None

    @property
    def needs(self) -> frozenset[str]:
        """A grid if there is a preconditioner, and otherwise nothing."""
        return frozenset({"grid"} if self.preconditioner else ())

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Evolve a generation at a time until the budget is spent."""

        def breed(first: Array, second: Array) -> Array:
            crossed = rng.random((len(first), 1)) < self.crossover_rate
            children = np.where(crossed, self.crossover(first, second, rng), first)
            return mutate(children, self.mutation, self.mutation_rate, objective.progress, rng, objective.initial_scale)

        def evaluate(points: Array) -> Array:
            return objective.batch(objective.bounds.from_unit(points))

        points = first_population(objective, self.population, rng)
        _evolve(points, evaluate, self.selection, breed, rng, _filter(objective, self.preconditioner))


@dataclass(frozen=True)
class BinaryGA(Settings):
    """Misra's (2008, section 2.3.3) genetic algorithm on strings of bits: the best of parents and children live on.

    Parameters
    ----------
    selection
        `Tournament`, `Ranking`, `Proportional` or any other `Selection`.
    population
        The number of members, and of children in a generation. The first are the start and uniformly random models.
    bits
        The length of each unknown's string. It gives 2^bits evenly spaced values from bound to bound.
    code
        In the `gray` code neighbouring values differ by one bit. In Misra's `plain` one they may differ by all.
    cuts
        `single` for one crossover point in the whole model, or `multiple` for one in each unknown.
    crossover_rate
        The probability that a pair crosses.
    mutation_rate
        The probability that a bit flips. None flips one bit per child on average.
    preconditioner
        A filter such as `seisbench.priors.EdgePreserving`, which needs a grid. Each child that survives is also tried
        filtered, and replaced by that if it costs no more, as Misra (2008, chapter 8) proposes. None filters nothing.
    """

    selection: Selection
    population: Plural = 40
    bits: Bits = 16
    code: Literal["gray", "plain"] = "gray"
    cuts: Literal["single", "multiple"] = "multiple"
    crossover_rate: Probability = 0.9
    mutation_rate: Probability | None = None
    preconditioner: Preconditioner | None = None

    @property
    def needs(self) -> frozenset[str]:
        """A grid if there is a preconditioner, and otherwise nothing."""
        return frozenset({"grid"} if self.preconditioner else ())

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Evolve a generation of strings at a time until the budget is spent."""

        def breed(first: np.ndarray, second: np.ndarray) -> np.ndarray:
            count, length = len(first), first[0].size
            strings, span = (1, length) if self.cuts == "single" else (length // self.bits, self.bits)
            swapped = np.arange(span) >= rng.integers(span, size=(count, strings, 1))
            swapped &= rng.random((count, 1, 1)) < self.crossover_rate
            flipped = rng.random(first.shape) < (1 / length if self.mutation_rate is None else self.mutation_rate)
            return np.where(swapped.reshape(first.shape), second, first) ^ flipped

        def evaluate(genes: np.ndarray) -> Array:
            return objective.batch(objective.bounds.from_unit(self.decode(genes)))

        require_room(objective, self.population, copies=2 * self.bits)
        strings = self.encode(first_population(objective, self.population, rng))
        smooth = _filter(objective, self.preconditioner)
        recoded = None if smooth is None else lambda genes: self.encode(smooth(self.decode(genes)))
        _evolve(strings, evaluate, self.selection, breed, rng, recoded)

    def encode(self, points: Array) -> np.ndarray:
        """The nearest strings to points of the unit cube, on a new last axis with the highest bit first."""
        levels = np.round(points * (2**self.bits - 1)).astype(np.int64)
        if self.code == "gray":
            levels ^= levels >> 1
        return ((levels[..., None] >> np.arange(self.bits)[::-1]) & 1).astype(bool)

    def decode(self, genes: np.ndarray) -> Array:
        """The points of the unit cube that `genes` stand for. Their last axis holds the bits, and is dropped."""
        digits = np.logical_xor.accumulate(genes, axis=-1) if self.code == "gray" else genes
        return digits @ 2.0 ** np.arange(self.bits)[::-1] / (2**self.bits - 1)


def _filter(objective: Objective, preconditioner: Preconditioner | None) -> Callable[[Array], Array] | None:
    """The preconditioner for rows of the unit cube. It sees each model in its own units, where layers are flat."""
    grid, bounds = objective.grid, objective.bounds
    if preconditioner is None or grid is None:
        return None
    return lambda points: np.array(
        [bounds.to_unit(bounds.clip(preconditioner(grid.unfold(model)).ravel())) for model in bounds.from_unit(points)]
    )


def _evolve(
    genes: np.ndarray,
    evaluate: Callable[[np.ndarray], Array],
    select: Selection,
    breed: Callable[[np.ndarray, np.ndarray], np.ndarray],
    rng: Generator,
    precondition: Callable[[np.ndarray], np.ndarray] | None,
) -> None:
    count, costs = len(genes), evaluate(genes)
    while True:  # the objective ends the search at its budget
        children = breed(genes[select(costs, count, rng)], genes[select(costs, count, rng)])
        # Children come first, so that they win ties and the population can drift across a plateau.
        genes, costs = np.concatenate([children, genes]), np.concatenate([evaluate(children), costs])
        survivors = np.argsort(costs, kind="stable")[:count]
        genes, costs = genes[survivors], costs[survivors]
        if precondition and (new := np.flatnonzero(survivors < count)).size:  # what annealing would call accepted
            filtered = precondition(genes[new])
            filtered_costs = evaluate(filtered)
            kept = filtered_costs <= costs[new]
            genes[new[kept]], costs[new[kept]] = filtered[kept], filtered_costs[kept]
