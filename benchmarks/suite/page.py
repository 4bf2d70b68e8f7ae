"""Writes docs/results/leaderboard.md and its figures from the stored results."""

from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from typing import Any

from PIL import Image
from scipy.stats import spearmanr

from benchmarks.markdown import DOCS, row, write_page
from benchmarks.suite.computing import second_seed_folder, suite
from seisbench.execution.progress import number
from seisbench.suite import figures
from seisbench.suite.baselines import Baselines
from seisbench.suite.entries import entries
from seisbench.suite.report import rank, summary_figure
from seisbench.suite.tracks import Field, against_the_leader, leading_group

Report = dict[str, Any]


def write() -> None:
    report, fields = ranked()
    scores = {name: problem["follow"] for name, problem in report["problems"].items()}
    for name, png in ("suite", summary_figure(report, fields)), ("recipes", figures.recipes(fields, scores)):
        # A palette makes the file a third of the size. That of `pictures.shrink` tints the blues lilac and green.
        with Image.open(BytesIO(png)) as image:
            image.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE).save(DOCS / "figures" / f"{name}.png")
    write_page("leaderboard", lines(report))


def ranked() -> tuple[Report, dict[str, Field]]:
    """What `seisbench study suite size=full` would report if it ran nothing."""
    file = suite()
    study = file.select("full", [], lambda word: [word])[1] | {"name": "suite", "size": "full", "command": ""}
    study |= {"title": file.title, "notes": file.notes, "version": file.version, "cells": []}
    return rank(study, entries(Path(), study))


def lines(report: Report) -> Iterator[str]:
    problems = report["problems"]
    commits = ", ".join(dict.fromkeys(commit for problem in problems.values() for commit in problem["commits"]))
    processors = " and ".join(dict.fromkeys(problem["processor"] for problem in problems.values()))
    yield f"These are the baselines of suite version {report['version']}, with {report['instances']} earths for each"
    yield f"problem. They were computed at the commits {commits}, on one core of an {processors} processor."
    yield from _admission(problems)
    yield from _leaders(report)
    for name, problem in problems.items():
        yield f"\n## {name}\n\n{problem['about']}"
        for contest in (contest for contest in report["contests"] if contest["problem"] == name):
            yield from (_optimizers if contest["track"] == "cost" else _recipes)(contest, problem)
            yield from (f"\n`{label}` is not ranked: {reason}." for label, reason in contest["not_ranked"].items())


def _admission(problems: dict[str, Any]) -> Iterator[str]:
    yield "\n## The problems\n"
    yield "Costs and errors are medians. *Best basin* is the share of random local starts that reach the best known"
    yield "minimum. *Best guess* is the error of the best rule that uses no data, over the start's error.\n"
    yield row(
        "Problem",
        "Tier",
        "Unknowns",
        "Budget",
        "Cost: start, truth, best",
        "Error: start, best",
        "Best basin",
        "Best guess",
    )
    yield "|---|---|--:|--:|--:|--:|--:|--:|"
    for name, problem in problems.items():
        costs = [problem[f"{model}_cost"] for model in ("start", "truth", "best")]
        share = problem["basin_share"]
        yield row(
            f"[{name}](#{name})",
            problem["tier"],
            str(problem["unknowns"]),
            str(problem["budget"]),
            "no fixed cost" if share is None else ", ".join(map(number, costs)),
            ", ".join(f"{problem[f'{model}_error']:.3g}" for model in ("start", "best")),
            "" if share is None else f"{100 * share:.0f} %",
            f"{problem['guess'][1]:.2f}",
        )


def _leaders(report: Report) -> Iterator[str]:
    yield "\n## The leading groups, on two seeds\n"
    yield "The second seed has other earths and other random searches. The last column is Spearman's correlation"
    yield "between the two orders of all contenders.\n"
    yield row("Problem", "Track", "Leading group", "On the second seed", "Correlation")
    yield "|---|---|---|---|--:|"
    leaders, members = [], []
    for contest in report["contests"]:
        first, path = contest["leading_group"], second_seed_folder() / f"{contest['problem']}.npz"
        if not path.exists():
            yield row(contest["problem"], contest["track"], _names(first), "not computed", "")
            continue
        field = _field(Baselines.read(path))
        cost = contest["track"] == "cost"
        ranking = field.cost_rankings()["runtime_area"] if cost else against_the_leader(field.log_errors())
        second, ranks = leading_group(ranking), next(iter(contest["rankings"].values()))["ranks"]
        correlation = spearmanr([(place, ranking["ranks"][label]) for label, place in ranks.items()]).statistic
        yield row(contest["problem"], contest["track"], _names(first), _names(second), f"{correlation:.2f}")
        leaders.append(first[0] in second)
        members += [label in second for label in first]
    yield f"\nThe leader stays in the leading group in {sum(leaders)} of {len(leaders)} rankings. Of all the members of"
    yield f"the leading groups, {sum(members)} of {len(members)} stay."


def _optimizers(contest: dict[str, Any], problem: dict[str, Any]) -> Iterator[str]:
    scores = list(contest["rankings"])
    budgets = [f"% by {score.rpartition('_')[2]}" for score in scores[1:]]
    yield "\n" + row("Optimizer", "Area (%)", *budgets, "Error", "Solves", "Seconds")
    yield "|---" + "|--:" * (len(scores) + 3) + "|"
    for each in contest["contenders"]:
        shares = (f"{100 * each['scores'][score]['mean']:.0f}" for score in scores)
        label = _label(each, contest) + " (source)" * (each["label"] in (problem["source"] or ()))
        yield row(label, *shares, *_work(each, problem))


def _recipes(contest: dict[str, Any], problem: dict[str, Any]) -> Iterator[str]:
    yield "\n" + row("Recipe", "Overrides", "Over the start's", "Error", "Solves", "Seconds")
    yield "|---|---|--:|--:|--:|--:|"
    for each in contest["contenders"]:
        words = " ".join(problem["recipes"][each["label"]])
        ratio = f"{each['scores']['error_over_start']['mean']:.2f}"
        yield row(_label(each, contest), f"`{words}`" if words else "", ratio, *_work(each, problem))


def _label(contender: dict[str, Any], contest: dict[str, Any]) -> str:
    label = f"**{contender['label']}**" if contender["label"] in contest["leading_group"] else contender["label"]
    return label + (f" ({contender['failed']} failed)" if contender["failed"] else "")


def _work(contender: dict[str, Any], problem: dict[str, Any]) -> list[str]:
    error = contender["scores"][problem["follow"]]["median"]
    return [f"{error:.3g}", f"{contender['evaluations']:.0f}", f"{contender['seconds']:.2g}"]


def _names(labels: list[str]) -> str:
    return ", ".join(labels)


def _field(stored: Baselines) -> Field:
    return Field(stored.about["budget"], stored.trials, stored.known("best_cost"))
