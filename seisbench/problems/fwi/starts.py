"""What is known of a synthetic earth before its gathers are seen: the trend, and the bounds about it."""

import numpy as np
from numpy.random import Generator

from seisbench.acquisition.earth import Earth
from seisbench.acquisition.survey import PINNED
from seisbench.core.space import Array, Bounds
from seisbench.priors.representations import spline_matrix
from seisbench.problems.fwi.earth import family_profiles, gardner
from seisbench.problems.fwi.gathers import bounds_about
from seisbench.problems.fwi.settings import FwiSettings

START_ERROR = 0.03
"""The RMS error of a smooth start's ln(velocity), unless another is given."""


def prior_knowledge(settings: FwiSettings, earth: Earth, rng: Generator) -> tuple[Array, Bounds]:
    """The trend, shaped like the earth's values, and the bounds.

    Parameters
    ----------
    settings
        The problem's settings.
    earth
        The true model on its cells.
    rng
        Draws the error of a smooth start.
    """
    (width, depth), water = earth.extent, earth.water
    if settings.start == "family":
        return _of_the_family(settings, earth)
    if settings.velocities:
        trend = _with_rock(earth, np.linspace(*settings.velocities, earth.values.shape[-1] - water))
    elif settings.start == "smooth":
        error = START_ERROR if settings.start_error is None else settings.start_error
        trend = smooth_model(earth, settings.knot_spacing or (min(width, depth), depth / 4), error, rng)
    else:
        trend = earth.trend(settings.trend_shape, settings.trend_smoothing or depth / 16)
    return trend, bounds_about(settings, earth.values if settings.bounds_centre == "truth" else trend, water)


def smooth_model(earth: Earth, knot_spacing: tuple[float, float], error: float, rng: Generator) -> Array:
    """What a tomography might give: a few cubic B-splines fitted to the rock's logarithm, with random errors.

    A Gaussian filter only weakens the detail, so that it can be restored. The fit loses it exactly, and the error is
    made of the same splines, so that nothing tells it from the earth. A density takes the error by Gardner's relation.

    Parameters
    ----------
    earth
        The true model on its cells. Its water is kept.
    knot_spacing
        The least distance between knots along x and along depth, in m.
    error
        The expected RMS of the error in ln(velocity).
    rng
        Draws the error.
    """
    model = earth.values.copy()
    rock = model[..., earth.water :]
    along_x, along_z = (
        spline_matrix(cells, min(cells, 3 + max(1, int(cells * earth.spacing / step))), 3).toarray()
        for cells, step in zip(rock.shape[1:], knot_spacing, strict=True)
    )
    nodes = np.linalg.pinv(along_x) @ np.log(rock) @ np.linalg.pinv(along_z).T
    gain = np.sqrt(np.sum(along_x**2) * np.sum(along_z**2) / rock[0].size)  # from errors of 1 at the nodes
    nodes += np.array([1, 0.25])[: len(rock), None, None] * error / gain * rng.standard_normal(nodes.shape[1:])
    rock[:] = np.exp(along_x @ nodes @ along_z.T)
    return model


def _of_the_family(settings: FwiSettings, earth: Earth) -> tuple[Array, Bounds]:
    typical, least, greatest = family_profiles(settings, earth.spacing)[:, earth.water :]
    trend = _with_rock(earth, typical)
    bounds = bounds_about(settings, trend, earth.water)
    if settings.margin:
        return trend, bounds
    lower, upper = bounds.lower.reshape(trend.shape), bounds.upper.reshape(trend.shape)
    lower[0, :, earth.water :], upper[0, :, earth.water :] = least * (1 - PINNED), greatest * (1 + PINNED)
    return trend, Bounds(lower, upper)


def _with_rock(earth: Earth, profile: Array) -> Array:
    """The earth's water over a `profile` of velocities, with Gardner's density if there is one."""
    trend = earth.values.copy()
    rock = trend[..., earth.water :]
    rock[0] = profile
    rock[1:] = gardner(rock[0])
    return trend
