"""One optimizer after another."""

from dataclasses import dataclass

from numpy.random import Generator

from seisbench.core.declarations import needs_of
from seisbench.core.objective import Objective, Optimizer
from seisbench.core.settings import Fraction, Settings


@dataclass(frozen=True)
class Chain(Settings):
    """One optimizer after another, as in `optimizer=A+B`.

    Parameters
    ----------
    first
        The optimizer that begins, often a global one.
    then
        The optimizer that starts from the answer of `first`, and gets all of the budget that is left. It works on the
        full model if the representation has `hand_over`.
    share
        The part of the budget that `first` may spend.
    """

    first: Optimizer
    then: Optimizer
    share: Fraction = 0.8

    @property
    def needs(self) -> frozenset[str]:
        """All that either optimizer asks of a task."""
        return needs_of(self.first, self.then)

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Run the two optimizers, each in a stage of its own."""
        with objective.stage(self.share) as stage:
            self.first.minimize(stage, rng)
        with objective.stage(hand_over=True) as stage:
            self.then.minimize(stage, rng)
