"""Balanced sections by fault-bend folding (Contreras and Suter 1990, as in Singh 2006, section 4.3.3).

A hanging wall moves parallel to its fault, by the same length everywhere, in domains that are bounded by the bisectors
of the fault's bends. That conserves area. Points are rows of (x, depth) in metres, and angles are in degrees.
"""

import numpy as np
from numpy.typing import ArrayLike

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.operators.thrusts import kernel


class Thrusts:
    """Faults that leave a flat detachment at `depth`, climb toward +x, and slip one after another.

    `faults` has a row for each: the x of its foot, its slip, the dips of its n segments from the foot up, and the
    lengths of all but the last, which has no end. Each fault cuts the section as the earlier ones left it.
    """

    def __init__(self, depth: float, faults: ArrayLike) -> None:
        self.depth, self.faults = float(depth), np.array(faults, dtype=float, ndmin=2)
        segments, odd = divmod(self.faults.shape[1], 2)
        if not (segments and odd):
            raise InputError("give each fault a foot, a slip, the dips of its n segments, and n − 1 lengths")
        columns = self.faults.T.copy()
        self.feet, self.slips = columns[0], columns[1]
        self.dips, self.lengths = self.faults[:, 2 : 2 + segments].copy(), self.faults[:, 2 + segments :].copy()
        if not (self.depth > 0 and columns[1:].min() >= 0 and self.dips.max() < 90):
            raise InputError("thrusts need a positive depth, slips and lengths of zero or more, and dips from 0 to 90°")
        self._plan = kernel.skeletons(self.feet, self.dips, self.lengths), self.slips, self.depth

    @classmethod
    def of(cls, genotype: Array, count: int) -> "Thrusts":
        """The `count` faults that a `genotype` describes."""
        return cls(genotype[0], genotype[1:].reshape(count, -1))

    @property
    def genotype(self) -> Array:
        """The depth, then each fault's row."""
        return np.append(self.depth, self.faults)

    @property
    def overlap(self) -> float:
        """The metres by which slips exceed the distance to the next foot; 0 under the constraints of section 4.4.2.1.

        Feet that are out of order count too, since that distance is then negative.
        """
        return float(np.maximum(self.slips[:-1] + self.feet[:-1] - self.feet[1:], 0).sum())

    def deform(self, points: ArrayLike) -> Array:
        """Where points of the flat layers end."""
        return kernel.moved(*self._plan, _rows(points), False).reshape(np.shape(points))

    def restore(self, points: ArrayLike) -> Array:
        """Where points of the section came from."""
        return kernel.moved(*self._plan, _rows(points), True).reshape(np.shape(points))

    def bed_dips(self, points: ArrayLike) -> Array:
        """The dip of the layers at points of the section, positive where they deepen toward +x."""
        return kernel.bed_dips(*self._plan, _rows(points))

    def layers(self, bases: Array, x: Array, z: Array) -> Array:
        """On (x, z), the layer's number from 0 at the top. `bases` are the flat layers', as parts of the depth."""
        origins = self.restore(np.stack(np.meshgrid(x, z, indexing="ij"), axis=-1))
        return np.searchsorted(self.depth * bases, origins[..., 1], side="right")  # type: ignore[return-value]

    def trace(self, fault: int, origins: Array) -> Array:
        """Points of a fault, as later thrusts have carried it. `origins` are their x before that."""
        return kernel.trace(*self._plan, range(self.feet.size)[fault], np.array(origins, dtype=float))

    def crossings(self, faults: ArrayLike, depths: ArrayLike) -> Array:
        """The x at which each of `faults`, numbered from 0, passes its depth; or leaves the detachment, if deeper."""
        faults, depths = np.array(faults, dtype=float), np.array(depths, dtype=float)
        if faults.shape != depths.shape or not 0 <= faults.min() <= faults.max() < self.feet.size:
            raise InputError(f"give one depth for each fault, and number the faults from 0 to {self.feet.size - 1}")
        return kernel.crossings(*self._plan, faults, depths)


def _rows(points: ArrayLike) -> Array:
    return np.ascontiguousarray(points, dtype=float).reshape(-1, 2)
