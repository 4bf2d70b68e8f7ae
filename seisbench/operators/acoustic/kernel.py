"""Time stepping of q⁺ = 2q − q⁻ + C (Lq − Vq + f) inside a perfectly matched layer; see docs/finite-differences.md.

The speed depends on four tricks. Cells are updated 16 at a time, in explicit vectors, with their neighbours in
depth shuffled out of registers. Each pass over the grid takes a whole block of steps, one stencil radius behind
another, while the rows are in cache. Denormal numbers are flushed. Tuple lengths and None are types to numba, so
each order, with and without density, is compiled without loops over the stencil. The vector type lives in this
file because numba's cache does not notice changes in another.
"""

import operator
import platform
from typing import Any

import numpy as np
from llvmlite import ir
from numba import njit, types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

LANES = 16
# Planes of the state after the two time levels: the layer's memory, and the adjoint field's sum over time.
PSI_X, ZETA_X, PSI_Z, ZETA_Z, SUM, PLANES = range(2, 8)
RECORD, STORE, CORRELATE, ILLUMINATE = range(4)

kernel = njit(cache=True, nogil=True, error_model="numpy", _nrt=False)
inlined = njit(error_model="numpy", _nrt=False, forceinline=True, no_cpython_wrapper=True)

_INT, _FLOATS = ir.IntType(32), ir.VectorType(ir.FloatType(), LANES)


class _Vector(types.Type):
    """Sixteen float32. LLVM splits it on processors with shorter registers."""


_VECTOR = _Vector("seisbench_vector")
register_model(_Vector)(lambda manager, kind: models.PrimitiveModel(manager, kind, _FLOATS))


def _define(function: Any, instruction: str) -> None:
    type_callable(function)(lambda _: lambda a, b: _VECTOR if a == b == _VECTOR else None)
    lower_builtin(function, _Vector, _Vector)(
        lambda _, builder, __, values: getattr(builder, instruction)(*values, flags=["contract"])
    )


_define(operator.add, "fadd")
_define(operator.sub, "fsub")
_define(operator.mul, "fmul")


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, values[0]).data
    return builder.bitcast(builder.gep(data, [values[1]]), _FLOATS.as_pointer())


def _shuffle(builder: Any, a: Any, b: Any, lanes: Any) -> Any:
    return builder.shuffle_vector(a, b, ir.Constant(ir.VectorType(_INT, LANES), list(lanes)))


@intrinsic
def _load(_: Any, array: Any, at: Any) -> Any:
    return _VECTOR(array, types.intp), lambda c, b, s, v: b.load(_address(c, b, s, v), align=4)


@intrinsic
def _store(_: Any, array: Any, at: Any, value: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, values: Any) -> None:
        builder.store(values[2], _address(context, builder, signature, values), align=4)

    return types.void(array, types.intp, value), build


@intrinsic
def _all(_: Any, number: Any) -> Any:
    def build(_: Any, builder: Any, __: Any, values: Any) -> Any:
        first = builder.insert_element(_FLOATS(ir.Undefined), values[0], _INT(0))
        return _shuffle(builder, first, first, [0] * LANES)

    return _VECTOR(types.float32), build


@intrinsic
def _window(_: Any, a: Any, b: Any, start: Any) -> Any:
    """Sixteen lanes of a then b. The choice among shuffles folds away once the caller's loop is unrolled."""

    def build(_: Any, builder: Any, __: Any, values: Any) -> Any:
        a, b, start = values
        result = a
        for k in (1, 2, 3, 4, 12, 13, 14, 15):
            chosen = builder.icmp_signed("==", start, start.type(k))
            result = builder.select(chosen, _shuffle(builder, a, b, range(k, k + LANES)), result)
        return result

    return _VECTOR(a, b, types.intp), build


@intrinsic
def _mirrored(_: Any, a: Any) -> Any:
    """The sixteen lanes before a, if it were even about its first."""
    return _VECTOR(a), lambda _, builder, __, v: _shuffle(builder, v[0], v[0], [0, *range(LANES - 1, 0, -1)])


@intrinsic
def _control(_: Any, keep: Any, add: Any) -> Any:
    """Masks this thread's x86 floating-point control word, sets bits in it, and returns what it was."""

    def build(_: Any, builder: Any, __: Any, values: Any) -> Any:
        if platform.machine().lower() not in ("x86_64", "amd64"):
            return _INT(0)
        word = cgutils.alloca_once(builder, _INT)
        pointer = builder.bitcast(word, cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [pointer.type])
        builder.call(cgutils.get_or_insert_function(builder.module, kind, "llvm.x86.sse.stmxcsr"), [pointer])
        before = builder.load(word)
        builder.store(builder.or_(builder.and_(before, values[0]), values[1]), word)
        builder.call(cgutils.get_or_insert_function(builder.module, kind, "llvm.x86.sse.ldmxcsr"), [pointer])
        return before

    return types.int32(types.int32, types.int32), build


@inlined
def _update(fields: Any, potential: Any, place: Any, first: int, last: int, in_x: bool, in_z: bool) -> None:
    """One step of cells `first` to `last` of a row. Inlined with constant `in_x`, `in_z`: where the layer damps."""
    state, courant, c, f, decay_x, decay_z, free_surface, summing = fields
    row, now, new = place
    depth, plane, radius = state.shape[2], state.shape[1] * state.shape[2], len(c) - 1
    zero, top = _all(0.0), row * depth
    q = _load(state, now + top + first)
    above, psi_above = _load(state, now + top + first - LANES), zero
    if first == 0:
        above = zero - _mirrored(q) if free_surface else zero
    elif in_z:
        psi_above = _load(state, PSI_Z * plane + top + first - LANES)
    z = first
    while z < last:
        at = top + z
        below = _load(state, now + at + LANES)
        if in_z and z + LANES == depth:
            below = zero
        along_x = along_z = _all(c[0]) * q
        for k in range(1, radius + 1):
            sides = _load(state, now + at - k * depth) + _load(state, now + at + k * depth)
            along_x = along_x + _all(c[k]) * sides
            along_z = along_z + _all(c[k]) * (_window(above, q, LANES - k) + _window(q, below, k))
        if in_x:
            slope = _all(f[0]) * q
            for k in range(1, radius + 1):
                slope = slope + _all(f[k]) * _load(state, now + at + k * depth)
                along_x = along_x - _all(f[k]) * _load(state, PSI_X * plane + at - k * depth)
            psi = _remember(state, PSI_X * plane + at, _all(decay_x[1, row]), slope)
            along_x = along_x - _all(f[0]) * psi
            along_x = along_x + _remember(state, ZETA_X * plane + at, _all(decay_x[0, row]), along_x)
        if in_z:
            slope = _all(f[0]) * q
            for k in range(1, radius + 1):
                slope = slope + _all(f[k]) * _window(q, below, k)
            psi = _remember(state, PSI_Z * plane + at, _load(decay_z, depth + z), slope)
            along_z = along_z - _all(f[0]) * psi
            for k in range(1, radius + 1):
                along_z = along_z - _all(f[k]) * _window(psi_above, psi, LANES - k)
            along_z = along_z + _remember(state, ZETA_Z * plane + at, _load(decay_z, z), along_z)
            psi_above = psi
        force = along_x + along_z
        if potential is not None:
            force = force - _load(potential, at) * q
            if (in_x or in_z) and summing:
                _store(state, SUM * plane + at, _load(state, SUM * plane + at) + q)
        _store(state, new + at, _load(courant, at) * force + (_all(2.0) * q - _load(state, new + at)))
        above, q, z = q, below, z + LANES


@inlined
def _remember(state: Any, at: int, decay: Any, value: Any) -> Any:
    """ψ ← bψ + (b − 1) x, so that x + ψ is x / s."""
    memory = decay * (_load(state, at) + value) - value
    _store(state, at, memory)
    return memory


@kernel
def advance(
    state: Any, courant: Any, potential: Any, scheme: Any, spans: Any, blocks: Any, inputs: Any, outputs: Any, tape: Any
) -> None:
    """Takes blocks of time steps. Backwards, under CORRELATE, it is its own adjoint.

    Parameters
    ----------
    state
        The fields at two times and the absorbing layer's memory, shape (PLANES, rows, depth). It is updated in place.
    courant, potential
        C and V, shape (rows, depth). V is None for a constant density.
    scheme
        From `PaddedGrid.scheme`.
    spans
        `spans[block, row]` are the first and last cell worth updating.
    blocks
        The arguments of the `range` of blocks to take.
    inputs, outputs
        What is injected and what is recorded: (where each row's nodes begin, their cells, nodes × steps).
    tape
        (mode, snapshots, where each block's begins, Σ q δ²(sλ) and Σ q sλ, a spare row), with s = 1 + g Σ the layer's
        stretch.
    """
    c, f, decay_x, decay_z, gain_x, gain_z, (left, right, upper, lower), free_surface, stride = scheme
    mode, snapshots, offsets, images, older = tape
    rows, depth, radius = state.shape[1], state.shape[2], len(c) - 1
    plane, cells = rows * depth, state.flat
    fields = (state, courant, c, f, decay_x, decay_z, free_surface, mode == CORRELATE)
    control = _control(-1, 0x8040)  # flush denormals to zero: ahead of every wavefront they are 100 times slower
    for block in range(blocks[0], blocks[1], blocks[2]):
        cursor = offsets[block]
        for front in range(radius, rows - radius + (stride - 1) * radius):
            for level in range(stride):
                row = front - level * radius
                if not radius <= row < rows - radius:
                    continue
                first, last = np.intp(spans[block, row, 0]), np.intp(spans[block, row, 1])
                if first >= last:
                    continue
                step = block * stride + (stride - 1 - level if mode == CORRELATE else level)
                now = (step & 1) * plane
                new, top = plane - now, row * depth
                correlating = mode == CORRELATE and level == 0
                if correlating:
                    for z in range(first, last, LANES):
                        _store(older, z, _load(state, new + top + z))

                place = (row, now, new)
                if left <= row < right:
                    if first < upper:
                        _update(fields, potential, place, first, min(last, upper), False, True)
                    _update(fields, potential, place, max(first, upper), min(last, lower), False, False)
                    if last > lower:
                        _update(fields, potential, place, max(first, lower), last, False, True)
                else:
                    if first < upper:
                        _update(fields, potential, place, first, min(last, upper), True, True)
                    _update(fields, potential, place, max(first, upper), min(last, lower), True, False)
                    if last > lower:
                        _update(fields, potential, place, max(first, lower), last, True, True)
                for node in range(np.uintp(inputs[0][row]), np.uintp(inputs[0][row + 1])):
                    cells[np.uintp(new + inputs[1][node])] += inputs[2][node, np.uintp(step)]
                for node in range(np.uintp(outputs[0][row]), np.uintp(outputs[0][row + 1])):
                    outputs[2][node, np.uintp(step)] = cells[np.uintp(new + outputs[1][node])]

                if mode == STORE and level == stride - 1:
                    for z in range(first, last, LANES):
                        _store(snapshots, cursor + z - first, _load(state, new + top + z))
                    cursor += last - first
                elif mode == ILLUMINATE and level == stride - 1:
                    for z in range(first, last, LANES):
                        q = _load(state, new + top + z)
                        _store(images, top + z, _load(images, top + z) + q * q)
                elif correlating:
                    gx, one = _all(gain_x[row]), _all(1.0)
                    for z in range(first, last, LANES):
                        at, gz, q = top + z, _load(gain_z, z), _load(snapshots, cursor + z - first)
                        field, g = _load(state, now + at), gx + gz
                        curvature = (one + g + gx * gz) * _load(state, new + at) - (one + one + g) * field
                        _store(images, at, _load(images, at) + q * (curvature + _load(older, z)))
                        if potential is not None:
                            if not (left <= row < right and upper <= z < lower):
                                field = field + g * _load(state, SUM * plane + at)
                            _store(images, plane + at, _load(images, plane + at) + q * field)
                    cursor += last - first
    _control(0, control)


@kernel
def multiply(starts: Any, columns: Any, weights: Any, dense: Any, out: Any) -> None:
    """A sparse matrix, by rows, times a dense one whose width is a multiple of four vectors.

    Parameters
    ----------
    starts, columns, weights
        The sparse matrix in CSR form, shape (rows, n).
    dense
        Shape (n, width).
    out
        Receives the product, shape (rows, width).
    """
    width = dense.shape[1]
    control = _control(-1, 0x8040)
    for row in range(starts.size - 1):
        for z in range(0, width, 4 * LANES):
            a = b = c = d = _all(0.0)
            for entry in range(np.uintp(starts[row]), np.uintp(starts[row + 1])):
                weight, at = _all(weights[entry]), columns[entry] * width + z
                a, b = a + weight * _load(dense, at), b + weight * _load(dense, at + LANES)
                c, d = c + weight * _load(dense, at + 2 * LANES), d + weight * _load(dense, at + 3 * LANES)
            for part, total in enumerate((a, b, c, d)):
                _store(out, row * width + z + part * LANES, total)
    _control(0, control)


@njit(cache=True, nogil=True)
def spans_between(opens: Any, closes: Any, blocks: int) -> Any:
    """For each block and row, the cells that cover every vector with opens ≤ block < closes.

    Parameters
    ----------
    opens, closes
        Numbers of blocks, shape (rows, vectors).
    blocks
        How many there are.
    """
    rows, vectors = opens.shape
    spans = np.empty((blocks, rows, 2), np.int32)
    first, last = np.empty(blocks, np.int32), np.empty(blocks, np.int32)
    for row in range(rows):
        first[:], last[:] = 0, 0
        for down in range(vectors):
            up = vectors - 1 - down
            last[opens[row, down] : closes[row, down]] = (down + 1) * LANES
            first[opens[row, up] : closes[row, up]] = up * LANES
        for block in range(blocks):
            spans[block, row, 0], spans[block, row, 1] = first[block], last[block]
    return spans
