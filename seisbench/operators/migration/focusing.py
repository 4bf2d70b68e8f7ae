"""How well gathers focus: semblance and its differential relatives (Singh 2006, equations 3.20 and 5.1 to 5.8)."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.operators.migration.gathers import Gathers
from seisbench.operators.migration.spectra import Spectra

Name = Literal["semblance", "ods", "ods_sf", "mods", "ads", "ads_sf", "mads", "coherence", "rmo"]
NAMES: tuple[Name, ...] = get_args(Name)
SPECTRAL: tuple[Name, ...] = ("coherence", "rmo")
"""The objectives that are read from `Spectra`."""
_CROOKED = 0.2  # ADS/SF of an event that shifts by a tenth of its wavelength from one angle to the next


@dataclass(frozen=True, eq=False)
class Measure:
    """How well a migration focuses, by one objective.

    Parameters
    ----------
    total
        The mean over the gathers.
    per_gather
        Shape (gathers,).
    per_window
        Shape (gathers, depth windows).
    """

    total: float
    per_gather: Array
    per_window: Array


def measure_focusing(
    name: str, gathers: Gathers, windows: Array | None = None, spectra: Spectra | None = None
) -> Measure:
    """How well gathers focus, by semblance or one of its differential relatives (Singh 2006).

    Semblance, Σ_z (Σ_φ A)² / (n Σ A²) over n angles, runs from 0 to 1 and higher is better; the others are 0 for
    perfect gathers. Empty gathers count as wholly out of focus, and in Singh's objectives so does energy that left the
    image.

    Parameters
    ----------
    name
        `semblance`; `ods`, `ods_sf` or `mods` on offset gathers; `ads`, `ads_sf`, `mads`, `coherence` or `rmo` on
        angle gathers.
    gathers
        What a migration gave.
    windows
        The depths in metres between windows, both ends included. None is one window.
    spectra
        Those of the gathers, if they are at hand. With None, `coherence` and `rmo` work them out.

    Returns
    -------
    The `total`, and its parts `per_gather` and `per_window`.
    """
    top, bottom, blurred = densities(name, gathers, spectra)
    z = gathers.z
    edges = z[[0, -1]] if windows is None else np.asarray(windows, dtype=float)
    if edges.ndim != 1 or edges.size < 2 or not (np.diff(edges) > 0).all():
        raise InputError(f"windows must be two or more increasing depths, not {edges.tolist()}")
    inside = (z[:, None] >= edges[:-1]) & (z[:, None] < np.append(edges[1:-1], np.nextafter(edges[-1], np.inf)))

    def over(members: Array) -> Array:
        # In a noisy record the share that is kept rises as the model slows, whatever its focus.
        kept = np.ones((gathers.kept.size, 1)) if name in SPECTRAL else gathers.kept[:, None]
        if bottom is None:
            return top @ members / np.maximum(kept, 1e-3)
        return kept * quotient(top @ members, bottom @ members, blurred) + (1 - kept) * blurred

    per_gather = over(np.ones((z.size, 1)))[:, 0]
    return Measure(float(per_gather.mean()), per_gather, over(inside.astype(float)))


measure = measure_focusing  # its name in the first release


def quotient(top: Array, bottom: Array, blurred: float) -> Array:
    """top / bottom, which turns to `blurred` where `bottom` is far below its mean.

    Parameters
    ----------
    top, bottom
        Arrays of one shape.
    blurred
        The value out of focus.
    """
    floor = 1e-3 * bottom.mean() + 1e-300
    return (top + floor * blurred) / (bottom + floor)


def densities(name: str, gathers: Gathers, spectra: Spectra | None = None) -> tuple[Array, Array | None, float]:
    """On (gathers, z), an objective's numerator and its scaling factor if it has one; and their ratio out of focus.

    Parameters
    ----------
    name
        One of `NAMES`.
    gathers
        What a migration gave.
    spectra
        Those of the gathers, if they are at hand.
    """
    if name not in NAMES:
        raise InputError(f"there is no objective {name!r}: choose from {', '.join(NAMES)}")
    if name in SPECTRAL:
        return *(spectra or Spectra(gathers)).densities(name), 1.0
    z = gathers.z / gathers.z[-1]
    if name in ("ods", "ods_sf", "mods"):
        power, lever = np.square(gathers.offset, dtype=float), gathers.half_offsets**2
        top, bottom = lever / lever.mean() @ power, power.sum(axis=1)
    else:
        bottom = np.square(gathers.angle, dtype=float).sum(axis=1)
        if name == "semblance":
            return gathers.angle.sum(axis=1, dtype=float) ** 2 / gathers.angles.size, bottom, 0.0
        top = np.square(np.diff(gathers.angle, axis=1), dtype=float).sum(axis=1) / 2
    if name in ("ods", "ads"):
        return top, None, 1.0
    if name == "mods":
        return z**2 * top, z**2 * bottom, 1.0
    return (z * top if name == "mads" else top), bottom, _CROOKED
