"""Ray-Born modelling, its adjoint and its tables."""

from collections.abc import Callable

import numpy as np

from seisbench.operators.acoustic.survey import Shot, WaveSurvey
from seisbench.operators.born.scattering import Born, BornOperator
from seisbench.operators.born.tables import ray_tables
from seisbench.operators.wavelets.wavelet import ricker

from .kernel import _Kernel

VELOCITY, SPACING = 2000.0, 10.0


def surface_operator(nx: int) -> BornOperator:
    """10 shots into 50 receivers over nx × 0.6 nx cells, with a record that holds every arrival."""
    shape, width, dt = (nx, round(0.6 * nx)), SPACING * (nx - 1), 0.004
    sources, receivers = (np.linspace([0, 0], [width, 0], count) for count in (10, 50))
    shots = tuple(Shot(source, receivers) for source in sources)
    samples = round(2.6 * width / VELOCITY / dt)
    survey = WaveSurvey(shape, SPACING, shots, dt, samples, ricker(20), VELOCITY, VELOCITY, 50)
    return Born().bind(survey, np.full(shape, VELOCITY))


class BornForward(_Kernel):
    params, param_names = ([101, 301],), ("nx",)

    def prepare(self, nx: int) -> Callable[[], object]:
        born = surface_operator(nx)
        model = np.random.default_rng(0).standard_normal(born.shape[1])
        return lambda: born.matvec(model)


class BornAdjoint(BornForward):
    def prepare(self, nx: int) -> Callable[[], object]:
        born = surface_operator(nx)
        data = np.random.default_rng(0).standard_normal(born.shape[0])
        return lambda: born.rmatvec(data)


class LayeredTables(BornForward):
    def prepare(self, nx: int) -> Callable[[], object]:
        background = np.tile(VELOCITY + 300 * (4 * np.arange(nx) // nx), (nx, 1))
        return lambda: ray_tables(background, SPACING, np.zeros(2))
