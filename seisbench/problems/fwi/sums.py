"""Misfits that are sums over shots."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from seisbench.core.arrays import Array
from seisbench.core.errors import InputError
from seisbench.core.waveforms import Coverage
from seisbench.problems.fwi.modelling import Modelling
from seisbench.problems.fwi.term import ShotTerm


class ShotSum(ABC):
    """A `ShotMisfit` that adds up a term for each shot. Models are flattened from (properties, nx, nz)."""

    @property
    @abstractmethod
    def coverage(self) -> Coverage:
        """What its data span."""

    @property
    @abstractmethod
    def modelling(self) -> Modelling:
        """Gives the gathers."""

    @property
    @abstractmethod
    def terms(self) -> Sequence[ShotTerm]:
        """What turns each gather into a number."""

    @property
    def corrections(self) -> Sequence[Array] | None:
        """What is added to each modelled gather first, if anything."""
        return None

    @property
    def gradient_work(self) -> int | None:
        """The forward solves that the solver's gradient takes; None if it has none."""
        return self.modelling.solver.gradient_work

    def __call__(self, model: Array) -> float:
        terms, corrections = self.terms, self.corrections  # here, and not on a shot's thread: they may take solves

        def value(shot: int, gather: Array) -> float:
            return terms[shot].value(gather if corrections is None else gather + corrections[shot])

        return self._scale * sum(self.modelling.measure(model, value))

    def gradient(self, model: Array) -> tuple[float, Array]:
        """The misfit and its gradient by the adjoint-state method, shape (unknowns,).

        Parameters
        ----------
        model
            Velocity in m/s and perhaps density in kg/m³, flattened from (properties, nx, nz).
        """
        terms, corrections = self.terms, self.corrections

        def compare(shot: int, gather: Array) -> tuple[float, Array]:
            return terms[shot].compare(gather if corrections is None else gather + corrections[shot])

        cost, gradient = self.modelling.gradient(model, compare)
        return self._scale * cost, self._scale * gradient

    def scores(self, model: Array) -> dict[str, float]:
        """None of `model`, since only the whole of the data is scored."""
        return {}

    def illumination(self, model: Array) -> Array:
        """The energy of the sources' waves in each cell of `model`, in any unit, shape (nx, nz)."""
        return self.modelling.illumination(model)

    def of_shots(self, shots: Sequence[int]) -> "SomeShots":
        """The sum over the `shots` with these indices, from 0, scaled up to stand for all."""
        count = self.coverage.shots
        if not len(shots) or len(set(shots)) < len(shots) or not all(shot in range(count) for shot in shots):
            raise InputError(f"a subset of shots is one or more different indices from 0 to {count - 1}, not {shots}")
        return SomeShots(self, tuple(map(int, shots)))

    @property
    def _scale(self) -> float:
        return 1.0


@dataclass(frozen=True, eq=False)
class SomeShots(ShotSum):
    """The terms of some `shots` of a `whole`, times the number of all over theirs."""

    whole: ShotSum
    shots: tuple[int, ...]

    def of_shots(self, shots: Sequence[int]) -> "SomeShots":
        """Those of its own `shots` that have these indices."""
        return replace(self, shots=tuple(self.shots[shot] for shot in super().of_shots(shots).shots))

    @property
    def coverage(self) -> Coverage:
        """That of the whole, with fewer shots."""
        return replace(self.whole.coverage, shots=len(self.shots))

    @property
    def solve_share(self) -> Fraction:
        """Its part of all the shots."""
        return Fraction(len(self.shots), self.whole.coverage.shots)

    @cached_property
    def modelling(self) -> Modelling:
        """Gives the gathers."""
        return self.whole.modelling.of_shots(self.shots)

    @cached_property
    def terms(self) -> Sequence[ShotTerm]:
        """What turns each gather into a number."""
        return tuple(self.whole.terms[shot] for shot in self.shots)

    @cached_property
    def corrections(self) -> Sequence[Array] | None:
        """What is added to each modelled gather first, if anything."""
        whole = self.whole.corrections
        return None if whole is None else tuple(whole[shot] for shot in self.shots)

    @property
    def _scale(self) -> float:
        return float(1 / self.solve_share)
