"""Kennett's (1983) recursion for the P-SV reflection matrix of a layer stack.

Waves go as exp(iω(t − px ∓ qz)), z downward, and have displacements (p, ±qα) for P and (qβ, ∓p) for S. With
N = diag(ρqα, ρqβ), reciprocity makes S = N R and U = R_up N⁻¹ symmetric, so that three numbers stand for each:

    S ← S_down + Tᵀ X T,    X = S (I − U S)⁻¹ = (S − det S adj U) / (1 − tr U S + det U det S).

Velocities and densities are in units of the top half-space's, which keeps all of this near 1.
"""

import numpy as np
from numba import njit

from seisbench.core.space import Array

LANES = 8
"""Frequencies are padded to a multiple of this, or the rest would be done without vector instructions."""

_ROW = 264
"""Frequencies per pass. With rows a constant distance apart the compiler knows that they do not overlap."""

Pair = tuple[complex, complex]
Square = tuple[complex, complex, complex, complex]

_compiled = njit(cache=True, error_model="numpy", fastmath={"contract", "nsz"})
_inlined = njit(error_model="numpy", fastmath={"contract", "nsz"}, forceinline=True)
f32, c64 = np.float32, np.complex64


@_compiled
def stack_response(
    rocks: Array, thickness: Array, sines: np.ndarray, omega: np.ndarray, multiples: bool, flat: bool
) -> np.ndarray:
    """S (PP, PS and SS) at the base of the top half-space, shape (3, frequencies, sines).

    Parameters
    ----------
    rocks
        Vp, Vs and density, shape (3, layers), both half-spaces included.
    thickness
        Of each layer over the top's Vp, in seconds.
    sines, omega
        The sines of incidence, and the angular frequencies in rad/s. Both are complex.
    multiples
        Whether waves reverberate between the interfaces.
    flat
        If true, each interface is met at the given angle, and P waves cross each layer in their vertical time.
    """
    result = np.empty((3, omega.size, sines.size), c64)
    table = np.empty((rocks.shape[1] - 1, 18), c64)
    rows = np.empty(14 * _ROW, f32)  # real and imaginary parts of PP, PS, SS, ω and of the three phase factors
    for first in range(0, omega.size, _ROW):
        count = min(_ROW, omega.size - first)
        padded = -(-count // LANES) * LANES
        for k in range(padded):
            _store(rows, 3, k, c64(omega[first + min(k, count - 1)]))
        for j in range(sines.size):
            _interfaces(rocks, thickness, sines[j], multiples, flat, table)
            rows[: 6 * _ROW] = 0
            for i in range(len(table) - 1, -1, -1):
                _climb(rows, padded, table[i])
            for part in range(3):
                for k in range(count):
                    result[part, first + k, j] = _load(rows, part, k)
    return result


@_inlined
def _climb(rows: np.ndarray, count: int, entry: np.ndarray) -> None:
    """Carry S up through a layer and the interface above it. Frequency is innermost, in split single precision."""
    p_delay, s_delay = entry[0], entry[1]
    for k in range(count):  # three loops, since one would run out of registers
        omega = _load(rows, 3, k)
        p, s = _phase(omega * p_delay), _phase(omega * s_delay)
        _store(rows, 4, k, p * p)
        _store(rows, 5, k, p * s)
        _store(rows, 6, k, s * s)
    u0, u1, u2, det_u, d0, d1, d2 = entry[2], entry[3], entry[4], entry[5], entry[6], entry[7], entry[8]
    t0, t1, t2, t3, t4, t5 = entry[9], entry[10], entry[11], entry[12], entry[13], entry[14]
    t6, t7, t8, twice_u1 = entry[15], entry[16], entry[17], u1 + u1
    for k in range(count):
        s0, s1 = _load(rows, 0, k) * _load(rows, 4, k), _load(rows, 1, k) * _load(rows, 5, k)
        s2 = _load(rows, 2, k) * _load(rows, 6, k)
        det = _add_product(s0 * s2, -s1, s1)
        below = _add_product(
            _add_product(_add_product(_add_product(c64(1), det_u, det), -u0, s0), -twice_u1, s1), -u2, s2
        )
        size = f32(1) / (below.real * below.real + below.imag * below.imag)
        inverse = complex(below.real * size, -below.imag * size)
        _store(rows, 4, k, _add_product(s0, det, -u2) * inverse)
        _store(rows, 5, k, _add_product(s1, det, u1) * inverse)
        _store(rows, 6, k, _add_product(s2, det, -u0) * inverse)
    for k in range(count):
        x0, x1, x2 = _load(rows, 4, k), _load(rows, 5, k), _load(rows, 6, k)
        _store(rows, 0, k, _add_product(_add_product(_add_product(d0, t0, x0), t1, x1), t2, x2))
        _store(rows, 1, k, _add_product(_add_product(_add_product(d1, t3, x0), t4, x1), t5, x2))
        _store(rows, 2, k, _add_product(_add_product(_add_product(d2, t6, x0), t7, x1), t8, x2))


@_inlined
def _load(rows: np.ndarray, row: int, k: int) -> complex:
    at = np.uint64(2 * row * _ROW + k)  # unsigned, so that there is no check for a negative index
    return complex(rows[at], rows[at + np.uint64(_ROW)])


@_inlined
def _store(rows: np.ndarray, row: int, k: int, value: complex) -> None:
    at = np.uint64(2 * row * _ROW + k)
    rows[at], rows[at + np.uint64(_ROW)] = value.real, value.imag


@_inlined
def _add_product(a: complex, b: complex, c: complex) -> complex:
    """a + bc, ordered so that it is four fused instructions."""
    return complex(a.real + b.real * c.real - b.imag * c.imag, a.imag + b.real * c.imag + b.imag * c.real)


@_inlined
def _phase(angle: complex) -> complex:
    """exp(−i angle) from Taylor series, because calls to the maths library would not be vectorized."""
    h = f32(0.5) * angle.real - f32(np.pi) * np.rint(angle.real * f32(0.5 / np.pi))
    g = h * h
    sin = f32(1 / 120) + g * (f32(-1 / 5040) + g * (f32(1 / 362880) + g * f32(-1 / 39916800)))
    sin = h + h * g * (f32(-1 / 6) + g * sin)
    cos = f32(1 / 24) + g * (f32(-1 / 720) + g * (f32(1 / 40320) + g * f32(-1 / 3628800)))
    cos = f32(1) + g * (f32(-0.5) + g * cos)
    x = (angle.imag if angle.imag > f32(-12) else f32(-12)) * f32(1 / 8)  # the floor keeps slow subnormals away
    y = x + x * x * (f32(0.5) + x * (f32(1 / 6) + x * (f32(1 / 24) + x * f32(1 / 120))))
    for _ in range(3):  # from exp(x) − 1 to exp(2x) − 1
        y = y * y + (y + y)
    size = f32(1) + y
    twice = f32(-2) * size * sin
    return complex(size + twice * sin, twice * cos)


@_inlined
def _interfaces(rocks: Array, thickness: Array, sine: complex, multiples: bool, flat: bool, table: np.ndarray) -> None:
    """For each interface: the delays of the layer below, U, det U, S_down, and the map X → TᵀXT.

    Continuity makes down + up above equal F (down + up) below, and likewise G for down − up. Then
    T = 2 (F + G)⁻¹, R_down = (F − G) T / 2 and R_up = −T (F − G) / 2.
    """
    p = sine
    a1, b1 = vertical_slownesses(rocks[0, 0], rocks[1, 0], p)
    for i in range(len(table)):
        r1, r2 = rocks[2, i], rocks[2, i + 1]
        a2, b2 = vertical_slownesses(rocks[0, i + 1], rocks[1, i + 1], p)
        shear = _times(2 * (r2 * rocks[1, i + 1] ** 2 - r1 * rocks[1, i] ** 2), p)
        e = shear * p
        c, d = p * (r2 - r1 - e), r2 - e
        # N₁F and N₁G
        f0, f1, f2, f3 = a1 * d, -a1 * b2 * shear, -c, b2 * (r1 + e)
        g0, g1, g2, g3 = a2 * (r1 + e), c, b1 * a2 * shear, b1 * d
        inverse = _reciprocal((f0 + g0) * (f3 + g3) - (f1 + g1) * (f2 + g2))
        k = (f3 + g3) * inverse, -(f1 + g1) * inverse, -(f2 + g2) * inverse, (f0 + g0) * inverse
        contrast = f0 - g0, f1 - g1, f2 - g2, f3 - g3
        down, up = _product(contrast, k), _product(k, contrast)
        np1, ns1, by_p, by_s = _times(r1, a1), _times(r1, b1), _reciprocal(_times(r2, a2)), _reciprocal(_times(r2, b2))
        u0, u1, u2 = -up[0] * by_p, -up[1] * by_s, -up[3] * by_s
        t0, t1, t2, t3 = k[0] * (np1 + np1), k[1] * (ns1 + ns1), k[2] * (np1 + np1), k[3] * (ns1 + ns1)
        a1, b1, depth = a2, b2, thickness[i + 1] + 0j
        if flat:  # the next interface has another slowness; the waves keep their energy
            p = sine / rocks[0, i + 1]
            a1, b1 = vertical_slownesses(rocks[0, i + 1], rocks[1, i + 1], p)
            m, n, depth = np.sqrt(a2 / a1), np.sqrt(b2 / b1), depth / (rocks[0, i + 1] * a1)
            u0, u1, u2, t0, t1, t2, t3 = u0 * m * m, u1 * m * n, u2 * n * n, t0 * m, t1 * m, t2 * n, t3 * n
        if not multiples:
            u0 = u1 = u2 = 0j
        row = table[i]
        row[0], row[1], row[2], row[3], row[4], row[5] = depth * a1, depth * b1, u0, u1, u2, u0 * u2 - u1 * u1
        row[6], row[7], row[8] = down[0] * np1, down[1] * ns1, down[3] * ns1
        row[9], row[10], row[11] = t0 * t0, (t0 + t0) * t2, t2 * t2
        row[12], row[13], row[14] = t0 * t1, t0 * t3 + t1 * t2, t2 * t3
        row[15], row[16], row[17] = t1 * t1, (t1 + t1) * t3, t3 * t3


@_compiled
def vertical_slownesses(vp: float, vs: float, p: complex) -> Pair:
    """√(1/v² − p²) for P and S, on the branch that decays with distance.

    Parameters
    ----------
    vp, vs
        The velocities v, in units of the top half-space's Vp.
    p
        The horizontal slowness, in the inverse of that unit.
    """
    return _root(1 / (vp * vp) - p * p), _root(1 / (vs * vs) - p * p)


@_inlined
def _root(z: complex) -> complex:
    large = np.sqrt(0.5 * (np.sqrt(z.real**2 + z.imag**2 + 1e-20) + abs(z.real)))  # never zero, even when grazing
    small = 0.5 * abs(z.imag) / large
    return complex(large, -small) if z.real >= 0 else complex(small, -large)


@_inlined
def _times(x: float, z: complex) -> complex:
    return complex(x * z.real, x * z.imag)


@_inlined
def _reciprocal(z: complex) -> complex:
    return _times(1 / (z.real**2 + z.imag**2), z.conjugate())


@_inlined
def _product(a: Square, b: Square) -> Square:
    return a[0] * b[0] + a[1] * b[2], a[0] * b[1] + a[1] * b[3], a[2] * b[0] + a[3] * b[2], a[2] * b[1] + a[3] * b[3]
