"""Models as a background and a potential: like Youzwishen's, which exist only as figures, or random."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.random import Generator

from seisbench.core.space import Array
from seisbench.earths.bodies import blocky_section

Name = Literal["profile", "point", "step", "dipping_layer", "layered", "lens", "blocks"]

WIDTH, DEPTH = 600.0, 400.0
VELOCITY = 2000.0

REFINEMENT = 3
"""Finite-difference cells along a side of one of the model's. It is odd, so that the model's nodes are kept."""


@dataclass(frozen=True, eq=False)
class PerturbedEarth:
    """The background c (m/s) and the potential m = c² / v² − 1, on (nx, nz) nodes `spacing` metres apart.

    Parameters
    ----------
    background
        The velocity c in m/s, shape (nx, nz).
    potential
        m, a pure number, shape (nx, nz).
    spacing
        The distance between nodes, in m.
    detail
        m on cells that are `REFINEMENT` times smaller, of which `potential` is the mean; None if it has no more detail.
    """

    background: Array
    potential: Array
    spacing: float
    detail: Array | None = None


def velocity_of(background: Array, potential: Array) -> Array:
    """The velocity v = c / √(1 + m), in m/s.

    Parameters
    ----------
    background
        The velocity c in m/s, shape (nx, nz).
    potential
        m, a pure number, shape (nx, nz).
    """
    return background / np.sqrt(1 + potential)


def built_in(name: Name, spacing: float, contrast: float, rng: Generator | None = None) -> PerturbedEarth:
    """The model `name`, whose strongest body differs from the background by the share `contrast`, or by up to that.

    Parameters
    ----------
    name
        One of the built-in models.
    spacing
        The distance between nodes, in m.
    contrast
        A relative change of velocity, such as 0.05.
    rng
        Decides the earth of "blocks". The other models are fixed.
    """
    x, z = np.meshgrid(*(spacing * np.arange(round(side / spacing)) for side in (WIDTH, DEPTH)), indexing="ij")
    background = np.full(x.shape, VELOCITY)
    if name == "blocks":
        return _blocks(background, spacing, contrast, np.random.default_rng(rng))
    if name == "layered":
        background += 150 * np.digitize(z, [80, 200, 330])
    if name == "lens":
        background += 0.8 * z + 0.3 * x - 100 * np.exp(-(((x - 250) / 150) ** 2) - ((z - 90) / 70) ** 2)
    if name == "profile":
        bodies = np.array([0, 0.5, 1, -0.4, 0.6, 0])[np.digitize(z, [70, 130, 180, 250, 320])]
    elif name == "point":
        bodies = np.zeros(x.shape)
        bodies[len(x) // 2, x.shape[1] // 2] = 1
    elif name == "step":
        bodies = 1.0 * (z >= np.where(x < WIDTH / 2, 160, 240))
    else:
        top = 110 + 0.2 * x
        bodies = 1.0 * ((z >= top) & (z < top + 80))
    return PerturbedEarth(background, (1 + contrast * bodies) ** -2 - 1, spacing)


def _blocks(background: Array, spacing: float, contrast: float, rng: Generator) -> PerturbedEarth:
    """A random section, whose edges do not follow the cells."""
    nx, nz = background.shape
    x, z = (spacing / REFINEMENT * (np.arange(REFINEMENT * count) - REFINEMENT // 2) for count in (nx, nz))
    detail = (1 + contrast * blocky_section(rng, WIDTH, DEPTH).departure(x[:, None], z)) ** -2 - 1
    return PerturbedEarth(background, detail.reshape(nx, REFINEMENT, nz, REFINEMENT).mean(axis=(1, 3)), spacing, detail)
