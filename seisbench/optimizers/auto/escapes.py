"""Ways out of a local minimum. Each gives a model to descend from, and differs from one attempt to the next."""

import numpy as np
from numpy.random import Generator

from seisbench.core.arrays import Array
from seisbench.core.objective import Objective
from seisbench.optimizers.auto.evolution import ShrinkingEvolution
from seisbench.optimizers.sampling.ensemble_kalman import EnsembleKalman

WIDTHS = (0.16, 0.14, 0.18, 0.16, 0.07)
"""Of the smoothing, as parts of the bounds' width."""

STEPS = 20
"""For each unknown, in the first attempts at smoothing."""

SPREADS = (0.05, 0.1, 0.2)
"""Of an ensemble, as parts of the bounds' width."""

REACHES = (1.0, 0.3, 1.0, 0.1)
"""Of a restart, as parts of the way to a random model."""


def smooth(objective: Objective, best: Array, attempt: int, rng: Generator) -> Array:
    """Descend from the start on the cost blurred by a Gaussian, which is narrowed to half its width on the way.

    The gradient at a randomly displaced model is an estimate of the blurred cost's. Blurring removes the ripples that
    skipped cycles make, and keeps the broad slope beneath them. The steps are short so that many estimates average.
    """
    bounds, first = objective.bounds, WIDTHS[attempt % len(WIDTHS)] * objective.initial_scale
    wanted = min(max(STEPS * bounds.size, 200), 2000) * (1 + attempt // len(WIDTHS) % 3)
    steps = min(wanted, objective.remaining // objective.gradient_work)
    point, width, power = bounds.to_unit(objective.start), bounds.width, 0.0
    length = 0.8 * first / np.sqrt(max(steps, 1))
    for step in range(steps):
        displaced = point + first * 0.5 ** (step / steps) * rng.standard_normal(point.size)
        slope = objective.gradient(bounds.from_unit(displaced))[1] * width
        power += (float(slope @ slope) / slope.size - power) / min(step + 1, 20)
        point = np.clip(point - length * slope / (np.sqrt(power) or 1.0), 0, 1)
    return bounds.from_unit(point)


def scan(objective: Objective, best: Array, attempt: int, rng: Generator) -> Array:
    """Try each unknown of the best model across its whole range, ever more finely, and keep what is lower."""
    bounds, cost = objective.bounds, objective(best)
    count = int(np.clip(objective.remaining // (bounds.size + 1), 2, 8 << min(attempt, 4)))
    lower, width = bounds.lower, bounds.width
    for index in rng.permutation(bounds.size)[: objective.remaining // count]:
        models = np.tile(best, (count, 1))
        models[:, index] = lower[index] + width[index] * (np.arange(count) + rng.random()) / count
        costs = objective.batch(bounds.clip(models))
        if costs.min() < cost:
            best, cost = bounds.clip(models[costs.argmin()]), costs.min()
    return best


def restart(objective: Objective, best: Array, attempt: int, rng: Generator) -> Array:
    """A random model: by turns anywhere in the objective's region, and near the best."""
    return objective.bounds.clip(best + REACHES[attempt % len(REACHES)] * (objective.region.sample(rng) - best))


def evolve(objective: Objective, best: Array, attempt: int, rng: Generator) -> Array:
    """The best of a new population, which may spend twice as much at each attempt."""
    work = (100 << min(attempt, 20)) * objective.bounds.size
    with objective.stage(work / max(objective.remaining, 1), start=objective.start) as stage:
        ShrinkingEvolution().minimize(stage, rng)
    return stage.best_model


def assimilate(objective: Objective, best: Array, attempt: int, rng: Generator) -> Array:
    """Ensemble Kalman steps from the start. Their wide differences see past small minima of the residuals."""
    work = 15 * (objective.bounds.size + 10)
    with objective.stage(work / max(objective.remaining, 1), start=objective.start) as stage:
        EnsembleKalman(spread=SPREADS[attempt % len(SPREADS)]).minimize(stage, rng)
    return stage.best_model
