import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import pytest

from seisbench import Mlflow, Record, Run, execute
from seisbench.problems.functions import Sinc
from seisbench.tracking import store

QUICK = ("problem=sinc", "optimizer=monte_carlo", "trials=2", "budget=30", "figures=false")
CREATE = store._create


def runs(tracking):
    with tracking.open() as (client, experiment):
        return client.search_runs([experiment])


def test_a_copied_study_syncs_once(cli):
    Path("two.yaml").write_text("title: Two\ngrid: {seed: [1, 2]}")
    cli("study", "two.yaml", *QUICK, "tracking=none", "out=cluster")
    shutil.move("cluster", "laptop")
    printed = cli("sync", "laptop")
    assert "Loaded 2 run(s)" in printed
    with Mlflow().open() as (client, experiment):
        key = printed.partition("viewStateShareKey=")[2].strip()
        view = json.loads(client.get_experiment(experiment).tags[f"mlflow.sharedViewState.{key}"])
        cells = client.search_runs([experiment], view["searchFilter"])
    assert [view["compareRunCharts"][0]["metricKey"] in cell.data.metrics for cell in cells] == [True, True]
    shutil.copytree("laptop", "backup")
    assert "Loaded 0 run(s)" in cli("sync", "laptop", "backup", "tracking.uri=sqlite:///mlflow.db")
    assert [run.info.status for run in runs(Mlflow())] == ["FINISHED"] * 3


def test_a_resumed_run_continues_its_mlflow_run():
    @dataclass(frozen=True)
    class StoppedOnce:
        def minimize(self, objective, rng):
            if not Path("stopped").exists():
                Path("stopped").touch()
                signal.raise_signal(signal.SIGTERM)

    with pytest.raises(KeyboardInterrupt):
        execute(Run(Sinc(), StoppedOnce()), "run", tracking=Mlflow())
    (before,) = runs(Mlflow())
    execute(Run(Sinc(), StoppedOnce()), "run", tracking=Mlflow(), figures=False)
    (after,) = runs(Mlflow())
    assert (before.info.status, after.info.status, after.info.run_id) == ("KILLED", "FINISHED", before.info.run_id)


def test_eight_runs_at_once_create_one_store(cli, forked, monkeypatch):
    cli("run", *QUICK, "tracking.uri=warm.db")
    monkeypatch.setattr(store, "_create", CREATE)
    ended = [running.wait() for running in [forked.start(["run", *QUICK, f"seed={k}"]) for k in range(8)]]
    assert [(status, "warning" in printed.lower()) for status, printed in ended] == [(0, False)] * 8
    assert [run.info.status for run in runs(Mlflow())] == ["FINISHED"] * 8


@pytest.fixture
def server():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with Mlflow().open():  # also turns off telemetry for the server
        command = [sys.executable, "-m", "mlflow", "server", "--backend-store-uri", "sqlite:///mlflow.db"]
    command += ["--host", "127.0.0.1", "--port", str(port), "--workers", "1"]
    environment = os.environ | {"MLFLOW_SERVER_ENABLE_JOB_EXECUTION": "false"}
    process = subprocess.Popen(command, env=environment, start_new_session=True)
    try:
        for _ in range(400):
            with suppress(OSError), urllib.request.urlopen(f"http://127.0.0.1:{port}/health", timeout=5):
                break
            time.sleep(0.25)
        yield f"http://127.0.0.1:{port}", process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def test_a_server_that_works_then_dies_midway_then_is_down(server, cli, capsys):
    uri, process = server
    assert "warning" not in cli("run", *QUICK, f"tracking.uri={uri}", "out=up")
    assert [run.info.status for run in runs(Mlflow(uri))] == ["FINISHED"]

    class StopsTheServer:
        def minimize(self, objective, rng):
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()

    assert execute(Run(Sinc(), StopsTheServer()), "midway", tracking=Mlflow(uri), figures=False).done
    assert capsys.readouterr().err.count("warning:") == 1
    assert cli("run", *QUICK, f"tracking.uri={uri}", "out=down").count("warning:") == 1
    assert Record.open("down").done
    assert "cannot be used" in cli("sync", "down", "--uri", uri, status=2)
    assert "Loaded 2 run(s)" in cli("sync", "up", "midway", "down")
    assert [run.info.status for run in runs(Mlflow())] == ["FINISHED"] * 3
