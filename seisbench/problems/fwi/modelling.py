"""The gathers of some shots, on the model's own grid or on a coarser one."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from seisbench.acquisition.survey import modelled_gathers
from seisbench.core.arrays import Array
from seisbench.operators.acoustic.protocol import Compare, Illuminates, SelectsShots, WaveOperator, WaveSolver
from seisbench.operators.acoustic.survey import WaveSurvey
from seisbench.operators.wavelets.wavelet import Wavelet

Value = TypeVar("Value")

CELLS_PER_WAVELENGTH = 4.5
"""Of a coarse grid, at the frequency where a stage's low-pass has fallen to a half."""
_LEAST_GAIN = 1.25  # a grid that is coarser by less does not repay the solve that corrects it
_FEWEST_CELLS = 8


@dataclass(frozen=True, eq=False)
class Modelling:
    """A solver, behind a flat model of shape (properties, nx, nz).

    Parameters
    ----------
    operator
        Binds the solvers of other surveys. With None there is only `solver`.
    survey, solver
        The grid and the shots, and the operator that is bound to them.
    averages
        For a coarse grid, the matrices that average the model's logarithm onto it along x and along z.
    numbers
        For a solver of some of the survey's shots, their indices in the survey.
    """

    operator: WaveOperator | None
    survey: WaveSurvey
    solver: WaveSolver
    averages: tuple[Array, Array] | None = None
    numbers: tuple[int, ...] | None = None

    def record(self, model: Array) -> list[Array]:
        """The gather of each shot over `model`."""
        return modelled_gathers(self.solver, self.survey, *self._gridded(model))

    def measure(self, model: Array, of: Callable[[int, Array], Value]) -> list[Value]:
        """`of(shot, gather)` for each shot over `model`."""
        velocity, *density = self._gridded(model)
        return self.solver.measure(velocity, density[0] if density else None, self._renumbered(of))

    def gradient(self, model: Array, compare: Compare) -> tuple[float, Array]:
        """The sum over shots of what `compare` gives, and its derivative by `model`."""
        gridded = self._gridded(model)
        velocity, *density = gridded
        cost, *slopes = self.solver.gradient(velocity, density[0] if density else None, self._renumbered(compare))
        gradient = np.array(slopes[: len(gridded)], dtype=float)
        if self.averages is None:
            return float(cost), gradient.ravel()
        gradient[0] *= velocity < self.survey.fastest
        return float(cost), (self.averages[0].T @ (gradient * gridded) @ self.averages[1]).ravel() / model

    def illumination(self, model: Array) -> Array:
        """Σ ∫ p_tt² dt over the shots, in each cell of `model`; uniform if the solver cannot tell."""
        velocity, *density = self._gridded(model)
        energy = np.ones(self.survey.shape)
        if isinstance(self.solver, Illuminates):
            energy = self.solver.illumination(velocity, *density) * velocity**6
        if self.averages is None:
            return energy
        along_x, along_z = (np.abs(matrix) / np.abs(matrix).sum(axis=0) for matrix in self.averages)
        return along_x.T @ energy @ along_z

    def of_shots(self, shots: Sequence[int]) -> "Modelling":
        """The same for the `shots` with these indices, which it numbers from 0."""
        if isinstance(self.solver, SelectsShots):
            return replace(self, solver=self.solver.subset(shots), numbers=tuple(shots))
        assert self.operator is not None
        survey = replace(self.survey, shots=tuple(self.survey.shots[shot] for shot in shots))
        return replace(self, survey=survey, solver=self.operator.bind(survey))

    def coarsened(self, frequency: float, slowest: float) -> "Modelling | None":
        """The same on the coarsest grid that the operator finds fine enough; None if that would gain little.

        Parameters
        ----------
        frequency
            The highest that matters, in Hz. The wavelet loses what lies well above it.
        slowest
            The lowest velocity that the grid has to carry, in m/s.
        """
        fine, slowest = self.survey, min(slowest, self.survey.fastest)
        ratio = min(slowest / frequency / CELLS_PER_WAVELENGTH / fine.spacing, (min(fine.shape) - 1) / _FEWEST_CELLS)
        while self.operator is not None and ratio >= _LEAST_GAIN:
            along_x, along_z = (_average(nodes, ratio) for nodes in fine.shape)
            survey = replace(
                fine,
                shape=(len(along_x), len(along_z)),
                spacing=ratio * fine.spacing,
                wavelet=_low_passed(fine.wavelet, frequency),
                slowest=slowest,
                highest_frequency=frequency,
            )
            solver = self.operator.bind(survey)
            if set(solver.notes) <= set(self.solver.notes):  # it has no new warning, such as of dispersion
                return Modelling(self.operator, survey, solver, (along_x, along_z))
            ratio /= _LEAST_GAIN
        return None

    def _renumbered(self, of: Callable[[int, Array], Value]) -> Callable[[int, Array], Value]:
        numbers = self.numbers
        return of if numbers is None else lambda shot, gather: of(numbers.index(shot), gather)

    def _gridded(self, model: Array) -> Array:
        if self.averages is None:
            return model.reshape(-1, *self.survey.shape)
        along_x, along_z = self.averages
        coarse = np.exp(along_x @ np.log(model).reshape(-1, along_x.shape[1], along_z.shape[1]) @ along_z.T)
        coarse[0] = np.minimum(coarse[0], self.survey.fastest)  # the average overshoots beside a sharp contrast
        return coarse


def _average(nodes: int, ratio: float) -> Array:
    """From `nodes` to ones that are `ratio` times as far apart and reach as far, by the cubic kernel of Keys (1981)."""
    distance = np.abs(np.arange(nodes) / ratio - np.arange(math.ceil((nodes - 1) / ratio) + 1)[:, None])
    distance[-1] = np.abs(np.arange(nodes) - (nodes - 1)) / ratio  # the last lies beyond the model, and takes its edge
    inner, outer = np.polyval([1.5, -2.5, 0, 1], distance), np.polyval([-0.5, 2.5, -4, 2], distance)
    weights = np.where(distance < 1, inner, outer * (distance < 2))
    return weights / weights.sum(axis=1, keepdims=True)


def _low_passed(wavelet: Wavelet, frequency: float) -> Wavelet:
    """Unchanged up to 1.15 times `frequency`, and 60 dB down from 2.15 times."""
    half, cutoff = math.ceil(1.8 / (frequency * wavelet.dt)), min(1.65 * frequency * wavelet.dt, 0.5)
    kernel = 2 * cutoff * np.sinc(2 * cutoff * np.arange(-half, half + 1)) * np.kaiser(2 * half + 1, 5.7)
    return Wavelet(np.convolve(wavelet.samples, kernel), wavelet.dt, wavelet.start_time - half * wavelet.dt)
