"""First-arrival times from the eikonal equation |∇T| = 1 / v, with the derivatives of the discrete scheme."""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy import sparse

from seisbench.core.settings import Probability, Settings
from seisbench.core.space import Array
from seisbench.core.team import over_shots, sum_over_shots
from seisbench.operators.shapes import positive, shaped, unflattened
from seisbench.operators.traveltime import marching as kernel
from seisbench.operators.traveltime.marching import PAD
from seisbench.operators.traveltime.survey import TraveltimeSurvey

EVERYWHERE = np.empty(0, np.int64)


@dataclass(frozen=True)
class Eikonal(Settings):
    """A `TraveltimeOperator` that solves |∇T| = 1 / v by factored second-order fast marching.

    Parameters
    ----------
    cutoff
        The Jacobian omits nodes that carry less than this share of a pick's ray.
    """

    physics: ClassVar[str] = "traveltime"

    cutoff: Probability = 1e-5

    def bind(self, survey: TraveltimeSurvey) -> "EikonalOperator":
        """The forward function of one survey, with the scheme's exact derivatives, its rays and its time fields.

        Parameters
        ----------
        survey
            The grid, the stations, and the pairs of them that were picked.
        """
        return EikonalOperator(self, survey)


@dataclass(frozen=True, eq=False)
class _Shot:
    """What follows from geometry alone. Nodes are flat indices of the padded grid."""

    source: Array  # from the padded grid's corner
    seeds: np.ndarray  # the nodes within a cell of the source
    near: np.ndarray  # the seeds and then the corners of the source's cell
    lengths: Array  # seed times = lengths @ slowness[near]
    picks: np.ndarray
    corners: np.ndarray  # picks × 4
    shares: Array  # a pick's time = Σ shares × T[corners]


class EikonalOperator:
    """From velocity at the nodes, flattened from (nx, nz), to the time of each pick in seconds.

    Waves cross every cell that holds some ground. Its corners above the surface take the velocity of the first node
    below them in the ground, so that the model's values in the air are never read.

    Parameters
    ----------
    settings
        The Jacobian's cutoff.
    survey
        The grid, the stations, and the pairs of them that were picked.
    """

    gradient_work = 3  # one march for the residuals, another for the adjoint, and the sweep back

    def __init__(self, settings: Eikonal, survey: TraveltimeSurvey) -> None:
        self.settings, self.survey = settings, survey
        nx, nz = survey.shape
        self._spacing = np.array(survey.spacing, dtype=float)
        self._ground = survey.ground(self._spacing[0] * np.arange(nx))
        level = self._ground / self._spacing[1]
        beside = np.pad(level, 1, "edge")
        self._top = np.minimum(np.min([beside[:-2], level, beside[2:]], axis=0) + 1e-6, nz - 2).astype(int)
        rows = np.maximum(np.arange(nz), np.ceil(level - 1e-6).astype(int)[:, None])
        self._unknown = np.pad(nz * np.arange(nx)[:, None] + rows, PAD, "edge")  # whose velocity each node takes
        self._open = np.pad(np.arange(nz) >= self._top[:, None], PAD).astype(float)

        self._sources, self._receivers = self._grounded(survey.sources), self._grounded(survey.receivers)
        self._shots = [self._plan(source) for source in np.unique(survey.pairs[:, 0])]
        self._rows = np.argsort(np.concatenate([shot.picks for shot in self._shots]))
        # A pick's sweep back, with its row of the matrix, costs about a tenth of a march.
        self.jacobian_work = 2 + math.ceil(len(survey.pairs) / len(self._shots) / 10)

    def __call__(self, model: Array) -> Array:
        slowness = self._slowness(model)

        def shoot(index: int) -> Array:
            shot = self._shots[index]
            nodes = self._march(slowness, shot, shot.corners.ravel())[0]
            return (nodes[shot.corners, kernel.TIME] * shot.shares).sum(axis=1)

        return np.concatenate(list(over_shots(shoot, len(self._shots))))[self._rows]

    def adjoint(self, model: Array, data: Array) -> Array:
        """Jᵀ d, shape (nx × nz,), where J = ∂T/∂v. No node is omitted.

        Parameters
        ----------
        model
            Velocities in m/s, of shape (nx, nz) or flattened from that.
        data
            d, shape (picks,).
        """
        slowness, data = self._slowness(model), shaped("the data vector", data, (len(self.survey.pairs),), "(picks,)")

        def shoot(index: int) -> Array:
            shot = self._shots[index]
            shares = (shot.shares * data[shot.picks, None]).reshape(1, -1)
            return self._derivatives(slowness, shot, shares, 0.0).toarray()[0]

        return sum_over_shots(shoot, len(self._shots))

    def jacobian(self, model: Array) -> sparse.csr_array:
        """∂T/∂v in s²/m as a sparse matrix, shape (picks, nx × nz).

        Parameters
        ----------
        model
            Velocities in m/s, of shape (nx, nz) or flattened from that.
        """
        slowness = self._slowness(model)

        def shoot(index: int) -> sparse.csr_array:
            shot = self._shots[index]
            return self._derivatives(slowness, shot, shot.shares, self.settings.cutoff)

        return sparse.vstack(list(over_shots(shoot, len(self._shots))), format="csr")[self._rows]

    def fields(self, model: Array) -> list[Array]:
        """The times at all (nx, nz) nodes, infinite in the air, from each source that has picks.

        Parameters
        ----------
        model
            Velocities in m/s, of shape (nx, nz) or flattened from that.
        """
        slowness = self._slowness(model)

        def shoot(index: int) -> Array:
            return self._unpadded(self._march(slowness, self._shots[index], EVERYWHERE)[0])[..., kernel.TIME].copy()

        return list(over_shots(shoot, len(self._shots)))

    def paths(self, model: Array) -> list[Array]:
        """Each pick's ray from source to receiver, as rows of (x, depth).

        Parameters
        ----------
        model
            Velocities in m/s, of shape (nx, nz) or flattened from that.
        """
        slowness, rays = self._slowness(model), []
        for shot in self._shots:
            nodes, steps, _ = self._march(slowness, shot, EVERYWHERE)
            start, reach = (nodes[:, column : column + 2] for column in (kernel.START, kernel.REACH))
            rise = np.subtract(nodes[:, [kernel.TIME]], start, out=np.zeros(steps.shape), where=steps != 0)
            slopes = steps * np.maximum(rise, 0) / reach
            outward = self._positions(shot.seeds) - shot.source
            slopes[shot.seeds] = outward * slowness.ravel()[shot.seeds, None] / self._distances(outward)[:, None]
            slopes = self._unpadded(slopes).copy()
            rays += [
                kernel.descend(slopes, self._spacing, self._ground, self._sources[source], self._receivers[receiver])
                for source, receiver in self.survey.pairs[shot.picks]
            ]
        return [rays[row] for row in self._rows]

    def _slowness(self, model: Array) -> Array:
        grid = unflattened("the model", model, self.survey.shape, "(nx, nz)")
        velocity = np.asarray(grid, dtype=float).ravel()[self._unknown]
        return self._open / positive("the velocity", velocity)

    def _march(self, slowness: Array, shot: _Shot, wanted: np.ndarray) -> tuple[Array, np.ndarray, np.ndarray]:
        seed_times = shot.lengths @ slowness.ravel()[shot.near]
        slots = 1 << (2 * sum(slowness.shape)).bit_length()  # room for any front but a very ragged one
        while True:
            marched = kernel.march(slowness, self._spacing, shot.source, shot.seeds, seed_times, wanted, slots)
            if marched[2].size:
                return marched
            slots *= 4

    def _derivatives(self, slowness: Array, shot: _Shot, shares: Array, floor: float) -> sparse.csr_array:
        """Each row's Σ shares × T[corners], differentiated by velocity."""
        nodes, steps, order = self._march(slowness, shot, np.r_[shot.corners.ravel(), shot.seeds])
        rank, parents, weights = kernel.linearise(nodes, steps, order, slowness.shape[1], self._spacing, shot.source)
        ranks = rank[shot.corners].reshape(shares.shape)
        starts, columns, values = kernel.pull_back(parents, weights, ranks, shares, floor)

        # From ranks to unknowns: ds/dv = −s² at a node, and a seed's time draws on all the nodes near the source.
        counts = np.ones(order.size, int)
        counts[rank[shot.seeds]] = shot.near.size
        first = np.r_[0, np.cumsum(counts)]
        node, factor = np.repeat(order, counts), np.ones(first[-1])
        slots = first[rank[shot.seeds], None] + np.arange(shot.near.size)
        node[slots], factor[slots] = shot.near, shot.lengths
        chain = sparse.csr_array(
            (-factor * slowness.ravel()[node] ** 2, self._unknown.ravel()[node], first),
            (order.size, math.prod(self.survey.shape)),
        )
        return sparse.csr_array((values, columns, starts), (len(shares), order.size)) @ chain

    def _grounded(self, points: Array) -> Array:
        """Stations above the cells that waves cross are lowered to the surface."""
        column = np.minimum(points[:, 0] / self._spacing[0], self.survey.shape[0] - 2).astype(int)
        aloft = points[:, 1] < self._spacing[1] * np.maximum(self._top[column], self._top[column + 1])
        return np.c_[points[:, 0], np.where(aloft, self.survey.ground(points[:, 0]), points[:, 1])]

    def _plan(self, index: int) -> _Shot:
        source = self._sources[index] + PAD * self._spacing
        (cell,), (blend,) = self._cells(self._sources[[index]])
        block = (cell[0] + self._open.shape[1] * np.arange(-1, 3)[:, None] + np.arange(-1, 3)).ravel()
        close = np.all(np.abs(self._positions(block) - source) <= self._spacing * (1 + 1e-5), axis=1)
        seeds = block[close & (self._open.ravel()[block] > 0)]
        half = self._distances(self._positions(seeds) - source) / 2  # the trapezium rule along a straight ray
        lengths = np.c_[np.diag(half), np.outer(half, blend)]

        # T / r is smooth at the source, where T is not, so that is what is interpolated.
        picks = np.flatnonzero(self.survey.pairs[:, 0] == index)
        receivers = self._receivers[self.survey.pairs[picks, 1]]
        corners, shares = self._cells(receivers)
        shares *= np.hypot(*(receivers - self._sources[index]).T)[:, None]
        shares /= self._distances(self._positions(corners) - source)
        return _Shot(source, seeds, np.r_[seeds, cell], lengths, picks, corners, shares)

    def _cells(self, points: Array) -> tuple[np.ndarray, Array]:
        """The four nodes around each point, and their bilinear weights."""
        place = points / self._spacing
        i, j = np.minimum(place, np.array(self.survey.shape) - 2).astype(int).T
        j = np.max([j, self._top[i], self._top[i + 1]], axis=0)
        u, w = place[:, 0] - i, np.maximum(place[:, 1] - j, 0)
        stride = self._open.shape[1]
        corners = ((i + PAD) * stride + j + PAD)[:, None] + [0, 1, stride, stride + 1]
        return corners, np.c_[(1 - u) * (1 - w), (1 - u) * w, u * (1 - w), u * w]

    def _positions(self, nodes: np.ndarray) -> Array:
        return np.stack(np.divmod(nodes, self._open.shape[1]), axis=-1) * self._spacing

    def _distances(self, offsets: Array) -> Array:
        """Held just above zero, so that T / r has its limit at a source on a node."""
        return np.maximum(np.linalg.norm(offsets, axis=-1), 1e-9 * self._spacing.min())

    def _unpadded(self, rows: Array) -> Array:
        return rows.reshape(*self._open.shape, -1)[PAD:-PAD, PAD:-PAD]
