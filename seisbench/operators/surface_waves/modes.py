"""Phase velocities of the modes, from disba's port of Herrmann's surf96."""

from collections.abc import Callable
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

    def follow(periods: Array, step: float) -> Array:
        try:
            roots = surf96(periods, *layers, mode, 0, EQUATIONS[wave], step, 0.025)
        except DispersionError:  # one period without a root loses all
            roots = np.zeros(periods.size)
        return np.where(roots <= vs[-1], roots, 0)

    found = np.zeros(periods.size)
    if wave == "rayleigh" or vs[-1] > 1:  # Love waves need a layer that is slower than the half-space
        found[order] = _checked(follow, periods, step, step / 8)
    return np.where(found > 0, speed * found, np.nan)


def _checked(follow: Callable[[Array, float], Array], periods: Array, step: float, finest: float) -> Array:
    """The roots that `follow` gives, with 0 for none, once a fresh search confirms the last of them.

    surf96 starts each period from the root before it. If it once steps over two close roots, as where the modes of a
    slow layer and of the surface cross, it stays on the wrong mode. Such a band is halved, and searched more finely.
    """
    roots = follow(periods, step)
    if periods.size == 1:
        return roots
    last = np.flatnonzero(roots)[-1] if roots.any() else periods.size - 1
    # A step in proportion to the root mostly confirms it, and is far cheaper where the velocities span a decade.
    if abs(follow(periods[last : last + 1], 2 * step * max(roots[last], 1))[0] - roots[last]) < 1e-4 * roots[last]:
        return roots
    fresh = follow(periods[last : last + 1], step)[0]
    if abs(fresh - roots[last]) > 1e-4 * fresh:
        step = max(step / 2, finest)
    elif fresh or not follow(periods[:1], step)[0]:
        return roots
    return np.concatenate([_checked(follow, half, step, finest) for half in np.array_split(periods, 2)])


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
