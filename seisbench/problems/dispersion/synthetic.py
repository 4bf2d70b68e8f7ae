"""The curve of a known earth, and how far a model is from that earth."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.earths.near_surface import soil_column
from seisbench.operators.surface_waves.modes import Wave, phase_velocities
from seisbench.operators.surface_waves.profile import SATURATED_VP, Profile
from seisbench.problems.dispersion.curve import Curve
from seisbench.problems.dispersion.layering import Layering

REFINEMENT = 10


def site(rng: Generator, wavelengths: tuple[float, float], slow_layer: bool | None) -> tuple[Profile, bool]:
    """A random earth for these `wavelengths` in m, and whether it has a `slow_layer`, which None leaves to chance."""
    drawn = rng.random() < 0.5
    slow_layer = drawn if slow_layer is None else slow_layer
    return soil_column(rng, wavelengths[0] / 2, wavelengths[1] / 3, slow_layer), slow_layer


def measured_curve(
    earth: Profile, wave: Wave, modes: int, wavelengths: tuple[float, float], points: int, error: float, rng: Generator
) -> Curve:
    """What a survey would pick over an `earth`.

    Parameters
    ----------
    earth, wave
        The layers, and "rayleigh" or "love".
    modes
        How many are picked, from the fundamental up. Higher ones are picked where they are clear of their cut-off.
    wavelengths
        The shortest and the longest of the fundamental mode, in m.
    points
        The number of frequencies, which are even in the logarithm.
    error
        The standard deviation of a pick, as a part of its velocity.
    rng
        The source of the noise.
    """
    wide = np.geomspace(earth.vs.max() / wavelengths[0], 0.8 * earth.vs.min() / wavelengths[1], 100)
    lengths = phase_velocities(earth, wide, wave, 0, REFINEMENT) / wide
    highest, lowest = np.interp(wavelengths, lengths[np.isfinite(lengths)], wide[np.isfinite(lengths)])
    band = np.geomspace(lowest, highest, points)
    exact = np.concatenate([phase_velocities(earth, band, wave, mode, REFINEMENT) for mode in range(modes)])
    frequencies, numbers = np.tile(band, modes), np.arange(modes).repeat(points)
    picked = exact < np.where(numbers, 0.85 * earth.vs[-1], np.inf)
    if picked.sum() < 3:
        raise InputError("this earth traps hardly any waves of problem.wavelengths; widen them, or take another seed")
    clean = Curve(wave, frequencies[picked], numbers[picked], exact[picked], exact[picked], None)
    velocities = clean.velocities * np.exp(error * clean.noise(rng, 1)[0])
    errors = error * velocities  # not of the exact velocities, which they would give away
    return replace(clean, velocities=velocities, errors=errors, limits=(velocities - errors, velocities + errors))


def scored_depths(curve: Curve) -> Array:
    """Depths in m that a `curve` sees: from a third of its shortest to half of its longest wavelength, even in ln z."""
    return np.geomspace(curve.wavelengths.min() / 3, curve.depth_seen, 400)


def profile_error(profile: Profile, earth: Profile, depths: Array) -> float:
    """The mean of |ln(Vs / true Vs)| of a `profile` against the true `earth`, over `depths` in m."""
    return float(np.mean(np.abs(np.log(profile.vs_at(depths) / earth.vs_at(depths)))))


def blocked(earth: Profile, layering: Layering, depths: Array) -> Array:
    """The model that stands for an `earth` in a coarser `layering`: its most alike neighbours over `depths`, merged."""
    logs = np.log(earth.vs_at(depths))
    edges = np.union1d(np.flatnonzero(np.diff(logs)) + 1, np.linspace(0, logs.size, layering.layers + 1).astype(int))
    while True:
        sizes = np.diff(edges)
        means = np.add.reduceat(logs, edges[:-1]) / sizes
        if sizes.size == layering.layers:
            break
        edges = np.delete(edges, 1 + np.argmin(np.diff(means) ** 2 / (1 / sizes[1:] + 1 / sizes[:-1])))
    ratio = (earth.vp[0] / earth.vs[0]) ** 2
    water_table = earth.tops[np.argmax(earth.vp >= SATURATED_VP)] or depths[0]
    thicknesses = np.diff(depths[edges[1:-1]], prepend=0)
    return layering.model(np.exp(means), thicknesses, (ratio - 2) / (2 * ratio - 2), water_table)
