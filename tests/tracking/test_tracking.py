import errno
import fcntl
import hashlib
import time
from pathlib import Path

import numpy as np
import pytest

from seisbench import Function, Mlflow, Record, Run, execute
from seisbench.cli.main import main
from seisbench.execution import pulse
from seisbench.problems.functions import Sinc

QUICK = ("run", "trials=3", "budget=400", "out=run")
TINY = ("run", "problem=sinc", "optimizer=monte_carlo", "trials=1", "budget=9", "figures=false")


def test_a_run_shows_once_with_parameters_trajectory_scores_and_files(cli):
    assert [cli(*QUICK).count("--host 127.0.0.1") for _ in ("computed", "reused")] == [1, 1]
    record = Record.open("run")
    with Mlflow().open() as (client, experiment):
        (run,) = client.search_runs([experiment])
        history = client.get_metric_history(run.info.run_id, "cost_median")
        files = {item.path for folder in ("", "figures") for item in client.list_artifacts(run.info.run_id, folder)}
    assert run.info.status == "FINISHED"
    assert run.data.params["optimizer"] == "mp_vfsa+gauss_newton"
    assert run.data.params["optimizer.first.move.moved"] == "2"
    assert {"code.checksum", "machine.processor"} <= run.data.tags.keys()
    assert run.data.metrics["chi2"] == np.median(record.results("chi2"))
    assert run.data.metrics["start_chi2"] == record.summary["start"]["chi2"]
    assert 50 < len(history) <= 100
    last = max(history, key=lambda point: point.step)
    assert (last.step, last.value) == (400, pytest.approx(np.median(record.results("cost"))))
    assert {"trials.npz", "figures/model.png", "figures/data.png", "figures/cost.png", "images"} <= files


def test_a_broken_store_costs_one_warning(cli, monkeypatch):
    Path("broken.db").write_text("not a database" * 100)
    monkeypatch.setenv("MLFLOW_TRACKING_URI", "sqlite:///broken.db")
    assert cli(*TINY, "out=run").count("warning:") == 1
    assert Record.open("run").done


def test_a_password_is_never_shown():
    assert "secret" not in Mlflow("postgresql://user:secret@localhost/db").how_to_open


def only_run(client, experiment):
    (run,) = client.search_runs([experiment], "params.budget != ''")
    return run


@pytest.mark.parametrize("ranks", [1, 2])
def test_the_cost_shows_while_the_search_runs_on_any_rank(forked, monkeypatch, ranks):
    class UntilSeen:
        def minimize(self, objective, rng):
            while not any(Path().glob("seen*")):
                objective(objective.bounds.sample(rng))
                time.sleep(0.01)

    def search(_):
        execute(Run(Sinc(), UntilSeen(), trials=ranks, budget=10**5), "run", tracking=Mlflow(), figures=False)

    def points():
        with Mlflow().open() as (client, experiment):
            runs = client.search_runs([experiment], "attributes.status = 'RUNNING'")
            return [client.get_metric_history(run.info.run_id, f"live/cost_trial_{ranks - 1}") for run in runs]

    monkeypatch.setattr(pulse, "SECONDS", 0.05)
    points()
    running, deadline = forked.start(search, ranks), time.monotonic() + 200
    try:
        while not (found := points()) or len(found[0]) < 2:
            assert time.monotonic() < deadline
            time.sleep(0.3)
    finally:
        Path("seen").touch()
        status, printed = running.wait()
    first, second, *_ = sorted(found[0], key=lambda point: point.step)
    assert first.step < second.step and first.value >= second.value >= Record.open("run").results("cost")[-1]
    assert status == 0 and "warning" not in printed
    assert printed.index("/runs?workflowType=machine_learning") < printed.index("trial 0")


def test_sync_shows_how_far_a_job_without_tracking_has_got(cli, monkeypatch):
    class SyncsItself:
        def minimize(self, objective, rng):
            with objective.stage(misfit=lambda misfit: Function(lambda model: 7.0)) as stage:
                stage(stage.start)
                while not (found := pulse.read_pulse(Path("run"))) or not found.evaluations:
                    time.sleep(0.01)
                assert main(["sync", "run"]) == main(["sync", "run"]) == 0

    monkeypatch.setattr(pulse, "SECONDS", 0.01)
    execute(Run(Sinc(), SyncsItself()), "run", figures=False)
    with Mlflow().open() as (client, experiment):
        run = only_run(client, experiment)
        assert len(client.get_metric_history(run.info.run_id, "live/evaluations")) == 1
    assert run.info.status == "RUNNING"
    assert run.data.metrics == {"live/evaluations": 1, "live/trials": 0, "live/misfit_trial_0": 7}


def test_input_files_are_datasets(cli):
    Path("mine.py").write_text(
        "from dataclasses import dataclass\nfrom seisbench.problems.functions import Sinc\n\n"
        "@dataclass\nclass Mine:\n    well: str = 'a.las'\n    more: tuple = ('b.las',)\n\n"
        "    def build(self, operator, rng):\n        return Sinc().build(operator, rng)\n"
    )
    Path("a.las").write_text("one")
    Path("b.las").write_text("two")
    cli("run", "problem=mine.py:Mine", *TINY[2:])
    with Mlflow().open() as (client, experiment):
        inputs = client.get_run(only_run(client, experiment).info.run_id).inputs.dataset_inputs
    found = {(item.tags[0].value, item.dataset.name, item.dataset.digest) for item in inputs}
    first, second = (hashlib.sha256(text).hexdigest()[:32] for text in (b"one", b"two"))
    assert found == {("problem.well", "a.las", first), ("problem.more.0", "b.las", second)}


def test_a_moved_store_keeps_its_files_beside_it(cli):
    cli(*TINY, "tracking.uri=old place/mlflow.db")
    Path("old place").rename("new")
    cli(*TINY, "seed=1", "tracking.uri=new/mlflow.db")
    with Mlflow("new/mlflow.db").open() as (client, experiment):
        files = [client.list_artifacts(run.info.run_id) for run in client.search_runs([experiment])]
    assert list(map(len, files)) == [3, 3] and not Path("old place").exists()


def test_sync_needs_no_flock_and_names_the_way_out_of_a_deleted_experiment(cli, monkeypatch):
    def refuse(*_):
        raise OSError(errno.ENOSYS, "Function not implemented")

    monkeypatch.setattr(fcntl, "flock", refuse)
    cli(*TINY, "tracking=none", "out=run")
    assert "Loaded 1 run(s)" in cli("sync", "run")
    with Mlflow().open() as (client, experiment):
        client.delete_experiment(experiment)
    for printed in (cli("sync", "run", status=2), cli(*TINY, "out=run")):
        assert f"mlflow experiments restore -x {experiment}" in printed and "later" not in printed
    assert "Loaded 1 run(s)" in cli("sync", "run", "tracking.experiment=another")


@pytest.mark.parametrize("harm", ["cut", "flipped"])
def test_sync_names_a_damaged_run_and_loads_it_only_once_it_is_whole(cli, harm):
    cli(*TINY, "tracking=none", "out=run")
    whole, model = (file := Path("run/trials.npz")).read_bytes(), Record.open("run").models.tobytes()
    file.write_bytes(whole[:300] if harm == "cut" else whole.replace(model, model[::-1]))
    assert "trials.npz" in cli("sync", "run", status=2)
    with Mlflow().open() as (client, experiment):
        assert not client.search_runs([experiment])
    file.write_bytes(whole)
    assert "Loaded 1 run(s)" in cli("sync", "run")
