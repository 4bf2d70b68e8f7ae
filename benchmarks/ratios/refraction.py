"""Two real refraction lines against pyGIMLi: the fit to all picks, to a fifth withheld from both, and the time."""

import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from benchmarks.ratios.measure import Row, duration
from seisbench.configuration.assembly import assemble
from seisbench.configuration.composition import Composer
from seisbench.core.objective import Objective, search
from seisbench.core.space import Array
from seisbench.io.picks.reader import Picks, read_picks
from seisbench.io.public import locate

LINES = ("refrapy_field_01", "refrapy_field_02")


@dataclass(frozen=True)
class Result:
    """The times predicted for all picks, and the processor seconds that the inversion took."""

    times: Array
    seconds: float


def withheld(picks: Picks) -> np.ndarray:
    return np.random.default_rng(0).permutation(picks.times.size) < picks.times.size // 5


def peer(picks: Picks, used: np.ndarray) -> Result:
    """pyGIMLi with 0.5 ms errors, 5 m² cells, zWeight 0.2 and a start from 500 to 5000 m/s."""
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

    began, manager = time.process_time(), traveltime.TravelTimeManager(container(used))
    velocity = manager.invert(secNodes=3, paraMaxCellSize=5.0, zWeight=0.2, vTop=500, vBottom=5000, verbose=False)
    seconds, times = time.process_time() - began, np.zeros(used.size)
    times[used] = manager.inv.response
    if not used.all():
        others = traveltime.simulate(manager.paraDomain, container(~used), slowness=1 / np.array(velocity), secNodes=3)
        times[~used] = others["t"]
    return Result(times, seconds)


def ours(picks: Picks, used: np.ndarray, *overrides: str) -> Result:
    """What `problem=traveltime problem.data=FILE` does with a table of the picks that are used."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "picks.csv")
        table = np.c_[picks.sources[picks.pairs[:, 0]], picks.receivers[picks.pairs[:, 1]], picks.times]
        header = "source_x (m),source_elevation (m),receiver_x (m),receiver_elevation (m),time (s)"
        np.savetxt(path, table[used], "%.12g", ",", header=header, comments="")
        config = Composer().resolve(["problem=traveltime", f"problem.data={path}", "tracking=none", *overrides])
        run, began = assemble(config).run, time.process_time()
        prepared = run.prepare(0)
        objective = Objective(prepared.instance.task, run.budget, prepared.penalty)
        model = search(run.optimizer, objective, run.search_stream(0)).model
        seconds = time.process_time() - began

    survey, origin = prepared.instance.task.misfit.forward.survey, prepared.instance.facts["origin"]
    sources, receivers = ((ends - origin) * [1, -1] for ends in (picks.sources, picks.receivers))
    everything = replace(survey, sources=sources, receivers=receivers, pairs=picks.pairs)
    return Result(run.operator.bind(everything)(model), seconds)


def compare(name: str, picks: Picks, theirs: Callable[[Picks, np.ndarray], Result] = peer) -> Iterator[Row]:
    hidden, every = withheld(picks), np.ones(picks.times.size, bool)
    for what, used, judged in (("withheld picks", ~hidden, hidden), ("all picks", every, every)):
        mine, other = ours(picks, used), theirs(picks, used)
        errors = [1000 * np.sqrt(np.mean((found.times - picks.times)[judged] ** 2)) for found in (mine, other)]
        sides = f"{errors[0]:.3f} ms", f"pyGIMLi {errors[1]:.3f} ms"
        yield Row(f"`{name}`, RMS on {what}", *sides, errors[0] / errors[1], at_most=1.1)
    sides = duration(mine.seconds), f"pyGIMLi {duration(other.seconds)}"
    yield Row(f"`{name}`, processor time", *sides, mine.seconds / other.seconds, at_most=0.2)

    told = ours(picks, every, "problem.time_error=0.0005", "optimizer.rule=chi_squared")
    error = 1000 * np.sqrt(np.mean((told.times - picks.times) ** 2))
    sides = f"{error:.3f} ms in {duration(told.seconds)}", f"pyGIMLi {errors[1]:.3f} ms"
    yield Row(f"`{name}`, RMS on all picks, given pyGIMLi's 0.5 ms errors", *sides, error / errors[1])


def rows() -> Iterator[Row]:
    for name in LINES:
        yield from compare(name, read_picks(locate(f"picks/{name}.sgt")))
