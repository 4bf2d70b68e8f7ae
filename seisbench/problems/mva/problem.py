"""From shot gathers and a start to an instance."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from numpy.random import Generator

from seisbench.acquisition.earth import section_axes
from seisbench.core.layout import Property
from seisbench.core.problem import Instance, Task
from seisbench.core.scores import Score, model_error
from seisbench.core.space import Array
from seisbench.core.validation import require_operator
from seisbench.operators.acoustic.protocol import WaveOperator
from seisbench.operators.migration.protocol import MigrationOperator
from seisbench.problems.leakage import flag_leakage
from seisbench.problems.mva.calibration import CALIBRATION_SCORES, Calibration
from seisbench.problems.mva.costs import migration_costs
from seisbench.problems.mva.doubts import doubts
from seisbench.problems.mva.figures import present
from seisbench.problems.mva.focusing import Focusing
from seisbench.problems.mva.line import recorded_line, synthetic_line
from seisbench.problems.mva.nodes import interpolated
from seisbench.problems.mva.settings import MvaSettings
from seisbench.problems.mva.start import LEAKS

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
    with n angles. docs/physics/migration.md gives the equation of each. The model has shape (nx, nz), in m/s.

    Parameters
    ----------
    model
        A velocity grid that `read_grid` can read: the truth, or with `data` the start. None takes `earth`.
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
        The velocities at the top and at the base of a linear start, in m/s: for `data` in place of `model`, or for
        `start="linear"`.
    depth
        The depth of that start in m. None is half the longest offset.
    spacing
        The cell size of the finite differences in m. None gives 10 for a fixed built-in model, 1/100 of a seeded
        earth's depth, up to 90,000 cells of a file, or what the data need.
    shots
        The number of sources. None gives 8, or 16 over a seeded earth, or 24 over a model file.
    offset_range
        The lowest and the highest signed offset in m. None gives 1.5 times the depth each way, or all recorded traces.
    frequency
        The Ricker wavelet's peak in Hz. None takes one that is low enough for a quick migration, or that of the data.
    data
        Zero-phase shot gathers in SEG-Y, SU or SEG-2, with positions in the headers or in geometry files. None makes
        synthetic ones.
    reading
        Which part of a file to read and what it leaves unsaid, by the fields of `seisbench.io.Reading`.
    earth
        The built-in model: "faulted", "layers" (four flat reflectors) or "flat" (one). With "sections", "thrusts" or
        "basins", each instance is a new earth of that family.
    grid_spacing
        The distance between unknowns in m. None is 1/8 of the depth, and at most 250.
    objectives
        The costs, from semblance, ods, ods_sf, mods, ads, ads_sf, mads, coherence and rmo.
    start
        "trend" is that of a seeded earth's family, or else a gradient with a random error. "linear" takes `velocities`.
        "gradient" (the truth's best gradient, about 15 % slow) and "truth" leak the answer.
    start_scale
        Multiplies the start.
    start_smoothing
        The standard deviation in m of a Gaussian that smooths a start from the truth, or that of `data`.
    margin
        The bounds are the start times 1 ± this.
    data_operator
        The wave operator that makes the synthetic gathers.
    extent
        The width and the depth of a seeded earth in m. None is 3000 by 1000.
    receiver_spacing
        In m. None puts a receiver on every cell.
    snr
        The peak of the muted synthetic gathers over the standard deviation of their noise. None adds no noise.
    statics
        The standard deviation in s of a random delay at each source and each receiver of synthetic data.
    ground_roll
        The amplitude of synthetic ground roll at the source, over that peak.
    band
        The corners in Hz of a zero-phase filter on the gathers. None applies none.
    mute
        In periods of `frequency`: how long after the direct wave the mute ends, and the length of its taper.
    mute_velocity
        That of the direct wave in m/s. None is the lowest at the model's top.
    cone
        What leaves the source between these two velocities in m/s is muted too, as for ground roll.
    balance
        The window in s of an automatic gain on each trace. None applies none.
    picks
        Whether the moveout that guides a search is picked on "balanced" or on "plain" angle gathers.
    node_values
        What stands for a fine model on the nodes, as the truth and as a start: the "mean" slowness of each node's cell,
        or the "fit" of the interpolated nodes, which suits a grid of only a few rows.
    offsets, range
        The old names of `offset_range` and `margin`.
    """

    offers = frozenset({"grid", "moveout", "objectives"})
    physics = "migration"
    data_physics = frozenset({"waves"})

    def build(self, operator: Any, rng: Generator) -> Instance:
        """An instance, with its own noise and its own seeded earth or error of the start.

        Parameters
        ----------
        operator
            A `MigrationOperator`.
        rng
            The source of random numbers.
        """
        require_operator("mva", operator, "migration", MigrationOperator)
        require_operator("mva", self.data_operator, "waves", WaveOperator, "problem.data_operator")
        line = recorded_line(self) if self.data else synthetic_line(self, rng)
        nodes, migration = line.nodes, operator.bind(line.survey, line.gathers)
        focusing, velocity = Focusing(migration, self.objectives), partial(nodes.velocity, x=migration.x, z=migration.z)
        exact = None if line.truth is None else interpolated(line.truth, nodes.earth.spacing, migration.x, migration.z)
        objectives = migration_costs(line, operator, focusing, self.picks == "balanced")
        task = Task(objectives, line.bounds, line.start, nodes.grid, shots=migration.shots)
        notes = [*line.notes, f"Unknowns: {nodes.x.size} by {nodes.z.size} velocities, {nodes.spacing:g} m apart."]
        notes += doubts(focusing, nodes, velocity(line.start) if exact is None else exact, exact is not None)
        draw = partial(present, line, focusing)
        properties = (Property("velocity", "m/s", section_axes(nodes.grid, line.origin)),)
        instance = Instance(
            task, None, None, draw, tuple(notes), score_definitions=focusing.definitions, properties=properties
        )
        if line.truth is None or exact is None:
            return instance

        truth, lit = nodes.means(line.truth), nodes.illuminated
        calibrating = self.start == "truth"

        def error(model: Array) -> float:
            return model_error(model.reshape(lit.shape)[lit], truth[lit])

        baselines = {"start": error(line.start), "gradient": error(nodes.best_gradient(truth))}
        calibration = Calibration(focusing, exact, self.start_scale)

        def score(model: Array) -> dict[str, float]:
            responses = calibration(velocity(model)) if calibrating else {}
            ratios = {f"error_over_{name}": error(model) / max(base, 1e-12) for name, base in baselines.items()}
            return {"model_error": error(model), "gradient_error": baselines["gradient"], **ratios, **responses}

        definitions = focusing.definitions | SCORES | (CALIBRATION_SCORES if calibrating else {})
        instance = replace(instance, truth=truth.ravel(), score=score, score_definitions=definitions)
        return flag_leakage(instance, LEAKS.get(self.start), same_operator=False, scored=lit)
