"""What `problem=mva` and `problem=foothills_velocity` ask of an operator."""

from collections.abc import Sequence
from typing import Protocol, runtime_checkable

from seisbench.core.arrays import Array
from seisbench.operators.acoustic.survey import WaveSurvey
from seisbench.operators.migration.gathers import Gathers


class Migrator(Protocol):
    """The data of one survey, ready to be migrated.

    Calling it with velocities in m/s, of shape (x.size, z.size), gives their `Gathers`. The velocities lie between
    half the survey's `slowest` and twice its `fastest`.
    """

    @property
    def x(self) -> Array:
        """Where it wants the velocities along the line: evenly spaced from 0, in metres."""

    @property
    def z(self) -> Array:
        """The depths at which it wants them: evenly spaced from 0, in metres."""

    @property
    def shots(self) -> int:
        """The number of shots that it migrates."""

    @property
    def survey(self) -> WaveSurvey:
        """The survey that it was bound to."""

    def __call__(self, velocity: Array, /) -> Gathers: ...


@runtime_checkable
class MigrationOperator(Protocol):
    """Migrates shot gathers in depth. It declares `physics = "migration"`."""

    def bind(self, survey: WaveSurvey, gathers: Sequence[Array]) -> Migrator:
        """The migration of one survey's data. Do here whatever does not depend on the velocity.

        Parameters
        ----------
        survey
            The grid, the shots, the time axis and the wavelet.
        gathers
            The traces of each shot, shape (receivers, samples), without the direct wave.
        """
