"""Where models live. A model is a flat float64 vector in SI units."""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from seisbench.core.errors import InputError

Array: TypeAlias = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Bounds:
    """The box that a search stays in."""

    lower: Array
    upper: Array

    def __post_init__(self) -> None:
        object.__setattr__(self, "lower", np.array(self.lower, dtype=float).ravel())
        object.__setattr__(self, "upper", np.array(self.upper, dtype=float).ravel())
        if self.lower.shape != self.upper.shape:
            raise InputError(f"there are {self.lower.size} lower bounds but {self.upper.size} upper ones")
        wrong = np.flatnonzero(~(np.isfinite(self.width) & (self.width > 0)))
        if wrong.size:
            i = wrong[0]
            raise InputError(
                f"bounds must be finite with lower < upper; unknown {i} has {self.lower[i]:g}, {self.upper[i]:g}"
            )

    @cached_property
    def width(self) -> Array:
        return self.upper - self.lower

    @property
    def size(self) -> int:
        """The number of unknowns."""
        return self.lower.size

    def contains(self, model: Array) -> bool:
        return bool(((model >= self.lower) & (model <= self.upper)).all())

    def clip(self, models: Array) -> Array:
        return np.minimum(np.maximum(models, self.lower), self.upper)

    def blocked(self, model: Array, direction: Array) -> NDArray[np.bool_]:
        """Which unknowns lie on a bound that `direction` points through."""
        return np.where(direction > 0, model >= self.upper, model <= self.lower)

    def from_unit(self, points: Array) -> Array:
        """Models from points of the unit cube."""
        return self.clip(self.lower + points * self.width)

    def to_unit(self, models: Array) -> Array:
        return (models - self.lower) / self.width

    def sample(self, rng: Generator, count: int | None = None) -> Array:
        """One uniformly random model, or `count` of them as rows."""
        return self.from_unit(rng.random(self.size if count is None else (count, self.size)))


@dataclass(frozen=True)
class Grid:
    """How a model unfolds into properties on a regular grid: axes (property, ..., depth or time).

    If the profiles along the last axis are `apart`, as the traces of a section may be, priors do not link them.
    """

    properties: tuple[str, ...]
    shape: tuple[int, ...]
    spacing: tuple[float, ...]
    apart: bool = False

    def unfold(self, model: Array) -> Array:
        return model.reshape(len(self.properties), *self.shape)
