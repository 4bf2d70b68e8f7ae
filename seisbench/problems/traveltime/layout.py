"""A grid around the stations of a recorded line."""

import math

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.picks.reader import Picks
from seisbench.operators.traveltime.survey import TraveltimeSurvey
from seisbench.problems.traveltime.trend import fit_trend

FEWEST_NODES, MOST_NODES = 4000, 8000  # of a grid that is chosen from the picks
LARGEST_GRID = 250_000
STEEP = 2.0  # no ground has this slope between stations


def survey_of(
    picks: Picks, spacing: tuple[float, float] | None, depth: float | None
) -> tuple[TraveltimeSurvey, tuple[float, float]]:
    """The survey, and the x and elevation of its node (0, 0). `depth` counts from the lowest ground.

    By default the grid reaches 2.5 times as deep as the velocity of the picks' trend rises, but between a quarter and
    a third of the longest offset, and a tenth of it below the deepest station. Cells are half a station interval wide,
    and half as high as wide on a surface line.

    Parameters
    ----------
    picks
        The stations and the times, as they were read.
    spacing
        (dx, dz) in m, or None to have them chosen.
    depth
        In m, or None to have it chosen.
    """
    reach = float(picks.distances.max())
    deep = _survey(picks, spacing, depth, reach / 3)
    if depth:
        return deep
    trend, _ = fit_trend(deep[0], picks.times)
    needed = 2.5 * (trend.base - trend.top) / trend.gradient
    return _survey(picks, spacing, None, float(np.clip(needed, reach / 4, reach / 3)))


def _survey(
    picks: Picks, spacing: tuple[float, float] | None, depth: float | None, usual_depth: float
) -> tuple[TraveltimeSurvey, tuple[float, float]]:
    points = np.unique(np.vstack([picks.sources, picks.receivers]), axis=0)
    ground, boreholes = _ground(points)
    reach, top = float(picks.distances.max()), float(points[:, 1].max())
    floor, deepest = float(ground[:, 1].min()), float(points[:, 1].min())
    if depth and floor - depth > deepest:
        raise InputError(f"a station lies {floor - deepest:g} m deep; raise problem.depth to at least that")
    height = top - (floor - depth if depth else min(floor - usual_depth, deepest - reach / 10))
    left, width = float(points[:, 0].min()), float(np.ptp(points[:, 0]))
    if width < height / 10:  # one borehole
        left, width = left - height / 10, width + height / 5

    if spacing is None:
        aspect = 1 if boreholes else 2
        finest, coarsest = (math.sqrt(aspect * width * height / nodes) for nodes in (MOST_NODES, FEWEST_NODES))
        step = float(np.clip(_interval(max(picks.receivers, picks.sources, key=len)) / 2, finest, coarsest))
        spacing = width / math.ceil(width / step - 1e-9), step / aspect
    nx, nz = (max(math.ceil(size / step - 1e-9), 2) + 1 for size, step in zip((width, height), spacing, strict=True))
    check_size((nx, nz))
    surface = top - np.interp(left + spacing[0] * np.arange(nx), *ground.T)
    sources, receivers = ((ends - [left, top]) * [1, -1] for ends in (picks.sources, picks.receivers))
    survey = TraveltimeSurvey((nx, nz), spacing, sources, receivers, picks.pairs, surface if surface.any() else None)
    return survey, (left, top)


def check_size(shape: tuple[int, int]) -> None:
    """Refuse a grid of more than `LARGEST_GRID` nodes.

    Parameters
    ----------
    shape
        (nx, nz).
    """
    if math.prod(shape) > LARGEST_GRID:
        raise InputError(f"a grid of {shape[0]} × {shape[1]} nodes exceeds {LARGEST_GRID:,}; raise problem.spacing")


def _ground(points: Array) -> tuple[Array, bool]:
    """The stations that lie on the ground, and whether there are boreholes. Holes alone get a level top."""
    across, up = np.moveaxis(points[None] - points[:, None], -1, 0)
    under = up > STEEP * np.abs(across)  # [i, j]: station i lies under station j
    in_hole = under.sum(axis=0) >= 3
    ground = points[~under.any(axis=1) & ~in_hole]
    return ground if len(ground) > 1 else points[[points[:, 1].argmax()]], bool(in_hole.any())


def _interval(points: Array) -> float:
    """The usual distance from a station to the nearest other."""
    distances = np.linalg.norm(points[None] - points[:, None], axis=-1)
    return float(np.median(np.where(distances > 0, distances, np.inf).min(axis=1)))
