"""The geometry that the operators for flat layers share."""

from dataclasses import dataclass

import numpy as np

from seisbench.core.space import Array
from seisbench.operators.layers import rays
from seisbench.operators.wavelets.wavelet import Wavelet


@dataclass(frozen=True, eq=False)
class LayerSurvey:
    """A gather over `layers` microlayers of equal two-way time, the last of them a half-space.

    A model is Vp, then Vs, then density of each layer. Data are samples × traces. `times` count from the top
    of the first layer, which lies `overburden_time` below the surface. `positions` are the traces' angles
    of incidence in degrees, or their offsets in metres.

    The gather is corrected for moveout unless `raw_overburden` gives the overburden's Vs and density, which only
    a gather as it was shot depends on.
    """

    layers: int
    layer_time: float
    times: Array
    wavelet: Wavelet
    gather: str
    positions: Array
    overburden_time: float
    overburden_velocity: float
    raw_overburden: tuple[float, float] | None = None

    def with_overburden(self, vp: Array) -> tuple[Array, Array]:
        """Velocity and two-way time of the overburden and of each layer above the half-space."""
        times = np.full(self.layers, self.layer_time)
        times[0] = self.overburden_time
        return np.concatenate([[self.overburden_velocity], vp[: self.layers - 1]]), times

    def sines(self, vp: Array) -> Array:
        """The sine of incidence, interfaces × traces."""
        if self.gather == "angle":
            return np.tile(np.sin(np.radians(self.positions)), (self.layers - 1, 1))
        return rays.incidence_sines(*self.with_overburden(vp), self.positions)
