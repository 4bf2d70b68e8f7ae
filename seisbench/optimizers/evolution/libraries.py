"""Today's global methods, through their libraries. Only the budget ends them: one that converges starts again."""

import sys
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from numpy.random import Generator

from seisbench.core.memory import require_memory
from seisbench.core.objective import Objective
from seisbench.core.settings import Fraction, NonNegative, Positive, Probability, Rule, Settings
from seisbench.core.space import Array
from seisbench.optimizers.evolution.population import first_population, random_points, require_room

Crowd = Annotated[int, Rule(lambda n: n >= 5, "a whole number, 5 or more")]

WORST = 1e100
"""Stands for an infinite cost, so that the libraries can subtract and square costs."""


@dataclass(frozen=True)
class CMAES(Settings):
    """Hansen's covariance matrix adaptation, from `cma`, with the population doubled at each restart (IPOP).

    The first Gaussian is centred on the start, and those of restarts on random models. Restarts do not raise the
    population beyond 1024. Above 1000 unknowns the covariance is diagonal.

    Parameters
    ----------
    step
        The first standard deviation, as a part of the bounds' width.
    population
        The number of models in a generation before the first restart. None gives 4 + 3 ln(unknowns).
    """

    step: Fraction = 0.2
    population: Crowd | None = None

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Adapt and restart until the budget is spent."""
        import cma

        size = objective.bounds.size
        mean = np.resize(objective.bounds.to_unit(objective.start), max(size, 2))  # the library needs two unknowns
        population = self.population or 4 + int(3 * np.log(mean.size))
        require_room(objective, population)
        options = {
            "bounds": [0, 1],
            "CMA_diagonal": size > 1000,
            "randn": lambda *shape: rng.standard_normal(shape),
            "seed": np.nan,  # leaves NumPy's global generator alone
            "tolfun": 0,  # these two are in units of cost
            "tolfunhist": 0,
            "verbose": -9,
            "signals_filename": "",
        }
        objective(objective.start)
        while True:
            strategy = cma.CMAEvolutionStrategy(
                mean, self.step * objective.initial_scale, options | {"popsize": population}
            )
            while True:
                points = strategy.ask()
                strategy.tell(points, _costs(objective, np.array(points)[:, :size]).tolist())
                if strategy.stop():
                    break
            mean = random_points(objective, 1, rng)[0] if size > 1 else rng.random(2)
            population = min(2 * population, max(population, 1024))


@dataclass(frozen=True)
class DifferentialEvolution(Settings):
    """Storn and Price's differential evolution, from SciPy, with no closing local search.

    A mutant is a base model plus F times the difference of two members, with F drawn from 0.5 to 1 for each generation.
    It is crossed with a member, and replaces that member if it costs no more.

    Parameters
    ----------
    population
        The number of members. It does not grow with the unknowns, as SciPy's would.
    strategy
        SciPy's name for the base model: the best member, a random one, or the current or a random one moved toward the
        best.
    recombination
        The probability that an unknown is taken from the mutant.
    """

    population: Crowd = 40
    strategy: Literal["best1bin", "rand1bin", "currenttobest1bin", "randtobest1bin"] = "best1bin"
    recombination: Probability = 0.7

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Evolve until the budget is spent. A population that has converged is replaced by a random one."""
        from scipy.optimize import differential_evolution

        points = first_population(objective, self.population, rng)
        while True:
            differential_evolution(
                lambda columns: _costs(objective, columns.T),
                [(0, 1)] * objective.bounds.size,
                strategy=self.strategy,
                recombination=self.recombination,
                init=points,
                maxiter=sys.maxsize,
                tol=1e-12,
                polish=False,
                updating="deferred",
                vectorized=True,
                rng=rng,
            )
            points = random_points(objective, self.population, rng)


@dataclass(frozen=True)
class DualAnnealing(Settings):
    """Generalized annealing (Xiang et al. 1997) with local searches, from SciPy.

    It evaluates one model at a time, and its path depends on the scale of the cost.

    Parameters
    ----------
    temperature
        The first temperature, SciPy's `initial_temp`. A higher one searches more widely.
    local_search
        Whether promising models are improved by L-BFGS-B with finite differences, which are charged.
    """

    temperature: Positive = 5230.0
    local_search: bool = True

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Anneal from the start until the budget is spent."""
        from scipy.optimize import dual_annealing

        # The library's steps are absolute; its defaults suit a box about ten wide.
        bounds, side = objective.bounds, 10.0 / objective.initial_scale
        dual_annealing(
            lambda point: min(objective(bounds.from_unit(point / side)), WORST),
            [(0, side)] * bounds.size,
            x0=side * bounds.to_unit(objective.start),
            initial_temp=self.temperature,
            no_local_search=not self.local_search,
            maxiter=objective.remaining + 1,
            maxfun=sys.maxsize,
            rng=rng,
        )


@dataclass(frozen=True)
class ParticleSwarm(Settings):
    """Kennedy and Eberhart's particle swarm, from pymoo.

    A particle at x takes the velocity w v + c₁ u₁ (p − x) + c₂ u₂ (g − x), where v is its last velocity, p its own best
    model, g the swarm's, and u₁ and u₂ are uniform from 0 to 1.

    Parameters
    ----------
    population
        The number of particles. They begin at the start and at uniformly random models.
    inertia, cognitive, social
        The weights w, c₁ and c₂.
    adaptive
        Whether the three weights follow the swarm's spread (Zhan et al. 2009), so that those given are only the first.
    """

    population: Crowd = 25
    inertia: NonNegative = 0.9
    cognitive: Positive = 2.0
    social: Positive = 2.0
    adaptive: bool = True

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Move the swarm until the budget is spent."""
        from pymoo.algorithms.soo.nonconvex.pso import PSO
        from pymoo.core.problem import Problem
        from pymoo.core.termination import NoTermination

        require_memory(
            2 * self.population**2, f"the distances of {self.population} particles", "lower optimizer.population"
        )
        swarm = PSO(
            pop_size=self.population,
            sampling=first_population(objective, self.population, rng),
            w=self.inertia,
            c1=self.cognitive,
            c2=self.social,
            adaptive=self.adaptive,
        )
        box = Problem(n_var=objective.bounds.size, n_obj=1, xl=0.0, xu=1.0)
        swarm.setup(box, termination=NoTermination(), seed=int(rng.integers(2**32)), verbose=False)
        while True:
            particles = swarm.ask()
            particles.set("F", _costs(objective, particles.get("X"))[:, None])
            swarm.tell(particles)


def _costs(objective: Objective, points: Array) -> Array:
    return np.minimum(objective.batch(objective.bounds.from_unit(points)), WORST)
