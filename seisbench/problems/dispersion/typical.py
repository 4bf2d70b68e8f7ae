"""A start and bounds from the statistics of the synthetic sites."""

from functools import lru_cache

import numpy as np

from seisbench.core.arrays import read_only
from seisbench.core.space import Array, Bounds
from seisbench.problems.dispersion.curve import Curve
from seisbench.problems.dispersion.layering import POISSON_RANGE, Layering
from seisbench.problems.dispersion.synthetic import blocked, site

SITES = 200
SEED = 7_031_985  # of those sites, which are no instance's
REACH = 3.0  # of the bounds, in standard deviations


def typical_start_and_bounds(
    curve: Curve, layering: Layering, wavelengths: tuple[float, float], slow_layer: bool | None
) -> tuple[Array, Bounds]:
    """The family's mean model with its Vs scaled to the level of the curve, and three standard deviations about it.

    That one factor is all that they know of the site.

    Parameters
    ----------
    curve
        Its fundamental mode gives the level.
    layering
        The unknowns.
    wavelengths, slow_layer
        Those of the family, as in `Dispersion`.
    """
    mean, deviation = _statistics(layering, wavelengths, slow_layer)
    start, fundamental = mean.copy(), curve.modes == 0
    for _ in range(6):  # half steps, since at one frequency a phase velocity rises faster than Vs does
        ratios = curve.velocities / curve.predicted(layering.profile(start))
        start[: layering.layers] += np.log(ratios[fundamental]).mean() / 2
    lower, upper = start - REACH * deviation, start + REACH * deviation
    if layering.poisson is None:
        lower[2 * layering.layers - 1], upper[2 * layering.layers - 1] = POISSON_RANGE
    return read_only(start), Bounds(lower, upper)


@lru_cache(maxsize=8)
def _statistics(layering: Layering, wavelengths: tuple[float, float], slow_layer: bool | None) -> tuple[Array, Array]:
    """The mean of each unknown, and its standard deviation once all sites are scaled to one mean ln Vs."""
    rng, depths = np.random.default_rng(SEED), np.geomspace(wavelengths[0] / 3, wavelengths[1] / 2, 400)
    models = np.array([blocked(site(rng, wavelengths, slow_layer)[0], layering, depths) for _ in range(SITES)])
    mean = models.mean(axis=0)
    models[:, : layering.layers] -= models[:, : layering.layers].mean(axis=1, keepdims=True)
    return read_only(mean), read_only(models.std(axis=0))
