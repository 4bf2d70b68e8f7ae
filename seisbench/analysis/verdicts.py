"""From a claim and a study's finished cells to a verdict. docs/running/studies.md states the rules."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from seisbench.analysis import checks
from seisbench.analysis.checks import Finding
from seisbench.analysis.claims import Axes, Cells, Claim, label, selects, words
from seisbench.analysis.comparison import definition, is_paired, is_ranked, leaks, losses, sign, typical
from seisbench.execution.progress import number
from seisbench.execution.record import Record, assumption

REPRODUCED = "reproduced"
LEAKING = "only under the source's leaking set-up"
INCONCLUSIVE = "inconclusive"
NOT_REPRODUCED = "not reproduced"
NOT_TESTABLE = "not testable"
VERDICTS = (REPRODUCED, LEAKING, INCONCLUSIVE, NOT_REPRODUCED, NOT_TESTABLE)

UNREFUTED = "It fails here, but"
"""How the doubt begins that keeps a failed check from refuting its claim."""
UNMET = "Its condition on"
"""How the doubt begins that a failed `provided` raises."""
FEWEST_TO_REFUTE = 3

FEWEST_FOR_COUNTS = 30
"""With fewer trials nearly any count would agree with the published one."""


@dataclass(frozen=True)
class _Evidence:
    """One check of one cell. `doubt` says why an outcome is open."""

    axes: Axes
    runs: tuple[Record, ...]
    finding: Finding
    score: str
    doubt: str | None = None

    @property
    def leaking(self) -> bool:
        return leaks(self.runs[0])

    def doubted(self, doubt: str) -> "_Evidence":
        return replace(self, finding=Finding("open", self.finding.ours), doubt=doubt)


def judge(claim: Claim, cells: Cells) -> dict[str, Any]:
    """The verdict on `claim`, and all that a reader needs beside it, as `report.json` holds them."""
    rows = [] if claim.untestable else claim.rows()
    evidence = [_weighed(claim, row, item, cells) for row in rows for item in _tested(row, cells, len(rows))]
    verdict = _verdict(evidence)
    if verdict in (REPRODUCED, LEAKING) and not all(any(_tested(row, cells, len(rows))) for row in rows):
        verdict, doubts = INCONCLUSIVE, ["Only a part of the table was run."]
    else:
        doubts = [item.doubt for item in evidence if item.doubt and verdict == INCONCLUSIVE]
    honest = {item.finding.outcome for item in evidence if not item.leaking}
    if verdict == LEAKING and "fails" not in honest:
        without = "Without the leak it is left open" if honest else "No set-up without the leak was tried"
        doubts = [f"{without}, so nothing shows that the claim needs it."]
    several = len({row.score for row in rows}) > 1
    return {
        "claim": claim.claim,
        "source": claim.source,
        "published": label(claim.published),
        "score": ", ".join(dict.fromkeys(row.score for row in rows)) or claim.score,
        "verdict": verdict,
        "evidence": [
            {
                "where": _where(claim, item),
                "ours": f"{item.score} " * several + item.finding.ours,
                "holds": item.finding.outcome == "holds",
                "leaking": item.leaking,
                "outcome": item.finding.outcome,
            }
            for item in evidence
        ],
        "reason": None if evidence else _untested(claim, cells),
        "kind": claim.kind,
        "search": claim.search,
        "setup": _setup(claim, [run for item in evidence for run in item.runs]),
        "threshold": "; ".join(dict.fromkeys(row.wording() for row in rows))
        + "".join(f"; provided {condition.wording()}" for condition in claim.conditions()),
        "doubts": list(dict.fromkeys(doubts)),
        "stricter": list(_stricter(claim, evidence if verdict in (REPRODUCED, LEAKING) else [], cells)),
    }


def _verdict(evidence: list[_Evidence]) -> str:
    honest, leaking = ({item.finding.outcome for item in evidence if item.leaking == kind} for kind in (False, True))
    if not evidence:
        return NOT_TESTABLE
    if honest == {"holds"}:
        return REPRODUCED
    if leaking == {"holds"}:
        return LEAKING
    # Where the source's own set-up was run, only a failure there refutes it.
    return NOT_REPRODUCED if "fails" in (leaking or honest) else INCONCLUSIVE


def _tested(check: Claim, cells: Cells, rows: int = 1) -> Iterator[_Evidence]:
    """The bare outcome of `check` in each cell that it selects and that has what it needs."""
    for axes, run in cells:
        if not (selects(check.of, axes) and _has_score(run, check.score)):
            continue
        if check.rival:
            other = next((rival for where, rival in cells if where == axes | check.rival and rival is not run), None)
            if other is not None and is_ranked(check.score, run, other):
                yield _Evidence(axes, (run, other), _compared(check, run, other), check.score)
        elif finding := _measured(check, run, rows):
            yield _Evidence(axes, (run,), finding, check.score)


def _compared(check: Claim, run: Record, other: Record) -> Finding:
    direction = sign(check.score, run, other)
    ours, theirs = (typical(each, check.score, direction) + 0.0 for each in (run, other))  # never −0
    test = checks.superiority if check.better_than else checks.non_inferiority
    paired = is_paired(run) and is_paired(other)
    found = test(
        losses(run, check.score, direction), losses(other, check.score, direction), paired, check.slack(theirs)
    )
    assumed = "" if definition(check.score, run, other) else f". {assumption([check.score])}"
    return replace(found, ours=f"{number(ours)} against {number(theirs)} ({found.ours}){assumed}")


def _measured(check: Claim, run: Record, rows: int) -> Finding | None:
    values = sign(check.score, run) * losses(run, check.score)
    margin = check.slack(min(map(abs, check.limits)))
    if not check.counted:
        return checks.threshold(values, *check.limits, margin, check.share)
    if values.size < min(FEWEST_FOR_COUNTS, check.counted[1]):
        return None
    return checks.count(values, *check.limits, check.counted, margin, check.count is None, rows)


def _weighed(claim: Claim, row: Claim, item: _Evidence, cells: Cells) -> _Evidence:
    """`item`, left open if its trials, its set-up or its search are too weak for its outcome."""
    outcome, run = item.finding.outcome, item.runs[0]
    for condition in claim.conditions():
        own = {axis: value for axis, value in item.axes.items() if condition.of.get(axis) == claim.of.get(axis)}
        met = [each.finding for each in _tested(replace(condition, of=condition.of | own), cells)]
        if {finding.outcome for finding in met} != {"holds"}:
            figures = "; ".join(finding.ours for finding in met if finding.outcome != "holds") or "not run"
            return item.doubted(f"{UNMET} {condition.score} is not met ({figures}).")
    if outcome == "open":
        return item.doubted("The trials neither bear it out nor refute it.")
    if outcome == "holds":
        if claim.search and (idle := _idle(run, row.progress or _sought(row, run) or "cost")):
            return item.doubted(f"The search is not shown to beat doing nothing on {idle}.")
        if claim.search and (score := _sought(row, run)) and (idle := _idle(run, score)):
            stricter = (f"beating doing nothing on {idle}", *item.finding.stricter)
            return replace(item, finding=replace(item.finding, stricter=stricter))
    elif claim.smaller:
        return item.doubted(f"{UNREFUTED} a smaller or altered set-up cannot refute it.")
    elif min(map(_distinct_trials, item.runs)) < FEWEST_TO_REFUTE:
        return item.doubted(f"{UNREFUTED} fewer than {FEWEST_TO_REFUTE} different trials cannot refute it.")
    return item


def _sought(check: Claim, run: Record) -> str | None:
    """The check's score, if it asks for a good value of that and the start has one."""
    best_side = check.limits[sign(check.score, run) < 0]
    wants_good = not check.counted and math.isinf(best_side) and is_ranked(check.score, run)
    return check.score if wants_good and run.summary["start"].get(check.score) is not None else None


def _idle(run: Record, score: str) -> str | None:
    """The `score` and its figures if the trials do not beat their starts on it, or else None."""
    direction = sign(score, run)
    starts = direction * run.starts(score)
    starts[np.isnan(starts)] = np.inf  # a start that cannot be scored is the worst possible
    if checks.improves(losses(run, score), starts):
        return None
    return f"{score} ({number(typical(run, score))} against {number(direction * np.median(starts))})"


def _distinct_trials(run: Record) -> int:
    """Repeats of a deterministic search on one instance are one trial."""
    repeats = run.config["instances"] == 1 and bool(np.all(run.models == run.models[0]))
    return 1 if repeats else len(run.summary["trials"])


def _has_score(run: Record, score: str) -> bool:
    return score in (*run.summary["start"], "evaluations", "seconds") or any(
        score in entry["scores"] for entry in run.summary["trials"]
    )


def _untested(claim: Claim, cells: Cells) -> str:
    if claim.rival and not is_ranked(claim.score, *(run for _, run in cells)):
        return f"{claim.score} has no one direction in these cells, so none is better than another."
    return claim.untestable or f"No cell with {claim.rows()[0].score} and enough trials was run."


def _where(claim: Claim, item: _Evidence) -> str:
    fixed = [axis for axis, value in claim.of.items() if label(value) == item.axes.get(axis)]
    return words({axis: value for axis, value in item.axes.items() if axis not in fixed})


def _setup(claim: Claim, runs: list[Record]) -> str:
    """What the file says of the set-up, and what the records do."""
    sentences = [claim.setup, claim.smaller and f"Short of the source's set-up: {claim.smaller}"]
    if runs:
        trials = _counted((len(run.summary["trials"]) for run in runs), "trial")
        instances = _counted((run.config["instances"] for run in runs), "instance")
        work = f" of {_counted((run.config['budget'] for run in runs), 'forward solve')}" * claim.search
        crime = any(run.summary["facts"].get("same_operator") for run in runs)
        sentences.append(f"{trials}{work} on {instances}" + "; one operator made and inverted the data" * crime)
    return " ".join(f"{sentence.rstrip('.')}." for sentence in sentences if sentence)


def _counted(numbers: Iterable[int], noun: str) -> str:
    values = sorted(set(numbers))
    return " to ".join(f"{value:,}" for value in sorted({values[0], values[-1]})) + f" {noun}" + "s" * (values != [1])


def _stricter(claim: Claim, evidence: list[_Evidence], cells: Cells) -> Iterator[str]:
    """The stricter readings that do not hold: those that every check has, and then the claim's own."""
    for item in evidence:
        for reading in item.finding.stricter:
            yield f"{reading} at {where}" if (where := _where(claim, item)) else reading
    for check in claim.readings():
        missed = [item for item in _tested(check, cells) if item.finding.outcome != "holds"]
        if missed:
            figures = "; ".join(f"{item.finding.ours} {_where(check, item)}".strip() for item in missed)
            yield f"{check.claim} ({figures})"
