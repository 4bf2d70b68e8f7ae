"""Where models live. A model is a flat float64 vector in SI units."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from seisbench.core.arrays import Array as Array
from seisbench.core.arrays import copied, read_only
from seisbench.core.errors import InputError


@dataclass(frozen=True, eq=False)
class Bounds:
    """The box that a search stays in. `lower`, `upper` and `width` give copies, so nobody can change it.

    Parameters
    ----------
    lower, upper
        The limits of each unknown in the model's units, finite and with lower < upper. They are flattened.
    """

    lower: Array = copied()
    upper: Array = copied()

    if TYPE_CHECKING:
        _lower = _upper = _width = np.empty(0)

    def __post_init__(self) -> None:
        if self._lower.shape != self._upper.shape:
            raise InputError(f"there are {self._lower.size} lower bounds but {self._upper.size} upper ones")
        object.__setattr__(self, "_width", read_only(self._upper - self._lower))
        wrong = np.flatnonzero(~(np.isfinite(self._width) & (self._width > 0)))
        if wrong.size:
            i = wrong[0]
            raise InputError(
                f"bounds must be finite with lower < upper; unknown {i} has {self._lower[i]:g}, {self._upper[i]:g}"
            )

    @property
    def width(self) -> Array:
        """upper − lower, shape (unknowns,)."""
        return self._width.copy()

    @property
    def size(self) -> int:
        """The number of unknowns."""
        return self._lower.size

    def contains(self, model: Array) -> bool:
        """Whether a model lies in the box, its faces included.

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        inside = (model >= self._lower) & (model <= self._upper)
        return bool(np.count_nonzero(inside) == inside.size)  # twice as fast as `all` on short vectors

    def clip(self, models: Array) -> Array:
        """The nearest models in the box.

        Parameters
        ----------
        models
            Shape (..., unknowns).
        """
        return np.minimum(np.maximum(models, self._lower), self._upper)

    def blocked(self, model: Array, direction: Array) -> NDArray[np.bool_]:
        """Which unknowns lie on a bound that a step would pass through.

        Parameters
        ----------
        model, direction
            Where the step begins, and the step. Both have shape (unknowns,).
        """
        return np.where(direction > 0, model >= self._upper, model <= self._lower)

    def about(self, model: Array, scale: float) -> "Bounds":
        """A smaller box within this one, as nearly centred on a model as it can be.

        Parameters
        ----------
        model
            Shape (unknowns,).
        scale
            Its width as a part of this box's. With 1 it is this box.
        """
        if scale >= 1:
            return self
        first = np.clip(self.to_unit(model) - scale / 2, 0, 1 - scale)
        return Bounds(self.from_unit(first), self.from_unit(first + scale))

    def from_unit(self, points: Array) -> Array:
        """The models lower + points × width, clipped to the box.

        Parameters
        ----------
        points
            Points of the unit cube, shape (..., unknowns).
        """
        return self.clip(self._lower + points * self._width)

    def to_unit(self, models: Array) -> Array:
        """The points (models − lower) / width of the unit cube.

        Parameters
        ----------
        models
            Shape (..., unknowns).
        """
        return (models - self._lower) / self._width

    def sample(self, rng: Generator, count: int | None = None) -> Array:
        """Uniformly random models.

        Parameters
        ----------
        rng
            The source of random numbers.
        count
            None gives one model of shape (unknowns,), and a number gives that many rows.
        """
        return self.from_unit(rng.random(self.size if count is None else (count, self.size)))


@dataclass(frozen=True)
class Grid:
    """How a model unfolds into properties on a regular grid, with the axes (property, ..., depth or time).

    Parameters
    ----------
    properties
        Their names, in the order in which the model holds them.
    shape
        The number of cells along each axis, for one property.
    spacing
        The size of a cell along each axis, in m or s.
    apart
        Whether the profiles along the last axis are independent, as the traces of a section may be. Priors then do
        not link them.
    """

    properties: tuple[str, ...]
    shape: tuple[int, ...]
    spacing: tuple[float, ...]
    apart: bool = False

    def __post_init__(self) -> None:
        for name in ("properties", "shape", "spacing"):
            object.__setattr__(self, name, tuple(getattr(self, name)))

    def unfold(self, model: Array) -> Array:
        """A view of a model with the shape (properties, *shape).

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        return model.reshape(len(self.properties), *self.shape)
