"""Copying a run directory into an MLflow store. Doing it again changes nothing."""

import math
import re
from pathlib import Path
from typing import Any

import numpy as np

from seisbench.execution.directory import flatten
from seisbench.execution.record import Record, median, read_study
from seisbench.plotting import quartiles

ID_TAG, STATUS_TAG = "seisbench.id", "seisbench.status"
TRAJECTORY_POINTS = 100


def sync(record: Record, client: Any, experiment: str) -> bool:
    """Bring the MLflow run of `record` up to date, and tell whether there was anything to do."""
    from mlflow.entities import Metric, Param, RunTag

    summary, names = record.summary, record.summary["names"]
    run = _find(client, experiment, summary["id"])
    if run and run.data.tags.get(STATUS_TAG) in ("done", summary["status"]):
        return False
    if run is None:
        for identifier in summary.get("replaces", ()):
            if replaced := _find(client, experiment, identifier):
                client.delete_run(replaced.info.run_id)  # MLflow keeps it among its deleted runs
        name, identifiers = f"{names['problem']} {names['optimizer']}", {ID_TAG: summary["id"]}
        if study := summary["study"]:
            name = " ".join(study["cell"].values())
            identifiers["mlflow.parentRunId"] = _parent(client, experiment, study).info.run_id
        run = client.create_run(experiment, round(1e3 * summary["began"]), identifiers, name)
    run_id = run.info.run_id

    parameters = flatten(record.config) | names
    tags = flatten({key: summary[key] for key in ("code", "machine", "facts", "inputs", "ranks")})
    tags |= {"directory": record.path.absolute(), "mlflow.note.content": _description(summary["notes"])}
    client.log_batch(
        run_id,
        # A parameter cannot be changed, and a resumed run may name its files by other paths.
        params=[Param(key, value) for key, value in _text(parameters) if key not in run.data.params],
        tags=[RunTag(key, value) for key, value in _text(tags)],
    )
    if record.done:
        # One fixed timestamp makes the store drop the rows that an earlier, interrupted sync left.
        ended = round(1e3 * summary["ended"])
        metrics = [Metric(_key(key), value, ended, step) for key, value, step in _metrics(record)]
        client.log_batch(run_id, metrics=[metric for metric in metrics if math.isfinite(metric.value)])
        for path in sorted(record.path.iterdir()):
            if path.name == "figures":
                client.log_artifacts(run_id, str(path), "figures")
            elif path.is_file() and not path.name.startswith("."):
                client.log_artifact(run_id, str(path))
        client.set_terminated(run_id, "FINISHED", ended)
    else:
        client.update_run(run_id, "RUNNING" if summary["status"] == "running" else "KILLED")
    client.set_tag(run_id, STATUS_TAG, summary["status"])
    return True


def sync_report(directory: Path, client: Any, experiment: str) -> None:
    """Attach a study's report to its parent run, and end that."""
    study = read_study(directory)
    run_id = _parent(client, experiment, study).info.run_id
    client.set_tag(run_id, "mlflow.note.content", _description([study["title"], study["command"]]))
    for name in ("report.html", "report.json", "results.csv"):
        client.log_artifact(run_id, str(directory / name))
    client.set_terminated(run_id)


def _find(client: Any, experiment: str, identifier: str) -> Any:
    return next(iter(client.search_runs([experiment], f"tags.`{ID_TAG}` = '{identifier}'", max_results=1)), None)


def _parent(client: Any, experiment: str, study: dict[str, Any]) -> Any:
    found = _find(client, experiment, study["id"])
    return found or client.create_run(experiment, tags={ID_TAG: study["id"]}, run_name=f"study {study['name']}")


def _metrics(record: Record) -> list[tuple[str, float, int]]:
    """Name, value and step: medians over the trials, the start's scores, and the thinned trajectory."""
    start, entries = record.summary["start"], record.summary["trials"]
    metrics = [(name, median(record.results(name)), 0) for name in (*start, "evaluations", "seconds")]
    metrics += [(f"start_{name}", value, 0) for name, value in start.items() if value is not None]
    diagnostics = record.summary.get("diagnostics", {}) | flatten(record.summary.get("all_blocks", {}), "all_blocks.")
    metrics += [(name, value, 0) for name, value in diagnostics.items() if isinstance(value, int | float)]
    metrics.append(("diverged_trials", sum(entry["status"] != "done" for entry in entries), 0))
    curves = {"cost": "trajectories"} | ({"hypervolume": "hypervolumes"} if "hypervolume" in start else {})
    steps, *arrays = record.arrays("checkpoints", *curves.values())
    kept = np.unique(np.linspace(0, steps.size - 1, TRAJECTORY_POINTS).round().astype(int))
    for curve, trajectories in zip(curves, arrays, strict=True):
        for name, values in zip(("q25", "median", "q75"), quartiles(trajectories), strict=True):
            metrics += [(f"{curve}_{name}", float(values[point]), int(steps[point])) for point in kept]
    return metrics


def _key(name: str) -> str:
    return re.sub(r"[^\w. -]", "_", name)[:250]


def _text(values: dict[str, Any]) -> list[tuple[str, str]]:
    return [(_key(key), "null" if value is None else str(value)[:5000]) for key, value in values.items()]


def _description(notes: list[str]) -> str:
    """The notes as a Markdown code block, in which users' text stays text."""
    return "\n".join(f"    {line}" for note in notes for line in note.splitlines())
