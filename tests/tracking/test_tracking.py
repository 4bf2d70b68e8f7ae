from pathlib import Path

import numpy as np
import pytest

from seisbench import Mlflow, Record

QUICK = ("run", "trials=3", "budget=400", "out=run")


def test_a_run_shows_once_with_parameters_trajectory_scores_and_files(cli):
    assert "--host 127.0.0.1" in cli(*QUICK)
    cli(*QUICK)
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
    assert {"trials.npz", "figures/model.png", "figures/data.png", "figures/cost.png"} <= files


def test_a_broken_store_costs_one_warning(cli, monkeypatch):
    Path("broken.db").write_text("not a database" * 100)
    monkeypatch.setenv("MLFLOW_TRACKING_URI", "sqlite:///broken.db")
    assert cli(*QUICK).count("warning:") == 1
    assert Record.open("run").done


def test_a_password_is_never_shown():
    assert "secret" not in Mlflow("postgresql://user:secret@localhost/db").how_to_open
