"""The eikonal solver on a refraction line: times, their gradient and their Jacobian."""

from collections.abc import Callable

import numpy as np

from seisbench.core.space import Array
from seisbench.operators.traveltime.eikonal import Eikonal, EikonalOperator
from seisbench.operators.traveltime.survey import TraveltimeSurvey

from .kernel import _Kernel


def refraction_line(nx: int) -> tuple[EikonalOperator, Array]:
    """5 shots into 24 geophones on a gentle hill, over 300 to 5000 m/s."""
    x, z = np.arange(nx, dtype=float), np.arange(nx * 4 // 15, dtype=float)
    surface = 2 + 2 * np.cos(2 * np.pi * x / nx)
    along = (np.linspace(0.3, nx - 1.3, count) for count in (5, 24))
    sources, receivers = (np.c_[at, np.interp(at, x, surface)] for at in along)
    pairs = np.indices((5, 24)).reshape(2, -1).T
    survey = TraveltimeSurvey((x.size, z.size), (1.0, 1.0), sources, receivers, pairs, surface)
    return Eikonal().bind(survey), np.interp(z - surface[:, None], [0, z[-1]], [300, 5000]).ravel()


class EikonalTimes(_Kernel):
    params, param_names = ([150, 600],), ("nx",)

    def prepare(self, nx: int) -> Callable[[], object]:
        operator, model = refraction_line(nx)
        return lambda: operator(model)


class EikonalAdjoint(EikonalTimes):
    def prepare(self, nx: int) -> Callable[[], object]:
        operator, model = refraction_line(nx)
        times = operator(model)
        return lambda: operator.adjoint(model, times)


class EikonalJacobian(EikonalTimes):
    def prepare(self, nx: int) -> Callable[[], object]:
        operator, model = refraction_line(nx)
        return lambda: operator.jacobian(model)
