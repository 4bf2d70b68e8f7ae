"""From a model and a survey to an instance."""

from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any, Literal

import numpy as np
from numpy.random import Generator
from scipy import sparse
from scipy.sparse.linalg import aslinearoperator

from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.linear import LinearForward
from seisbench.core.memory import require_memory
from seisbench.core.misfit import DataMisfit
from seisbench.core.problem import Instance, Task
from seisbench.core.settings import Count, Positive, Rule, Settings, Shots
from seisbench.core.space import Bounds, Grid
from seisbench.operators.born.scattering import Born
from seisbench.problems.born.earth import VELOCITY, Name, built_in
from seisbench.problems.born.figures import present
from seisbench.problems.born.synthetic import HIGHEST, scattered, survey_over
from seisbench.problems.leakage import flag_leaks

Contrast = Annotated[float, Rule(lambda x: 0 < abs(x) <= 0.25, "a number from -0.25 to 0.25, but not 0")]
Spacing = Annotated[float, Rule(lambda x: 1 <= x <= 50, "from 1 to 50 m")]


@dataclass(frozen=True)
class BornInversion(Settings):
    """The potential m = c² / v² − 1 from scattered waves, about a known background c.

    `profile` has one unknown per depth, and by default a single zero-offset trace. The noise is white.
    """

    offers = frozenset({"grid", "linear", "residuals"})
    physics = "scattering"
    data_physics = frozenset({"scattering", "waves"})

    earth: Name = "dipping_layer"
    contrast: Contrast = 0.05
    spacing: Spacing = 10.0
    geometry: Literal["surface", "crosswell", "zero_offset"] | None = None
    shots: Shots | None = None
    receivers: Count = 30
    frequency: Positive = 20.0
    snr: Positive = 20.0
    data_operator: object | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.spacing > (widest := VELOCITY / (2 * HIGHEST * self.frequency)):
            raise InputError(
                f"cells of {self.spacing:g} m alias a {self.frequency:g} Hz wavelet: lower problem.frequency, or"
                f" problem.spacing to {widest:.3g} m"
            )

    def build(self, operator: Any, rng: Generator) -> Instance:
        if not isinstance(operator, Born):
            raise IncompatibleError("problem=born needs a linear scattering operator: operator=born")
        earth, flat = built_in(self.earth, self.spacing, self.contrast), self.earth == "profile"
        geometry = self.geometry or ("zero_offset" if flat else "surface")
        shots, cells = self.shots or (1 if flat else 6), earth.potential.size
        require_memory(
            (shots + self.receivers) * cells + 100 * self.frequency * shots * self.receivers,
            f"{shots} shots and {self.receivers} receivers over {cells} cells",
            "lower problem.shots or problem.receivers, or raise problem.spacing",
        )
        survey = survey_over(earth, geometry, shots, self.receivers, self.frequency)
        linear = born = operator.bind(survey, earth.background)

        maker = self.data_operator or operator
        notes: tuple[str, ...] = ()
        if isinstance(maker, Born):
            clean = (born if maker == operator else maker.bind(survey, earth.background)) @ earth.potential.ravel()
        elif getattr(maker, "free_surface", True):
            raise IncompatibleError("problem.data_operator must be none, born, or acoustic without a free surface")
        else:
            clean, notes = scattered(maker, survey, earth)
        noise = float(np.abs(clean).max()) / self.snr
        observed = clean + noise * rng.standard_normal(clean.size)

        truth = earth.potential[0] if flat else earth.potential
        if flat:
            linear = born @ aslinearoperator(sparse.vstack([sparse.eye_array(truth.size)] * survey.shape[0]))
        misfit, zero = DataMisfit(LinearForward(linear), observed, noise), np.zeros(truth.size)
        grid = Grid(("potential",), truth.shape, (self.spacing,) * truth.ndim)
        task = Task(misfit, Bounds(zero - 0.99, zero + 0.99), zero, grid, shots=len(survey.shots))
        show = partial(present, misfit, born, earth.background, truth)
        return flag_leaks(Instance(task, truth.ravel(), None, show, notes), same_operator=maker == operator)
