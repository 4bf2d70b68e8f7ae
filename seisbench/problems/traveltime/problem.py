"""From first-arrival times, made or read, to an instance."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.memory import require_memory
from seisbench.core.misfit import DataMisfit, as_data
from seisbench.core.problem import Instance, Task
from seisbench.core.settings import Plural, Positive, Settings, Shots
from seisbench.core.space import Array, Bounds, Grid
from seisbench.io.picks.reader import read_picks
from seisbench.operators.traveltime.survey import TraveltimeSurvey
from seisbench.problems.leakage import flag_leaks
from seisbench.problems.traveltime.earth import VELOCITIES, Name, built_in
from seisbench.problems.traveltime.figures import present
from seisbench.problems.traveltime.layout import check_size, survey_of
from seisbench.problems.traveltime.trend import fit_trend

FEWEST_PICKS = 5
USELESS = 0.5
"""Errors say nothing if a model of three numbers already fits the picks to this χ²."""


@dataclass(frozen=True)
class Traveltime(Settings):
    """Velocity at the nodes of a 2-D grid, from first arrivals over a built-in target or from the picks in `data`.

    Where the picks' errors are unknown, the cost is the square of the relative RMS misfit in per cent
    (Azevedo et al. 2016, eq. 11).
    """

    offers = frozenset({"grid", "residuals"})
    physics = "traveltime"

    earth: Name = "cubic"
    width: Positive = 32000.0
    shots: Shots = 5
    receivers: Plural = 33
    data_operator: object | None = None

    depth: Positive | None = None
    spacing: Positive | tuple[Positive, Positive] | None = None
    noise: Positive | None = None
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
        if not hasattr(operator, "bind"):
            raise IncompatibleError("problem=traveltime needs operator=eikonal or rays")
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
        maker: Any = self.data_operator or operator
        times = as_data(maker.bind(survey)(truth), len(pairs)) + (self.noise or 0) * rng.standard_normal(len(pairs))
        trend, _ = fit_trend(survey, np.abs(times))
        task = _task(operator, survey, times, self.noise, trend.on(survey), self.velocity_bounds or VELOCITIES)
        return flag_leaks(_instance(task, survey, None, truth), same_operator=maker == operator)

    def _recorded(self, path: str, operator: Any) -> Instance:
        picks = read_picks(path, time_unit=self.time_unit, length_unit=self.length_unit)
        if picks.times.size < FEWEST_PICKS:
            raise InputError(f"{path} has {picks.times.size} usable picks; give at least {FEWEST_PICKS}")
        survey, origin = survey_of(picks, self._cell, self.depth)
        trend, residuals = fit_trend(survey, picks.times)
        start, notes = trend.on(survey), list(picks.notes)

        errors = self.noise or picks.errors
        if self.noise and self.noise > picks.times.max():
            raise InputError(f"problem.noise={self.noise:g} s exceeds every pick; 0.5 ms is 0.0005")
        if not self.noise and errors is not None and np.mean((residuals / errors) ** 2) < USELESS:
            notes.append(
                f"The errors of about {1000 * np.median(errors):.3g} ms were ignored, since a plain gradient fits to "
                f"{1000 * _rms(residuals):.3g} ms; problem.noise= sets one."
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

    return Instance(task, truth, score, partial(present, misfit, survey, origin, truth))


def _rms(values: Array) -> float:
    return float(np.sqrt(np.mean(values**2)))
