"""One shot's wavefields: its gather, its illumination, and its share of a gradient under a cap on memory."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.operators.acoustic.kernel import CHUNK, CORRELATE, ILLUMINATE, LANES, PLANES, RECORD, STORE, SUM, advance
from seisbench.operators.acoustic.padding import PaddedGrid, Points, Single, aligned
from seisbench.operators.acoustic.signals import Resampling, chunked, product
from seisbench.operators.acoustic.skipping import earliest, spans_between
from seisbench.operators.shapes import shaped

_TILE = 11_000  # cells: their three arrays take a quarter of a 512 kB cache
_RECTANGLE = 16  # rows: they are still in the first cache when their layers' turn comes


@dataclass(frozen=True, eq=False)
class Stepping:
    """What is the same for every shot and model of a survey.

    Parameters
    ----------
    grid, scheme
        The padded grid, and its constants for the kernel.
    stride
        The steps in a block. A gradient takes one snapshot in each.
    resampling
        From steps to the traces' samples.
    signature, amplitude
        The source at each step, with a peak of 1, and its true peak.
    skip, memory
        As for `Acoustic`.
    spare_tapes
        Room for snapshots, kept between gradients: fresh pages would cost as much as a forward solve.
    """

    grid: PaddedGrid
    scheme: tuple[Any, ...]
    stride: int
    resampling: Resampling
    signature: Single
    amplitude: float
    skip: bool
    memory: float
    spare_tapes: list[Single] = field(default_factory=list)

    @property
    def blocks(self) -> int:
        """How many make up the record."""
        return self.signature.size // self.stride


@dataclass(frozen=True, eq=False)
class Medium:
    """A model on the padded grid.

    Parameters
    ----------
    courant
        C = (v Δt / h)².
    root_buoyancy, potential
        u = ρ^−½ and V = Lu / u, or None for a constant density.
    crossing
        From `crossing_times`.
    """

    courant: Single
    root_buoyancy: Array | None
    potential: Single | None
    crossing: Array

    def at(self, points: Points) -> tuple[Single, Single]:
        """C and u at the cells of `points`.

        Parameters
        ----------
        points
            Sources or receivers.
        """
        u = np.ones(points.cells.size) if self.root_buoyancy is None else self.root_buoyancy.ravel()[points.cells]
        return self.courant.ravel()[points.cells], u.astype(np.float32)


class Run:
    """The wavefields of one shot.

    Parameters
    ----------
    stepping, medium
        What all shots share.
    source, receivers
        The shot's points.
    listening
        False for `energy`, which needs every cell to the record's end.
    """

    def __init__(
        self, stepping: Stepping, medium: Medium, source: Points, receivers: Points, listening: bool = True
    ) -> None:
        self.stepping, self.medium = stepping, medium
        self.source, self.receivers = source, receivers
        grid, blocks = stepping.grid, stepping.blocks
        self.state = aligned(PLANES, *grid.shape)
        courant, u = medium.at(self.source)
        signature = stepping.signature
        if not listening:  # the second difference of the source gives that of its field
            signature = np.diff(signature, 2, prepend=0, append=0)
        self.force = chunked((u * source.spread.data)[:, None] * signature)  # each cell has one weight
        self.injected = courant[:, None] * self.force
        self.heard = aligned(len(self.force), self.receivers.cells.size, CHUNK)

        opens = earliest(self.source, medium.crossing) / stepping.stride
        closes = np.full_like(opens, blocks)
        if not stepping.skip:
            opens[:] = 0
        elif listening:
            closes -= earliest(self.receivers, medium.crossing) / stepping.stride
        self.spans = spans_between(opens, closes, blocks, grid.shape[0])
        self.spans[:, : grid.radius] = self.spans[:, -grid.radius :] = 0
        tile = aligned(max(8, _TILE // grid.shape[1] // 8 * 8), grid.shape[1])
        self.spares = (tile, aligned(_RECTANGLE, 2 * LANES))
        self.tape: tuple[Any, ...] = (aligned(0), np.zeros(blocks, np.intp), aligned(0, 0, 0))

    def forward(self, first: int, last: int, mode: int = RECORD) -> None:
        """Steps the source's field on.

        Parameters
        ----------
        first, last
            The blocks of steps to take, `last` excluded.
        mode
            RECORD, or STORE to keep snapshots as well.
        """
        self._advance(self.state, (first, last, 1), (self.source, self.injected), (self.receivers, self.heard), mode)

    def gather(self) -> Array:
        """The pressure that was heard, resampled to shape (receivers, samples)."""
        sample, u = self.receivers.sample, self.medium.at(self.receivers)[1]
        signals = product(sample, sample.data / u[sample.indices], self.heard)
        return self.stepping.resampling.gather(signals, self.stepping.amplitude)

    def energy(self) -> Array:
        """Σ (δ²q)² over the blocks, flat, for a run that is not listening."""
        images = aligned(1, *self.state[0].shape)
        self.tape = (*self.tape[:2], images)
        self.forward(0, self.stepping.blocks, ILLUMINATE)
        return images.ravel().astype(float)

    def image(self, compare: Callable[[Array], tuple[float, Array]]) -> tuple[float, Array]:
        """The cost; Σ q δ²λ; and with density Σ q λ and the derivative by log u at the source and receivers.

        Parameters
        ----------
        compare
            Takes the gather. Returns its cost, and the cost's derivative by it.
        """
        stepping, grid = self.stepping, self.stepping.grid
        bounds, offsets, length, slots = self._segments()
        try:
            snapshots = stepping.spare_tapes.pop()
        except IndexError:
            snapshots = aligned(0)
        if not length <= snapshots.size <= (length if len(bounds) > 2 else self._room()):
            del snapshots
            snapshots = aligned(length if len(bounds) > 2 else min(self._room(), length + length // 4))
        images = aligned(2, *grid.shape)
        self.tape = (snapshots, offsets, images)
        checkpoints: list[tuple[int, Single]] = []
        adjoint, echo = aligned(*self.state.shape), np.zeros_like(self.force)
        courant, u = self.medium.at(self.receivers)
        for segment in reversed(range(len(bounds) - 1)):
            self._seek(bounds, segment, checkpoints, slots)
            self.forward(bounds[segment], bounds[segment + 1], STORE)
            if segment == len(bounds) - 2:
                gather = self.gather()
                cost, by_gather = compare(gather)
                by_gather = shaped("the derivative from compare", by_gather, gather.shape, "(receivers, samples)")
                scale = float(np.abs(by_gather).max()) or 1.0
                spread = self.receivers.spread
                weights = spread.data * np.repeat(courant / u, np.diff(spread.indptr))
                injected = product(spread, weights, stepping.resampling.signals(by_gather / scale))
            blocks = (bounds[segment + 1] - 1, bounds[segment] - 1, -1)
            self._advance(adjoint, blocks, (self.receivers, injected), (self.source, echo), CORRELATE)
        stepping.spare_tapes.append(snapshots)

        scale *= stepping.amplitude
        if self.medium.potential is None:
            return cost, np.multiply(images[:1], scale * stepping.stride, dtype=float)
        sums = np.zeros((3, *grid.shape))
        np.multiply(images, scale * stepping.stride, out=sums[:2], dtype=float)
        sums[2].flat[self.source.cells] += scale * np.vecdot(self.force, echo).sum(axis=0, dtype=float)
        sums[2].flat[self.receivers.cells] -= scale * np.vecdot(injected, self.heard).sum(axis=0, dtype=float) / courant
        return cost, sums

    def _room(self) -> int:
        """How many numbers fit under the cap, beside the forward and adjoint states and the two images."""
        return int(self.stepping.memory * 1e6 / 4) - 2 * self.state.size - 2 * self.state[0].size

    def _segments(self) -> tuple[list[int], Any, int, int]:
        """Blocks that bound runs of snapshots which fit; each one's place in its run; the longest; checkpoints."""
        sizes = (self.spans[..., 1] - self.spans[..., 0]).sum(axis=1)
        before, room, plane = np.r_[0, np.cumsum(sizes)], self._room(), self.state[0].size
        if room < 2 * plane:
            memory = self.stepping.memory
            raise InputError(
                f"a gradient on this grid does not fit in {memory:g} MB: raise the operator's memory to at least"
                f" {math.ceil(memory + 4e-6 * (2 * plane - room))}"
            )
        # Cutting from the end makes the last run, which need not be computed twice, a full one.
        length = room if before[-1] <= room else max(room // 2, room - SUM * plane * (2 * before[-1] // room))
        bounds = [sizes.size]
        while bounds[0]:
            bounds.insert(0, int(np.searchsorted(before, before[bounds[0]] - length)))
        offsets = np.concatenate([before[first:last] - before[first] for first, last in pairwise(bounds)])
        return bounds, offsets, int(min(length, before[-1])), (room - length) // (SUM * plane)

    def _seek(self, bounds: list[int], segment: int, checkpoints: list[tuple[int, Single]], slots: int) -> None:
        """Brings the state to the start of `segment` from the last checkpoint, and fills free slots on the way."""
        while checkpoints and checkpoints[-1][0] > segment:
            checkpoints.pop()
        position = checkpoints[-1][0] if checkpoints else 0
        if segment < len(bounds) - 2:
            self.state[:SUM] = checkpoints[-1][1] if checkpoints else 0
        while position < segment:
            target = position + math.ceil((segment - position) / (slots - len(checkpoints) + 1))
            self.forward(bounds[position], bounds[target])
            position = target
            if position < segment:
                checkpoints.append((position, self.state[:SUM].copy()))

    def _advance(self, state: Single, blocks: tuple[int, int, int], inputs: Any, outputs: Any, mode: int) -> None:
        medium, scheme = self.medium, self.stepping.scheme
        nodes = ((points.starts, points.cells, values) for points, values in (inputs, outputs))
        advance(
            state,
            medium.courant,
            medium.potential,
            scheme,
            self.spans,
            blocks,
            *nodes,
            (mode, *self.tape, *self.spares),
        )
