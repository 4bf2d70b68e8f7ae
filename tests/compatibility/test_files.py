"""What the release wrote opens whole, and the same runs give the same bits."""

import csv
import json
import shutil
from pathlib import Path

import numpy as np
import pytest

from seisbench import Mlflow, Record, compare

STUDY = """
title: Written by the release
overrides: [problem=rastrigin, problem.unknowns=4, trials=4, instances=4, budget=300]
grid:
  optimizer: [vfsa, cmaes, ga, lbfgs, vfsa+nlcg, multistart]
"""


@pytest.fixture(scope="module")
def written(released_python, tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    (folder / "methods.yaml").write_text(STUDY)
    released_python("-m", "seisbench", "study", "methods.yaml", "out=study", cwd=folder)
    return folder


def keys_of(content, prefix=""):
    """The dotted keys of a JSON file. A list stands for its first entry."""
    if isinstance(content, list):
        return keys_of(content[0], prefix) if content else set()
    items = content.items() if isinstance(content, dict) else ()
    return {key for name, value in items for key in (prefix + name, *keys_of(value, f"{prefix}{name}."))}


def test_a_released_study_opens_and_gives_the_same_report(written, cli):
    study = shutil.copytree(written / "study", Path("study"))
    before = json.loads((study / "report.json").read_bytes())
    cli("study", study, "--report")
    after = json.loads((study / "report.json").read_bytes())
    assert keys_of(before) <= keys_of(after)
    for score, ranking in before["contests"][0]["rankings"].items():
        assert after["contests"][0]["rankings"][score]["order"] == ranking["order"]
    assert len(compare([study], "again")["contests"]) == 1


def test_the_same_study_gives_the_same_bits_and_keys(written, cli):
    cli("study", written / "methods.yaml", "out=study", "tracking=none")
    cells = sorted((written / "study" / "cells").iterdir())
    assert len(cells) == 6
    for cell in cells:
        before, after = Record.open(cell), Record.open(Path("study", "cells", cell.name))
        for old, new in zip(*(run.arrays("models", "trajectories") for run in (before, after)), strict=True):
            np.testing.assert_array_equal(new, old)
        assert keys_of(before.summary) <= keys_of(after.summary)
        assert before.summary["keys"] == after.summary["keys"]  # so old and new runs stand in one comparison
        np.testing.assert_array_equal(before.dataset().model, after.models)
        assert before.table().cost.equals(after.table().cost)
    headings = [next(csv.reader((folder / "study" / "results.csv").open())) for folder in (written, Path())]
    assert set(headings[0]) <= set(headings[1])


def test_a_released_store_is_up_to_date_and_takes_new_runs(written, cli):
    uri = f"sqlite:///{shutil.copy(written / 'mlflow.db', Path('mlflow.db').absolute())}"
    assert "Loaded 0 run(s); 6 were up to date" in cli("sync", written / "study", "--uri", uri)
    cli("run", "problem=sinc", "budget=20", "trials=1", "figures=false", f"tracking.uri={uri}")
    with Mlflow(uri).open() as (client, experiment):
        runs = client.search_runs([experiment])
        assert len(runs) == 8 and all(run.info.status == "FINISHED" for run in runs)
        assert sum(bool(client.list_artifacts(run.info.run_id)) for run in runs) == 8
