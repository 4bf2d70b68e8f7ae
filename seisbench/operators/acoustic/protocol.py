"""What `problem=fwi` asks of an operator, and what the other problems on shot gathers ask of a `data_operator`."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar, runtime_checkable

from seisbench.core.arrays import Array
from seisbench.core.errors import IncompatibleError
from seisbench.operators.acoustic.survey import WaveSurvey

Value = TypeVar("Value")

Compare = Callable[[int, Array], tuple[float, Array]]
"""From a shot's index and its gather to that shot's cost, and the cost's derivative by the gather."""


class WaveSolver(Protocol):
    """Models the shots of one survey. A class that derives from this one needs only `record`.

    Models are arrays of shape (nx, nz), and gathers of shape (receivers, samples).
    """

    @property
    def notes(self) -> tuple[str, ...]:
        """Sentences to print and record, such as a warning of grid dispersion."""
        return ()

    @property
    def gradient_work(self) -> int | None:
        """The forward solves that `gradient` takes, or None to have finite differences taken instead."""
        return None

    def record(self, velocity: Array, density: Array | None = None) -> list[Array]:
        """The gather of each shot, in the survey's order.

        Parameters
        ----------
        velocity
            In m/s, shape (nx, nz).
        density
            In kg/m³, shape (nx, nz). It is given only where the problem has a variable density.
        """

    def measure(self, velocity: Array, density: Array | None, of: Callable[[int, Array], Value]) -> list[Value]:
        """`of(shot, gather)` for each shot. A solver that spreads its shots over ranks can spare sending the gathers.

        Parameters
        ----------
        velocity, density
            As for `record`; a density of None is constant.
        of
            Takes a shot's index and its gather.
        """
        gathers = self.record(velocity) if density is None else self.record(velocity, density)
        return [of(shot, gather) for shot, gather in enumerate(gathers)]

    def gradient(self, velocity: Array, density: Array | None, compare: Compare) -> tuple[float, Array, Array | None]:
        """The cost, summed over shots, and its derivatives. It is called only if `gradient_work` is not None.

        Parameters
        ----------
        velocity, density
            As for `record`; a density of None is constant.
        compare
            Takes a shot's index and its gather. Returns that shot's cost, and its derivative by the gather.

        Returns
        -------
        The cost, its derivative by velocity, and that by density (None if that is constant), of shape (nx, nz).
        """
        raise IncompatibleError(f"{type(self).__name__} has no exact gradient")


@runtime_checkable
class SelectsShots(Protocol):
    """A `WaveSolver` that can work on some of its shots without being bound again."""

    def subset(self, shots: Sequence[int]) -> WaveSolver:
        """A solver of these shots alone. Its `of` and `compare` are still given each shot's index in the survey.

        Parameters
        ----------
        shots
            Indices into the survey's shots, from 0. Gathers come back in this order.
        """


@runtime_checkable
class Illuminates(Protocol):
    """A `WaveSolver` that can say how strongly its sources light each cell, for the price of one forward solve."""

    def illumination(self, velocity: Array, density: Array | None = None) -> Array:
        """The diagonal pseudo-Hessian by velocity, Σ ∫ (2 p_tt / v³)² dt over the shots, shape (nx, nz).

        It is the energy of the source that a change of velocity sets off in each cell. Receivers play no part.

        Parameters
        ----------
        velocity, density
            In m/s and kg/m³, shape (nx, nz). A density of None is constant.
        """


@runtime_checkable
class WaveOperator(Protocol):
    """Models shot gathers over a 2-D grid. It may declare `physics = "waves"`.

    To make the data of `problem=born`, it must also be a `SurfaceCondition` whose `free_surface` is false.
    """

    def bind(self, survey: WaveSurvey) -> WaveSolver:
        """The solver of one survey. Do here whatever does not depend on the model.

        Parameters
        ----------
        survey
            The grid, the shots, the time axis and the wavelet.
        """


@runtime_checkable
class SurfaceCondition(Protocol):
    """A `WaveOperator` that says what happens at the top of the model."""

    @property
    def free_surface(self) -> bool:
        """True if the top reflects, and false if it absorbs."""
