"""From a model and a survey to an instance."""

from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any, Literal

import numpy as np
from numpy.random import Generator
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, aslinearoperator

from seisbench.acquisition.earth import section_axes
from seisbench.core.declarations import physics_of
from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.layout import Axis, Property
from seisbench.core.linear import LinearForward
from seisbench.core.memory import require_memory
from seisbench.core.misfit import DataMisfit
from seisbench.core.problem import Instance, Task
from seisbench.core.settings import Count, Positive, Rule, Settings, Shots
from seisbench.core.space import Array, Bounds, Grid
from seisbench.core.validation import require_operator
from seisbench.operators.acoustic.protocol import SurfaceCondition, WaveOperator
from seisbench.operators.born.protocol import ScatteringOperator
from seisbench.problems.born.earth import VELOCITY, Name, built_in, velocity_of
from seisbench.problems.born.figures import present
from seisbench.problems.born.synthetic import HIGHEST, bound_scattering, scattered, survey_over
from seisbench.problems.leakage import flag_leakage

Contrast = Annotated[float, Rule(lambda x: 0 < abs(x) <= 0.25, "a number from -0.25 to 0.25, but not 0")]
Spacing = Annotated[float, Rule(lambda x: 1 <= x <= 50, "from 1 to 50 m")]


@dataclass(frozen=True)
class BornInversion(Settings):
    """The potential m = c² / v² − 1 from scattered waves, about a known background c.

    The misfit is ‖G m − d‖² / σ² (Youzwishen 2001, chapters 2, 3 and 5). The operator gives the linear map G, and σ is
    the standard deviation of the white noise. The model has shape (nx, nz), 600 m wide and 400 m deep.

    Parameters
    ----------
    earth
        "dipping_layer", "point", "step", "layered", "lens"; "profile", which has one unknown for each depth; or
        "blocks", a new section of layers and bodies in each instance.
    contrast
        The share by which the strongest body is faster than the background.
    spacing
        The size of a cell, in m.
    geometry
        "surface", "crosswell" or "zero_offset". None means surface, but zero offset for the profile.
    shots
        The number of sources. None gives 6, but 1 for the profile.
    receivers
        The number of receivers for each shot.
    frequency
        The Ricker wavelet's peak, in Hz.
    snr
        The data's peak over σ.
    data_operator
        Makes the data: a scattering operator, or a wave operator without a free surface. None takes the operator that
        inverts them.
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
        """An instance of the built-in model, with a new draw of noise.

        Parameters
        ----------
        operator
            A `ScatteringOperator`.
        rng
            The source of random numbers.
        """
        require_operator("born", operator, "scattering", ScatteringOperator)
        earth, flat = built_in(self.earth, self.spacing, self.contrast, rng), self.earth == "profile"
        geometry = self.geometry or ("zero_offset" if flat else "surface")
        shots, cells = self.shots or (1 if flat else 6), earth.potential.size
        require_memory(
            (shots + self.receivers) * cells + 100 * self.frequency * shots * self.receivers,
            f"{shots} shots and {self.receivers} receivers over {cells} cells",
            "lower problem.shots or problem.receivers, or raise problem.spacing",
        )
        survey = survey_over(earth, geometry, shots, self.receivers, self.frequency)
        forward = born = bound_scattering(operator, survey, earth)

        maker: Any = self.data_operator or operator
        notes: tuple[str, ...] = ()
        if _makes_waves(maker):
            clean, notes = scattered(maker, survey, earth)
        else:
            clean = (born if maker == operator else bound_scattering(maker, survey, earth))(earth.potential.flatten())
        noise = float(np.abs(clean).max()) / self.snr
        observed = clean + noise * rng.standard_normal(clean.size)

        truth = earth.potential[0] if flat else earth.potential
        if flat:
            whole = LinearOperator(born.operator.shape, matvec=born, rmatvec=born.transposed, dtype=float)
            along_x = aslinearoperator(sparse.vstack([sparse.eye_array(truth.size)] * survey.shape[0]))
            forward = LinearForward(whole @ along_x)
        misfit, zero = DataMisfit(forward, observed, noise), np.zeros(truth.size)
        grid = Grid(("potential",), truth.shape, (self.spacing,) * truth.ndim)
        task = Task(misfit, Bounds(zero - 0.99, zero + 0.99), zero, grid, shots=len(survey.shots))
        show = partial(present, misfit, survey, earth.background, truth)
        instance = Instance(task, truth.ravel(), None, show, notes, properties=_properties(grid, earth.background))
        return flag_leakage(instance, None, same_operator=maker == operator)


def _makes_waves(maker: Any) -> bool:
    """Whether the operator that makes the data solves the wave equation. Otherwise it must be a scattering one."""
    declared, key = physics_of(maker), "problem.data_operator"
    if declared == "waves" or (declared is None and isinstance(maker, SurfaceCondition)):
        require_operator("born", maker, "waves", WaveOperator, key)
        if not isinstance(maker, SurfaceCondition) or maker.free_surface:
            raise IncompatibleError(
                f"{key} must be none, born, or acoustic without a free surface; a wave operator of your own says so "
                "with the attribute free_surface = False"
            )
        return True
    require_operator("born", maker, "scattering", ScatteringOperator, key)
    return False


def _properties(grid: Grid, background: Array) -> tuple[Property, ...]:
    axes: tuple[Axis, ...]
    if len(grid.shape) == 1:
        axes, background = (Axis("depth", grid.spacing[0] * np.arange(grid.shape[0]), "m"),), background[0]
    else:
        axes = section_axes(grid)

    def velocity(model: Array) -> Array:
        return velocity_of(background, np.maximum(model.reshape(grid.shape), -0.99))

    return Property("potential", "", axes), Property("velocity", "m/s", axes, velocity)
