"""2-D acoustic finite differences and their adjoint-state gradient (Misra 2008, chapter 7).

    p_tt / v² − ρ ∇·(∇p / ρ) = w(t) δ(x − source)

is solved for q = u p with u = ρ^−½, which obeys q_tt / v² = ∇²q − (∇²u / u) q + u w δ. Density then costs one more
product per cell, and the scheme is symmetric, so that one kernel serves in both directions.
"""

import copy
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import ClassVar, Literal

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.memory import require_memory
from seisbench.core.settings import Fraction, Plural, Positive, Settings
from seisbench.core.space import Array
from seisbench.core.team import Value, over_shots, sum_over_shots
from seisbench.operators.acoustic.padding import PaddedGrid, aligned
from seisbench.operators.acoustic.protocol import Compare
from seisbench.operators.acoustic.signals import Resampling
from seisbench.operators.acoustic.skipping import crossing_times
from seisbench.operators.acoustic.survey import Shot, WaveSurvey
from seisbench.operators.acoustic.wavefields import Medium, Run, Stepping
from seisbench.operators.shapes import positive, shaped

__all__ = ["Acoustic", "Propagator", "Shot", "WaveSurvey"]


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
        resampling = Resampling(centres, top * step, self.stride)
        self.steps = resampling.steps

        # The source has peak 1 inside, whatever its units, to stay clear of the ends of single precision.
        amplitude, signature = float(np.abs(wavelet.samples).max()), np.zeros(self.steps, np.float32)
        sounding = min(self.steps, math.ceil(wavelet.dt * wavelet.samples.size / step))
        signature[:sounding] = wavelet(wavelet.start_time + step * np.arange(sounding)) / amplitude
        scheme = grid.scheme(courant, self.stride)
        self.stepping = Stepping(
            grid, scheme, self.stride, resampling, signature, amplitude, settings.skip, settings.memory
        )
        self._shots: Sequence[int] = range(len(survey.shots))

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
            run = self._run(medium, index)
            run.forward(0, self.stepping.blocks)
            return of(self._shots[index], run.gather())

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
            cost, images = self._run(medium, index).image(partial(compare, self._shots[index]))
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
        energy = sum_over_shots(lambda index: self._run(medium, index, listening=False).energy(), len(self._shots))
        scale = self.stepping.amplitude**2 * self.stride / self.time_step**3 * (1 if density is None else density)
        return 4 * scale * grid.fold(energy.reshape(grid.shape)) / velocity**6

    def _run(self, medium: Medium, index: int, listening: bool = True) -> Run:
        shot = self._shots[index]
        return Run(self.stepping, medium, self._sources[shot], self._receivers[shot], listening)

    def _checked(self, velocity: Array, density: Array | None) -> tuple[Array, Array | None]:
        def model(name: str, values: Array) -> Array:
            return positive(name, shaped(name, values, self.survey.shape, "(nx, nz)"))

        return model("velocity", velocity), None if density is None else model("density", density)

    def _medium(self, velocity: Array, density: Array | None) -> Medium:
        survey, grid = self.survey, self.grid
        ratios = velocity * (self.time_step / survey.spacing)
        courant = grid.extend(np.square(ratios, out=ratios), aligned(*grid.shape))
        largest = courant.max()
        u = potential = None
        if density is not None:
            u, potential = grid.extend(density**-0.5), aligned(*grid.shape)
            np.divide(grid.laplacian(u), u, out=potential)
        if largest * grid.largest_eigenvalue >= 4 and velocity.max() > survey.fastest:
            raise InputError(
                f"a velocity of {velocity.max():g} m/s is unstable at the time step made for {survey.fastest:g} m/s:"
                " raise the upper bound"
            )
        if (
            potential is not None
            and largest * (grid.largest_eigenvalue + potential.max()) >= 4  # a quick bound on what follows
            and (excess := (courant * (grid.largest_eigenvalue + potential)).max() / 4) >= 1
        ):
            raise InputError(
                "density changes too sharply for the time step: smooth it, or lower the operator's courant to"
                f" {0.98 * self.settings.courant / math.sqrt(excess):.2f}"
            )
        return Medium(courant, u, potential, crossing_times(courant))
