"""A local search from many starts."""

import math
from contextlib import suppress
from dataclasses import dataclass

from numpy.random import Generator

from seisbench.core.declarations import needs_of
from seisbench.core.objective import DivergedError, Objective, Optimizer
from seisbench.core.settings import Count, Settings


@dataclass(frozen=True)
class Multistart(Settings):
    """Runs a local optimizer from the given start, then from uniformly random ones until the budget is spent.

    Parameters
    ----------
    local
        The optimizer for each start, such as `LBFGS()`.
    starts
        The number of searches that share the budget evenly. What they leave by converging early pays for more.
    """

    local: Optimizer
    starts: Count = 5

    @property
    def needs(self) -> frozenset[str]:
        """What `local` asks of a task."""
        return needs_of(self.local)

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Search from each start that has a finite cost, and answer with the best model of all."""
        start, waiting = objective.start, self.starts
        while objective.remaining:
            if objective(start) < math.inf:
                with objective.stage(1 / max(waiting, 1), start=start) as stage, suppress(DivergedError):
                    self.local.minimize(stage, rng)
                waiting -= 1
            start = objective.region.sample(rng)
        objective.report(objective.best_model)  # not what the last search may have stated
