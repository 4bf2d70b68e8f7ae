"""A report on comparisons: one self-contained page, with the same numbers as JSON and every trial as CSV."""

import base64
import csv
import io
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

import jinja2
import numpy as np

from seisbench.analysis import figures
from seisbench.analysis.claims import KINDS, Claim, words
from seisbench.analysis.comparison import Comparison, comparisons_by_instances, is_ranked
from seisbench.analysis.runtimes import TABULATED, Runtimes, runtimes
from seisbench.analysis.statistics import median_interval
from seisbench.core.errors import InputError
from seisbench.execution.progress import number
from seisbench.execution.record import FORMAT, Record, atomic, find_runs, finished, median, read_study, write_json

MOST_ILLUSTRATED = 16
"""Comparisons beyond this many get tables only, which keeps the page small and quick."""


def compare(directories: Iterable[str | Path], out: str | Path) -> dict[str, Any]:
    """Rank finished runs against each other, and write `report.html`, `report.json` and `results.csv`.

    Runs that met different instances stand in separate comparisons.

    Parameters
    ----------
    directories
        Run directories, or folders that hold them at any depth.
    out
        The folder for the report.

    Returns
    -------
    What `report.json` holds. Its key `contests` lists the comparisons.
    """
    runs, skipped = [], []
    for path in find_runs(directories):
        try:
            runs.append(finished(path))
        except InputError as error:
            skipped.append({"what": str(path), "reason": str(error)})
    if not runs:
        raise InputError(f"there is no finished run to compare: {skipped[0]['reason']}")
    if Path(out, "study.json").exists():
        raise InputError(f"{out} holds a study and its own report; choose another --out")
    comparisons = comparisons_by_instances(runs)
    differ = "These runs met different instances, or versions of a study, so they stand in separate comparisons."
    apart = differ if len(comparisons) > 1 else None
    return _write(Path(out), {"title": "Comparison", "notes": apart, "skipped": skipped, "claims": []}, comparisons, ())


def report_study(directory: Path) -> dict[str, Any]:
    """Report on a study's directory, and judge its claims."""
    study = read_study(directory)
    cells, skipped, groups = [], [], defaultdict(dict)  # type: ignore[var-annotated]
    for cell in study["cells"]:
        axes = cell["axes"]
        try:
            if cell["skipped"]:
                raise InputError(cell["skipped"])
            run = finished(directory / cell["directory"])
        except InputError as error:
            skipped.append({"what": words(axes), "reason": str(error)})
            continue
        cells.append((axes, run))
        setting = {axis: value for axis, value in axes.items() if axis != study["compare"]}
        groups[words(setting)][axes.get(study["compare"], run.summary["names"]["optimizer"])] = run
    heading = {key: study[key] for key in ("title", "notes", "name", "version", "size", "command")}
    heading |= {key: study.get(key, []) for key in ("added", "altered")}
    heading |= {"skipped": skipped, "claims": [Claim(**claim).judge(cells) for claim in study["claims"]]}
    comparisons = [Comparison(title or _problems(runs.values()), runs) for title, runs in groups.items()]
    return _write(directory, heading, comparisons, study["scores"])


def _problems(runs: Iterable[Record]) -> str:
    return ", ".join(dict.fromkeys(run.summary["names"]["problem"] for run in runs))


def _write(out: Path, heading: dict[str, Any], comparisons: list[Comparison], scores: Sequence[str]) -> dict[str, Any]:
    try:
        out.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot write to {out}: {error.strerror}") from None
    sections, images = [], []
    for index, comparison in enumerate(comparisons):
        timing = runtimes(comparison) if comparison.same_cost else {}
        rankings = {score: comparison.ranking(score) for score in comparison.ranked_scores(scores)}
        order = next(iter(rankings.values()))["order"] if rankings else list(comparison.runs)
        contenders = [_contender(label, comparison, rankings, timing.get(label)) for label in order]
        sections.append(
            {"title": comparison.title, "notes": comparison.notes, "rankings": rankings, "contenders": contenders}
        )
        defined = {name: comparison.definition(name) for name in contenders[0]["scores"]}
        sections[-1]["definitions"] = {name: score and asdict(score) for name, score in defined.items()}
        drawn = figures.draw(comparison, order, list(rankings), timing) if rankings and index < MOST_ILLUSTRATED else {}
        images.append({caption: base64.b64encode(png).decode() for caption, png in drawn.items()})
    report = {"format": FORMAT, **heading, "contests": sections}
    report["standings"] = {label: _standings(label, sections) for label in heading.get("added", ())}
    write_report(out, report, _trial_rows(comparisons), Path(__file__).with_name("report.html"), images)
    return report


def write_report(out: Path, report: dict[str, Any], rows: list[dict[str, Any]], template: Path, images: Any) -> None:
    """Write `report.json`, the `rows` as `results.csv`, and `report.html` from a `template` that shows the `images`."""
    write_json(out / "report.json", report)
    columns = list(dict.fromkeys(key for row in rows for key in row))
    writer = csv.writer(text := io.StringIO())
    writer.writerow(map(_inert, columns))
    writer.writerows([_inert(row.get(key)) for key in columns] for row in rows)
    with atomic(out / "results.csv") as file:
        file.write(text.getvalue().encode())
    loader = jinja2.FileSystemLoader([template.parent, Path(__file__).parent])
    environment = jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.filters["number"] = number
    with atomic(out / "report.html") as file:
        file.write(environment.get_template(template.name).render(report=report, images=images, kinds=KINDS).encode())


def _contender(label: str, comparison: Comparison, rankings: dict[str, Any], timing: Runtimes | None) -> dict[str, Any]:
    run = comparison.runs[label]
    entries, scores = run.summary["trials"], {}
    for name in dict.fromkeys([*rankings, *comparison.scores]):
        values, sign = comparison.losses(label, name), comparison.sign(name)
        starts = sign * run.starts(name)
        scores[name] = {
            "median": comparison.typical(label, name),
            "interval": median_interval(sign * values),
            "start": run.summary["start"].get(name),
            "better_than_start": int(np.count_nonzero(values < starts)) if is_ranked(name, run) else None,
        }
    return {
        "label": label,
        "ranks": {score: ranking["ranks"][label] for score, ranking in rankings.items()},
        "directory": str(run.path),
        "trials": len(entries),
        "failed": sum(entry["status"] != "done" for entry in entries),
        "budget": run.config["budget"],
        "evaluations": median(run.results("evaluations")),
        "seconds": median(run.results("seconds")),
        "scores": scores,
        "success": [timing.success(target) for target in TABULATED] if timing else [],
    }


def _standings(label: str, sections: list[dict[str, Any]]) -> dict[str, str]:
    """Where a contender ranks in each comparison that it ran in, in words."""
    return {
        section["title"]: ", ".join(
            f"{rank} of {len(section['contenders'])} on {score} ({number(contender['scores'][score]['median'])})"
            for score, rank in contender["ranks"].items()
        )
        for section in sections
        for contender in section["contenders"]
        if contender["label"] == label
    }


def _trial_rows(comparisons: list[Comparison]) -> list[dict[str, Any]]:
    return [
        {"contest": comparison.title, "contender": label, **run.summary["names"], "directory": str(run.path)}
        | {key: entry[key] for key in ("trial", "instance", "status", "evaluations", "seconds", "cost")}
        | entry["scores"]
        | {f"start_{name}": value for name, value in entry["start"].items()}
        for comparison in comparisons
        for label, run in comparison.runs.items()
        for entry in run.summary["trials"]
    ]


def _inert(cell: Any) -> Any:
    """A spreadsheet would run text that starts like a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell
