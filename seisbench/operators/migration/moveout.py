"""Automatic residual moveout and dips (Singh 2006, sections 5.3 and 5.4).

With γ the ratio of the migration's velocity to the true one and c = 1 − 1/γ², a flat reflector that images at depth ζ
at normal incidence lies on z² = ζ² (1 + c tan²φ) in an angle gather, and on z² = ζ² − h² / c in an offset gather.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np
from scipy import fft, ndimage, sparse

from seisbench.core.arrays import read_only
from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.operators.migration.focusing import densities, quotient
from seisbench.operators.migration.gathers import Gathers
from seisbench.operators.shapes import shaped, vector

Domain = Literal["angle", "offset"]
RATIOS = read_only(np.exp(0.025 * np.arange(-18, 19)))
_FINER = 4  # traces are resampled this much finer in depth, so that the nearest sample will do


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


def scan_moveout(gathers: Gathers, domain: Domain = "angle") -> Array:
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
    traces, z = gathers.angle if domain == "angle" else gathers.offset, gathers.z
    length = fft.next_fast_len(z.size + 8, real=True)
    # Positive wavenumbers alone give the analytic signal, and the modulus of its stack is the stack's envelope.
    analytic = fft.ifft(fft.rfft(traces.T, length, axis=0), _FINER * length, axis=0)[: _FINER * z.size]
    offsets = tuple(gathers.half_offsets / z[1]) if domain == "offset" else None
    curves = _curves(z.size, tuple(gathers.angles), offsets)
    stacks = curves @ np.ascontiguousarray(analytic).reshape(-1, len(traces)).view(np.float32)
    return 2 * _FINER * np.abs(stacks.view(np.complex64)).T.reshape(len(traces), RATIOS.size, z.size)


@lru_cache(maxsize=8)
def _curves(count: int, angles: tuple[float, ...], offsets: tuple[float, ...] | None) -> sparse.csr_array:
    """Sums along each curve (ratio, depth) over samples (fine depth, trace). Lengths are in depth steps."""
    c, apex = (1 - RATIOS**-2)[:, None, None], np.arange(count)[:, None]
    if offsets is None:
        squares = apex**2 * (1 + c * np.tan(np.radians(angles)) ** 2)
        weights = np.full(squares.shape, 1 / len(angles))
    else:
        h, c = np.array(offsets), np.where(c == 0, 1e-9, c)
        squares = apex**2 - h**2 / c
        # A curve ends where its slope, h / (c z), passes the largest angle. Unit norm makes it a matched filter.
        end = np.tan(np.radians(angles[-1])) * np.abs(c) * np.sqrt(squares.clip(0))
        weights = np.where(h == 0, 1, np.clip((end - np.abs(h)) / (h[1] - h[0]) + 1, 0, 1) * (squares > 0))
        weights /= np.linalg.norm(weights, axis=2, keepdims=True)
    samples = np.rint(_FINER * np.sqrt(squares.clip(0))).astype(int)
    used = (squares > 0) & (samples < _FINER * count) & (weights > 0)
    ratio, depth, trace = np.nonzero(used)
    entries = (ratio * count + depth, samples[used] * used.shape[2] + trace)
    shape = (RATIOS.size * count, _FINER * count * used.shape[2])
    return sparse.csr_array((weights[used].astype(np.float32), entries), shape=shape)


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


scan, pick = scan_moveout, pick_moveout


def _best_ratio(power: Array) -> tuple[Array, Array]:
    """Where `power` peaks along its last axis, by a parabola; and how far the peak stands out, 0 at the scan's ends."""
    best = power.argmax(axis=-1)
    centre = best.clip(1, RATIOS.size - 2)
    left, peak, right = np.moveaxis(np.take_along_axis(power, centre[..., None] + np.arange(-1, 2), -1), -1, 0)
    shift = ((right - left) / (2 * np.maximum(2 * peak - left - right, 1e-300))).clip(-1, 1)
    ratio = np.where(peak > 0, RATIOS[centre] * (RATIOS[1] / RATIOS[0]) ** shift, 1)
    return ratio, np.where((best == centre) & (peak > 0), 1 - power.mean(axis=-1) / (peak + 1e-300), 0)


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
    across, below = _tents(x_nodes, gathers.x), _tents(z_nodes, gathers.z).T
    return quotient(across @ (-along * down) @ below, across @ down**2 @ below, 0.0)


def diagnose(gathers: Gathers, x_nodes: Array, z_nodes: Array) -> dict[str, Array]:
    """The arrays that `core.pareto.MOVEOUT` declares, on (x_nodes, z_nodes), from the angle gathers and the image.

    Parameters
    ----------
    gathers
        What a migration gave.
    x_nodes, z_nodes
        The axes of each array, in metres.
    """
    across, below = _tents(x_nodes, gathers.positions), _tents(z_nodes, gathers.z).T

    def local(name: str) -> tuple[Array, Array]:
        top, bottom, blurred = densities(name, gathers)
        assert bottom is not None
        energy = across @ bottom @ below
        return quotient(across @ top @ below, energy, blurred), energy

    semblance, energy = local("semblance")
    # The fourth power lets the peaks of events outweigh the tails that they trail to other ratios and depths.
    panels = np.square(np.square(scan_moveout(gathers), dtype=float)) @ below
    ratio, contrast = _best_ratio(np.tensordot(across, panels, 1).transpose(0, 2, 1))
    return {
        "local_semblance": semblance,
        "local_differential": local("ads_sf")[0],
        "velocity_ratio": ratio,
        "confidence": contrast * energy / (energy + 0.1 * energy.mean() + 1e-300),
        "dip": dips(gathers, x_nodes, z_nodes),
    }


def _tents(nodes: Array, samples: Array) -> Array:
    """Weights (nodes, samples) that average out to the neighbouring nodes, and always reach the nearest samples."""
    distances = np.abs(np.asarray(nodes, dtype=float)[:, None] - samples)
    spacing = np.abs(np.gradient(nodes))[:, None] if len(nodes) > 1 else np.inf
    weights = np.maximum(1 - (distances - distances.min(axis=1, keepdims=True)) / spacing, 0)
    return weights / weights.sum(axis=1, keepdims=True)
