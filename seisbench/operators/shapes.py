"""Checks of the arrays that surveys and operators are given. Each raises an InputError that quotes the numbers."""

import math
import reprlib

import numpy as np
from numpy.typing import ArrayLike

from seisbench.core.arrays import Array, read_only
from seisbench.core.errors import InputError


def numbers(name: str, values: ArrayLike) -> Array:
    """`values` as an array of floating-point numbers. One that is so already is neither copied nor converted.

    Parameters
    ----------
    name
        What a message calls them.
    values
        Real numbers, in an array or in nested lists.
    """
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(f"{name} must have rows of equal length, not {reprlib.repr(values)}") from None
    if array.dtype.kind not in "fiu":
        raise InputError(f"{name} must be real numbers, not {reprlib.repr(values)}")
    return array if array.dtype.kind == "f" else array.astype(float)


def finite(name: str, values: ArrayLike) -> Array:
    """A read-only copy of `values`, which hold no NaN or infinity.

    Parameters
    ----------
    name
        What a message calls them.
    values
        Real numbers of any shape.
    """
    array = read_only(numbers(name, values))
    if not (good := np.isfinite(array)).all():
        raise InputError(f"{name} must be finite, but {array.size - good.sum()} of {array.size} values are not finite")
    return array


def positive(name: str, values: Array) -> Array:
    """`values` themselves, if all are above zero and finite.

    Parameters
    ----------
    name
        What a message calls them.
    values
        One or more, in any shape.
    """
    if not 0 < values.min() <= values.max() < np.inf:
        raise InputError(f"{name} runs from {values.min():g} to {values.max():g}: it must be positive and finite")
    return values


def vector(name: str, values: ArrayLike) -> Array:
    """A read-only copy of a list of one or more finite numbers.

    Parameters
    ----------
    name
        What a message calls them.
    values
        Shape (n,).
    """
    array = finite(name, values)
    if array.ndim != 1 or not array.size:
        raise InputError(f"{name} must be a list of one or more numbers, not of shape {array.shape}")
    return array


def shaped(name: str, values: ArrayLike, shape: tuple[int, ...], axes: str) -> Array:
    """`values` as an array, if they have exactly this shape.

    Parameters
    ----------
    name
        What a message calls them.
    values
        Real numbers.
    shape, axes
        The shape that they must have, and the names of its axes, such as "(nx, nz)".
    """
    array = numbers(name, values)
    if array.shape != shape:
        raise InputError(f"{name} has shape {array.shape}: give {axes} = {shape}")
    return array


def unflattened(name: str, values: ArrayLike, shape: tuple[int, ...], axes: str) -> Array:
    """`values` in this shape, if they have it or are flat. A transposed array has the right size, and is refused.

    Parameters
    ----------
    name
        What a message calls them.
    values
        Real numbers.
    shape, axes
        The shape that they unfold to, and the names of its axes, such as "(nx, nz)".
    """
    array, size = numbers(name, values), math.prod(shape)
    if array.shape != (size,) and array.shape != shape:
        raise InputError(
            f"{name} has {array.size} values in the shape {array.shape}: give {axes} = {shape}, or those {size}"
            " values flattened"
        )
    return array.reshape(shape)
