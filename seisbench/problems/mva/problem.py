"""From shot gathers and a start to an instance."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from numpy.random import Generator

from seisbench.core.errors import IncompatibleError
from seisbench.core.pareto import MOVEOUT, Evaluation
from seisbench.core.problem import Instance, Task
from seisbench.core.scores import model_error
from seisbench.core.space import Array
from seisbench.operators.migration.moveout import diagnose
from seisbench.problems.leakage import flag_leaks
from seisbench.problems.mva.calibration import Calibration
from seisbench.problems.mva.case import recorded_case, synthetic_case
from seisbench.problems.mva.figures import present
from seisbench.problems.mva.focusing import Focusing
from seisbench.problems.mva.nodes import interpolated
from seisbench.problems.mva.settings import MvaSettings


@dataclass(frozen=True)
class Mva(MvaSettings):
    """Velocities on a coarse grid, judged by how well they focus migrated gathers."""

    offers = frozenset({"grid", "moveout", "objectives"})
    physics = "migration"
    data_physics = frozenset({"waves"})

    def build(self, operator: Any, rng: Generator) -> Instance:
        if not hasattr(operator, "gather_spacing"):
            raise IncompatibleError("problem=mva needs a migration: operator=split_step")
        case = recorded_case(self) if self.data else synthetic_case(self)
        nodes, migration = case.nodes, operator.bind(case.survey, case.gathers)
        focusing, velocity = Focusing(migration, self.objectives), partial(nodes.velocity, x=migration.x, z=migration.z)

        def evaluate(model: Array) -> Evaluation:
            gathers = focusing.migrate(velocity(model))
            return Evaluation(focusing.costs(gathers), 0.0, diagnose(gathers, nodes.x, nodes.z))

        objectives = focusing.objectives(evaluate, velocity(case.start), dict.fromkeys(MOVEOUT, nodes.grid.shape))
        task = Task(objectives, case.bounds, case.start, nodes.grid, shots=migration.shots)
        notes = [*case.notes, f"Unknowns: {nodes.x.size} by {nodes.z.size} velocities, {nodes.spacing:g} m apart."]
        draw = partial(present, case, focusing)
        if case.truth is None:
            return Instance(task, present=draw, notes=tuple(notes))

        truth, lit = nodes.means(case.truth), nodes.illuminated
        leak = "the start and the bounds are made from the true model." if self.start == "truth" else None

        def error(model: Array) -> float:
            return model_error(model.reshape(lit.shape)[lit], truth[lit])

        baselines = {"start": error(case.start), "gradient": error(nodes.best_gradient(truth))}
        exact = interpolated(case.truth, nodes.earth.spacing, migration.x, migration.z)
        calibration = Calibration(focusing, exact, self.start_scale)

        def score(model: Array) -> dict[str, float]:
            responses = calibration(velocity(model)) if leak else {}
            ratios = {f"error_over_{name}": error(model) / max(base, 1e-12) for name, base in baselines.items()}
            return {"model_error": error(model), "gradient_error": baselines["gradient"], **ratios, **responses}

        return flag_leaks(Instance(task, truth.ravel(), score, draw, tuple(notes)), leak, scored=lit)
