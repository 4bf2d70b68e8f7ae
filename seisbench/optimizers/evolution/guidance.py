"""What a migration's diagnostics say about a better velocity model (Singh 2006, section 6.5).

Velocities and diagnostics have axes (x, depth); the diagnostics are those of `core.pareto.MOVEOUT`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import sparse
from scipy.ndimage import convolve, map_coordinates

from seisbench.core.arrays import read_only
from seisbench.core.space import Array

Lattice = tuple[int, ...]
"""How many knots there are along x and in depth."""
CRITERIA = {"local_semblance": 1.0, "local_differential": -1.0}
"""The local measures of quality, with the sign that makes more of them better."""
COLUMNS, ROWS = 1, 0
"""The axis along which a panel extends."""
STRAY = 0.03
"""A pick whose ln γ is this far from the fit has half its weight."""
DAMPING = 0.1
"""Holds a correction back where there are no picks."""
STENCIL = read_only(np.array([[2, 2, 2, 2, 2], [0, 4, 4, 4, 0], [0, 0, 8, 0, 0]]).T / 60)
"""Singh's shares of a pick's error (section 6.5.4), for five columns of the two rows above it and its own."""
PICKED = 0.3
"""The confidence from which a node has a pick for that stencil."""


@dataclass(frozen=True, eq=False)
class Surveyed:
    """A velocity model with its diagnostics."""

    velocity: Array
    diagnostics: Mapping[str, Array]


def synthesize(models: Sequence[Surveyed], criterion: str, panels: int) -> Surveyed:
    """Each column or row from the model that is best there, with its diagnostics. The first model wins a tie."""
    quality = [CRITERIA[criterion] * model.diagnostics[criterion].sum(axis=panels, keepdims=True) for model in models]
    best = np.argmax(np.nan_to_num(quality, nan=-np.inf), axis=0)[None]

    def merged(arrays: list[Array]) -> Array:
        return np.take_along_axis(np.array(arrays), best, axis=0)[0]

    diagnostics = {name: merged([model.diagnostics[name] for model in models]) for name in models[0].diagnostics}
    return Surveyed(merged([model.velocity for model in models]), diagnostics)


def smooth_along(velocity: Array, dip: Array, spacing: Sequence[float]) -> Array:
    """Weights ¼, ½, ¼ on a node and on the two points where its reflector meets the neighbouring columns."""
    column, row = np.indices(velocity.shape)
    smoothed = velocity / 2
    for side in (-1, 1):
        step = np.clip(column + side, 0, len(velocity) - 1) - column
        along = [column + step, row + step * dip * spacing[0] / spacing[1]]
        smoothed += map_coordinates(velocity, along, order=1, mode="nearest") / 4
    return smoothed


def from_knots(knots: Array, shape: Sequence[int]) -> Array:
    """Bilinearly from a coarse lattice that spans a grid to its nodes."""
    return hats(shape[0], knots.shape[0]) @ knots @ hats(shape[1], knots.shape[1]).T


@cache
def hats(nodes: int, knots: int) -> Array:
    """The linear interpolation from evenly spaced knots to the nodes that they span, shape (nodes, knots)."""
    return read_only(np.maximum(1 - np.abs(np.linspace(0, knots - 1, nodes)[:, None] - np.arange(knots)), 0))


def random_layers(shape: Sequence[int], rng: Generator) -> Array:
    """Places between the bounds, from 0 to 1: a random level, bent at three depths and tilted a little."""
    knots = 0.5 + rng.uniform(-0.25, 0.25) + rng.uniform(-0.15, 0.15, 3) + rng.uniform(-0.05, 0.05, (2, 3))
    return from_knots(knots, shape)


def stencil_correction(model: Surveyed) -> Array:
    """The change of ln v that Singh makes: each pick takes half its error out of the `STENCIL` above it."""
    found = model.diagnostics
    errors = np.where(found["confidence"] > PICKED, np.log(found["velocity_ratio"]), 0)
    return -convolve(errors, np.pad(STENCIL, ((0, 0), (0, 2))), mode="constant")


class MoveoutCorrection:
    """Spreads each node's velocity ratio γ over the triangle above it, through which its rays came.

    With T the mean over those triangles, the change δ of ln v lowers

        mean of w (T δ + ln γ)²  +  stiffness² × mean of |∇ (ln(v / start) + δ)|²,

    with lengths in units of the grid's depth. The second term keeps repeated corrections from piling up what
    moveout cannot see. The weight w is the confidence squared, and less for a pick that strays from the fit.
    Only `free` nodes change.
    """

    def __init__(self, start: Array, spacing: Sequence[float], free: NDArray[np.bool_], stiffness: float) -> None:
        columns, rows = free.shape
        apart = spacing[0] * np.abs(np.subtract.outer(np.arange(columns), np.arange(columns)))
        # across[h] averages the triangle's width h rows above its apex, and down[h] picks that row.
        across = np.maximum(1 - apart / (spacing[0] + spacing[1] * np.arange(rows))[:, None, None], 0)
        down = np.array([np.eye(rows, k=-height) for height in range(rows)])
        down[0] /= 2
        down[1:, :, 0] /= 2
        across, down = across / across.sum(axis=2, keepdims=True), down / down.sum(axis=(0, 2))[:, None]
        self._means = sum(sparse.kron(a, b, format="csr") for a, b in zip(across, down, strict=True))
        sideways = sparse.kron(np.diff(np.eye(columns), axis=0) * spacing[1] / spacing[0], np.eye(rows))
        slopes = sparse.vstack([sideways, sparse.kron(np.eye(columns), np.diff(np.eye(rows), axis=0))], format="csr")
        slopes = slopes[abs(slopes) @ ~free.ravel() == 0] * (stiffness * rows)
        self._roughness = slopes.T @ slopes / free.size
        self._start, self._free, self._system = start, free, cache(self._matrices)

    def __call__(self, model: Surveyed, lattice: Lattice) -> Array:
        """δ, which is bilinear between the knots of a `lattice`."""
        trust = model.diagnostics["confidence"].ravel() ** 2
        if not trust.any():
            return np.zeros(self._free.shape)
        design, pull, penalty = self._system(lattice)
        wanted = -np.log(model.diagnostics["velocity_ratio"]).ravel()
        drift = np.log(model.velocity / self._start).ravel() @ pull
        fitted = np.quantile(wanted, 0.5, weights=trust, method="inverted_cdf")
        for _ in range(3):
            weights = trust / (1 + ((wanted - fitted) / STRAY) ** 2)
            weighted = design.T * (weights / weights.sum())
            knots = np.linalg.solve(weighted @ design + penalty, weighted @ wanted - drift)
            fitted = design @ knots
        return self._free * from_knots(knots.reshape(lattice), self._free.shape)

    def _matrices(self, lattice: Lattice) -> tuple[Array, Array, Array]:
        basis = np.kron(*map(hats, self._free.shape, lattice)) * self._free.reshape(-1, 1)
        pull = self._roughness @ basis
        return self._means @ basis, pull, basis.T @ pull + DAMPING**2 * np.eye(basis.shape[1]) / basis.shape[1]
