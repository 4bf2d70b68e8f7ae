"""What the numbers of a model stand for: named properties with units, on named axes."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.core.space import Array, Grid


@dataclass(frozen=True, eq=False)
class Axis:
    """One dimension of a property.

    Parameters
    ----------
    name
        Such as "depth". Axes of one name must be the same in all properties.
    values
        The coordinates, numbers or labels, shape (n,).
    unit
        Of the coordinates, such as "m"; empty for labels and counts.
    """

    name: str
    values: NDArray | Sequence[float] | Sequence[str]
    unit: str = ""


@dataclass(frozen=True, eq=False)
class Property:
    """A named part of a model, or a quantity that follows from the model.

    Parameters
    ----------
    name
        Such as "vp". It names the variable in `Record.dataset`.
    unit
        Such as "m/s"; empty for a pure number.
    axes
        Its dimensions, the last varying fastest. With none it is a single number.
    derive
        Computes the property from the whole model, as impedance follows from reflectivity. With None, the property
        is the next unknowns of the model, as many as its axes hold.
    """

    name: str
    unit: str = ""
    axes: tuple[Axis, ...] = ()
    derive: Callable[[Array], Array] | None = None

    @property
    def shape(self) -> tuple[int, ...]:
        """The length of each axis."""
        return tuple(len(axis.values) for axis in self.axes)


def require_cover(properties: Sequence[Property], unknowns: int) -> None:
    """Refuse `properties` unless those that are not derived hold exactly the model's `unknowns`."""
    held = sum(math.prod(item.shape) for item in properties if item.derive is None)
    if held != unknowns:
        raise InputError(f"the instance's properties hold {held} values, and its model {unknowns}")


def unfold(properties: Sequence[Property], model: Array) -> dict[str, Array]:
    """Each of the `properties` of a flat `model`, by name and in its own shape."""
    found, first = {}, 0
    for item in properties:
        values = item.derive(model.copy()) if item.derive else model[first : (first := first + math.prod(item.shape))]
        found[item.name] = np.reshape(values, item.shape)
    return found


def plain_properties(grid: Grid | None, unknowns: int) -> tuple[Property, ...]:
    """Those of a problem that declares none: what its `grid` says, or else one vector of all the `unknowns`."""
    if grid is None:
        return (Property("model", axes=(Axis("unknown", np.arange(unknowns)),)),)
    steps = zip(grid.shape, grid.spacing, strict=True)
    axes = tuple(Axis(f"axis_{index}", step * np.arange(cells)) for index, (cells, step) in enumerate(steps))
    return tuple(Property(name, axes=axes) for name in grid.properties)
