"""Balanced sections by fault-bend folding (Contreras and Suter 1990, as in Singh 2006, section 4.3.3).

A hanging wall moves parallel to its fault, by the same length everywhere, in domains that are bounded by the bisectors
of the fault's bends. That conserves area. Points are rows of (x, depth) in metres, and angles are in degrees.
"""

import numpy as np
from numpy.typing import ArrayLike

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.operators.shapes import finite, numbers, vector
from seisbench.operators.thrusts import kernel


class Thrusts:
    """Faults that leave a flat detachment, climb toward +x, and slip one after another.

    Each fault cuts the section as the earlier ones left it. Its hanging wall moves parallel to it, which conserves area
    (Contreras and Suter 1990). The arrays `faults`, `feet`, `slips`, `dips` and `lengths` are read-only.

    Parameters
    ----------
    depth
        Of the detachment, in metres.
    faults
        A row for each, shape (faults, 2 n + 1): the x of its foot, its slip, the dips of its n segments from the foot
        up, and the lengths of all but the last, which has no end. Lengths are in metres and dips in degrees.
    """

    def __init__(self, depth: float, faults: ArrayLike) -> None:
        self.depth, self.faults = float(depth), np.atleast_2d(finite("faults", faults))
        segments, odd = divmod(self.faults.shape[1], 2)
        if not (segments and odd and self.faults.ndim == 2 and self.faults.size):
            raise InputError(
                f"faults has shape {self.faults.shape}: give each fault a foot, a slip, the dips of its n segments,"
                " and n − 1 lengths"
            )
        columns = self.faults.T.copy()
        self.feet, self.slips = columns[0], columns[1]
        self.dips, self.lengths = self.faults[:, 2 : 2 + segments].copy(), self.faults[:, 2 + segments :].copy()
        if not (0 < self.depth < np.inf and columns[1:].min() >= 0 and self.dips.max() < 90):
            raise InputError("thrusts need a positive depth, slips and lengths of zero or more, and dips from 0 to 90°")
        self._plan = kernel.skeletons(self.feet, self.dips, self.lengths), self.slips.copy(), self.depth
        for values in self.feet, self.slips, self.dips, self.lengths:
            values.flags.writeable = False

    @classmethod
    def of(cls, genotype: Array, count: int) -> "Thrusts":
        """The section that a vector of unknowns describes.

        Parameters
        ----------
        genotype
            The depth, then each fault's row.
        count
            The number of faults.
        """
        genotype = numbers("the genotype", genotype)
        if count < 1 or genotype.ndim != 1 or genotype.size < 2 or (genotype.size - 1) % count:
            raise InputError(f"a genotype of shape {genotype.shape} is not a depth and {count} rows of equal length")
        return cls(genotype[0], genotype[1:].reshape(count, -1))

    @property
    def genotype(self) -> Array:
        """The depth, then each fault's row."""
        return np.append(self.depth, self.faults)

    @property
    def overlap(self) -> float:
        """The metres by which slips exceed the distance to the next foot.

        It is 0 under the constraints of Singh (2006, section 4.4.2.1). Feet that are out of order count too, since
        that distance is then negative.
        """
        return float(np.maximum(self.slips[:-1] + self.feet[:-1] - self.feet[1:], 0).sum())

    def deform(self, points: ArrayLike) -> Array:
        """Where points of the flat layers end.

        Parameters
        ----------
        points
            (x, depth) in metres along the last axis.
        """
        return kernel.moved(*self._plan, _rows(points), False).reshape(np.shape(points))

    def restore(self, points: ArrayLike) -> Array:
        """Where points of the section came from.

        Parameters
        ----------
        points
            (x, depth) in metres along the last axis.
        """
        return kernel.moved(*self._plan, _rows(points), True).reshape(np.shape(points))

    def bed_dips(self, points: ArrayLike) -> Array:
        """The dip of the layers at points of the section, positive where they deepen toward +x.

        Parameters
        ----------
        points
            (x, depth) in metres along the last axis.

        Returns
        -------
        Degrees, shape (points,).
        """
        return kernel.bed_dips(*self._plan, _rows(points))

    def layers(self, bases: Array, x: Array, z: Array) -> Array:
        """The layer at each node of a grid, numbered from 0 at the top, shape (x, z).

        Parameters
        ----------
        bases
            Of the flat layers from the top down, as parts of the detachment's depth.
        x, z
            The grid's axes in metres.
        """
        if (np.diff(bases := vector("bases", bases)) < 0).any():
            raise InputError(f"bases must run from the top down, not {bases.tolist()}")
        origins = self.restore(np.stack(np.meshgrid(x, z, indexing="ij"), axis=-1))
        return np.searchsorted(self.depth * bases, origins[..., 1], side="right")  # type: ignore[return-value]

    def trace(self, fault: int, origins: Array) -> Array:
        """Points of a fault, as later thrusts have carried it: rows of (x, depth) in metres.

        Parameters
        ----------
        fault
            Its number, from 0.
        origins
            The points' x in metres before the later thrusts, shape (points,).
        """
        if fault not in range(-self.feet.size, self.feet.size):
            raise InputError(f"there is no fault {fault!r}: number them from 0 to {self.feet.size - 1}")
        return kernel.trace(*self._plan, int(fault) % self.feet.size, vector("origins", origins).copy())

    def crossings(self, faults: ArrayLike, depths: ArrayLike) -> Array:
        """The x in metres at which each fault passes a depth; or leaves the detachment, if that depth is below it.

        Parameters
        ----------
        faults
            Their numbers from 0, shape (n,).
        depths
            One for each, in metres.
        """
        faults, depths = np.array(faults, dtype=float), np.array(depths, dtype=float)
        paired = faults.shape == depths.shape == (faults.size,)
        if not (paired and set(faults.tolist()).issubset(range(self.feet.size))):
            raise InputError(f"give one depth for each fault, and number the faults from 0 to {self.feet.size - 1}")
        return kernel.crossings(*self._plan, faults, depths)


def _rows(points: ArrayLike) -> Array:
    array = numbers("points", points)
    if array.shape[-1:] != (2,):
        raise InputError(f"the points have shape {array.shape}: give (x, depth) along the last axis")
    return np.ascontiguousarray(array, dtype=float).reshape(-1, 2)
