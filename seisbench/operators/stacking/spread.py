"""A land line with a shot and a receiver at every station, and what a stack cannot see of its statics."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from seisbench.core.arrays import Array


@dataclass(frozen=True)
class SplitSpread:
    """Each shot is recorded at the nearest stations on both sides, as far as the line reaches, but not at its own.

    Statics are a vector of the shots' delays s and then the receivers' delays r, in s. The trace from shot i to
    receiver j is late by sᵢ + rⱼ, and belongs to the midpoint i + j. Traces are in the order of their midpoints.

    Parameters
    ----------
    stations
        Their number.
    channels
        The receivers of a shot in the middle of the line. The full fold is half of this.
    """

    stations: int
    channels: int

    @cached_property
    def _traces(self) -> NDArray[np.intp]:
        reach = min(self.channels // 2, self.stations - 1)
        shots, offsets = np.mgrid[: self.stations, -reach : reach + 1].reshape(2, -1)
        pairs = np.array([shots, shots + offsets])[:, (offsets != 0) & (shots + offsets >= 0)]
        pairs = pairs[:, pairs[1] < self.stations]
        return pairs[:, np.argsort(pairs.sum(axis=0), kind="stable")]

    @property
    def shots(self) -> NDArray[np.intp]:
        """The station of each trace's shot, shape (traces,)."""
        return self._traces[0].copy()

    @property
    def receivers(self) -> NDArray[np.intp]:
        """The station of each trace's receiver, shape (traces,)."""
        return self._traces[1].copy()

    @property
    def midpoints(self) -> NDArray[np.intp]:
        """Each trace's midpoint, shape (traces,). Midpoint 0 lies halfway between the first two stations."""
        return self._traces.sum(axis=0) - 1

    @property
    def fold(self) -> NDArray[np.intp]:
        """The number of traces at each midpoint, shape (2 × stations − 3,)."""
        return np.bincount(self.midpoints)

    def delays(self, statics: Array) -> Array:
        """sᵢ + rⱼ for each trace, from `statics` of shape (2 × stations,)."""
        return statics[self._traces[0]] + statics[self.stations + self._traces[1]]

    def misalignment(self, statics: Array) -> Array:
        """Each trace's delay less the mean at its midpoint. It is zero just for `statics` that a stack cannot see."""
        delays, midpoints = self.delays(statics), self.midpoints
        return delays - (np.bincount(midpoints, delays) / self.fold)[midpoints]

    def visible(self, statics: Array) -> Array:
        """`statics` less their projection on the null space of stack power.

        A stack's power is blind to a delay that all of its traces share, which is to say sᵢ + rⱼ = g(i + j). Swapping i
        and j shows that s − r is a constant. Offsets of 1 and 3 stations at one midpoint then leave a constant, a
        linear trend and (−1)ⁱ, and offsets of 2 and 4 rule out the last. So with at least 5 stations and 8 channels the
        null space is a constant on the shots, another on the receivers, and one slope on both.
        """
        along = np.tile(np.arange(self.stations) - (self.stations - 1) / 2, 2)
        halves = statics.reshape(2, -1)
        centred = (halves - halves.mean(axis=1, keepdims=True)).ravel()
        return centred - along * (along @ centred) / (along @ along)
