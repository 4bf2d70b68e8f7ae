"""Differential evolution that adapts its own settings and fits its population to the budget."""

import numpy as np
from numpy.random import Generator

from seisbench.core.objective import Objective
from seisbench.optimizers.evolution.libraries import WORST
from seisbench.optimizers.evolution.population import first_population

MEMORY = 6  # generations whose successful settings are kept
LAST = 5  # members at the end
ELITE = 0.12  # the part of the members that can lead


class ShrinkingEvolution:
    """After L-SHADE (Tanabe and Fukunaga 2014), without its archive.

    A mutant is x + F (p − x) + F (a − b), where p is one of the best members and a and b are any two. F and the rate of
    crossover are drawn about values that have lately succeeded. The worst members are dropped as the budget is spent,
    so the search is wide at first and has converged when the budget ends. The first population is about the square
    root of the budget.
    """

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Evolve until the budget is spent or the members have the same cost."""
        bounds, size = objective.bounds, objective.bounds.size
        first = int(np.clip(1.2 * np.sqrt(objective.remaining), 2 * LAST, min(18 * size, 500)))
        points = first_population(objective, first, rng)
        costs = np.minimum(objective.batch(bounds.from_unit(points)), WORST)
        memory = np.tile([0.5, 0.7], (MEMORY, 1))
        while np.ptp(costs) > 1e-12 * abs(costs.min()) or costs.min() == WORST:
            kept = np.argsort(costs, kind="stable")[: round(first + (LAST - first) * objective.progress)]
            points, costs, count = points[kept], costs[kept], kept.size
            factors, rates = memory[rng.integers(MEMORY, size=count)].T
            factors = np.minimum(np.abs(factors + 0.1 * rng.standard_cauchy(count)), 1)
            rates = np.clip(rates + 0.1 * rng.standard_normal(count), 0, 1)
            leaders, a = rng.integers(max(2, round(ELITE * count)), size=count), rng.integers(count, size=count)
            b = (a + rng.integers(1, count, size=count)) % count
            mutants = points + factors[:, None] * (points[leaders] - points + points[a] - points[b])
            mutants = np.where(mutants < 0, points / 2, np.where(mutants > 1, (1 + points) / 2, mutants))
            crossed = rng.random(points.shape) < rates[:, None]
            crossed[np.arange(count), rng.integers(size, size=count)] = True
            trials = np.where(crossed, mutants, points)[: objective.remaining or 1]
            found = np.minimum(objective.batch(bounds.from_unit(trials)), WORST)
            if len(trials) < count:
                return
            if (gains := np.maximum(costs - found, 0)).any():
                learnt = gains @ factors**2 / (gains @ factors), gains @ rates / gains.sum()
                memory = np.vstack([memory[1:], learnt])
            points[found <= costs], costs = trials[found <= costs], np.minimum(costs, found)
