"""Gathers as means along the reflectors, which cancel the aliasing of sparse shots and keep dipping events.

Shots Δs apart add to each event false ones that alternate along it with the period Δs. A mean over Δs removes them,
but leaves the true event only if it follows that event's dip.
"""

import numpy as np
from numba import njit

from seisbench.core.space import Array
from seisbench.operators.acoustic.padding import Single, windowed_sinc
from seisbench.operators.migration.kernel import Indices

STEEPEST = 1.2
"""The greatest slope dz/dx that a mean follows."""
_HALF, _PHASES = 4, 32  # interpolation in depth takes 2 × _HALF samples, at this many places between two
_TAPS = windowed_sinc(np.arange(_PHASES)[:, None] / _PHASES - np.arange(1 - _HALF, _HALF + 1), _HALF, 3.0).astype("f4")


class Mixer:
    """Means of I(x, h, z) over `width` metres around the `centres`.

    Parameters
    ----------
    x, z
        The image's nodes in metres, evenly spaced from zero.
    centres
        The gathers' columns.
    width
        In metres. One column is the least.
    wavelength
        That of the image in depth, in metres. Dips are averaged over about as much.
    """

    def __init__(self, x: Array, z: Array, centres: Indices, width: float, wavelength: float) -> None:
        cells = max(width / x[1], 1)
        reach = round(cells / 2)
        self._box = (np.clip(cells / 2 + 0.5 - np.abs(np.arange(-reach, reach + 1)), 0, 1) / cells).astype("f4")
        self.columns = range(min(centres[0] - reach, 0), max(centres[-1] + reach + 1, x.size))
        self._centres, self._aspect = centres - self.columns.start, x[1] / z[1]
        self._by_x, self._by_z = _derivative(x), _derivative(z)
        self._across = bell(x[centres], x, max(width, wavelength) / 2)
        self._down = bell(z, z, wavelength / 2)

    def slopes(self, image: Single) -> tuple[Single, Single]:
        """The slope p that solves I_x + p I_z = 0 by least squares around each gather, and the energy of I_z there.

        Parameters
        ----------
        image
            Shape (z, x).

        Returns
        -------
        Two arrays of shape (z, gathers).
        """
        image = image / (np.abs(image).max() + np.float32(1e-30))
        along, down = image @ self._by_x.T, self._by_z @ image
        cross, energy = (self._down @ (part @ self._across.T) for part in (along * down, down * down))
        return np.clip(-cross / (energy + 1e-3 * energy.mean() + 1e-30), -STEEPEST, STEEPEST), energy

    def __call__(self, volume: Single, slopes: Single | None) -> Single:
        """Gathers (gathers, h, z) of a `volume` on (z, `columns`, h). With `slopes` of None the means are level."""
        gathers = np.zeros((len(volume), self._centres.size, volume.shape[2]), np.float32)
        steps = np.zeros(gathers.shape[:2], np.float32) if slopes is None else slopes * np.float32(self._aspect)
        _stack(volume, self._centres, self._box, steps, _TAPS, gathers)
        return np.ascontiguousarray(gathers.transpose(1, 2, 0))


def _derivative(nodes: Array) -> Single:
    """A matrix that stays exact to near the Nyquist wavenumber, which a migration's image reaches."""
    lags = np.subtract.outer(np.arange(nodes.size), np.arange(nodes.size)).astype(float)
    return ((windowed_sinc(lags + 1e-3, 7, 3.0) - windowed_sinc(lags - 1e-3, 7, 3.0)) / (2e-3 * nodes[1])).astype("f4")


def bell(centres: Array, nodes: Array, deviation: float) -> Single:
    """Weights (centres, nodes) of Gaussian means.

    Parameters
    ----------
    centres, nodes
        Positions on one axis. Each centre lies among the nodes.
    deviation
        The Gaussian's standard deviation, in their unit.
    """
    squares = np.square(np.subtract.outer(centres, nodes) / deviation)
    weights = np.where(squares < 16, np.exp(-0.5 * np.minimum(squares, 16)), 0)
    return (weights / weights.sum(axis=1, keepdims=True)).astype(np.float32)


@njit(cache=True, nogil=True, error_model="numpy")
def _stack(volume: Single, centres: Indices, box: Single, steps: Single, taps: Single, gathers: Single) -> None:
    """`steps` are the rows by which an event descends from one column to the next."""
    (depths, _, offsets), (phases, length) = volume.shape, taps.shape
    for z in range(depths):
        for g in range(centres.size):
            total = gathers[z, g]
            for j in range(box.size):
                lag = j - box.size // 2
                row, phase = divmod(z * phases + round(steps[z, g] * lag * phases), phases)
                first = row + 1 - length // 2
                for k in range(max(first, 0), min(first + length, depths)):
                    if phase or k == row:
                        weight, trace = box[j] * taps[phase, k - first], volume[k, centres[g] + lag]
                        for h in range(offsets):
                            total[h] += weight * trace[h]
