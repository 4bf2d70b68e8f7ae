"""2-D acoustic finite differences and their adjoint-state gradient (Misra 2008, chapter 7).

    p_tt / v² − ρ ∇·(∇p / ρ) = w(t) δ(x − source)

is solved for q = u p with u = ρ^−½, which obeys q_tt / v² = ∇²q − (∇²u / u) q + u w δ. Density then costs one more
product per cell, and the scheme is symmetric, so that one kernel serves in both directions.
"""

import copy
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, ClassVar, Literal

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.memory import require_memory
from seisbench.core.settings import Fraction, Plural, Positive, Settings
from seisbench.core.space import Array
from seisbench.core.team import Value, over_shots, sum_over_shots
from seisbench.operators.acoustic.kernel import CHUNK, CORRELATE, ILLUMINATE, PLANES, RECORD, STORE, SUM, advance
from seisbench.operators.acoustic.padding import PaddedGrid, Points, Single, aligned
from seisbench.operators.acoustic.protocol import Compare
from seisbench.operators.acoustic.signals import Resampling, chunked, product
from seisbench.operators.acoustic.skipping import crossing_times, earliest, spans_between
from seisbench.operators.acoustic.survey import Shot, WaveSurvey
from seisbench.operators.shapes import shaped

__all__ = ["Acoustic", "Propagator", "Shot", "WaveSurvey"]

_TILE = 11_000  # cells: their three arrays take a quarter of a 512 kB cache


@dataclass(frozen=True)
class Acoustic(Settings):
    """A `WaveOperator` that solves p_tt / v² − ρ ∇·(∇p / ρ) = w(t) δ(x − source) by finite differences.

    It is of second order in time, and works in single precision.

    Parameters
    ----------
    order
        In space: 2, 4 or 8.
    free_surface
        Zero pressure at z = 0, in place of an absorbing top.
    edge
        The absorbing layer's thickness in cells.
    courant
        The time step as a share of the stability limit.
    memory
        The most that the wavefields of one shot's gradient may take, in MB.
    skip
        Leaves cells alone until the wave can have reached them, and once they can no longer reach a receiver.
    """

    physics: ClassVar[str] = "waves"

    order: Literal[2, 4, 8] = 4
    free_surface: bool = False
    edge: Plural = 14
    courant: Fraction = 0.9
    memory: Positive = 500.0
    skip: bool = True

    def bind(self, survey: WaveSurvey) -> "Propagator":
        """The solver of one survey, with an exact gradient.

        Parameters
        ----------
        survey
            The grid, the shots, the time axis and the wavelet.
        """
        return Propagator(self, survey)


@dataclass(frozen=True, eq=False)
class _Medium:
    """On the padded grid: C = (v Δt / h)², u = ρ^−½, V = Lu / u; and the fewest steps to cross each patch."""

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


class Propagator:
    """The `WaveSolver` of one survey. Models are (nx, nz) arrays; a density of None is constant.

    Parameters
    ----------
    settings
        The scheme and its edges.
    survey
        The grid, the shots, the time axis and the wavelet.
    """

    gradient_work = 3

    def __init__(self, settings: Acoustic, survey: WaveSurvey) -> None:
        self.settings, self.survey = settings, survey
        self.notes = survey.dispersion_notes(settings.order)
        nx, nz = (cells + 2 * settings.edge for cells in survey.shape)
        require_memory(8 * nx * nz, f"wavefields of {nx} by {nz} cells", "use larger cells or a thinner operator.edge")
        self.grid = grid = PaddedGrid(survey.shape, settings.order, settings.edge, settings.free_surface)
        self._sources = [grid.points(np.array([shot.source]) / survey.spacing) for shot in survey.shots]
        self._receivers = [grid.points(np.array(shot.receivers) / survey.spacing) for shot in survey.shots]
        if not all(points.cells.size for points in self._sources + self._receivers):
            raise InputError(
                "pressure is zero on a free surface, so nothing is sent or recorded at z = 0: lower the sources"
                f" and receivers, say to {survey.spacing:g} m, or set free_surface=false"
            )

        courant = settings.courant * 2 / math.sqrt(grid.largest_eigenvalue)
        self.time_step = step = courant * survey.spacing / survey.fastest
        wavelet = survey.wavelet
        steps = (survey.dt * survey.samples - wavelet.start_time) / step
        require_memory(
            steps * (100 + max(len(shot.receivers) for shot in survey.shots)),
            f"traces of {steps:.3g} time steps",
            "check the duration, the frequency, the velocities (m/s) and operator.courant",
        )
        top = min(survey.band_edge(), 0.3 / step)
        # Traces are read through a filter that passes `top` and stops 1.4 `top`. Its transpose limits the adjoint
        # field's band, so that the two fields' product can be summed from every `stride`th step.
        self.stride = max(1, int(1 / (2.2 * top * step)))
        centres = (survey.dt * np.arange(survey.samples) - wavelet.start_time) / step - 1  # step n yields time n + 1
        self._resampling = Resampling(centres, top * step, self.stride)
        self.steps = self._resampling.steps
        self._blocks = self.steps // self.stride

        # The source has peak 1 inside, whatever its units, to stay clear of the ends of single precision.
        self._amplitude = float(np.abs(wavelet.samples).max())
        self._signature = np.zeros(self.steps, np.float32)
        sounding = min(self.steps, math.ceil(wavelet.dt * wavelet.samples.size / step))
        self._signature[:sounding] = wavelet(wavelet.start_time + step * np.arange(sounding)) / self._amplitude
        self._shots: Sequence[int] = range(len(survey.shots))
        self._scheme = grid.scheme(courant, self.stride)
        self._spare_tapes: list[Single] = []  # fresh pages would cost as much as a forward solve

    def subset(self, shots: Sequence[int]) -> "Propagator":
        """A solver of these shots alone. Its `of` and `compare` are still given each shot's index in the survey.

        Parameters
        ----------
        shots
            Indices into the survey's shots, from 0. Gathers come back in this order.
        """
        count = len(self.survey.shots)
        if not len(shots) or not all(isinstance(shot, int | np.integer) and 0 <= shot < count for shot in shots):
            raise InputError(f"a subset needs one or more shot indices from 0 to {count - 1}, not {shots}")
        part = copy.copy(self)
        part._shots = tuple(map(int, shots))
        return part

    def record(self, velocity: Array, density: Array | None = None) -> list[Array]:
        """The pressure of each shot, receivers × samples.

        Parameters
        ----------
        velocity, density
            In m/s and kg/m³, shape (nx, nz). A density of None is constant.
        """
        return self.measure(velocity, density, lambda shot, gather: gather)

    def measure(self, velocity: Array, density: Array | None, of: Callable[[int, Array], Value]) -> list[Value]:
        """`of(shot, gather)` for each shot, worked out by the rank and thread that modelled it.

        Parameters
        ----------
        velocity, density
            In m/s and kg/m³, shape (nx, nz). A density of None is constant.
        of
            Takes a shot's index and its gather, shape (receivers, samples).
        """
        medium = self._medium(*self._checked(velocity, density))

        def shoot(index: int) -> Value:
            run = _Run(self, medium, self._shots[index])
            run.forward(0, self._blocks)
            return of(run.shot, run.gather())

        return list(over_shots(shoot, len(self._shots)))

    def gradient(self, velocity: Array, density: Array | None, compare: Compare) -> tuple[float, Array, Array | None]:
        """The cost, summed over shots, and its derivatives by velocity and density, from the adjoint state.

        Parameters
        ----------
        velocity, density
            In m/s and kg/m³, shape (nx, nz). A density of None is constant.
        compare
            Takes a shot's index and its gather, shape (receivers, samples). Returns that shot's cost and its derivative
            by the gather. Threads may call it at once.

        Returns
        -------
        The cost, its derivative by velocity, and that by density (None if that is constant), of shape (nx, nz).
        """
        velocity, density = self._checked(velocity, density)
        medium, grid = self._medium(velocity, density), self.grid
        count = len(self._shots)

        def image(index: int) -> Array:
            # Each cost has a place of its own, so that they add up in shot order, like those from `measure`.
            cost, images = _Run(self, medium, self._shots[index]).image(compare)
            return np.concatenate([np.where(np.arange(count) == index, cost, 0.0), images.ravel()])

        total = sum_over_shots(image, count)
        cost, sums = sum(total[:count].tolist()), total[count:].reshape(-1, *grid.shape)
        by_velocity = 2 * grid.fold(sums[0]) / (velocity**3 * (self.time_step / self.survey.spacing) ** 2)
        if density is None or medium.root_buoyancy is None:
            return cost, by_velocity, None
        u = medium.root_buoyancy
        by_log_u = sums[2] + sums[1] * medium.potential - u * grid.laplacian_adjoint(sums[1] / u)
        return cost, by_velocity, -grid.fold(by_log_u) / (2 * density)

    def illumination(self, velocity: Array, density: Array | None = None) -> Array:
        """The diagonal pseudo-Hessian by velocity, Σ ∫ (2 p_tt / v³)² dt over the shots, shape (nx, nz).

        It takes one forward solve. As in the gradient, the absorbing layer's share goes to the edge cells.

        Parameters
        ----------
        velocity, density
            In m/s and kg/m³, shape (nx, nz). A density of None is constant.
        """
        velocity, density = self._checked(velocity, density)
        medium, grid = self._medium(velocity, density), self.grid
        energy = sum_over_shots(lambda n: _Run(self, medium, self._shots[n], False).energy(), len(self._shots))
        scale = self._amplitude**2 * self.stride / self.time_step**3 * (1 if density is None else density)
        return 4 * scale * grid.fold(energy.reshape(grid.shape)) / velocity**6

    def _checked(self, velocity: Array, density: Array | None) -> tuple[Array, Array | None]:
        def positive(name: str, values: Array) -> Array:
            model = shaped(name, values, self.survey.shape, "(nx, nz)")
            if not 0 < model.min() <= model.max() < np.inf:
                raise InputError(f"{name} runs from {model.min():g} to {model.max():g}: it must be positive and finite")
            return model

        return positive("velocity", velocity), None if density is None else positive("density", density)

    def _medium(self, velocity: Array, density: Array | None) -> _Medium:
        survey, grid = self.survey, self.grid
        courant = aligned(*grid.shape)
        courant[:] = grid.extend((velocity * (self.time_step / survey.spacing)) ** 2)
        u = potential = None
        if density is not None:
            u, potential = grid.extend(density**-0.5), aligned(*grid.shape)
            potential[:] = grid.laplacian(u) / u
        if velocity.max() > survey.fastest and courant.max() * grid.largest_eigenvalue >= 4:
            raise InputError(
                f"a velocity of {velocity.max():g} m/s is unstable at the time step made for {survey.fastest:g} m/s:"
                " raise the upper bound"
            )
        if potential is not None and (excess := (courant * (grid.largest_eigenvalue + potential)).max() / 4) >= 1:
            raise InputError(
                "density changes too sharply for the time step: smooth it, or lower the operator's courant to"
                f" {0.98 * self.settings.courant / math.sqrt(excess):.2f}"
            )
        return _Medium(courant, u, potential, crossing_times(courant))


class _Run:
    """The wavefields of one shot."""

    def __init__(self, propagator: Propagator, medium: _Medium, shot: int, listening: bool = True) -> None:
        self.propagator, self.medium, self.shot = propagator, medium, shot
        self.source, self.receivers = propagator._sources[shot], propagator._receivers[shot]
        grid, blocks = propagator.grid, propagator._blocks
        self.state = aligned(PLANES, *grid.shape)
        courant, u = medium.at(self.source)
        signature = propagator._signature
        if not listening:  # the second difference of the source gives that of its field
            signature = np.diff(signature, 2, prepend=0, append=0)
        self.force = chunked(u[:, None] * self.source.spread.toarray() * signature)
        self.injected = courant[:, None] * self.force
        self.heard = aligned(len(self.force), self.receivers.cells.size, CHUNK)

        opens = earliest(self.source, medium.crossing) / propagator.stride
        closes = np.full_like(opens, blocks)
        if not propagator.settings.skip:
            opens[:] = 0
        elif listening:
            closes -= earliest(self.receivers, medium.crossing) / propagator.stride
        self.spans = spans_between(opens, closes, blocks, grid.shape[0])
        self.spans[:, : grid.radius] = self.spans[:, -grid.radius :] = 0
        tile = aligned(max(8, _TILE // grid.shape[1] // 8 * 8), grid.shape[1])
        self.tape: tuple[Any, ...] = (aligned(0), np.zeros(blocks, np.intp), aligned(0, 0, 0), tile)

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
        return self.propagator._resampling.gather(signals, self.propagator._amplitude)

    def energy(self) -> Array:
        """Σ (δ²q)² over the blocks, flat, for a run that is not listening."""
        images = aligned(1, *self.state[0].shape)
        self.tape = (*self.tape[:2], images, self.tape[3])
        self.forward(0, self.propagator._blocks, ILLUMINATE)
        return images.ravel().astype(float)

    def image(self, compare: Compare) -> tuple[float, Array]:
        """The cost; Σ q δ²λ; and with density Σ q λ and the derivative by log u at the source and receivers.

        Parameters
        ----------
        compare
            As for `Propagator.gradient`.
        """
        propagator, grid = self.propagator, self.propagator.grid
        bounds, offsets, length, slots = self._segments()
        try:
            snapshots = propagator._spare_tapes.pop()
        except IndexError:
            snapshots = aligned(0)
        if not length <= snapshots.size <= (length if len(bounds) > 2 else self._room()):
            del snapshots
            snapshots = aligned(length if len(bounds) > 2 else min(self._room(), length + length // 4))
        images = aligned(2, *grid.shape)
        self.tape = (snapshots, offsets, images, self.tape[3])
        checkpoints: list[tuple[int, Single]] = []
        adjoint, echo = aligned(*self.state.shape), np.zeros_like(self.force)
        courant, u = self.medium.at(self.receivers)
        for segment in reversed(range(len(bounds) - 1)):
            self._seek(bounds, segment, checkpoints, slots)
            self.forward(bounds[segment], bounds[segment + 1], STORE)
            if segment == len(bounds) - 2:
                gather = self.gather()
                cost, by_gather = compare(self.shot, gather)
                by_gather = shaped("the derivative from compare", by_gather, gather.shape, "(receivers, samples)")
                scale = float(np.abs(by_gather).max()) or 1.0
                spread = self.receivers.spread
                weights = spread.data * np.repeat(courant / u, np.diff(spread.indptr))
                injected = product(spread, weights, propagator._resampling.signals(by_gather / scale))
            blocks = (bounds[segment + 1] - 1, bounds[segment] - 1, -1)
            self._advance(adjoint, blocks, (self.receivers, injected), (self.source, echo), CORRELATE)
        propagator._spare_tapes.append(snapshots)

        scale *= propagator._amplitude
        if self.medium.potential is None:
            return cost, np.multiply(images[:1], scale * propagator.stride, dtype=float)
        sums = np.zeros((3, *grid.shape))
        np.multiply(images, scale * propagator.stride, out=sums[:2], dtype=float)
        sums[2].flat[self.source.cells] += scale * np.vecdot(self.force, echo).sum(axis=0, dtype=float)
        sums[2].flat[self.receivers.cells] -= scale * np.vecdot(injected, self.heard).sum(axis=0, dtype=float) / courant
        return cost, sums

    def _room(self) -> int:
        """How many numbers fit under the cap, beside the forward and adjoint states and the two images."""
        return int(self.propagator.settings.memory * 1e6 / 4) - 2 * self.state.size - 2 * self.state[0].size

    def _segments(self) -> tuple[list[int], Any, int, int]:
        """Blocks that bound runs of snapshots which fit; each one's place in its run; the longest; checkpoints."""
        sizes = (self.spans[..., 1] - self.spans[..., 0]).sum(axis=1)
        before, room, plane = np.r_[0, np.cumsum(sizes)], self._room(), self.state[0].size
        if room < 2 * plane:
            memory = self.propagator.settings.memory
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
        medium, scheme = self.medium, self.propagator._scheme
        nodes = ((points.starts, points.cells, values) for points, values in (inputs, outputs))
        advance(state, medium.courant, medium.potential, scheme, self.spans, blocks, *nodes, (mode, *self.tape))
