"""From first-arrival times, made or read, to an instance."""

from dataclasses import dataclass, replace
from functools import partial
from types import MappingProxyType
from typing import Any

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import InputError
from seisbench.core.layout import Axis, Property
from seisbench.core.memory import require_memory
from seisbench.core.misfit import DataMisfit, as_data
from seisbench.core.problem import Instance, Task
from seisbench.core.scores import Score
from seisbench.core.settings import Plural, Positive, Shots
from seisbench.core.space import Array, Bounds, Grid
from seisbench.core.validation import require_operator
from seisbench.io.picks.reader import read_picks
from seisbench.io.reading import ReadsFiles
from seisbench.operators.traveltime.protocol import TraveltimeOperator
from seisbench.operators.traveltime.survey import TraveltimeSurvey
from seisbench.problems.leakage import flag_leakage
from seisbench.problems.old_names import OldNames
from seisbench.problems.traveltime.earth import VELOCITIES, Name, built_in
from seisbench.problems.traveltime.figures import Frame, present
from seisbench.problems.traveltime.layout import check_size, survey_of
from seisbench.problems.traveltime.trend import axes, fit_trend

FEWEST_PICKS = 5
USELESS = 0.5
"""Errors say nothing if a model of three numbers already fits the picks to this χ²."""
SCORES = {"rms_seconds": Score("The RMS difference between the predicted and the observed times.", "s")}


@dataclass(frozen=True)
class Traveltime(ReadsFiles, metaclass=OldNames):
    """Velocity at the nodes of a 2-D grid, from first arrivals over a built-in target or from the picks in `data`.

    The misfit is Σ (t(m) − d)² / σ², where the operator gives the times t. Where the picks' errors σ are unknown, it is
    the square of the relative RMS misfit in per cent (Azevedo et al. 2016, eq. 11). The model has shape (nx, nz), in
    m/s.

    Parameters
    ----------
    earth
        The built-in target: "cubic", which is smooth, or "bodies", which are sharp and irregular.
    width
        Of the built-in target, in m.
    shots, receivers
        How many are spread evenly over its surface.
    data_operator
        The operator that makes the synthetic times. None takes the one that inverts them.
    depth
        In m. None gives 4000 for a built-in target, or a third of the picks' longest offset.
    spacing
        The distance between nodes in m, or (dx, dz). None gives 65 × 17 nodes for a built-in target, or about half the
        picks' station interval.
    time_error
        σ in s: added to synthetic times, and assumed of picks. None adds nothing, or takes the file's errors.
    velocity_bounds
        The lowest and the highest velocity in m/s. None gives 1000 and 6000, or takes them from the picks.
    data
        Picks: pyGIMLi's .sgt, or a table of source, receiver and time. None makes synthetic ones.
    reading
        Which part of a file to read and what it leaves unsaid, by the fields of `seisbench.io.Reading`.
    time_unit, length_unit
        "s", "ms" or "us", and "m" or "ft", where the file does not say.
    noise
        The old name of `time_error`.
    """

    old_names = MappingProxyType({"noise": "time_error"})
    offers = frozenset({"grid", "residuals"})
    physics = "traveltime"

    earth: Name = "cubic"
    width: Positive = 32000.0
    shots: Shots = 5
    receivers: Plural = 33
    data_operator: TraveltimeOperator | None = None

    depth: Positive | None = None
    spacing: Positive | tuple[Positive, Positive] | None = None
    time_error: Positive | None = None
    velocity_bounds: tuple[Positive, Positive] | None = None

    data: str | None = None
    time_unit: str | None = None
    length_unit: str | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.velocity_bounds and self.velocity_bounds[0] >= self.velocity_bounds[1]:
            raise InputError(
                f"problem.velocity_bounds must be [lowest, highest] in m/s, not {list(self.velocity_bounds)}"
            )
        synthetic = ("earth", "width", "shots", "receivers", "data_operator")
        for name in synthetic if self.data else ("time_unit", "length_unit"):
            if getattr(self, name) != getattr(Traveltime, name):
                raise InputError(f"problem.{name} has no effect {'with' if self.data else 'without'} problem.data")

    def build(self, operator: Any, rng: Generator) -> Instance:
        """An instance with a new draw of errors, or with the recorded picks.

        Parameters
        ----------
        operator
            A `TraveltimeOperator`.
        rng
            The source of random numbers.
        """
        require_operator("traveltime", operator, "traveltime", TraveltimeOperator)
        if self.data_operator is not None:
            require_operator(
                "traveltime", self.data_operator, "traveltime", TraveltimeOperator, "problem.data_operator"
            )
        return self._recorded(self.data, operator) if self.data else self._synthetic(operator, rng)

    @property
    def _cell(self) -> tuple[float, float] | None:
        return (self.spacing, self.spacing) if isinstance(self.spacing, float) else self.spacing

    def _synthetic(self, operator: Any, rng: Generator) -> Instance:
        size = np.array([self.width, self.depth or 4000.0])
        nx, nz = (np.maximum(np.round(size / self._cell), 2).astype(int) + 1).tolist() if self._cell else (65, 17)
        check_size((nx, nz))
        what = f"{self.shots} shots × {self.receivers} receivers"
        require_memory(30 * self.shots * self.receivers, what, "lower problem.shots or problem.receivers")
        sources, receivers = (
            np.c_[np.linspace(0, self.width, count), np.zeros(count)] for count in (self.shots, self.receivers)
        )
        pairs = np.argwhere(np.abs(sources[:, :1] - receivers[:, 0]) > 1e-9 * self.width)
        survey = TraveltimeSurvey((nx, nz), (self.width / (nx - 1), size[1] / (nz - 1)), sources, receivers, pairs)

        truth = built_in(self.earth, survey.shape).ravel()
        maker = self.data_operator or operator
        clean = as_data(maker.bind(survey)(truth.copy()), len(pairs))
        times = clean + (self.time_error or 0) * rng.standard_normal(len(pairs))
        trend, _ = fit_trend(survey, np.abs(times))
        task = _task(operator, survey, times, self.time_error, trend.on(survey), self.velocity_bounds or VELOCITIES)
        return flag_leakage(_instance(task, survey, None, truth), same_operator=maker == operator)

    def _recorded(self, path: str, operator: Any) -> Instance:
        picks = read_picks(path, time_unit=self.time_unit, length_unit=self.length_unit, reading=self.choices)
        if picks.times.size < FEWEST_PICKS:
            raise InputError(f"{path} has {picks.times.size} usable picks; give at least {FEWEST_PICKS}")
        survey, origin = survey_of(picks, self._cell, self.depth)
        trend, residuals = fit_trend(survey, picks.times)
        start, notes = trend.on(survey), list(picks.notes)

        errors = self.time_error or picks.errors
        if self.time_error and self.time_error > picks.times.max():
            raise InputError(f"problem.time_error={self.time_error:g} s exceeds every pick; 0.5 ms is 0.0005")
        if not self.time_error and errors is not None and np.mean((residuals / errors) ** 2) < USELESS:
            notes.append(
                f"The errors of about {1000 * np.median(errors):.3g} ms were ignored, since a plain gradient fits to "
                f"{1000 * _rms(residuals):.3g} ms; problem.time_error= sets one."
            )
            errors = None
        fastest = float(start.max())
        lowest, highest = self.velocity_bounds or (trend.top / 3, float(np.clip(8000, 1.3 * fastest, 3 * fastest)))
        task = _task(operator, survey, picks.times, errors, start, (lowest, highest))
        notes.append(
            "{} picks; {} × {} nodes, {:.3g} m × {:.3g} m apart; ".format(
                len(residuals), *survey.shape, *survey.spacing
            )
            + f"a start from {task.start.min():.0f} to {task.start.max():.0f} m/s, "
            f"within bounds of {lowest:.0f} and {highest:.0f}."
        )
        facts = {"shape": list(survey.shape), "spacing": list(survey.spacing), "origin": list(origin)}
        return replace(_instance(task, survey, origin, None), notes=tuple(notes), facts=facts)


def _task(
    operator: Any,
    survey: TraveltimeSurvey,
    times: Array,
    errors: float | Array | None,
    start: Array,
    velocities: tuple[float, float],
) -> Task:
    noise = float(np.linalg.norm(times)) / 100 if errors is None else errors
    misfit = DataMisfit(operator.bind(survey), times, noise, noise_known=errors is not None)
    bounds = Bounds(*(np.full(start.size, limit) for limit in velocities))
    grid = Grid(("velocity",), survey.shape, survey.spacing)
    return Task(misfit, bounds, bounds.clip(start.ravel()), grid, shots=len(np.unique(survey.pairs[:, 0])))


def _instance(
    task: Task, survey: TraveltimeSurvey, origin: tuple[float, float] | None, truth: Array | None
) -> Instance:
    misfit = task.misfit
    assert isinstance(misfit, DataMisfit)

    def score(model: Array) -> dict[str, float]:
        return {"rms_seconds": _rms(misfit.forward(model) - misfit.observed)}

    x, z = Frame(survey, origin).place(*axes(survey))
    properties = (Property("velocity", "m/s", (Axis("x", x, "m"), Axis("elevation" if origin else "depth", z, "m"))),)
    show = partial(present, misfit, survey, origin, truth)
    return Instance(task, truth, score, show, score_definitions=SCORES, properties=properties)


def _rms(values: Array) -> float:
    return float(np.sqrt(np.mean(values**2)))
