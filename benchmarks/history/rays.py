"""Ray shooting on the survey of Azevedo et al.: times and their Jacobian."""

from collections.abc import Callable

import numpy as np

from seisbench.core.space import Array
from seisbench.operators.traveltime.rays import Rays
from seisbench.operators.traveltime.survey import TraveltimeSurvey

from .kernel import _Kernel


def line(sources: int) -> tuple[TraveltimeSurvey, Array]:
    """32 km × 4 km with 33 receivers, and a smooth model."""
    shots, receivers = (np.column_stack([np.linspace(0, 32000, n), np.zeros(n)]) for n in (sources, 33))
    x, z = 250.0 * np.indices((129, 17)).reshape(2, -1)
    pairs = np.indices((sources, 33)).reshape(2, -1).T
    return TraveltimeSurvey((129, 17), (250, 250), shots, receivers, pairs), 1800 + 0.8 * z + 300 * np.sin(x / 6000)


class RayTimes(_Kernel):
    params, param_names = ([5, 33],), ("sources",)

    def prepare(self, sources: int) -> Callable[[], object]:
        survey, model = line(sources)
        forward = Rays().bind(survey)
        return lambda: forward(model)


class RayJacobian(RayTimes):
    def prepare(self, sources: int) -> Callable[[], object]:
        survey, model = line(sources)
        forward = Rays().bind(survey)
        return lambda: forward.jacobian(model)
