"""How annealing proposes its next model (Misra 2008, section 2.3.2).

Steps are fractions of the bounds' width. A move draws from its distribution cut off at the bounds, which
equals drawing again until the step fits, but takes one random number. `moved` unknowns, picked at random,
change in each step; None moves all, as the textbook does, which stalls on large models.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numba import njit
from numpy.random import Generator

from seisbench.core.objective import Objective
from seisbench.core.settings import Count, Positive, Settings, Whole
from seisbench.core.space import Array

Proposal = Callable[[Array, float], Array]
"""A new model from the current one and the heat."""

UNIFORM, CAUCHY, INGBER = range(3)
FINE_GRID = 1000  # cells
PATCH_STEP = 0.1  # of a cell's step: whole steps of so many cells wreck the parts that the data hardly see


class Move(Protocol):
    """How `SimulatedAnnealing` proposes its next model."""

    @property
    def moved(self) -> int | None:
        """How many unknowns change in a step, or None for all. Schedules count their sweeps by it."""

    def begin(self, objective: Objective, rng: Generator) -> Proposal:
        """The proposal for one search.

        Parameters
        ----------
        objective
            The search's objective, for its bounds, grid and progress.
        rng
            The source of all random numbers.

        Returns
        -------
        A function `propose(model, heat)`, where the heat is T / T₀. It gives a new model within the bounds, shape
        (unknowns,), and must leave `model` as it is.
        """


@dataclass(frozen=True)
class UniformMove(Settings):
    """Metropolis's move: a uniform step, whatever the heat, cut off at the bounds.

    Parameters
    ----------
    step
        The longest step either way, as a part of the bounds' width.
    moved
        How many unknowns, picked at random, change in a step. None moves all, which stalls on large models.
    """

    step: Positive = 0.1
    moved: Count | None = 2

    def begin(self, objective: Objective, rng: Generator) -> Proposal:
        """A proposal that ignores the heat."""
        perturb = _Perturbation(UNIFORM, self.moved, objective, rng)
        return lambda model, heat: perturb.apply(model, self.step)


@dataclass(frozen=True)
class CauchyMove(Settings):
    """Fast annealing's move (Misra 2008, eq. 2.38, for each unknown), cut off at the bounds.

    A step δ has a density in proportion to 1 / (δ² + s²), with the half-width s = step × T / T₀.

    Parameters
    ----------
    step
        The half-width at T₀, as a part of the bounds' width.
    moved
        How many unknowns, picked at random, change in a step. None moves all, which stalls on large models.
    """

    step: Positive = 0.5
    moved: Count | None = 2

    def begin(self, objective: Objective, rng: Generator) -> Proposal:
        """A proposal whose steps shrink with the heat."""
        perturb = _Perturbation(CAUCHY, self.moved, objective, rng)
        return lambda model, heat: perturb.apply(model, self.step * heat)


@dataclass(frozen=True)
class VeryFastMove(Settings):
    """Ingber's move (Misra 2008, eq. 2.43), which has a temperature of its own.

    A step δ, as a part of the bounds' width, has a density in proportion to 1 / (|δ| + T), cut off at the bounds. T =
    T₀ exp(−c k^(Q/M)) at step k (eq. 2.48), where c is such that T reaches `final` when the budget ends.

    Parameters
    ----------
    initial, final
        T at the start and at the end of the budget, as parts of the bounds' width.
    quenching
        The exponent Q. A larger one keeps T high for longer, and lowers it faster at the end.
    reannealings
        How many times along the way a gradient is taken, and each unknown's temperature is raised by the largest
        sensitivity over its own (eq. 2.47), but not above `initial`.
    moved
        M, the number of unknowns, picked at random, that change in a step. None moves all, which stalls on large
        models.
    patches
        Whether, on a 2-D grid of more than 1000 cells, each moved cell takes its surroundings along: a slab with sharp
        top and base that fades sideways, of random thickness and width. A few cells of so fine a grid hardly change the
        data.
    """

    initial: Positive = 1.0
    final: Positive = 1e-3
    quenching: Positive = 1.0
    reannealings: Whole = 0
    moved: Count | None = 2
    patches: bool = True

    def begin(self, objective: Objective, rng: Generator) -> Proposal:
        """A proposal that cools as the budget is spent, and ignores the schedule's heat."""
        perturb = _Perturbation(INGBER, self.moved, objective, rng)
        exponent = self.quenching / perturb.moved
        interval = 1 / (self.reannealings + 1)
        next_reannealing = interval if self.reannealings else math.inf
        grid = objective.grid
        fine = grid is not None and len(grid.shape) == 2 and math.prod(grid.shape) > FINE_GRID
        in_patches = self.patches and fine and perturb.moved < objective.bounds.size

        def propose(model: Array, heat: float) -> Array:
            nonlocal next_reannealing
            progress = objective.progress
            temperature = self.initial * (self.final / self.initial) ** (progress**exponent)
            if progress >= next_reannealing:
                next_reannealing += interval
                if objective.remaining > objective.gradient_work:
                    sensitivity = np.abs(objective.gradient(model)[1]) * objective.bounds.width + 1e-150
                    perturb.boost[:] = np.minimum(sensitivity.max() / sensitivity, self.initial / temperature)
            candidate = perturb.apply(model, temperature)
            return _spread(model, candidate, objective, rng) if in_patches else candidate

        return propose


def _spread(model: Array, candidate: Array, objective: Objective, rng: Generator) -> Array:
    """Each moved cell's step, as a part of the bounds' width, applied to a patch about it."""
    grid, bounds = objective.grid, objective.bounds
    assert grid is not None
    nx, nz = grid.shape
    steps = grid.unfold((candidate - model) / bounds.width)
    change = np.zeros_like(steps)
    for kind, x, z in np.argwhere(steps):
        width, half = nx * 8 ** rng.uniform(-0.7, 0.7), max(int((nz / 4) ** rng.random()), 1)
        fading = np.exp(-(((np.arange(nx) - x) / width) ** 2))
        change[kind, :, max(z - half, 0) : z + half] += steps[kind, x, z] * fading[:, None]
    return bounds.clip(model + PATCH_STEP * change.ravel() * bounds.width)


class _Perturbation:
    """Calls the kernel with random numbers drawn in blocks: a draw for each step would cost as much again."""

    def __init__(self, law: int, moved: int | None, objective: Objective, rng: Generator) -> None:
        bounds = objective.bounds
        self.moved = min(moved or bounds.size, bounds.size)
        self._law, self._rng, self._scale = law, rng, objective.initial_scale
        self._table = np.stack([bounds.lower, bounds.upper, np.ones(bounds.size)])
        self.boost = self._table[2]
        self._draws = np.empty((max(1, 4096 // self.moved), self.moved, 2))
        self._used = self._rows = len(self._draws)

    def apply(self, model: Array, scale: float) -> Array:
        row = self._used
        if row == self._rows:
            self._rng.random(out=self._draws)
            row = 0
        self._used, candidate = row + 1, model.copy()
        _perturb(self._law, candidate, self._table, scale * self._scale, self._draws, row)
        return candidate


@njit(cache=True, error_model="numpy")
def _perturb(law: int, model: Array, table: Array, scale: float, draws: Array, row: int) -> None:
    moved = draws.shape[1]
    for k in range(moved):
        i = k if moved == model.size else int(draws[row, k, 0] * model.size)
        lower, upper, spread = table[0, i], table[1, i], max(scale * table[2, i], 1e-300)
        width, u = upper - lower, draws[row, k, 1]
        down, up = (model[i] - lower) / width / spread, (upper - model[i]) / width / spread
        # Each law inverts its cumulative distribution between the two bounds.
        if law == UNIFORM:
            step = u * min(up, 1.0) - (1 - u) * min(down, 1.0)
        elif law == CAUCHY:
            step = math.tan(u * math.atan(up) - (1 - u) * math.atan(down))
        else:
            level = u * math.log1p(up) - (1 - u) * math.log1p(down)
            step = math.copysign(math.expm1(abs(level)), level)
        model[i] = min(max(model[i] + step * spread * width, lower), upper)
