"""The geometry that the operators for flat layers share."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from seisbench.core.errors import InputError
from seisbench.core.settings import NonNegative, Plural, Positive, Settings
from seisbench.core.space import Array
from seisbench.operators.layers import rays
from seisbench.operators.shapes import unflattened, vector
from seisbench.operators.wavelets.wavelet import Wavelet


@dataclass(frozen=True, eq=False)
class LayerSurvey(Settings):
    """A gather over microlayers of equal two-way time, the last of them a half-space.

    A model is Vp, then Vs, then density of each layer, in m/s and kg/m³. Data are flattened from (samples, traces). The
    survey holds read-only copies of its arrays.

    Parameters
    ----------
    layers
        Their number, 2 or more.
    layer_time
        The two-way time through each, in seconds.
    times
        Of the samples, in seconds from the top of the first layer, rising, shape (samples,).
    wavelet
        The source's pulse.
    gather
        `angle` or `offset`: what `positions` are.
    positions
        Each trace's angle of incidence in degrees, or its offset in metres, shape (traces,).
    overburden_time
        The two-way time from the surface to the first layer, in seconds.
    overburden_velocity
        The Vp over that time, in m/s.
    raw_overburden
        The overburden's Vs and density, which only a gather as it was shot depends on. With None, the gather is
        corrected for moveout.
    """

    layers: Plural
    layer_time: Positive
    times: Array
    wavelet: Wavelet
    gather: Literal["angle", "offset"]
    positions: Array
    overburden_time: NonNegative
    overburden_velocity: Positive
    raw_overburden: tuple[Positive, Positive] | None = None

    def __post_init__(self) -> None:
        for name in ("times", "positions"):
            object.__setattr__(self, name, vector(name, getattr(self, name)))
        super().__post_init__()
        if (stalled := np.flatnonzero(np.diff(self.times) <= 0)).size:
            before, after = self.times[stalled[0] :][:2]
            raise InputError(f"times must rise, but {after:g} s follows {before:g} s")
        if self.gather == "angle":
            require_angles(self.positions)
        elif self.positions.min() < 0:
            raise InputError(f"an offset is {self.positions.min():g} m: give the offsets without their signs")

    def unfold(self, model: ArrayLike) -> Array:
        """A model as rows of Vp, Vs and density, shape (3, layers); InputError if it has another size or shape.

        Parameters
        ----------
        model
            In m/s and kg/m³, shape (3, layers) or flattened from that.
        """
        return unflattened("the model", model, (3, self.layers), "(Vp Vs density, layers)")

    def with_overburden(self, vp: Array) -> tuple[Array, Array]:
        """Velocity and two-way time of the overburden and of each layer above the half-space.

        Parameters
        ----------
        vp
            Of the layers, in m/s, shape (layers,).
        """
        times = np.full(self.layers, self.layer_time)
        times[0] = self.overburden_time
        return np.concatenate([[self.overburden_velocity], vp[: self.layers - 1]]), times

    def sines(self, vp: Array) -> Array:
        """The sine of incidence, interfaces × traces.

        Parameters
        ----------
        vp
            Of the layers, in m/s, shape (layers,). It bends the rays of an offset gather, and an angle gather ignores
            it.
        """
        if self.gather == "angle":
            return np.tile(np.sin(np.radians(self.positions)), (self.layers - 1, 1))
        return rays.incidence_sines(*self.with_overburden(vp), self.positions)


def require_angles(degrees: Array) -> None:
    """Refuse angles of incidence at which no wave arrives from above.

    Parameters
    ----------
    degrees
        Of any shape. The sign of an angle has no effect on a P-to-P reflection.
    """
    if (widest := np.abs(degrees).max(initial=0)) >= 90:
        raise InputError(f"an angle of incidence is {widest:g}: give angles in degrees, below 90")
