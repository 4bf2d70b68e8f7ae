"""Phase velocities of the modes, from disba's port of Herrmann's surf96."""

from typing import Literal

import numpy as np

from seisbench.core.space import Array
from seisbench.operators.surface_waves.profile import Profile

Wave = Literal["rayleigh", "love"]

EQUATIONS = {"love": 1, "rayleigh": 2}
"""surf96's numbers for the Thomson-Haskell and the Dunkin period equations."""


def phase_velocities(profile: Profile, frequencies: Array, wave: Wave, mode: int = 0, refinement: float = 1.0) -> Array:
    """One mode's phase velocities, to about one part in a million.

    Parameters
    ----------
    profile
        The layers.
    frequencies
        In Hz and in any order, shape (n,).
    wave
        "rayleigh" or "love".
    mode
        0 is the fundamental mode.
    refinement
        Divides the step with which roots are bracketed. Two modes that are closer than a step can be missed.

    Returns
    -------
    In m/s, shape (n,). NaN marks a frequency at which the layers do not trap the mode.
    """
    from disba import DispersionError, surf96  # it imports Matplotlib, which is slow

    # surf96 has thresholds that suit km and s, so the units here are the lowest Vs and the shortest period.
    order, speed = np.argsort(-frequencies), profile.vs.min()
    periods, length = frequencies.max() / frequencies[order], speed / frequencies.max()
    thicknesses, vs = np.diff(profile.tops, append=profile.tops[-1]) / length, profile.vs / speed
    layers = thicknesses, profile.vp / speed, vs, profile.density / 1000
    # The modes of a slow channel, h wavelengths thick, lie about 1 / (2h)² apart.
    channel = max(thicknesses[vs < 1.05].sum(), 1.0)
    step = min(max(0.3 / (2 * channel) ** 2, 0.002), 0.01) / refinement

    found, count = np.full(periods.size, np.nan), periods.size
    while count and (wave == "rayleigh" or vs[-1] > 1):
        try:
            found[order[:count]] = surf96(periods[:count], *layers, mode, 0, EQUATIONS[wave], step, 0.025)
            break
        except DispersionError:  # one long period without a root loses the short ones too
            count = 3 * count // 4
    return np.where((found > 0) & (found <= vs[-1]), speed * found, np.nan)


def leaking_velocities(profile: Profile, frequencies: Array) -> Array:
    """Stand-ins for the velocities of a mode that has no root, which fall as the layers come closer to trapping it.

    With β the half-space's Vs, N = 2f Σ h √(1/Vs² − 1/β²) is about the number of trapped modes; a layer that is faster
    than β counts against it. The stand-in is β (1 + 0.2 ln(1 + √(1 + N²) − N)), so it exceeds every true root.

    Parameters
    ----------
    profile
        The layers.
    frequencies
        f in Hz, shape (n,).
    """
    excess = profile.vs[:-1] ** -2.0 - profile.vs[-1] ** -2.0
    trapped = 2 * frequencies * np.sum(np.diff(profile.tops) * np.sign(excess) * np.sqrt(np.abs(excess)))
    return profile.vs[-1] * (1 + 0.2 * np.log1p(np.hypot(1, trapped) - trapped))
