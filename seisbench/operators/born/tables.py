"""Traveltimes and amplitudes of the background's Green's functions."""

import numpy as np
from scipy.ndimage import map_coordinates

from seisbench.core.space import Array
from seisbench.core.team import ALONE, sharing_shots
from seisbench.operators.traveltime.eikonal import Eikonal
from seisbench.operators.traveltime.survey import TraveltimeSurvey

NARROWEST = 0.25
"""The least J from the eikonal solver, over the distance. Ray amplitudes are infinite where wavefronts cross."""


def ray_tables(background: Array, spacing: float, station: Array) -> tuple[Array, Array]:
    """τ (s) and A from a station at (x, z) to each node of the (nx, nz) velocities c.

    The Green's function is A exp(iωτ + iπ/4) / √ω with A² = c / (8π J), where J is the ray tube's width per
    radian at the station. J is held above half a cell, since ray theory is singular at the station.

    Parameters
    ----------
    background
        c in m/s, shape (nx, nz).
    spacing
        Between nodes, in metres.
    station
        (x, z) in metres.
    """
    if np.any(background != background[0]):
        times, width = _first_arrivals(background, spacing, station)
    else:
        x = spacing * np.arange(len(background), dtype=float)
        times, width = _through_layers(background[0], spacing, x, station)
    return times, np.sqrt(background / (8 * np.pi * np.maximum(width, spacing / 2)))


def _first_arrivals(background: Array, spacing: float, station: Array) -> tuple[Array, Array]:
    """τ and J in any background. ‖∂²τ / ∂station ∂node‖ = 1 / (c J), with c at the station.

    The station moves by whole cells, which leaves the solver's error nearly unchanged. Dividing by the same
    differences of the distance r, for which J = r, cancels their own error near the station.
    """
    padded = np.pad(background, 1, "edge")
    sources = station + spacing * np.array([[1, 1], [2, 1], [0, 1], [1, 2], [1, 0]])
    pairs = np.c_[np.arange(5), np.arange(5)]
    survey = TraveltimeSurvey((len(padded), padded.shape[1]), (spacing, spacing), sources, sources, pairs)
    with sharing_shots(ALONE):
        times = np.array(Eikonal().bind(survey).fields(padded))
    distances = np.linalg.norm(spacing * np.indices(padded.shape) - sources[:, :, None, None], axis=1)

    def mixed(fields: Array) -> Array:
        slopes = np.array(np.gradient(fields[1::2] - fields[2::2], axis=(1, 2)))
        return np.sqrt(np.sum(slopes**2, axis=(0, 1)))[1:-1, 1:-1]

    velocity = map_coordinates(padded, sources[:1].T / spacing, order=1)
    widening = mixed(distances) / np.maximum(velocity * mixed(times), 1e-12)
    return times[0, 1:-1, 1:-1], distances[0, 1:-1, 1:-1] * np.maximum(widening, NARROWEST)


def _through_layers(profile: Array, spacing: float, x: Array, station: Array) -> tuple[Array, Array]:
    """τ and J of the transmitted rays. Each node's velocity holds for half a cell above and below it."""
    depths = spacing * np.arange(profile.size)
    first = np.flatnonzero(np.r_[True, np.diff(profile) != 0])
    velocity, tops = profile[first], np.r_[depths[first] - spacing / 2, np.inf]
    start, end = np.searchsorted(tops, station[1], "right") - 1, np.searchsorted(tops, depths, "right") - 1
    thickness = np.abs(np.clip(depths[:, None], tops[:-1], tops[1:]) - np.clip(station[1], tops[:-1], tops[1:]))
    thickness[:, start] += 1e-9 * spacing  # so that a level ray has a layer to run in
    fastest = np.max(velocity * (thickness > 0), axis=1, keepdims=True)
    ratio = np.minimum(velocity / fastest, 1)

    # The offset is a concave function of the tangent in the fastest layer, so Newton's steps rise to the root.
    offset = np.abs(x - station[0])[:, None]
    tangent = np.zeros((x.size, depths.size))
    for _ in range(50):
        root = np.sqrt(1 + (1 - ratio**2) * tangent[..., None] ** 2)
        miss = offset - tangent * np.sum(thickness * ratio / root, axis=-1)
        slope = np.sum(thickness * ratio / root**3, axis=-1)
        if np.abs(miss).max() < 1e-6 * spacing:
            break
        tangent += miss / slope
    secant = np.hypot(1, tangent)
    times = secant * np.sum(thickness / (velocity * root), axis=-1)
    return times, slope * secant * root[..., start] * root[:, np.arange(end.size), end] / ratio[:, start]
