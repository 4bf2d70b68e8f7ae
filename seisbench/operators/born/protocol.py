"""What `problem=born` asks of an operator."""

from typing import Protocol, runtime_checkable

from seisbench.core.arrays import Array
from seisbench.operators.acoustic.survey import WaveSurvey


class Scattering(Protocol):
    """d = G m for one survey and background. A SciPy `LinearOperator` or a PyLops operator has all that it takes.

    The potential m = c² / v² − 1 is flattened from (nx, nz). The data are the traces of all shots in order, flattened
    from (traces, samples). Check the adjoint with `seisbench.dot_test`.
    """

    @property
    def shape(self) -> tuple[int, int]:
        """(traces × samples, nx × nz)."""

    def matvec(self, model: Array, /) -> Array:
        """G m: the scattered waves.

        Parameters
        ----------
        model
            m, shape (nx × nz,).
        """

    def rmatvec(self, data: Array, /) -> Array:
        """Gᵀ d: the migrated image.

        Parameters
        ----------
        data
            d, shape (traces × samples,).
        """


@runtime_checkable
class ScatteringOperator(Protocol):
    """Models waves that are linear in a change to a known background. It declares `physics = "scattering"`."""

    def bind(self, survey: WaveSurvey, background: Array) -> Scattering:
        """The linear operator of one survey.

        Parameters
        ----------
        survey
            The grid, the shots, the time axis and the wavelet.
        background
            The velocity c in m/s, shape (nx, nz).
        """
