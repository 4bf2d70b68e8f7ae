"""Where and what a 2-D survey records."""

import math
from dataclasses import dataclass

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.settings import Count, Plural, Positive, Settings
from seisbench.core.space import Array
from seisbench.operators.shapes import finite
from seisbench.operators.wavelets.wavelet import Wavelet

# Cells per wavelength at which the phase velocity along an axis is about 2 % low.
_CELLS_PER_WAVELENGTH = {2: 9.0, 4: 4.4, 8: 3.0}


@dataclass(frozen=True, eq=False)
class Shot:
    """One source and its receivers. They may lie between nodes. The shot holds read-only copies of their positions.

    Parameters
    ----------
    source
        (x, z) in metres, where z is depth.
    receivers
        Rows of (x, z) in metres, shape (receivers, 2).
    """

    source: Array
    receivers: Array

    def __post_init__(self) -> None:
        source, receivers = finite("the source's position", self.source), finite("the receivers", self.receivers)
        if source.shape != (2,) or receivers.shape[1:] != (2,) or not receivers.size:
            raise InputError(
                "a shot needs one source (x, z) and at least one row (x, z) of receivers, not the shapes"
                f" {source.shape} and {receivers.shape}"
            )
        object.__setattr__(self, "source", source)
        object.__setattr__(self, "receivers", receivers)


@dataclass(frozen=True, eq=False)
class WaveSurvey(Settings):
    """Shots over a grid of square cells, whose first node is at x = z = 0.

    Parameters
    ----------
    shape
        The number of nodes, (nx, nz).
    spacing
        Between nodes, in metres.
    shots
        One or more, with all their stations on the grid.
    dt
        The traces' sample interval in seconds.
    samples
        In each trace. The first is at the wavelet's time zero.
    wavelet
        The source's pulse.
    slowest
        The lowest velocity that the grid has to carry, in m/s.
    fastest
        The highest velocity of any model, in m/s. It sets the time step.
    highest_frequency
        In Hz. With `slowest`, it gives the shortest wavelength.
    """

    shape: tuple[Plural, Plural]
    spacing: Positive
    shots: tuple[Shot, ...]
    dt: Positive
    samples: Count
    wavelet: Wavelet
    slowest: Positive
    fastest: Positive
    highest_frequency: Positive

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.slowest > self.fastest:
            raise InputError(f"slowest ({self.slowest:g} m/s) is above fastest ({self.fastest:g} m/s): swap them")
        if not self.wavelet.samples.any():
            raise InputError("the wavelet is all zeros: give another")
        extent = (np.array(self.shape) - 1) * self.spacing
        for number, shot in enumerate(self.shots, 1):
            positions = np.vstack([shot.source, shot.receivers])
            inside = (np.abs(positions - extent / 2) <= extent / 2 + 1e-9 * self.spacing).all(axis=1)
            if not inside.all():
                x, z = positions[inside.argmin()]
                raise InputError(
                    f"shot {number} has a {'receiver' if inside[0] else 'source'} at x = {x:g} m, z = {z:g} m, outside"
                    f" the grid of {extent[0]:g} × {extent[1]:g} m: move it or enlarge the grid"
                )

    def band_edge(self) -> float:
        """The frequency above which the wavelet's amplitude stays below a thousandth of its peak."""
        return self.wavelet.band(1e-3)[1]

    def dispersion_notes(self, order: int) -> tuple[str, ...]:
        """A note if the grid is coarse for differences of this order; InputError if it is far too coarse.

        Parameters
        ----------
        order
            In space: 2, 4 or 8.
        """
        if order not in _CELLS_PER_WAVELENGTH:
            raise InputError(f"order must be one of 2, 4, 8, not {order!r}")
        wavelength, wanted = self.slowest / self.highest_frequency, _CELLS_PER_WAVELENGTH[order]
        cells, enough = wavelength / self.spacing, math.floor(10 * wavelength / wanted) / 10
        message = (
            f"{cells:.1f} cells per wavelength at {self.slowest:g} m/s and {self.highest_frequency:g} Hz, where order"
            f" {order} needs {wanted:g} to avoid dispersion: use a spacing of {enough:g} m or less, or a lower band"
        )
        if cells < max(2, wanted / 3):
            raise InputError(message)
        return (message,) if cells < wanted else ()
