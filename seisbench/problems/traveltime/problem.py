"""From first-arrival times, made or read, to an instance."""

from dataclasses import dataclass, replace
from functools import partial
from types import MappingProxyType
from typing import Any, Literal

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import InputError
from seisbench.core.forward import as_data
from seisbench.core.layout import Axis, Property
from seisbench.core.memory import require_memory
from seisbench.core.misfit import DataMisfit
from seisbench.core.problem import Instance, Task
from seisbench.core.scores import Score
from seisbench.core.settings import Plural, Positive, Shots
from seisbench.core.space import Array, Bounds, Grid
from seisbench.core.validation import require_operator
from seisbench.io.picks.reader import Picks, read_picks
from seisbench.io.reading import ReadsFiles
from seisbench.operators.traveltime.protocol import TraveltimeOperator
from seisbench.operators.traveltime.rays import Rays
from seisbench.operators.traveltime.survey import TraveltimeSurvey
from seisbench.problems.leakage import flag_leakage
from seisbench.problems.old_names import OldNames
from seisbench.problems.traveltime.earth import FINE, FOLDED, VELOCITIES, Name, built_in
from seisbench.problems.traveltime.figures import Frame, present
from seisbench.problems.traveltime.layout import check_size, survey_of
from seisbench.problems.traveltime.line import Line, rms
from seisbench.problems.traveltime.reciprocity import Statics, reciprocity
from seisbench.problems.traveltime.synthetic_line import synthetic_line
from seisbench.problems.traveltime.trend import axes, fit_trend
from seisbench.problems.traveltime.withheld import Withheld, split, with_withheld_score

FEWEST_PICKS = 5
USELESS = 0.5
"""Errors say nothing if a model of three numbers already fits the picks to this χ²."""
SCORED_DEPTH = 0.15
"""The model error of a `weathered` line is taken from the ground down to this part of its length."""
FOLDED_ERROR = 0.005
"""The usual error of a pick over a `folded` earth, as a part of the median time."""
SCORES = {"rms_seconds": Score("The RMS difference between the predicted and the observed times.", "s")}
WITH_STATICS = {"rms_corrected_seconds": Score("The RMS residual of the picks less their shots' statics.", "s")}
WEATHERED_SCORES = {"model_error": Score("The RMS of ln(velocity / true velocity) in the ground that rays can reach.")}


@dataclass(frozen=True)
class Traveltime(ReadsFiles, metaclass=OldNames):
    """Velocity at the nodes of a 2-D grid, from first arrivals over a built-in target or from the picks in `data`.

    The misfit is Σ (t(m) − d)² / σ², where the operator gives the times t. Where the picks' errors σ are unknown, it is
    the square of the relative RMS misfit in per cent (Azevedo et al. 2016, eq. 11). The model has shape (nx, nz), in
    m/s.

    Parameters
    ----------
    earth
        The built-in target: "cubic", which is smooth, or "bodies", which are sharp and irregular. Two families have a
        new earth in each instance, and times from a finer grid. "folded" is a nearly smooth basin. "weathered" is a
        hammer line over slow cover and bedrock. Its picks have the faults of field picks, and are treated as those in
        `data` are.
    width
        Of the built-in target, in m.
    shots, receivers
        How many are spread evenly over its surface.
    data_operator
        The operator that makes the synthetic times. None takes the one that inverts them.
    depth
        In m. None gives 4000 for a built-in target, or a quarter to a third of the picks' longest offset.
        It counts from the lowest ground of `data`, and from the highest station of a `weathered` line.
    spacing
        The distance between nodes in m, or (dx, dz). None gives 65 × 17 nodes for a built-in target, or about half the
        picks' station interval.
    time_error
        σ in s: added to synthetic times, and assumed of picks. None adds nothing, or takes the file's errors.
        A `weathered` line then gets 2 % of its median time, and the search is not told. A `folded` one gets 0.5 %
        of the median time through the family's trend.
    velocity_bounds
        The lowest and the highest velocity in m/s. None gives 1000 and 6000, or takes them from the picks or from
        the `folded` family.
    data
        Picks: pyGIMLi's .sgt, or a table of source, receiver and time. None makes synthetic ones.
    reading
        Which part of a file to read and what it leaves unsaid, by the fields of `seisbench.io.Reading`.
    time_unit, length_unit
        "s", "ms" or "us", and "m" or "ft", where the file does not say.
    statics
        Which shots have the delay that reciprocal times show taken off their picks: "auto" for those that stand out,
        "all" or "none".
    withhold
        The part of the picks of `data` or of a `weathered` line that each instance keeps from the search, chosen at
        random. The score `withheld_rms_seconds` tells how well a model predicts them.
    start
        Over the "cubic" or "bodies" target: "gradient" is fitted to the times, and "midpoint" is the uniform velocity
        halfway between the bounds.
    noise
        The old name of `time_error`.
    """

    old_names = MappingProxyType({"noise": "time_error"})
    offers = frozenset({"grid", "residuals"})
    physics = "traveltime"

    earth: Literal["cubic", "bodies", "folded", "weathered"] = "cubic"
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
    statics: Statics = "auto"
    withhold: Withheld = 0.0
    start: Literal["gradient", "midpoint"] = "gradient"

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
        for name in () if self.data or self.earth == "weathered" else ("statics", "withhold"):
            if getattr(self, name) != getattr(Traveltime, name):
                raise InputError(f"problem.{name} has no effect without problem.data or problem.earth=weathered")
        if self.start != "gradient" and (self.data or self.earth not in ("cubic", "bodies")):
            raise InputError("problem.start has no effect with problem.data, or on a folded or weathered earth")

    def build(self, operator: Any, rng: Generator) -> Instance:
        """An instance with a new draw of errors or a new earth of a family, or with the recorded picks.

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
        if self.data:
            return self._recorded(self.data, operator, rng)
        what = f"{self.shots} shots × {self.receivers} receivers"
        require_memory(30 * self.shots * self.receivers, what, "lower problem.shots or problem.receivers")
        if self.earth == "weathered":
            return self._weathered(operator, rng)
        instance = self._folded(operator, rng) if self.earth == "folded" else self._synthetic(self.earth, operator, rng)
        return replace(instance, notes=(*instance.notes, *self._shadow_warnings(operator)))

    def _shadow_warnings(self, operator: Any) -> list[str]:
        """Rays are the default operator, but suit only the smooth target."""
        return [
            f"WARNING: problem.earth={self.earth} can have shadow zones, which rays miss; use {key}=eikonal."
            for key, used in (("operator", operator), ("problem.data_operator", self.data_operator))
            if isinstance(used, Rays) and self.earth != "cubic"
        ]

    @property
    def _cell(self) -> tuple[float, float] | None:
        return (self.spacing, self.spacing) if isinstance(self.spacing, float) else self.spacing

    def _flat_survey(self) -> TraveltimeSurvey:
        size = np.array([self.width, self.depth or 4000.0])
        nx, nz = (np.maximum(np.round(size / self._cell), 2).astype(int) + 1).tolist() if self._cell else (65, 17)
        check_size((nx, nz))
        sources, receivers = (
            np.c_[np.linspace(0, self.width, count), np.zeros(count)] for count in (self.shots, self.receivers)
        )
        pairs = np.argwhere(np.abs(sources[:, :1] - receivers[:, 0]) > 1e-9 * self.width)
        return TraveltimeSurvey((nx, nz), (self.width / (nx - 1), size[1] / (nz - 1)), sources, receivers, pairs)

    def _synthetic(self, earth: Name, operator: Any, rng: Generator) -> Instance:
        survey = self._flat_survey()
        truth = built_in(earth, survey.shape).ravel()
        maker = self.data_operator or operator
        clean = as_data(maker.bind(survey)(truth.copy()), len(survey.pairs))
        times = clean + (self.time_error or 0) * rng.standard_normal(clean.size)
        limits, fitted = self.velocity_bounds or VELOCITIES, fit_trend(survey, np.abs(times))[0].on(survey)
        start = fitted if self.start == "gradient" else np.full(survey.shape, np.mean(limits))
        task = _task(operator, survey, times, self.time_error, start, limits)
        line = Line(survey, times, np.zeros(self.shots))
        return flag_leakage(_instance(task, line, truth), None, same_operator=maker == operator)

    def _folded(self, operator: Any, rng: Generator) -> Instance:
        survey = self._flat_survey()
        x, z = axes(survey)
        nx, nz = np.maximum(FINE, 2 * np.array(survey.shape) - 1).tolist()
        fine = replace(survey, shape=(nx, nz), spacing=(x[-1] / (nx - 1), z[-1] / (nz - 1)))
        earth, shoot = FOLDED.draw(rng, x[-1], z[-1]), (self.data_operator or operator).bind(fine)
        fine_x, fine_z = axes(fine)
        clean = as_data(shoot(earth.velocity(fine_x[:, None], fine_z).ravel()), len(survey.pairs))
        error = self.time_error or FOLDED_ERROR * float(np.median(shoot(np.tile(FOLDED.trend(fine_z, z[-1]), nx))))
        times, depths = clean + error * rng.standard_normal(clean.size), np.tile(z, x.size)
        limits = self.velocity_bounds or FOLDED.limits(depths, z[-1])
        task = _task(operator, survey, times, error, FOLDED.trend(depths, z[-1]), limits)
        instance = _instance(task, Line(survey, times, np.zeros(self.shots)), earth.velocity(x[:, None], z).ravel())
        return flag_leakage(instance, None, same_operator=False)

    def _weathered(self, operator: Any, rng: Generator) -> Instance:
        counts = self.shots, self.receivers
        made = synthetic_line(self.width, counts, self.time_error, self.data_operator or operator, rng)
        picks, withheld = split(made.picks, self.withhold, rng)
        task, line, notes = self._from_picks(picks, operator, "problem.shots × problem.receivers")
        x, elevation = Frame(line.survey, line.origin).place(*axes(line.survey))
        depth = made.ground.elevation(x)[:, None] - elevation
        scored = ((depth >= 0) & (depth <= SCORED_DEPTH * self.width)).ravel()
        instance = _instance(task, line, made.ground.velocity(x, elevation).ravel(), scored)
        instance = with_withheld_score(instance, line, withheld, operator)
        return flag_leakage(replace(instance, notes=notes), None, same_operator=False, scored=scored)

    def _recorded(self, path: str, operator: Any, rng: Generator) -> Instance:
        picks = read_picks(path, time_unit=self.time_unit, length_unit=self.length_unit, reading=self.choices)
        picks, withheld = split(picks, self.withhold, rng)
        task, line, notes = self._from_picks(picks, operator, path)
        return with_withheld_score(replace(_instance(task, line, None), notes=notes), line, withheld, operator)

    def _depth_under(self, picks: Picks) -> float | None:
        """The grid's depth below the lowest ground. All lines of a family get one grid, whatever their relief."""
        if self.data or not self.depth:
            return self.depth
        if (relief := float(np.ptp(np.append(picks.sources[:, 1], picks.receivers[:, 1])))) >= self.depth:
            raise InputError(f"the line has {relief:.3g} m of relief; raise problem.depth well above that")
        return self.depth - relief

    def _from_picks(self, picks: Picks, operator: Any, name: str) -> tuple[Task, Line, tuple[str, ...]]:
        """The grid, the statics, the start and the bounds, from the picks alone."""
        if picks.times.size < FEWEST_PICKS:
            raise InputError(f"{name} has {picks.times.size} usable picks; give at least {FEWEST_PICKS}")
        survey, origin = survey_of(picks, self._cell, self._depth_under(picks))
        reciprocal = reciprocity(survey, picks.times)
        statics = reciprocal.statics(self.statics, float(np.median(picks.times)))
        line = Line(survey, picks.times, statics, origin, reciprocal)
        trend, residuals = fit_trend(survey, np.maximum(line.corrected, 0.01 * picks.times))
        start, notes = trend.on(survey), [*picks.notes, *line.notes]

        errors = self.time_error or picks.errors
        if self.time_error and self.time_error > picks.times.max():
            raise InputError(f"problem.time_error={self.time_error:g} s exceeds every pick; 0.5 ms is 0.0005")
        if not self.time_error and errors is not None and np.mean((residuals / errors) ** 2) < USELESS:
            notes.append(
                f"The errors of about {1000 * np.median(errors):.3g} ms were ignored, since a plain gradient fits to "
                f"{1000 * rms(residuals):.3g} ms; problem.time_error= sets one."
            )
            errors = None
        fastest = float(start.max())
        lowest, highest = self.velocity_bounds or (trend.top / 5, float(np.clip(8000, 1.3 * fastest, 3 * fastest)))
        task = _task(operator, survey, line.corrected, errors, start, (lowest, highest))
        if errors is not None and errors is picks.errors and reciprocal.overstates(picks.errors):
            notes.append(
                f"Reciprocal times agree better than the errors of about {1000 * np.median(errors):.2g} ms imply, so "
                "these only weight the picks; optimizer.rule=chi_squared fits to them."
            )
            task = replace(task, misfit=DataMisfit(operator.bind(survey), line.corrected, errors, noise_known=False))
        notes.append(
            "{} picks; {} × {} nodes, {:.3g} m × {:.3g} m apart; ".format(
                len(residuals), *survey.shape, *survey.spacing
            )
            + f"a start from {task.start.min():.0f} to {task.start.max():.0f} m/s, "
            f"within bounds of {lowest:.0f} and {highest:.0f}."
        )
        notes.append(
            f"As a model for problem=fwi, the exported section has problem.origin={origin[0]:.10g} and "
            f"problem.reading.datum={origin[1]:.10g}."
        )
        return task, line, tuple(notes)


def _task(
    operator: Any,
    survey: TraveltimeSurvey,
    times: Array,
    errors: float | Array | None,
    start: Array,
    velocities: tuple[float | Array, float | Array],
) -> Task:
    noise = float(np.linalg.norm(times)) / 100 if errors is None else errors
    misfit = DataMisfit(operator.bind(survey), times, noise, noise_known=errors is not None)
    bounds = Bounds(*(np.full(start.size, limit) for limit in velocities))
    grid = Grid(("velocity",), survey.shape, survey.spacing)
    return Task(misfit, bounds, bounds.clip(start.ravel()), grid, shots=len(np.unique(survey.pairs[:, 0])))


def _instance(task: Task, line: Line, truth: Array | None, scored: np.ndarray | None = None) -> Instance:
    misfit, survey, origin, corrected = task.misfit, line.survey, line.origin, bool(line.statics.any())
    assert isinstance(misfit, DataMisfit)

    def score(model: Array) -> dict[str, float]:
        predicted = misfit.forward(model)
        scores = {"rms_seconds": rms(predicted - line.times)}
        # The usual scores are those of the model alone, against the picks and the errors as they were given.
        stated = misfit.noise_known or np.ndim(misfit.noise) > 0
        scores |= DataMisfit(lambda _: predicted, line.times, misfit.noise, stated).scores(model)
        if corrected or scored is not None:  # every instance of a family has the same scores
            scores["rms_corrected_seconds"] = rms(predicted - line.corrected)
        if truth is not None and scored is not None:
            # Over a decade of velocity a relative error would reward any model that is too slow.
            scores["model_error"] = rms(np.log(model[scored] / truth[scored]))
        return scores

    x, z = Frame(survey, origin).place(*axes(survey))
    definitions = SCORES | (WITH_STATICS if corrected or scored is not None else {})
    definitions |= {} if scored is None else WEATHERED_SCORES
    return Instance(
        task,
        truth,
        score,
        partial(present, misfit.forward, line, truth),
        facts={"shape": list(survey.shape), "spacing": list(survey.spacing), "origin": list(origin)} if origin else {},
        score_definitions=definitions,
        properties=(
            Property("velocity", "m/s", (Axis("x", x, "m"), Axis("elevation" if origin else "depth", z, "m"))),
        ),
    )
