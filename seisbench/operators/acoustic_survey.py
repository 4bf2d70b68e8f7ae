"""Where and what a 2-D survey records."""

from dataclasses import dataclass

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.settings import Count, Plural, Positive, Settings
from seisbench.core.space import Array
from seisbench.operators.wavelets import Wavelet


@dataclass(frozen=True, eq=False)
class Shot:
    """The source's (x, z) and a row of (x, z) for each receiver, in metres. They may lie between nodes."""

    source: Array
    receivers: Array


@dataclass(frozen=True, eq=False)
class WaveSurvey(Settings):
    """Shots over (nx, nz) nodes, the first at x = z = 0.

    Traces have `samples` values `dt` apart, from the wavelet's time zero. No model may be faster than `fastest`;
    `slowest` and `highest_frequency` give the shortest wavelength that the grid has to carry.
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
        if not (np.isfinite(self.wavelet.samples).all() and self.wavelet.samples.any()):
            raise InputError("the wavelet is all zeros or not finite: give another")
        extent = (np.array(self.shape) - 1) * self.spacing
        for number, shot in enumerate(self.shots, 1):
            if np.shape(shot.source) != (2,) or np.shape(shot.receivers)[1:] != (2,) or not len(shot.receivers):
                raise InputError(f"shot {number} needs one source (x, z) and at least one row (x, z) of receivers")
            positions = np.vstack([shot.source, shot.receivers])
            inside = (np.abs(positions - extent / 2) <= extent / 2 + 1e-9 * self.spacing).all(axis=1)
            if not inside.all():
                x, z = positions[inside.argmin()]
                raise InputError(
                    f"shot {number} has a {'receiver' if inside[0] else 'source'} at x = {x:g} m, z = {z:g} m, outside"
                    f" the grid of {extent[0]:g} × {extent[1]:g} m: move it or enlarge the grid"
                )
