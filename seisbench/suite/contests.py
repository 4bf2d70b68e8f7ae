"""A problem's rankings as `report.json` holds them: one of its `contests` for each track."""

from dataclasses import asdict
from typing import Any

import numpy as np

from seisbench.analysis.comparison import LEAKS_TRUTH, SAME_OPERATOR, listed
from seisbench.analysis.statistics import median_interval
from seisbench.core.scores import USUAL_SCORES, Score
from seisbench.core.space import Array
from seisbench.suite.baselines import Contender
from seisbench.suite.entries import Entry
from seisbench.suite.results import Trials
from seisbench.suite.tracks import Field, against_the_leader, leading_group

AREA = Score("The share of the targets that is reached, averaged over the logarithm of work.", better="higher")
TARGETS = Score("The share of the targets that is reached within this many forward solves.", better="higher")
RATIO = Score("The geometric mean over the instances of the error over the start's.")


def cost_contest(entry: Entry, field: Field) -> dict[str, Any]:
    """Which optimizer minimizes the fixed cost soonest."""
    scores, rankings = field.cost_scores(), field.cost_rankings()
    for name, ranking in rankings.items():
        ranking["sentence"] = _sentence(name, ranking, f"{scores[name][ranking['order'][0]].mean():.0%}")
    contenders = []
    for label in rankings["runtime_area"]["order"]:
        shares = {name: _spread(values[label], 0.0) | {"mean": values[label].mean()} for name, values in scores.items()}
        contenders.append(_contender(entry, field, ("optimizer", label), rankings, shares))
    notes = _notes(entry, field)
    if field.stored_best is None:
        notes.append("The targets are set by the lowest cost that these contenders reached.")
    else:
        start = next(iter(field.optimizers.values()))
        gap = start.per_instance(start.start_cost) - field.stored_best
        if beaten := int(np.count_nonzero(field.lowest < field.stored_best - 1e-3 * gap)):
            notes.append(f"A contender went below the best known cost on {beaten} instance(s).")
    definitions = {name: AREA if name == "runtime_area" else TARGETS for name in scores}
    return _contest(entry, field, "cost", notes, rankings, contenders, definitions | {"cost": USUAL_SCORES["cost"]})


def model_contest(entry: Entry, field: Field) -> dict[str, Any]:
    """Which recipe gives the best model for the work."""
    name, logarithms = entry.setup["follow"], field.log_errors()
    ranking = against_the_leader(logarithms, field.own)
    best = float(np.exp(logarithms[ranking["order"][0]].mean()))
    ranking["sentence"] = _sentence(name, ranking, f"{best:.2f} of the start's")
    ranking["sentence"] += " It does no better than doing nothing." if best >= 1 else ""
    contenders = []
    for label in ranking["order"]:
        ratio = _spread(np.exp(logarithms[label]), 1.0) | {"mean": np.exp(logarithms[label].mean())}
        who = ("recipe" if ("recipe", label) in field.trials else "optimizer", label)
        contenders.append(_contender(entry, field, who, {name: ranking}, {"error_over_start": ratio}))
    notes = _notes(entry, field)
    return _contest(entry, field, "model", notes, {name: ranking}, contenders, {"error_over_start": RATIO})


def _contest(
    entry: Entry,
    field: Field,
    track: str,
    notes: list[str],
    rankings: dict[str, Any],
    contenders: list[dict[str, Any]],
    definitions: dict[str, Score],
) -> dict[str, Any]:
    axis, name = "optimizer" if track == "cost" else "recipe", entry.setup["follow"]
    error = next((run.definitions[name] for run in entry.runs.values() if name in run.definitions), None)
    error = error or Score(**entry.about.get("error", {"meaning": "Not declared."}))
    if left_out := [label for kind, label in entry.removed if kind == axis]:
        for ranking in rankings.values():
            ranking["sentence"] += f" The command leaves out {', '.join(left_out)}."
    return {
        "title": f"problem={entry.name}, track={track}",
        "problem": entry.name,
        "track": track,
        "notes": notes,
        "rankings": rankings,
        "leading_group": leading_group(next(iter(rankings.values()))),
        "can_separate": field.can_separate,
        "left_out": left_out,
        "contenders": contenders,
        "not_ranked": {label: reason for (kind, label), reason in field.marked.items() if kind == axis},
        "definitions": {key: asdict(score) for key, score in (definitions | {name: error}).items()},
    }


def _contender(
    entry: Entry, field: Field, who: Contender, rankings: dict[str, Any], scores: dict[str, Any]
) -> dict[str, Any]:
    trials: Trials = field.trials[who]
    plain = {"cost": (trials.cost, trials.start_cost)} if "runtime_area" in scores else {}
    for name, (values, start) in (plain | {entry.setup["follow"]: (trials.error, trials.start_error)}).items():
        scores[name] = _spread(values, float(np.median(start))) | {"better_than_start": int(np.sum(values < start))}
    return {
        "label": who[1],
        "ranks": {score: ranking["ranks"][who[1]] for score, ranking in rankings.items()},
        "directory": str(entry.runs[who].path) if who in entry.runs else None,
        "baseline": who not in entry.runs,
        "trials": trials.cost.size,
        "failed": int(np.isinf(trials.cost).sum()),
        "budget": field.budget,
        "evaluations": float(np.median(trials.evaluations)),
        "seconds": float(np.median(trials.seconds)),
        "scores": scores,
        "success": [],
    }


def _spread(values: Array, start: float) -> dict[str, Any]:
    with np.errstate(invalid="ignore"):
        middle = float(np.median(values))
    return {"median": middle, "interval": median_interval(values), "start": start, "better_than_start": None}


def _notes(entry: Entry, field: Field) -> list[str]:
    ran, shipped = field.lowest.size, entry.stored.instances if entry.stored else 0
    remarks = {
        LEAKS_TRUTH: entry.facts.get("leaks_truth"),
        SAME_OPERATOR: entry.facts.get("same_operator"),
        "The instances are too few to separate the contenders.": not field.can_separate,
        f"Only {ran} of the {shipped} earths were run, so the leading group may be wider than at full size.": (
            field.can_separate and ran < shipped
        ),
    }
    return [*entry.notes, *(remark for remark, applies in remarks.items() if applies)]


def _sentence(score: str, ranking: dict[str, Any], figure: str) -> str:
    leader, level = ranking["order"][0], ranking["level_with_leader"]
    if len(ranking["order"]) == 1:
        return f"On {score}, {leader} ran alone ({figure})."
    if not level:
        return f"On {score}, {leader} leads alone ({figure})."
    if len(level) == len(ranking["order"]) - 1 > 1:
        return f"On {score}, {leader} leads ({figure}), but the trials separate it from no other."
    return f"On {score}, {leader} leads ({figure}), and the trials cannot tell it from {listed(level)}."
