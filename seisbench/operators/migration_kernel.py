"""The work between the Fourier transforms of a depth step.

Wavefields are (source or receiver, x, frequency). The source's is held conjugated, so that one phase factor continues
both. Frequency is innermost: phase factors are then rows of a table, and the imaging condition is a dot product.
Complex numbers come as pairs of float32 where that lets a loop vectorize.
"""

from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray

Single = NDArray[np.float32]
Waves = NDArray[np.complex64]

_kernel = njit(cache=True, nogil=True, error_model="numpy", fastmath={"contract", "reassoc"})


@_kernel
def diffract(spectra: Waves, table: Waves, rows: NDArray[Any], out: Waves) -> None:
    """out[r] = spectra × table[rows[r]], for each reference r. Wavenumber and frequency are one flat axis."""
    for r in range(rows.size):
        factor = table[rows[r]]
        for side in range(2):
            given, made = spectra[side], out[r, side]
            for i in range(factor.size):
                made[i] = given[i] * factor[i]


@_kernel
def refract(
    continued: Single, references: NDArray[Any], levels: NDArray[Any], table: Single, sponge: Single, out: Single
) -> None:
    """At each x, interpolate between the two references around its slowness level, and apply the thin lens."""
    last = references.size - 1
    for x in range(levels.size):
        level, r = levels[x], 0
        while r < last - 1 and level > references[r + 1]:
            r += 1
        above = min(r + 1, last)
        share = min(max((level - references[r]) / max(references[above] - references[r], 1), 0.0), 1.0)
        a, b = np.float32(1 - share) * sponge[x], np.float32(share) * sponge[x]
        for side in range(2):
            for w in range(table.shape[1] // 2):
                real = a * continued[r, side, x, 2 * w] + b * continued[above, side, x, 2 * w]
                imaginary = a * continued[r, side, x, 2 * w + 1] + b * continued[above, side, x, 2 * w + 1]
                cosine, sine = table[level, 2 * w], table[level, 2 * w + 1]
                out[side, x, 2 * w] = real * cosine - imaginary * sine
                out[side, x, 2 * w + 1] = real * sine + imaginary * cosine


@_kernel
def correlate(fields: Single, signs: Single, centres: NDArray[Any], image: Single, gathers: Single) -> None:
    """I(x, h) = Re Σ_ω S*(x − h) R(x + h): at h = 0 for every x, and at every h for x in `centres`.

    `signs` alternates 1 and −1, which makes the real part of a product a sum over contiguous floats.
    """
    width, reach = fields.shape[1], gathers.shape[1] // 2
    for x in range(width):
        total = np.float32(0)
        for w in range(signs.size):
            total += fields[0, x, w] * fields[1, x, w] * signs[w]
        image[x] = total
    for g in range(centres.size):
        x = centres[g]
        most = min(reach, x, width - 1 - x)
        for h in range(-most, most + 1):
            left, right, total = np.uint64(x - h), np.uint64(x + h), np.float32(0)
            for w in range(signs.size):
                total += fields[0, left, w] * fields[1, right, w] * signs[w]
            gathers[g, reach + h] = total
