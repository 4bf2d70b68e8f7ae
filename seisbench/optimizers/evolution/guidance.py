"""What a migration's diagnostics say about a better velocity model (Singh 2006, section 6.5).

Velocities and diagnostics have axes (x, depth); the diagnostics are those of `core.pareto.MOVEOUT`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from scipy import sparse
from scipy.ndimage import map_coordinates
from scipy.sparse.linalg import lsqr

from seisbench.core.space import Array

CRITERIA = {"local_semblance": 1.0, "local_differential": -1.0}
"""The local measures of quality, with the sign that makes more of them better."""
COLUMNS, ROWS = 1, 0
"""The axis along which a panel extends."""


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


def random_layers(shape: tuple[int, ...], rng: Generator) -> Array:
    """Places between the bounds, from 0 to 1, that are random at a few depths and on either side of the model."""
    knots = 0.5 + rng.uniform(-0.25, 0.25) + rng.uniform(-0.15, 0.15, 3) + rng.uniform(-0.05, 0.05, (2, 3))
    where = np.meshgrid(np.linspace(0, 1, shape[0]), np.linspace(0, 2, shape[1]), indexing="ij")
    return map_coordinates(knots, where, order=1, mode="nearest")


class MoveoutCorrection:
    """Spreads each node's velocity ratio γ over the triangle above it, through which its rays came.

    With T the mean over those triangles, W the confidence and D differences between neighbours, the change δ of
    the velocity's logarithm lowers ‖W (T δ + ln γ)‖² + smoothing² ‖D δ‖².
    """

    def __init__(self, shape: tuple[int, ...], spacing: Sequence[float], free: Array, spread: float = 0.5) -> None:
        columns, rows = shape
        apart = spacing[0] * np.abs(np.subtract.outer(np.arange(columns), np.arange(columns)))
        means = sparse.csr_array((columns * rows, columns * rows))
        for height in range(rows):
            across = np.maximum(1 - apart / (spacing[0] + 2 * spread * height * spacing[1]), 0)
            above = np.eye(rows, k=-height) * (0.5 if height == 0 else 1)
            above[:, 0] = np.minimum(above[:, 0], 0.5)
            means += sparse.kron(sparse.csr_array(across / across.sum(axis=1, keepdims=True)), sparse.csr_array(above))
        self._means = sparse.diags_array(1 / means.sum(axis=1)) @ means @ sparse.diags_array(free.ravel() * 1.0)
        self._shape = shape

    def __call__(self, ratio: Array, confidence: Array, length: float, damping: float) -> Array:
        from scipy.ndimage import gaussian_filter
        from scipy.sparse.linalg import LinearOperator

        w, T = confidence.ravel(), self._means
        S = lambda v: gaussian_filter(v.reshape(self._shape), length).ravel()
        A = LinearOperator(T.shape, lambda v: w * (T @ S(v)), lambda r: S(T.T @ (w * r)), dtype=float)
        return np.exp(S(lsqr(A, -w * np.log(ratio).ravel(), damp=damping * w.mean(), iter_lim=8)[0])).reshape(self._shape)
