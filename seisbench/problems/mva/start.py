"""The start and the bounds, from what would be known before a velocity analysis."""

import numpy as np
from numpy.random import Generator

from seisbench.acquisition.survey import PINNED, slowest
from seisbench.core.space import Array, Bounds
from seisbench.problems.leakage import neutral_level
from seisbench.problems.mva.earth import FAMILIES
from seisbench.problems.mva.nodes import BASE, Nodes
from seisbench.problems.mva.settings import MvaSettings

SLOW_GRADIENT = (0.9, 0.8)
"""`start=gradient` is the truth's best gradient times these, at the top and at the base."""
LEVEL_ERROR, TILT_ERROR = 0.03, (0.08, 0.16)
"""The errors of a guessed gradient in ln v: the deviation of its level, and the range of its tilt at each end."""
LEAKS = {
    "truth": "the start and the bounds are made from the true model.",
    "gradient": "the start is the truth's best gradient times known factors, so scaling it gives that gradient back.",
}


def synthetic_start(settings: MvaSettings, nodes: Nodes, rng: Generator) -> Array:
    """Velocities at the nodes in m/s, as `problem.start` asks.

    Parameters
    ----------
    settings
        The problem's settings.
    nodes
        The coarse grid, over the true earth.
    rng
        Draws the error of a guessed gradient.
    """
    truth, depth, columns = nodes.earth.values[0], nodes.earth.extent[1], np.ones((nodes.x.size, 1))
    top = nodes.earth.water * nodes.earth.spacing
    if settings.start == "truth":
        return smoothed(settings, nodes)
    if settings.velocities:
        return columns * np.interp(nodes.z, (top, depth), settings.velocities)
    if settings.start == "trend" and settings.built_in and settings.earth in FAMILIES:
        trend = FAMILIES[settings.earth].trend(nodes.earth.spacing * np.arange(truth.shape[1]), depth)
        return nodes.means(np.broadcast_to(trend, truth.shape))
    gradient = nodes.best_gradient(nodes.means(truth))
    if settings.start == "gradient":
        return np.maximum(gradient * np.interp(nodes.z, (0, depth), SLOW_GRADIENT), SLOW_GRADIENT[0] * slowest(truth))
    # A line stays a line, so the guess has lost all of the truth but two numbers, and each has an error of its own.
    ends, tilt = np.array([top, BASE * depth]), rng.choice([-1, 1]) * rng.uniform(*TILT_ERROR)
    floor = 0.7 * slowest(truth)
    guess = np.maximum(np.interp(ends, nodes.z, gradient[0]), floor) * np.exp(
        rng.normal(0, LEVEL_ERROR) + tilt * np.array([-1, 1])
    )
    start = columns * np.maximum(np.polyval(np.polyfit(ends, guess, 1), nodes.z), 0.7 * guess.min())
    lit = nodes.illuminated
    return start * neutral_level(start[lit], nodes.means(truth)[lit]) if settings.built_in else start


def smoothed(settings: MvaSettings, nodes: Nodes) -> Array:
    """The earth under the nodes in m/s, smoothed by `problem.start_smoothing`.

    Parameters
    ----------
    settings
        The problem's settings.
    nodes
        The coarse grid.
    """
    return nodes.means(nodes.earth.trend("smooth", settings.start_smoothing)[0])


def bounded(settings: MvaSettings, nodes: Nodes, start: Array) -> tuple[Array, Bounds]:
    """The scaled start under the known water, and bounds that are centred on it.

    Parameters
    ----------
    settings
        The problem's settings.
    nodes
        The coarse grid.
    start
        Velocities at the nodes, in m/s.
    """
    start = np.where(nodes.wet, nodes.earth.values[0, 0, 0], settings.start_scale * start)
    part = np.where(nodes.wet, PINNED, settings.margin)
    return start, Bounds(start * (1 - part), start * (1 + part))
