"""One optimizer after another."""

from dataclasses import dataclass

from numpy.random import Generator

from seisbench.core.declarations import needs_of
from seisbench.core.objective import Objective, Optimizer
from seisbench.core.settings import Fraction, Settings


@dataclass(frozen=True)
class Chain(Settings):
    """`first` gets `share` of the budget; `then` starts from its answer and gets all that is left."""

    first: Optimizer
    then: Optimizer
    share: Fraction = 0.8

    @property
    def needs(self) -> frozenset[str]:
        return needs_of(self.first, self.then)

    def minimize(self, objective: Objective, rng: Generator) -> None:
        with objective.stage(self.share) as stage:
            self.first.minimize(stage, rng)
        with objective.stage(hand_over=True) as stage:
            self.then.minimize(stage, rng)
