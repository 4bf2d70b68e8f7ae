"""What a migration yields, and the slant stack from subsurface offset to angle (Sava and Fomel 2003)."""

from dataclasses import dataclass

import numpy as np
from scipy import fft

from seisbench.core.space import Array
from seisbench.operators.acoustic.padding import Single
from seisbench.operators.shapes import shaped, vector

_AXES = {"image": ("x", "z"), "offset": ("positions", "half_offsets", "z"), "angle": ("positions", "angles", "z")}


@dataclass(frozen=True, eq=False)
class Gathers:
    """A migrated image and its common-image gathers. Amplitudes are held in single precision, and axes read-only.

    Parameters
    ----------
    image
        Shape (x, z).
    offset
        Gathers in subsurface offset, shape (positions, half_offsets, z).
    angle
        Gathers in angle of incidence, shape (positions, angles, z).
    positions
        The x of each gather, in metres.
    half_offsets
        In metres, evenly spaced about zero.
    angles
        In degrees, rising.
    x, z
        The image's nodes in metres, evenly spaced from zero.
    kept
        For each gather, the share of the recorded near-offset energy that comes early enough to be imaged above the
        last depth, shape (positions,). Ones say that nothing is lost.
    """

    image: Single
    offset: Single
    angle: Single
    positions: Array
    half_offsets: Array
    angles: Array
    x: Array
    z: Array
    kept: Array

    def __post_init__(self) -> None:
        for name in ("positions", "half_offsets", "angles", "x", "z", "kept"):
            object.__setattr__(self, name, vector(name, getattr(self, name)))
        shaped("kept", self.kept, self.positions.shape, "(positions,)")
        for name, axes in _AXES.items():
            shape = tuple(getattr(self, axis).size for axis in axes)
            values = shaped(name, getattr(self, name), shape, f"({', '.join(axes)})")
            object.__setattr__(self, name, np.asarray(values, dtype=np.float32))


def taper(position: Array, ramp: float) -> Array:
    """1 over most of 0 to 1, falling as a squared sine to 0 over `ramp` at each end.

    Parameters
    ----------
    position
        From 0 to 1, of any shape.
    ramp
        The length of each slope, on the same scale.
    """
    return np.sin(np.pi / 2 * np.clip(np.minimum(position, 1 - position) / ramp, 0, 1)) ** 2


class SlantStack:
    """A(φ, z) = Σ_h I(h, z ± h tan φ), as phase shifts in depth. Reciprocity lets the two signs be averaged.

    Parameters
    ----------
    half_offsets
        h in metres, shape (half_offsets,).
    angles
        φ in degrees, shape (angles,).
    z
        Depths in metres, evenly spaced from zero.
    """

    def __init__(self, half_offsets: Array, angles: Array, z: Array) -> None:
        shifts = np.outer(np.tan(np.radians(angles)), half_offsets)
        self._length = fft.next_fast_len(z.size + int(shifts.max() / z[1]) + 1, real=True)
        wavenumbers = 2 * np.pi * fft.rfftfreq(self._length, z[1])
        weights = taper(np.linspace(0, 1, half_offsets.size + 2)[1:-1], 0.2)
        self._matrices = (np.cos(wavenumbers[:, None, None] * shifts) * weights).astype(np.float32)

    def __call__(self, offset: Single) -> Single:
        spectra = np.ascontiguousarray(fft.rfft(offset.T, self._length, axis=0))
        stacked = (self._matrices @ spectra.view(np.float32)).view(np.complex64)
        return np.ascontiguousarray(fft.irfft(stacked, self._length, axis=0)[: offset.shape[2]].T)
