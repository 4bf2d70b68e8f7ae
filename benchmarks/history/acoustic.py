"""Acoustic finite differences: a shot and its gradient."""

import timeit
from collections.abc import Callable

import numpy as np

from seisbench.core.space import Array
from seisbench.operators.acoustic.propagator import Acoustic, Shot, WaveSurvey
from seisbench.operators.wavelets.wavelet import ricker

from .kernel import _Kernel


def layered(nodes: int = 201) -> tuple[WaveSurvey, Array, Array]:
    """A shot like those of the default survey, its velocity and its density. Velocity may rise by 15 %."""
    layer = np.tile(np.arange(nodes) * 5 // nodes, (nodes, 1))
    velocity = (2000 + 350.0 * layer) * np.linspace(1, 1.03, nodes)[:, None]
    receivers = np.column_stack([np.arange(500.0, 1501, 10), np.zeros(101)])
    shot, samples = Shot(np.array([400.0, 0]), receivers), round(3.75 * (nodes - 1)) + 1
    survey = WaveSurvey((nodes, nodes), 10, (shot,), 0.002, samples, ricker(25), 2000, 1.15 * velocity.max(), 45)
    return survey, velocity, 2000 + 100.0 * layer


def energy(shot: int, gather: Array) -> tuple[float, Array]:
    return 0.5 * float(np.sum(gather**2)), gather


class AcousticShot(_Kernel):
    params, param_names = ([201, 401], [False, True]), ("nodes", "density")

    def prepare(self, nodes: int, density: bool) -> Callable[[], object]:
        survey, velocity, rho = layered(nodes)
        self.propagator, self.model = Acoustic().bind(survey), (velocity, rho if density else None)
        return lambda: self.propagator.record(*self.model)


class AcousticGradient(AcousticShot):
    def prepare(self, nodes: int, density: bool) -> Callable[[], object]:
        self.forward = super().prepare(nodes, density)
        return lambda: self.propagator.gradient(*self.model, energy)

    def track_forward_solves(self, nodes: int, density: bool) -> float:
        """What a gradient really costs, to hold against the `gradient_work` that it is charged."""
        return min(timeit.repeat(self.call, number=1)) / min(timeit.repeat(self.forward, number=1))
