"""One velocity for each layer of a thrust belt, from how well they focus migrated gathers (Singh 2006, section 4.6)."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal

import numpy as np
from numpy.random import Generator

from seisbench.acquisition.cache import cached_gathers
from seisbench.acquisition.earth import Earth
from seisbench.acquisition.settings import WaveOperator
from seisbench.acquisition.survey import CELLS_PER_PERIOD, mutes, spread, survey_of
from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.objective import Objective, Optimizer, search
from seisbench.core.pareto import Evaluation, Objectives
from seisbench.core.problem import Answer, Instance, Task
from seisbench.core.scores import model_error
from seisbench.core.settings import Count, Positive, Settings, Shots
from seisbench.core.space import Array, Bounds
from seisbench.operators.acoustic.propagator import Acoustic
from seisbench.operators.migration.focusing import Name
from seisbench.operators.migration.split_step import Migration
from seisbench.operators.thrusts.folding import Thrusts
from seisbench.operators.wavelets.wavelet import ricker
from seisbench.problems.foothills.case import LAYERS, Case, off_centre
from seisbench.problems.foothills.figures import draw_velocities, present
from seisbench.problems.foothills.problem import Foothills
from seisbench.problems.mva.focusing import Focusing

SPACING, BOTTOM, REACH = 10.0, 1200.0, 1000.0
"""In metres: the finite differences' cells, their depth, and the longest offset."""
BASEMENT = 1.15
"""The velocity below the detachment over that of the lowest layer."""

PerLayer = tuple[Positive, Positive, Positive, Positive, Positive]


@dataclass(frozen=True)
class FoothillsVelocity(Settings):
    """The keys are explained in conf/problem/foothills_velocity.yaml."""

    offers = frozenset({"objectives"})
    physics = "migration"
    data_physics = frozenset({"waves"})

    geometry: Literal["known", "two_step", "single_step"] = "known"
    layer_velocities: PerLayer = (2000.0, 2300.0, 2600.0, 2900.0, 3250.0)
    objectives: tuple[Name, ...] = ("semblance", "mods")
    shots: Shots = 8
    frequency: Positive = 16.0
    first_budget: Count = 24000
    first: Optimizer | None = None
    data_operator: WaveOperator = field(default_factory=Acoustic)

    def __post_init__(self) -> None:
        super().__post_init__()
        if len(set(self.objectives)) < len(self.objectives):
            raise InputError("problem.objectives lists different measures, such as [semblance,mods]")
        if (self.geometry == "two_step") == (self.first is None):
            raise InputError("set problem.geometry=two_step and problem.first (such as restarted_moea) together")
        if self.frequency > (highest := min(self.layer_velocities) / CELLS_PER_PERIOD / SPACING):
            raise InputError(f"problem.layer_velocities (m/s) allow a problem.frequency of at most {highest:g} Hz")

    def build(self, operator: Any, rng: Generator) -> Instance:
        if not hasattr(operator, "gather_spacing"):
            raise IncompatibleError("problem=foothills_velocity needs a migration: operator=split_step")
        case, truth = Foothills().case(rng), np.array(self.layer_velocities)
        bounds, migration = off_centre(truth, rng), self._migration(operator, case)
        start, focusing = bounds.lower + bounds.width / 2, Focusing(migration, self.objectives)
        given, notes, facts = self._first_step(case, rng)

        def genotype(model: Array) -> Array:
            return model[:-LAYERS] if given is None else given

        def velocity(model: Array) -> Array:
            return layered(case.section(genotype(model)), case.bases, model[-LAYERS:], migration.x, migration.z)

        def focus(model: Array) -> Evaluation:
            return Evaluation(focusing(velocity(model)))

        whole = start if given is not None else np.append(case.task.start, start)
        objectives = focusing.objectives(focus, velocity(whole), {})
        if given is None:
            objectives = _together(case.objectives, objectives)
            bounds = Bounds(np.append(case.bounds.lower, bounds.lower), np.append(case.bounds.upper, bounds.upper))

        def score(model: Array) -> dict[str, float]:
            found = model[-LAYERS:]
            errors = {
                "model_error": model_error(found, truth),
                "largest_velocity_error": np.abs(found / truth - 1).max(),
            }
            return errors | case.scores(genotype(model))

        def draw(answers: list[Answer], directory: Path) -> None:
            models, gathers = np.array([a.model for a in answers]), focusing.migrate(velocity(answers[0].model))
            draw_velocities(directory / "figures" / "velocities.png", case, truth, start, models[:, -LAYERS:], gathers)
            if self.geometry != "known":
                present(case, answers if given is None else [Answer(given)], directory)

        task = Task(objectives, bounds, whole, shots=migration.shots)
        return Instance(task, None if given is None else truth, score, draw, notes, facts)

    def _first_step(self, case: Case, rng: Generator) -> tuple[Array | None, tuple[str, ...], dict[str, int]]:
        """The genotype that the search is given, if any; and notes and facts on the work that it took."""
        if self.geometry == "single_step":
            return None, (), {}
        if self.geometry == "known":
            assert case.truth
            return case.truth.genotype, ("The true geometry is given; only the velocities are sought.",), {}
        assert self.first
        objective = Objective(case.task, self.first_budget)
        genotype = search(self.first, objective, rng).model
        (dip, position), spent = case.evaluate(genotype).costs, objective.ledger.spent
        note = (
            f"The first step fitted the dips to {dip:.1f}° and the faults to {position:.2%} in {spent} evaluations of "
            "the geometry. They need no migration, and are outside the budget and the clock."
        )
        return genotype, (note,), {"first_step_evaluations": spent}

    def _migration(self, operator: Any, case: Case) -> Migration:
        """Of finite-difference gathers over the true section, with the direct wave muted."""
        assert case.truth
        x, z = (np.arange(0, end + 1, SPACING) for end in (case.measured.length, BOTTOM))
        with_basement = np.append(self.layer_velocities, BASEMENT * self.layer_velocities[-1])
        velocity = layered(case.truth, case.bases, with_basement, x, z)
        earth, period = Earth(velocity[None], SPACING, 0), 1 / self.frequency
        shots = spread(earth, (np.arange(self.shots) + 0.5) * x[-1] / self.shots, -REACH, REACH)
        samples = round(10 * (np.hypot(REACH, 2 * BOTTOM) * np.mean(1 / velocity) / period + 2)) + 1
        survey = survey_of(earth, velocity.max(), shots, period / 10, samples, ricker(self.frequency))
        gathers = cached_gathers(self.data_operator, survey, velocity)
        windows = mutes(survey, period, float(velocity[:, 0].min()))
        migration: Migration = operator.bind(survey, [g * w for g, w in zip(gathers, windows, strict=True)])
        return migration


def layered(section: Thrusts, bases: Array, velocities: Array, x: Array, z: Array) -> Array:
    """Velocity on (x, z), from the mean slowness over each node's depth step. The last velocity continues downward."""
    depths = (z[:, None] + z[1] * np.array([-1, 0, 1]) / 3).ravel()
    slowness = np.take(1 / velocities, section.layers(bases, x, depths).astype(int), mode="clip")
    return np.asarray(3 / slowness.reshape(x.size, z.size, 3).sum(axis=2))


def _together(geology: Objectives, seismic: Objectives) -> Objectives:
    def evaluate(model: Array) -> Evaluation:
        found = geology.evaluate(model)
        return replace(found, costs=np.append(found.costs, seismic.evaluate(model).costs))

    reference = np.append(geology.reference, seismic.reference)
    return Objectives(evaluate, geology.names + seismic.names, reference, relative_step=seismic.relative_step)
