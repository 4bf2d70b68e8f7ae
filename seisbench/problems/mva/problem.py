"""From shot gathers and a start to an instance."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from numpy.random import Generator

from seisbench.acquisition.earth import section_axes
from seisbench.core.layout import Property
from seisbench.core.pareto import MOVEOUT, Evaluation
from seisbench.core.problem import Instance, Task
from seisbench.core.scores import Score, model_error
from seisbench.core.space import Array
from seisbench.core.validation import require_operator
from seisbench.operators.acoustic.protocol import WaveOperator
from seisbench.operators.migration.moveout import diagnose
from seisbench.operators.migration.protocol import MigrationOperator
from seisbench.problems.leakage import flag_leakage
from seisbench.problems.mva.calibration import CALIBRATION_SCORES, Calibration
from seisbench.problems.mva.figures import present
from seisbench.problems.mva.focusing import Focusing
from seisbench.problems.mva.line import recorded_line, synthetic_line
from seisbench.problems.mva.nodes import interpolated
from seisbench.problems.mva.settings import MvaSettings

SCORES = {
    "model_error": Score("The RMS relative error of the velocity in the illuminated region."),
    "gradient_error": Score("The model error of the best velocity that is linear in depth.", better=None),
    "error_over_start": Score("The model error over that of the start."),
    "error_over_gradient": Score("The model error over that of the best velocity that is linear in depth."),
}


@dataclass(frozen=True)
class Mva(MvaSettings):
    """Velocities on a coarse grid, judged by how well they focus migrated gathers (Singh 2006, chapters 5 and 6).

    Each cost measures how poorly the gathers focus, such as 1 − (Σ A)² / (n Σ A²) for the semblance of angle gathers A
    with n angles. docs/migration.md gives the equation of each. The model has shape (nx, nz), in m/s.

    Parameters
    ----------
    model
        A raw float32, .npy or SEG-Y file of velocities: the truth, or with `data` the start. None takes `earth`.
    model_shape
        (nx, nz) of the model file, where neither the file nor its name says.
    model_spacing
        Its cell size in m, or (dx, dz), likewise.
    model_fastest
        "z" or "x": the axis along a row of the file. None works it out.
    model_unit
        "m/s", "km/s" or "ft/s". None works it out.
    crop
        The part of the model to keep: left, right, top and bottom in m. None keeps all.
    water_depth
        The depth in m down to which the model is held fixed. None takes the uniform top rows, if they are water.
    duration
        The length of a trace in s. None is enough for the deep reflections, or all of a recorded trace.
    dt
        The sample interval of `data` in s, where the file has none.
    length_unit
        "m" or "ft", where `data` does not say.
    origin
        The x in the headers of `data` at which `model` begins, in m. None is 0.
    velocities
        The velocities at the top and at the base of a linear start for `data`, in m/s, in place of `model`.
    depth
        The depth of that start in m. None is half the longest offset.
    spacing
        The cell size of the finite differences in m. None gives 10 for a built-in model, up to 90,000 cells of a file,
        or what the data need.
    shots
        The number of sources. None gives 8, or 24 over a model file.
    offset_range
        The lowest and the highest signed offset in m. None gives the model's depth each way, or all recorded traces.
    frequency
        The Ricker wavelet's peak in Hz. None takes one that is low enough for a quick migration, or that of the data.
    data
        Zero-phase shot gathers in SEG-Y or SU, with positions in the headers. None makes synthetic ones.
    reading
        Which part of a file to read and what it leaves unsaid, by the fields of `seisbench.io.Reading`.
    earth
        The built-in model: "faulted", "layers" (four flat reflectors) or "flat" (one).
    grid_spacing
        The distance between unknowns in m. None is 1/8 of the depth, and at most 250.
    objectives
        The costs, from semblance, ods, ods_sf, mods, ads, ads_sf and mads.
    start
        "gradient", which is linear in depth and about 15 % slow, or "truth", which leaks the answer.
    start_scale
        Multiplies the start.
    start_smoothing
        The standard deviation in m of a Gaussian that smooths a start from the truth, or that of `data`.
    margin
        The bounds are the start times 1 ± this.
    data_operator
        The wave operator that makes the synthetic gathers.
    offsets, range
        The old names of `offset_range` and `margin`.
    """

    offers = frozenset({"grid", "moveout", "objectives"})
    physics = "migration"
    data_physics = frozenset({"waves"})

    def build(self, operator: Any, rng: Generator) -> Instance:
        """The instance, which takes no random numbers.

        Parameters
        ----------
        operator
            A `MigrationOperator`.
        rng
            The source of random numbers.
        """
        require_operator("mva", operator, "migration", MigrationOperator)
        require_operator("mva", self.data_operator, "waves", WaveOperator, "problem.data_operator")
        line = recorded_line(self) if self.data else synthetic_line(self)
        nodes, migration = line.nodes, operator.bind(line.survey, line.gathers)
        focusing, velocity = Focusing(migration, self.objectives), partial(nodes.velocity, x=migration.x, z=migration.z)

        def evaluate(model: Array) -> Evaluation:
            gathers = focusing.migrate(velocity(model))
            return Evaluation(focusing.costs(gathers), 0.0, diagnose(gathers, nodes.x, nodes.z))

        objectives = focusing.objectives(evaluate, velocity(line.start), dict.fromkeys(MOVEOUT, nodes.grid.shape))
        task = Task(objectives, line.bounds, line.start, nodes.grid, shots=migration.shots)
        notes = [*line.notes, f"Unknowns: {nodes.x.size} by {nodes.z.size} velocities, {nodes.spacing:g} m apart."]
        draw = partial(present, line, focusing)
        properties = (Property("velocity", "m/s", section_axes(nodes.grid, line.origin)),)
        instance = Instance(
            task, None, None, draw, tuple(notes), score_definitions=focusing.definitions, properties=properties
        )
        if line.truth is None:
            return instance

        truth, lit = nodes.means(line.truth), nodes.illuminated
        leak = "the start and the bounds are made from the true model." if self.start == "truth" else None

        def error(model: Array) -> float:
            return model_error(model.reshape(lit.shape)[lit], truth[lit])

        baselines = {"start": error(line.start), "gradient": error(nodes.best_gradient(truth))}
        exact = interpolated(line.truth, nodes.earth.spacing, migration.x, migration.z)
        calibration = Calibration(focusing, exact, self.start_scale)

        def score(model: Array) -> dict[str, float]:
            responses = calibration(velocity(model)) if leak else {}
            ratios = {f"error_over_{name}": error(model) / max(base, 1e-12) for name, base in baselines.items()}
            return {"model_error": error(model), "gradient_error": baselines["gradient"], **ratios, **responses}

        definitions = focusing.definitions | SCORES | (CALIBRATION_SCORES if leak else {})
        instance = replace(instance, truth=truth.ravel(), score=score, score_definitions=definitions)
        return flag_leakage(instance, leak, same_operator=False, scored=lit)
