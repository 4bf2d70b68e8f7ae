"""A family of hammer lines: very slow cover, of uneven thickness, on the sharp top of bedrock."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from scipy import ndimage

from seisbench.core.space import Array

SAMPLES = 512  # of each random function along the line


@dataclass(frozen=True, eq=False)
class WeatheredGround:
    """Soil, in places over weathered rock, on bedrock. Profiles are sampled evenly from x = 0 to `width`.

    Parameters
    ----------
    width
        The length of the line, in m.
    surface
        The ground's elevation in m, shape (samples,).
    bases
        The depths in m below the ground of the base of the soil and of the top of bedrock, shape (2, samples).
    velocities
        At the top of the soil, of the weathered rock and of the bedrock, in m/s, shape (3, samples).
    patches
        Added to ln(velocity), down to a quarter of the width below the ground, shape (samples, samples / 4).
    """

    width: float
    surface: Array
    bases: Array
    velocities: Array
    patches: Array

    def elevation(self, x: Array) -> Array:
        """That of the ground, in m.

        Parameters
        ----------
        x
            Along the line, in m.
        """
        return self._along(x, self.surface)

    def velocity(self, x: Array, elevation: Array) -> Array:
        """In m/s, shape (nx, nz). The air has the velocity of the ground's surface.

        Parameters
        ----------
        x, elevation
            The grid's axes in m, shapes (nx,) and (nz,).
        """
        depth = np.maximum(self.elevation(x)[:, None] - elevation, 0)
        soil_base, rock_top = (self._along(x, base)[:, None] for base in self.bases)
        soil, weathered, rock = (self._along(x, top)[:, None] for top in self.velocities)
        layers = np.select(
            [depth < soil_base, depth < rock_top],
            [soil * np.sqrt(1 + 60 * depth / self.width), weathered * (1 + 4 * (depth - soil_base) / self.width)],
            rock * (1 + 1.2 * (depth - rock_top) / self.width),
        )
        places = np.array(np.broadcast_arrays(x[:, None], depth)) * (SAMPLES - 1) / self.width
        return layers * np.exp(ndimage.map_coordinates(self.patches, places, order=1, mode="nearest"))

    def _along(self, x: Array, profile: Array) -> Array:
        return np.interp(x, np.linspace(0, self.width, SAMPLES), profile)


def weathered_ground(width: float, rng: Generator) -> WeatheredGround:
    """Draw one earth. Its lengths are in proportion to the line's, so that it suits any spread.

    On a line of 56 m the relief is 1 to 4 m. About 0.5 to 2 m of soil, at 200 to 450 m/s, lies on up to 5 m of
    weathered rock at 700 to 1,400 m/s, which pinches out in places. The bedrock has 2,200 to 4,000 m/s, and its top has
    one step.

    Parameters
    ----------
    width
        The length of the line, in m.
    rng
        The source of random numbers.
    """

    def random(shape: tuple[int, ...], *lengths: float) -> Array:
        """Of unit variance, with equal parts at each length, which is a part of the width."""
        parts = [ndimage.gaussian_filter(rng.standard_normal(shape), SAMPLES * length) for length in lengths]
        return sum((part - part.mean()) / part.std() for part in parts) / np.sqrt(len(lengths))

    line, x = (SAMPLES,), np.linspace(0, 1, SAMPLES)
    surface = rng.uniform(0.004, 0.012) * (random(line, 0.1) + 0.25 * random(line, 0.02)) + rng.uniform(-0.04, 0.04) * x
    soil = rng.uniform(0.01, 0.03) * np.exp(0.4 * random(line, 0.08, 0.015))
    step = rng.uniform(-0.03, 0.03) * (x > rng.uniform(0.25, 0.75))
    weathered = np.maximum(rng.uniform(0.01, 0.06) + 0.02 * random(line, 0.1, 0.03) + step, 0)
    tops = rng.uniform([200, 700, 2200], [450, 1400, 4000])
    velocities = np.array(
        [top * np.exp(0.15 * random(line, 0.1, size)) for top, size in zip(tops, (0.006, 0.02, 0.04), strict=True)]
    )
    patches = 0.06 * random((SAMPLES, SAMPLES // 4), 0.01)
    return WeatheredGround(width, width * surface, width * np.array([soil, soil + weathered]), velocities, patches)
