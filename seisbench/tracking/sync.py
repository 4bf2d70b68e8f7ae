"""Copying a run directory into an MLflow store. Doing it again changes nothing, unless the run has got further."""

import json
import math
import re
import time
from pathlib import Path
from typing import Any

import numpy as np

from seisbench.execution.difference import flatten
from seisbench.execution.pulse import read_pulse
from seisbench.execution.record import Record, finished, median, read_study
from seisbench.plotting import quartiles
from seisbench.tracking.view import share_view

ID_TAG, STATUS_TAG = "seisbench.id", "seisbench.status"
TRAJECTORY_POINTS = 100


def sync(record: Record, client: Any, experiment: str) -> bool:
    """Bring the MLflow run of `record` up to date, and tell whether there was anything to do."""
    summary, names = record.summary, record.summary["names"]
    run = _find(client, experiment, summary["id"])
    if run and (shown := run.data.tags.get(STATUS_TAG)) in ("done", summary["status"]):
        return shown == "running" and _log_pulse(record, run, client)
    if record.done:  # checked first, since a run that the store holds as done is never loaded again
        finished(record.path)
    if run is None:
        for identifier in summary.get("replaces", ()):
            if replaced := _find(client, experiment, identifier):
                client.delete_run(replaced.info.run_id)  # MLflow keeps it among its deleted runs
        name, identifiers = f"{names['problem']} {names['optimizer']}", {ID_TAG: summary["id"]}
        if study := summary["study"]:
            name = " ".join(study["cell"].values())
            identifiers["mlflow.parentRunId"] = _parent(client, experiment, study).info.run_id
        run = client.create_run(experiment, round(1e3 * summary["began"]), identifiers, name)
    _log_record(record, run, client)
    return True


def _log_record(record: Record, run: Any, client: Any) -> None:
    """The status tag comes last, so that a sync that is cut short is done again."""
    from mlflow.entities import Metric, Param, RunTag

    summary, run_id = record.summary, run.info.run_id
    parameters = flatten(record.config) | summary["names"]
    tags = flatten({key: summary[key] for key in ("code", "machine", "facts", "inputs", "ranks")})
    tags |= {"directory": record.path.absolute(), "mlflow.note.content": _description(summary["notes"])}
    client.log_batch(
        run_id,
        # A parameter cannot be changed, and a resumed run may name its files by other paths.
        params=[Param(key, value) for key, value in _text(parameters) if key not in run.data.params],
        tags=[RunTag(key, value) for key, value in _text(tags)],
    )
    if inputs := _datasets(summary, parameters):
        client.log_inputs(run_id, inputs)
    if record.done:
        # One fixed timestamp makes the store drop the rows that an earlier, interrupted sync left.
        ended = round(1e3 * summary["ended"])
        metrics = [Metric(_key(key), value, ended, step) for key, value, step in _metrics(record)]
        client.log_batch(run_id, metrics=[metric for metric in metrics if math.isfinite(metric.value)])
        # The run's own files are taken by name, since a listing on NFS may be out of date.
        listed = (*record.path.glob("[!.]*"), *record.path.glob("figures/**/*"))
        own = ("config.yaml", "summary.json", "trials.npz", *summary.get("files", ()))
        for name in sorted({*map(Path, own), *(path.relative_to(record.path) for path in listed)}):
            if ".." not in name.parts and not name.is_absolute() and (record.path / name).is_file():
                client.log_artifact(
                    run_id, str(record.path / name), name.parent.as_posix() if name.parent.name else None
                )
        _log_model_figure(record.path / "figures" / "model.png", run_id, client)
        client.set_terminated(run_id, "FINISHED", ended)
    else:
        client.update_run(run_id, "RUNNING" if summary["status"] == "running" else "KILLED")
        _log_pulse(record, run, client)
    client.set_tag(run_id, STATUS_TAG, summary["status"])


def _log_pulse(record: Record, run: Any, client: Any) -> bool:
    """Add a point to the live curves, if the run has got further. Steps are a trial's evaluations, or else seconds."""
    from mlflow.entities import Metric

    pulse, now = read_pulse(record.path), time.time()
    if pulse is None or pulse.evaluations == run.data.metrics.get("live/evaluations"):
        return False
    seconds = max(0, round(now - record.summary["began"]))
    whole = {"evaluations": pulse.evaluations, "trials": pulse.trials, "lowest_cost": pulse.lowest}
    points = [(name, value, seconds) for name, value in whole.items()]
    for trial, (spent, *values) in pulse.followed.items():
        pairs = zip((f"cost_trial_{trial}", f"misfit_trial_{trial}"), values, strict=True)
        points += [(name, value, spent) for name, value in pairs]
    metrics = [Metric(f"live/{_key(name)}", value, round(1e3 * now), step) for name, value, step in points]
    client.log_batch(run.info.run_id, metrics=[metric for metric in metrics if math.isfinite(metric.value)])
    return True


def _datasets(summary: dict[str, Any], parameters: dict[str, Any]) -> list[Any]:
    """The input files, by name and content. The setting that names each is its context."""
    from mlflow.entities import Dataset, DatasetInput, InputTag

    before_datasets = (
        {"setting": key, "path": str(parameters[key]), "sha256": checksum}
        for key, checksum in summary["inputs"].items()
        if key in parameters
    )
    found = {}
    for file in summary.get("datasets", before_datasets):
        name, digest = Path(file["path"]).name, file["sha256"][:32]
        dataset = Dataset(name, digest, "local", json.dumps({"uri": file["path"]}))
        found[name, digest] = DatasetInput(dataset, [InputTag("mlflow.data.context", file["setting"][:500])])
    return list(found.values())


def _log_model_figure(file: Path, run_id: str, client: Any) -> None:
    """Under a key, so that the charts show the models of several runs side by side."""
    from PIL import Image

    try:
        with Image.open(file) as image:
            figure = image.convert("RGB")
    except OSError:  # the run has none
        return
    if "mlflow.loggedImages" not in client.get_run(run_id).data.tags:
        client.log_image(run_id, figure, key="model", timestamp=0)


def sync_report(directory: Path, client: Any, experiment: str) -> str:
    """Attach a study's report to its parent run, end that, and return its id."""
    study = read_study(directory)
    run_id = _parent(client, experiment, study).info.run_id
    client.set_tag(run_id, "mlflow.note.content", _description([study["title"], study["command"]]))
    for name in ("report.html", "report.json", "results.csv"):
        client.log_artifact(run_id, str(directory / name))
    share_view(client, experiment, run_id)
    client.set_terminated(run_id)
    return run_id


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
