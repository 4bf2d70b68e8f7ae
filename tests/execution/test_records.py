"""Trials share nothing, force replaces only a run's own files, and a record can be read without its problem."""

import gc
import json
import threading
import weakref
from pathlib import Path

import numpy as np
import pytest
import xarray as xr

from seisbench import Axis, Bounds, Function, Instance, Mlflow, Property, Record, Run, Task, execute
from seisbench.execution.directory import RunDirectory
from seisbench.execution.launch import Observer, launch
from seisbench.execution.parallel import Parallel
from seisbench.execution.world import World
from seisbench.tracking.live import Tracker


class Earth:
    """A scalar, a profile and a section, whose depths and truth differ between instances."""

    def __init__(self):
        self.built = 0

    def build(self, operator, rng):
        self.built += 1
        truth = rng.uniform(1, 2, 10) * self.built
        depth, x = Axis("depth", truth[0] * np.arange(3), "m"), Axis("x", [0.0, 10.0], "m")
        properties = (
            Property("delay", "s"),
            Property("vp", "m/s", (depth,)),
            Property("slowness", "s/m", (depth,), lambda model: 1 / model[1:4]),
            Property("density", "kg/m³", (x, depth)),
        )
        task = Task(Function(lambda m: np.sum((m - truth) ** 2)), Bounds(truth / 2, truth + 3), truth + 1)
        return Instance(task, truth, properties=properties)


class Drifting:
    def __init__(self):
        self.steps, self.lock = [0.0], threading.Lock()

    def minimize(self, objective, rng):
        self.steps[0] += 0.25
        objective(objective.start - self.steps[0])


def start(*directories, observers=()):
    return launch(directories, World(), Parallel(), observers)


def drift(out="run", force=False, figures=False, **settings):
    return RunDirectory(Run(Earth(), Drifting(), budget=5, **settings), Path(out), None, figures, force)


def test_parts_that_change_themselves_reach_no_other_trial_nor_the_caller():
    directory = drift(trials=4, instances=2)
    data = start(directory)[0].dataset()
    np.testing.assert_allclose(data.vp - data.vp_truth, 0.75)
    assert data.vp_truth.max() < 2
    assert (directory.run.problem.built, directory.run.optimizer.steps) == (0, [0.0])


def test_a_launch_holds_few_instances_at_a_time():
    alive, counts = weakref.WeakSet(), []

    class Counter(Observer):
        def trial_began(self, directory, index, ledger):
            alive.add(directory.run.prepare(index).instance)
            counts.append(len(alive))

    start(*(drift(str(seed), seed=seed, trials=6, instances=6) for seed in range(3)), observers=[Counter()])
    gc.collect()
    assert max(counts) == 4 and not alive


def test_force_replaces_a_run_here_and_in_mlflow_and_spares_other_files():
    start(drift(figures=True), observers=[Tracker(Mlflow())])
    Path("run/figures/mine.png").touch()
    (record,) = start(drift(force=True, seed=1), observers=[Tracker(Mlflow())])
    assert [file.name for file in Path("run/figures").iterdir()] == ["mine.png"]
    with Mlflow().open() as (client, experiment):
        (shown,) = client.search_runs([experiment])
    assert shown.data.params["seed"] == "1" and shown.data.tags["seisbench.id"] == record.summary["id"]


@pytest.mark.parametrize("instances", [1, 2])
def test_the_dataset_holds_each_trial_beside_its_own_instance(instances):
    directory = drift(trials=3, instances=instances)
    (record,) = start(directory)
    data = record.dataset()
    for trial in range(3):
        truth, one = directory.run.prepare(trial % instances).instance.truth, data.isel(trial=trial)
        np.testing.assert_array_equal(one.density_truth, truth[4:].reshape(2, 3))
        np.testing.assert_array_equal(one.vp_lower, truth[1:4] / 2)
        np.testing.assert_array_equal(one.slowness, 1 / record.models[trial, 1:4])
        np.testing.assert_array_equal(one["depth" if instances == 1 else "depth_of_trial"], truth[0] * np.arange(3))
    assert data.density.dims == ("trial", "x", "depth") and data.density.units == "kg/m³"
    data.to_netcdf("run.nc")
    xr.testing.assert_identical(xr.load_dataset("run.nc"), data)
    np.testing.assert_allclose(record.table()[["cost", "start_cost"]], [[10 * 0.75**2, 10]] * 3)

    _, profiles, section, _ = figures = record.plot(1)
    assert profiles.axes[0].yaxis_inverted() and section.axes[0].yaxis_inverted()
    assert (profiles.axes[0].get_xlabel(), section.axes[0].get_ylabel()) == ("vp (m/s)", "depth (m)")
    assert instances == 1 or figures._repr_html_().count("<img") == 4


def test_elevation_is_drawn_upward():
    class Hill:
        def build(self, operator, rng):
            axes = (Axis("elevation", [20, 10], "m"), Axis("x", [0, 5], "m"))
            task = Task(Function(np.sum), Bounds([0] * 4, [2] * 4), [1] * 4)
            return Instance(task, properties=(Property("vp", "m/s", axes),))

    (record,) = start(RunDirectory(Run(Hill(), Drifting(), budget=5), Path("run"), figures=False))
    axis = record.plot()[0].axes[0]
    assert axis.get_ylabel() == "elevation (m)" and not axis.yaxis_inverted()


def test_a_record_without_a_layout_gives_what_it_holds():
    record = execute(drift(trials=2, instances=2).run, "run", quiet=True)
    arrays = ("models", "start", "checkpoints", "trajectories")
    np.savez("run/trials.npz", **dict(zip(arrays, record.arrays(*arrays), strict=True)))
    Path("run/summary.json").write_text(json.dumps({k: v for k, v in record.summary.items() if k != "layout"}))
    data = Record.open("run").dataset()
    np.testing.assert_array_equal(data.model, record.models)
    assert data.model_start.notnull().all("unknown").values.tolist() == [True, False] and "model_truth" not in data
    assert len(Record.open("run").plot()) == 2
