"""Automatic residual moveout and dips (Singh 2006, sections 5.3 and 5.4).

With γ the ratio of the migration's velocity to the true one and c = 1 − 1/γ², a flat reflector that images at depth ζ
at normal incidence lies on z² = ζ² (1 + c tan²φ) in an angle gather, and on z² = ζ² − h² / c in an offset gather.
"""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from seisbench.core.arrays import read_only
from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.operators.migration.focusing import densities, quotient
from seisbench.operators.migration.gathers import Gathers
from seisbench.operators.migration.spectra import Spectra, highest, stack_envelopes, tents
from seisbench.operators.shapes import shaped, vector

Domain = Literal["angle", "offset"]
RATIOS = read_only(np.exp(0.025 * np.arange(-18, 19)))
_FINER = 4


@dataclass(frozen=True, eq=False)
class Picks:
    """Events in a gather, from the top down. Each array has the shape (events,).

    Parameters
    ----------
    depths
        Where they are imaged, in metres.
    ratios
        The migration's velocity over the true one, as a mean above each event.
    confidences
        From 0 to 1.
    """

    depths: Array
    ratios: Array
    confidences: Array


def scan_moveout(gathers: Gathers, domain: Domain = "angle") -> NDArray[Any]:
    """The envelope of the Radon transform along curves of residual moveout.

    With γ the migration's velocity over the true one and c = 1 − 1/γ², the curves are z² = ζ² (1 + c tan²φ) in angle,
    and z² = ζ² − h² / c in offset.

    Parameters
    ----------
    gathers
        What a migration gave.
    domain
        Which gathers are scanned: `angle` or `offset`.

    Returns
    -------
    Shape (gathers, 37, z), for γ = exp(0.025 k) with k from −18 to 18.
    """
    if domain not in ("angle", "offset"):
        raise InputError(f"domain must be one of angle, offset, not {domain!r}")
    traces = gathers.angle if domain == "angle" else gathers.offset
    offsets = tuple(gathers.half_offsets / gathers.z[1]) if domain == "offset" else None
    return stack_envelopes(traces, tuple(RATIOS), tuple(gathers.angles), offsets, _FINER)


def pick_moveout(envelope: Array, z: Array, threshold: float = 0.3) -> Picks:
    """The events in one gather: the peaks of its scan.

    Parameters
    ----------
    envelope
        One panel of `scan_moveout`, or a mean of panels, shape (37, z).
    z
        The gathers' depths in metres.
    threshold
        Peaks below this share of the highest are left out.

    Returns
    -------
    The events' `depths` in metres, velocity `ratios` and `confidences`, from the top down.
    """
    z = vector("z", z)
    envelope = shaped("the envelope of one gather", envelope, (RATIOS.size, z.size), "(ratios, z)")
    if not 0 <= threshold <= 1:
        raise InputError(f"threshold must be a number from 0 to 1, not {threshold!r}")
    power = ndimage.gaussian_filter(np.square(envelope, dtype=float), (0.5, 1), mode="nearest")
    ridge = power.max(axis=0)
    peaks = np.flatnonzero((ridge == ndimage.maximum_filter1d(ridge, 7)) & (ridge > threshold**2 * ridge.max()))
    peaks = peaks[peaks < z.size - 3]  # the image's base cuts an event's moveout short
    return Picks(z[peaks], *_best_ratio(power[:, peaks].T))


scan, pick = scan_moveout, pick_moveout  # their names in the first release


def _best_ratio(power: Array) -> tuple[Array, Array]:
    """Where `power` peaks along its last axis, by a parabola; and how far the peak stands out, 0 at the scan's ends."""
    place, found = highest(power)[0], power.max(axis=-1) > 0
    ratio = np.where(found, RATIOS[0] * (RATIOS[1] / RATIOS[0]) ** place, 1)
    inside = found & (place > 0) & (place < RATIOS.size - 1)
    return ratio, np.where(inside, 1 - power.mean(axis=-1) / (power.max(axis=-1) + 1e-300), 0)


def dips(gathers: Gathers, x_nodes: Array, z_nodes: Array) -> Array:
    """The reflectors' slope dz/dx around each node: the least-squares solution of I_x + slope I_z = 0, by Sobel.

    Parameters
    ----------
    gathers
        What a migration gave.
    x_nodes, z_nodes
        The axes of the result, in metres.
    """
    image = gathers.image.astype(float)
    along, down = ndimage.sobel(image, 0) / gathers.x[1], ndimage.sobel(image, 1) / gathers.z[1]
    across, below = tents(x_nodes, gathers.x), tents(z_nodes, gathers.z).T
    return quotient(across @ (-along * down) @ below, across @ down**2 @ below, 0.0)


def diagnose(gathers: Gathers, x_nodes: Array, z_nodes: Array, spectra: Spectra | None = None) -> dict[str, Array]:
    """The arrays that `core.pareto.MOVEOUT` declares, on (x_nodes, z_nodes), from the angle gathers and the image.

    Parameters
    ----------
    gathers
        What a migration gave.
    x_nodes, z_nodes
        The axes of each array, in metres.
    spectra
        Those of the gathers, which then give the picks and their `pick_depth`. With None, the gathers are scanned as
        they are.
    """
    across, below = tents(x_nodes, gathers.positions), tents(z_nodes, gathers.z).T

    def local(name: str) -> tuple[Array, Array]:
        top, bottom, blurred = densities(name, gathers)
        assert bottom is not None
        energy = across @ bottom @ below
        return quotient(across @ top @ below, energy, blurred), energy

    semblance, energy = local("semblance")
    found = {"local_semblance": semblance, "local_differential": local("ads_sf")[0]}
    found["dip"] = dips(gathers, x_nodes, z_nodes)
    if spectra:
        return found | spectra.picks(x_nodes, z_nodes)
    # The fourth power lets the peaks of events outweigh the tails that they trail to other ratios and depths.
    panels = np.square(np.square(scan_moveout(gathers), dtype=float)) @ below
    ratio, contrast = _best_ratio(np.tensordot(across, panels, 1).transpose(0, 2, 1))
    return found | {"velocity_ratio": ratio, "confidence": contrast * energy / (energy + 0.1 * energy.mean() + 1e-300)}
