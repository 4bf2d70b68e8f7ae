"""Real refraction lines against pyGIMLi, on picks withheld from both, and the growth of the cost with the picks."""

import math
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from benchmarks.ratios.measure import Row, duration
from seisbench import configure
from seisbench.core.arrays import Matrix
from seisbench.core.objective import Objective, search
from seisbench.core.space import Array
from seisbench.io.picks.reader import Picks, read_picks
from seisbench.io.public import locate

LINES = {
    "refrapy_field_01": "picks/refrapy_field_01.sgt",
    "refrapy_field_02": "picks/refrapy_field_02.sgt",
    "schilthorn": "picks/schilthorn.sgt",
    "fontaines_salees": "shots/fontaines_salees/picks.dat",
}
WEATHERED = (
    "problem=traveltime problem.earth=weathered problem.width=56 operator=eikonal optimizer=robust_occam "
    "prior=log_layered representation=grid"
)
FEWEST_WITHHELD = 100  # on a small line, further fifths are withheld in turn


@dataclass(frozen=True)
class Result:
    """The times predicted for all picks, and the processor seconds that the inversion took."""

    times: Array
    seconds: float


def withheld(picks: Picks) -> list[np.ndarray]:
    """Fifths of the picks that do not overlap."""
    fifth = np.random.default_rng(0).permutation(picks.times.size) * 5 // picks.times.size
    return [fifth == index for index in range(min(math.ceil(5 * FEWEST_WITHHELD / fifth.size), 5))]


def peer(picks: Picks, used: np.ndarray) -> Result:
    """pyGIMLi with 0.5 ms errors and zWeight 0.2, on cells and from a start that are scaled to the line."""
    from pygimli.physics import traveltime

    stations, index = np.unique(np.vstack([picks.sources, picks.receivers]), axis=0, return_inverse=True)
    ends = index.ravel()[picks.pairs + np.array([0, len(picks.sources)])]

    def container(rows: np.ndarray) -> object:
        data = traveltime.DataContainerTT()
        for station in stations:
            data.createSensor(station)
        data.resize(int(rows.sum()))
        data["s"], data["g"], data["t"] = *ends[rows].T.astype(float), picks.times[rows]
        data["err"], data["valid"] = np.full(rows.sum(), 5e-4), np.ones(rows.sum())
        return data

    area = 5 * float(np.median(np.diff(picks.receivers[:, 0]))) ** 2
    slow, fast = np.percentile((picks.distances / picks.times)[used], [2, 98])
    top, bottom = slow, 2 * fast  # an apparent velocity is a mean along the ray, so the rock is faster
    began, manager = time.process_time(), traveltime.TravelTimeManager(container(used))
    velocity = manager.invert(secNodes=3, paraMaxCellSize=area, zWeight=0.2, vTop=top, vBottom=bottom, verbose=False)
    seconds, times = time.process_time() - began, np.zeros(used.size)
    times[used] = manager.inv.response
    if not used.all():
        others = traveltime.simulate(manager.paraDomain, container(~used), slowness=1 / np.array(velocity), secNodes=3)
        times[~used] = others["t"]
    return Result(times, seconds)


def ours(picks: Picks, used: np.ndarray, *overrides: str) -> Result:
    """What `problem=traveltime problem.data=FILE` does with a table of the picks that are used, without statics."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "picks.csv")
        table = np.c_[picks.sources[picks.pairs[:, 0]], picks.receivers[picks.pairs[:, 1]], picks.times]
        header = "source_x (m),source_elevation (m),receiver_x (m),receiver_elevation (m),time (s)"
        if picks.errors is not None:
            table, header = np.c_[table, picks.errors], f"{header},error (s)"
        np.savetxt(path, table[used], "%.12g", ",", header=header, comments="")
        run, began = configure("problem=traveltime", f"problem.data={path}", *overrides), time.process_time()
        prepared = run.prepare(0)
        objective = Objective(prepared.instance.task, run.budget, prepared.penalty)
        model = search(run.optimizer, objective, run.search_stream(0)).model
        seconds = time.process_time() - began

    survey, origin = prepared.instance.task.misfit.forward.survey, prepared.instance.facts["origin"]
    sources, receivers = ((ends - origin) * [1, -1] for ends in (picks.sources, picks.receivers))
    everything = replace(survey, sources=sources, receivers=receivers, pairs=picks.pairs)
    return Result(run.operator.bind(everything)(model), seconds)


def compare(name: str, picks: Picks, theirs: Callable[[Picks, np.ndarray], Result] = peer) -> Iterator[Row]:
    hidden = np.array(withheld(picks))
    sides = [[invert(picks, ~fifth) for fifth in hidden] for invert in (ours, theirs)]
    for what, judged, target in (("withheld picks", hidden, 1.0), ("the picks that were fitted", ~hidden, None)):
        residuals = (np.array([found.times - picks.times for found in side])[judged] for side in sides)
        mine, other = (1000 * np.sqrt(np.mean(values**2)) for values in residuals)
        yield Row(f"`{name}`, RMS on {what}", f"{mine:.3f} ms", f"pyGIMLi {other:.3f} ms", mine / other, at_most=target)
    mine, other = (np.mean([found.seconds for found in side]) for side in sides)
    yield Row(f"`{name}`, processor time", duration(mine), f"pyGIMLi {duration(other)}", mine / other, at_most=0.2)


class Counting(Objective):
    """Counts the iterations of Gauss-Newton."""

    iterations = 0

    def sensitivities(self, model: Array) -> tuple[Array, Matrix]:
        found = super().sensitivities(model)
        self.iterations += 1
        return found


def iteration(shots: int, receivers: int) -> tuple[int, float, float]:
    """The picks of a synthetic line, the processor seconds of each of about five iterations, and their peak bytes."""
    line = [
        f"problem.shots={shots}",
        f"problem.receivers={receivers}",
        "problem.spacing=[0.5,0.25]",
        "problem.depth=15",
    ]
    run = configure(*WEATHERED.split(), *line)
    prepared = run.prepare(0)
    task = prepared.instance.task

    def searched() -> float:
        objective, began = Counting(task, 5 * (task.misfit.jacobian_work + 1), prepared.penalty), time.process_time()
        search(run.optimizer, objective, run.search_stream(0))
        return (time.process_time() - began) / objective.iterations

    tracemalloc.start()
    searched()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return task.misfit.size, searched(), peak


def growth() -> Iterator[Row]:
    sizes = [iteration(*counts) for counts in ((8, 25), (25, 80), (80, 250))]
    for (few, *less), (many, *more) in pairwise(sizes):
        what = f"of an iteration, {many:,} against {few:,} picks"
        yield Row(f"Processor time {what}", duration(more[0]), duration(less[0]), more[0] / less[0], at_most=12)
        yield Row(
            f"Peak memory {what}", f"{more[1] / 1e6:.0f} MB", f"{less[1] / 1e6:.0f} MB", more[1] / less[1], at_most=12
        )


def rows() -> Iterator[Row]:
    yield from growth()  # first, since it also loads the kernels
    for name, path in LINES.items():
        yield from compare(name, read_picks(locate(path)))
