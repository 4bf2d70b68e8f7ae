"""What makes a waveform gradient an update: a weight for each cell, and smoothing."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy import fft

from seisbench.core.arrays import Array
from seisbench.core.objective import Objective
from seisbench.optimizers.waveform.coverage import coverage_of

ASPECT = 2.5
"""How much smoother an earth is taken to be along x than in depth."""
_KNOWN = 1e-4  # a cell whose bounds are closer than this part of its value is known, as water is
_DETAIL, _MOST_SHARPENING = 1.25, 8.0  # where the sharpening sets in, in cycles per wavelength, and its limit
_FLOOR = 0.02  # of the median illumination, so that no shadow is raised without limit
_VELOCITY_GAIN = 0.5  # a relative change of velocity delays a wave less in fast rock
_DEPTH_GAIN = 0.5  # the illumination leaves out the spreading on the way back to the receivers


@dataclass(frozen=True, eq=False)
class Preconditioner:
    """P = W S W. Calling it applies it to a gradient.

    Parameters
    ----------
    weights
        W, shape (properties, nx, nz).
    response
        S, as the factor of each cosine of the grid, shape (nx, nz).
    wavenumbers
        That of each cosine, in cycles per wavelength at the top of the band, shape (nx, nz).
    """

    weights: Array
    response: Array
    wavenumbers: Array

    def sharpened(self) -> "Preconditioner":
        """One that raises the detail which only the weak top of the wavelet's band sees. It raises noise as well."""
        rise = (self.wavenumbers / _DETAIL) ** 4
        return replace(self, response=self.response * (1 + rise / (1 + rise / _MOST_SHARPENING)))

    def __call__(self, gradient: Array) -> Array:
        return (self.weights * _filtered(self.weights * gradient.reshape(self.weights.shape), self.response)).ravel()


def preconditioner(
    objective: Objective, smoothing: float, depth: float | None, illumination: Array | None
) -> Preconditioner:
    """That of a stage on the full grid.

    Parameters
    ----------
    objective
        The stage. Its start gives the velocities, and its band the wavelength.
    smoothing
        The length over which updates are smoothed in depth, in wavelengths at the top of the band.
    depth
        Updates fade out from half this depth below the deepest station to all of it, in m. None sets no limit.
    illumination
        What `Objective.illumination` gave, or None to weigh no cell by it.
    """
    grid = objective.grid
    assert grid is not None
    model, free = grid.unfold(objective.start), free_cells(objective)
    velocity = float(np.median(model[0][free[0]] if free[0].any() else model[0]))
    wavelength = velocity / coverage_of(objective).band[1]
    kx, kz = (np.pi * np.arange(nodes) / (nodes * step) for nodes, step in zip(grid.shape, grid.spacing, strict=True))
    response = 1 / (1 + (smoothing * wavelength) ** 2 * ((ASPECT * kx[:, None]) ** 2 + kz**2)) ** 2

    gains = _VELOCITY_GAIN * np.log(model[0])
    below = np.maximum(grid.spacing[1] * np.arange(grid.shape[1]) - coverage_of(objective).deepest_station, 0)
    if depth is None:
        gains += _DEPTH_GAIN * np.log(below + wavelength / 2)
    if illumination is not None:
        energy = illumination.reshape(grid.shape)
        gains -= np.log(energy + _FLOOR * (np.median(energy) or energy.max() or 1.0))
    # The gains are smoothed too, or their own pattern would be printed on a smooth update.
    weights = free * model * np.exp(_filtered(gains - gains.mean(), response) / 2)
    if depth is not None:
        weights *= np.sin(np.pi / 2 * np.clip(2 * (1 - below / depth), 0, 1)) ** 2
    return Preconditioner(weights, response, np.hypot(kx[:, None], kz) * wavelength / (2 * np.pi))


def free_cells(objective: Objective) -> NDArray[np.bool_]:
    """The cells of an `objective` on the full grid that are not known, shape (properties, nx, nz)."""
    assert objective.grid is not None
    return objective.grid.unfold(objective.bounds.width) > _KNOWN * objective.grid.unfold(objective.start)


def _filtered(values: Array, response: Array) -> Array:
    return fft.idctn(response * fft.dctn(values, axes=(-2, -1)), axes=(-2, -1))
