"""NSGA-II and SPEA2, from pymoo."""

import copy
import warnings
from dataclasses import dataclass
from typing import ClassVar, Literal

import numpy as np
from numpy.random import Generator

from seisbench.core.objective import Objective
from seisbench.core.settings import NonNegative, Plural, Settings
from seisbench.optimizers.evolution.population import first_population

WORST = 1e6
"""Stands for an infinite scaled cost, which pymoo's distances cannot take."""


@dataclass(frozen=True)
class Generational(Settings):
    """NSGA-II or SPEA2 for several objectives, from pymoo, with SBX crossover and polynomial mutation.

    The archive is the non-dominated part of the last population.

    Parameters
    ----------
    algorithm
        `nsga2` ranks by dominance and then by crowding (Deb et al. 2002). `spea2` ranks by the strength of the members
        that dominate, and then by density (Zitzler et al. 2001).
    population
        The number of members. The first are the start and uniformly random models.
    eta
        The distribution index of SBX. A larger one keeps children nearer to their parents.
    """

    algorithm: Literal["nsga2", "spea2"] = "nsga2"
    population: Plural = 30
    eta: NonNegative = 15.0

    needs: ClassVar = frozenset({"objectives"})

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Evolve until the budget is spent, and report the archive after each generation."""
        from pymoo.algorithms.moo.nsga2 import NSGA2
        from pymoo.algorithms.moo.spea2 import SPEA2
        from pymoo.core.problem import Problem
        from pymoo.core.termination import NoTermination
        from pymoo.operators.crossover.sbx import SBX

        bounds, kind = objective.bounds, NSGA2 if self.algorithm == "nsga2" else SPEA2
        first = first_population(objective, self.population, rng)
        # The library's default operators are shared objects with state; a copy keeps trials apart.
        search = copy.deepcopy(kind(self.population, first, crossover=SBX(eta=self.eta), eliminate_duplicates=False))
        box = Problem(n_var=bounds.size, n_obj=objective.cost_count, n_ieq_constr=1, xl=0.0, xu=1.0)
        search.setup(box, termination=NoTermination(), seed=int(rng.integers(2**32)), verbose=False)
        while True:
            children = search.ask()
            found = objective.evaluate(bounds.from_unit(children.get("X")))
            children = children[: len(found)]
            costs, violations = np.array([one.costs for one in found]), np.array([[one.violation] for one in found])
            children.set("F", np.minimum(costs, WORST), "G", violations)
            for child, one in zip(children, found, strict=True):
                child.set("found", one)
            with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # 0/0 when all costs are equal
                search.tell(children)
            objective.report_archive(bounds.from_unit(search.opt.get("X")), [best.get("found") for best in search.opt])
            if not objective.remaining:
                return
