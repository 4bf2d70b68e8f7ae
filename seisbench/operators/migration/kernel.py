"""The depth loop of one shot, with its own Fourier transform.

Wavefields are (source or receiver, group, x, LANES): a group is eight frequencies, which go through every operation
together as one `_Bundle`. The source's field is held conjugated, so that one phase factor continues both.

The speed rests on three things. Bundles are explicit vectors, since the compiler will not vectorize an in-place
butterfly. A group stays in the first-level cache for a whole depth step. And spectra are never sorted: the inverse
transform undoes the forward one's stages, and the phase factors are tabulated in `wavenumber_order`.
"""

import operator
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import njit, types
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable
from numpy.typing import NDArray

from seisbench.operators.acoustic.padding import Single

Waves = NDArray[np.complex64]
Indices = NDArray[np.int64]
LANES = 8

_kernel = njit(cache=True, nogil=True, error_model="numpy")
_inlined = njit(inline="always", error_model="numpy")


class Tables(NamedTuple):
    """What the depth loop needs that no velocity changes.

    Parameters
    ----------
    radices, roots
        The transform's plan.
    diffraction
        Phase factors on (reference, group, wavenumber).
    lens
        Phase factors on (level, group).
    sponge
        The damping at a window's sides, along x.
    scale
        A value for each level, rising with it, in which results are interpolated between references.
    """

    radices: Indices
    roots: Waves
    diffraction: Waves
    lens: Waves
    sponge: Single
    scale: Single


def plan(least: int) -> tuple[Indices, Waves]:
    """The radices and the roots of unity of the shortest transform of at least `least` points.

    Parameters
    ----------
    least
        The number of columns to hold.
    """
    _, twos, threes = min((2**a * 3**b, a, b) for a in range(20) for b in range(4) if 2**a * 3**b >= least)
    radices = np.array([3] * threes + [2] * (twos % 2) + [4] * (twos // 2))
    return radices, np.exp(-2j * np.pi * np.arange(radices.prod()) / radices.prod()).astype(np.complex64)


def wavenumber_order(radices: Indices) -> Indices:
    """Which term of the usual transform lies at each place of ours.

    Parameters
    ----------
    radices
        From `plan`.
    """
    order = np.zeros(1, np.int64)
    for radix in radices[::-1]:
        order = (np.arange(radix)[:, None] + radix * order).ravel()
    return order


class _Bundle(types.Type):
    """LANES complex64 numbers in a vector register."""


_BUNDLE, _VECTOR = _Bundle("migration bundle"), ir.VectorType(ir.FloatType(), 2 * LANES)
register_model(_Bundle)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def _shuffled(builder: Any, vector: Any, source: Callable[[int], int]) -> Any:
    places = ir.Constant(ir.VectorType(ir.IntType(32), 2 * LANES), [source(i) for i in range(2 * LANES)])
    return builder.shuffle_vector(vector, vector, places)


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
    return builder.gep(builder.bitcast(data, _VECTOR.as_pointer()), [arguments[1]])


@intrinsic
def _load(typing: Any, array: Any, index: Any) -> Any:
    """The `index`th bundle of a contiguous array, whatever its shape."""
    return _BUNDLE(array, types.intp), lambda *call: call[1].load(_address(*call), align=4)


@intrinsic
def _store(typing: Any, array: Any, index: Any, bundle: Any) -> Any:
    def code(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        builder.store(arguments[2], _address(context, builder, signature, arguments), align=4)

    return types.void(array, types.intp, bundle), code


@intrinsic
def _repeat(typing: Any, real: Any, imaginary: Any) -> Any:
    def code(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pair = ir.Constant(_VECTOR, None)
        for place, part in enumerate(arguments):
            pair = builder.insert_element(pair, part, ir.IntType(32)(place))
        return _shuffled(builder, pair, lambda i: i % 2)

    return _BUNDLE(types.float32, types.float32), code


def _rearrangement(source: Callable[[int], int]) -> Any:
    def typed(typing: Any, bundle: Any) -> Any:
        return _BUNDLE(bundle), lambda _, builder, __, arguments: _shuffled(builder, arguments[0], source)

    return intrinsic(typed)


_swapped, _reals, _imaginaries = map(_rearrangement, (lambda i: i ^ 1, lambda i: i & ~1, lambda i: i | 1))


@intrinsic
def _total(typing: Any, bundle: Any) -> Any:
    """The sum of the real parts less that of the imaginary parts."""

    def code(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        vector = arguments[0]
        for distance in (8, 4, 2):
            vector = builder.fadd(vector, _shuffled(builder, vector, distance.__xor__))
        return builder.fsub(*(builder.extract_element(vector, ir.IntType(32)(place)) for place in range(2)))

    return types.float32(bundle), code


def _float_by_float(operation: Any, instruction: str) -> None:
    type_callable(operation)(lambda _: lambda a, b: _BUNDLE if a == b == _BUNDLE else None)
    lower_builtin(operation, _Bundle, _Bundle)(
        lambda _, builder, __, arguments: getattr(builder, instruction)(*arguments, flags=["contract"])
    )


_float_by_float(operator.add, "fadd")
_float_by_float(operator.sub, "fsub")
_float_by_float(operator.mul, "fmul")


@_inlined
def _times(a: Any, b: Any) -> Any:
    """The complex product."""
    return a * _reals(b) + _swapped(a) * (_imaginaries(b) * _repeat(-1, 1))


@_kernel
def transform(waves: Waves, first: int, radices: Indices, roots: Waves, inverse: bool) -> None:
    """The Fourier transform along x, in place. Forward stages rotate after each butterfly, inverse ones before.

    Parameters
    ----------
    waves
        Bundles of frequencies.
    first
        The first bundle of the run to transform.
    radices, roots
        From `plan`.
    inverse
        Whether to undo the forward transform, but for its scale.
    """
    size, sign = roots.size, np.float32(-1 if inverse else 1)
    span = 1 if inverse else size
    quarter, half, third = _repeat(sign, -sign), _repeat(0.5, 0.5), _repeat(sign * 0.75**0.5, -sign * 0.75**0.5)
    for stage in range(radices.size):
        radix = radices[radices.size - 1 - stage if inverse else stage]
        m = span if inverse else span // radix
        span = m * radix if inverse else m
        repeats = size // (m * radix)
        for j in range(m):
            root1, root2 = roots[j * repeats], roots[2 * j * repeats]
            root3 = roots[3 * j * repeats if radix == 4 else 0]
            w1, w2 = _repeat(root1.real, sign * root1.imag), _repeat(root2.real, sign * root2.imag)
            w3 = _repeat(root3.real, sign * root3.imag)
            before, after = inverse and j > 0, not inverse and j > 0
            for repeat in range(repeats):
                i = first + j + repeat * m * radix
                a, b = _load(waves, i), _load(waves, i + m)
                if radix == 4:
                    c, d = _load(waves, i + 2 * m), _load(waves, i + 3 * m)
                    if before:
                        b, c, d = _times(b, w1), _times(c, w2), _times(d, w3)
                    a, b, c, d = a + c, b + d, a - c, _swapped(b - d) * quarter
                    a, b, c, d = a + b, c + d, a - b, c - d
                    if after:
                        b, c, d = _times(b, w1), _times(c, w2), _times(d, w3)
                    _store(waves, i + 2 * m, c)
                    _store(waves, i + 3 * m, d)
                elif radix == 3:
                    c = _load(waves, i + 2 * m)
                    if before:
                        b, c = _times(b, w1), _times(c, w2)
                    a, b, c = a + (b + c), a - (b + c) * half, _swapped(b - c) * third
                    b, c = b + c, b - c
                    if after:
                        b, c = _times(b, w1), _times(c, w2)
                    _store(waves, i + 2 * m, c)
                else:
                    b = _times(b, w1) if before else b
                    a, b = a + b, _times(a - b, w1) if after else a - b
                _store(waves, i, a)
                _store(waves, i + m, b)


@_kernel
def descend(
    fields: Waves,
    spare: Waves,
    tables: Tables,
    levels: Indices,
    references: Indices,
    counts: Indices,
    shift: int,
    volume: Single,
) -> None:
    """Image at a run of depths, and continue the fields below each.

    Parameters
    ----------
    fields
        Shape (source or receiver, group, x, LANES). They are updated in place.
    spare
        Room for one group's result under each reference.
    tables
        The transform and the phase factors.
    levels
        Indices into the lens, shape (depths, x).
    references, counts
        At each depth, the first `counts` of `references` are levels too, in rising order.
    shift
        The column of `volume` at which the fields begin. It may be negative.
    volume
        I(x, h, z) is added to it, shape (depths, columns, half-offsets).
    """
    radices, roots, diffraction, lens, sponge, scale = tables
    groups, width = fields.shape[1], roots.size
    stride = (len(lens) - 1) // (len(diffraction) - 1)
    weights = np.empty((references.shape[1], width), np.float32)
    for z in range(len(levels)):
        _correlate(fields, width, shift, volume[z])
        _interpolation(levels[z], references[z, : counts[z]], scale, sponge, weights)
        for block in range(2 * groups):
            group, side = divmod(block, 2)  # both sides in turn, while the group's factors are in cache
            first = (side * groups + group) * fields.shape[2]
            transform(fields, first, radices, roots, False)
            for r in range(counts[z]):
                row = (references[z, r] // stride * groups + group) * width
                for k in range(width):
                    _store(spare, r * width + k, _times(_load(fields, first + k), _load(diffraction, row + k)))
                transform(spare, r * width, radices, roots, True)
            for x in range(width):
                blend = _repeat(0, 0)
                for r in range(counts[z]):
                    blend = blend + _load(spare, r * width + x) * _repeat(weights[r, x], weights[r, x])
                _store(fields, first + x, _times(blend, _load(lens, levels[z, x] * groups + group)))


@_kernel
def _interpolation(levels: Indices, references: Indices, scale: Single, sponge: Single, weights: Single) -> None:
    """The share of each reference at each x, linear between the two around its level, times the sponge."""
    for x in range(levels.size):
        rest = np.float32(1)
        for r in range(references.size - 1):
            low, high = scale[references[r]], scale[references[r + 1]]
            beyond = (scale[levels[x]] - low) / max(high - low, np.float32(1))
            beyond = min(max(beyond, np.float32(0)), rest)
            weights[r, x], rest = (rest - beyond) * sponge[x], beyond
        weights[references.size - 1, x] = rest * sponge[x]


@_kernel
def _correlate(fields: Waves, width: int, shift: int, products: Single) -> None:
    """Add I(x, h) = Re Σ_ω S*(x − h) R(x + h), wherever both lie in the window."""
    (_, groups, pitch, _), reach = fields.shape, products.shape[1] // 2
    for x in range(max(0, -shift), min(width, len(products) - shift)):
        most, row = min(reach, x, width - 1 - x), products[x + shift]
        for h in range(-most, most + 1):
            total = _repeat(0, 0)
            for group in range(groups):
                total = total + _load(fields, group * pitch + x - h) * _load(fields, (groups + group) * pitch + x + h)
            row[np.uint64(reach + h)] += _total(total)
