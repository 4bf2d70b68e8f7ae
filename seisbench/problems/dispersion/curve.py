"""The curve that is inverted, and what a profile predicts for it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from seisbench.core.arrays import read_only
from seisbench.core.space import Array
from seisbench.operators.surface_waves.modes import Wave, leaking_velocities, phase_velocities
from seisbench.operators.surface_waves.profile import Profile

MOST_ROOTS = 64
"""For each mode. A denser curve is interpolated between so many of its frequencies."""


@dataclass(frozen=True, eq=False)
class Curve:
    """Measured phase velocities. All arrays have the shape (points,).

    Parameters
    ----------
    wave
        "rayleigh" or "love".
    frequencies, modes
        In Hz; and each point's mode, with 0 for the fundamental.
    velocities, errors
        The phase velocities and their standard deviations, in m/s.
    limits
        The lower and the upper bounds of the velocities in m/s, or None if the errors are only assumed.
    """

    wave: Wave
    frequencies: Array
    modes: NDArray
    velocities: Array
    errors: Array
    limits: tuple[Array, Array] | None

    def __post_init__(self) -> None:
        for name in ("frequencies", "modes", "velocities", "errors"):
            object.__setattr__(self, name, read_only(getattr(self, name)))
        if self.limits:
            object.__setattr__(self, "limits", tuple(map(read_only, self.limits)))

    @property
    def wavelengths(self) -> Array:
        """In m."""
        return self.velocities / self.frequencies

    @property
    def depth_seen(self) -> float:
        """Half of the longest wavelength, in m."""
        return float(self.wavelengths.max() / 2)

    def roots(self, profile: Profile, refinement: float = 1.0) -> Array:
        """The phase velocity of a `profile` at each point in m/s, or NaN; `refinement` divides the search's step."""
        found = np.empty(self.frequencies.size)
        for mode, points, nodes in self._branches:
            velocities = phase_velocities(profile, nodes, self.wave, mode, refinement)
            found[points] = np.interp(self.frequencies[points], nodes, velocities)
        return found

    def predicted(self, profile: Profile) -> Array:
        """The `roots` of a `profile`, with stand-ins that a search can follow where there are none."""
        found = self.roots(profile)
        if (missing := np.isnan(found)).any():
            found[missing] = leaking_velocities(profile, self.frequencies[missing])
        return found

    def noise(self, rng: Generator, count: int) -> Array:
        """`count` draws of errors with unit variance, shape (count, points).

        Picks err together, so half of the variance is shared within a mode, with the correlation exp(−|Δ ln f|).
        """
        shared = rng.standard_normal((count, self.frequencies.size))
        for _, points, _ in self._branches:
            points = points[np.argsort(self.frequencies[points])]
            for before, point in pairwise(points):
                kept = self.frequencies[before] / self.frequencies[point]
                shared[:, point] = kept * shared[:, before] + np.sqrt(1 - kept**2) * shared[:, point]
        return (shared + rng.standard_normal(shared.shape)) / np.sqrt(2)

    @cached_property
    def _branches(self) -> list[tuple[int, NDArray[np.intp], Array]]:
        """Each mode, its points, and the rising frequencies at which its roots are sought."""
        branches = []
        for mode in np.unique(self.modes):
            points = np.flatnonzero(self.modes == mode)
            nodes, first = np.unique(self.frequencies[points], return_index=True)
            if nodes.size > MOST_ROOTS:  # evenly along the curve, so that a steep part gets more
                envelope = np.minimum.accumulate(self.velocities[points][first])
                along = np.log(nodes / envelope)
                chosen = np.searchsorted(along, np.linspace(along[0], along[-1], MOST_ROOTS))
                nodes = nodes[np.union1d(chosen, chosen[1:][np.diff(along)[chosen[1:] - 1] > 0.2] - 1)]  # and at gaps
            branches.append((int(mode), points, nodes))
        return branches
