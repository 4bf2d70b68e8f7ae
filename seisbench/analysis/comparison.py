"""Runs that can be set against each other, and how they rank."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from seisbench.analysis.statistics import LEVEL, TIE, Difference, difference, holm
from seisbench.core.space import Array
from seisbench.execution.directory import flatten
from seisbench.execution.progress import number
from seisbench.execution.record import Record

HIGHER_IS_BETTER = frozenset({"correlation", "well_correlation", "detail_correlation", "hypervolume", "semblance"})
MOST_FOR_ALL_PAIRS = 30


@dataclass(frozen=True, eq=False)
class Contest:
    """Contenders by label."""

    title: str
    runs: dict[str, Record]

    @cached_property
    def same_instances(self) -> bool:
        return len({run.summary["keys"]["instances"] for run in self.runs.values()}) == 1

    @cached_property
    def same_cost(self) -> bool:
        return self.same_instances and len({run.summary["keys"]["cost"] for run in self.runs.values()}) == 1

    @cached_property
    def scores(self) -> list[str]:
        """Those that every contender has, and that mean the same for all."""
        starts = [run.summary["start"] for run in self.runs.values()]
        shared = [name for name in starts[0] if all(name in start for start in starts)]
        return [name for name in shared if name not in ("cost", "hypervolume") or self.same_cost]

    def ranked_scores(self, wanted: Sequence[str] = ()) -> list[str]:
        """What to compete on: the `wanted` that exist, or else cost, hypervolume and model error."""
        for names in (wanted, ("cost", "hypervolume", "model_error"), ("misfit",)):
            if found := [name for name in names if name in (*self.scores, "seconds", "evaluations")]:
                return found
        return self.scores[:1]

    @property
    def notes(self) -> list[str]:
        runs = self.runs.values()
        remarks = {
            "LEAKING: the search was given part of the truth.": any(map(leaks, runs)),
            "The data were made by the operator that inverts them.": any(
                run.summary["facts"].get("same_operator") for run in runs
            ),
            "The contenders differ in the problem's settings; trials are matched by number.": not self.same_instances,
            "Costs differ in kind (operator or prior), so they are not compared.": (
                self.same_instances and not self.same_cost
            ),
            "The budgets are not equal.": len({run.config["budget"] for run in runs}) > 1,
            "The runs were made by different versions of the code.": (
                len({run.summary["code"]["checksum"] for run in runs}) > 1
            ),
            "All trials met one instance, so the ranking is of that instance alone.": (
                len(runs) > 1 and not any(map(_is_paired, runs))
            ),
        }
        return [remark for remark, applies in remarks.items() if applies]

    def ranking(self, score: str) -> dict[str, Any]:
        """The order by median, the pairwise tests with Holm's correction, and who won in a sentence."""
        samples = {label: losses(run, score) for label, run in self.runs.items()}
        order = sorted(samples, key=lambda label: (np.median(samples[label]), samples[label].mean()))
        leader = order[0]
        pairs = list(combinations(order, 2)) if len(order) <= MOST_FOR_ALL_PAIRS else [(leader, x) for x in order[1:]]
        found = [compare_runs(self.runs[first], self.runs[second], score) for first, second in pairs]
        adjusted = holm(np.array([test.p for test in found]), len(order) * (len(order) - 1) // 2)
        tests: list[dict[str, Any]] = [
            {"first": first, "second": second, "p": test.p, "p_holm": p, "effect": test.effect, "differ": p < LEVEL}
            for (first, second), test, p in zip(pairs, found, adjusted.tolist(), strict=True)
        ]
        level = [test["second"] for test in tests[: len(order) - 1] if not (test["differ"] and test["effect"] > 0)]
        return {
            "order": order,
            "ranks": _ranks({label: float(np.median(samples[label])) for label in order}),
            "winner": leader if len(order) > 1 and not level else None,
            "level_with_leader": level,
            "tests": tests,
            "sentence": self._sentence(score, order, level),
        }

    def _sentence(self, score: str, order: list[str], level: list[str]) -> str:
        leader = self.runs[order[0]]
        value, start = typical(leader, score), leader.summary["start"].get(score)
        figures = f"median {number(value)}" + ("" if start is None else f", start {number(start)}")
        idle = start is not None and not sign(score) * value < sign(score) * start
        caveat = " It does no better than doing nothing." if idle else ""
        if len(order) == 1:
            return f"On {score}, {order[0]} ran alone ({figures}).{caveat}"
        if not level:
            return f"On {score}, {order[0]} wins against every other contender ({figures}).{caveat}"
        rivals = ", ".join(level) if len(level) <= 6 else f"{', '.join(level[:5])} and {len(level) - 5} more"
        beaten = len(order) - 1 - len(level)
        rest = f"; it beats the other {beaten}" if beaten else ""
        return f"On {score}, the trials cannot tell the leader, {order[0]} ({figures}), from {rivals}{rest}.{caveat}"


def sign(score: str) -> int:
    return -1 if score in HIGHER_IS_BETTER else 1


def losses(run: Record, score: str) -> Array:
    """A score such that lower is better. A failed trial is the worst."""
    values = sign(score) * run.results(score)
    failed = np.array([entry["status"] != "done" for entry in run.summary["trials"]])
    return np.where(failed | np.isnan(values), np.inf, values)


def typical(run: Record, score: str) -> float:
    """The median, with failed trials in it."""
    return sign(score) * float(np.median(losses(run, score)))


def leaks(run: Record) -> bool:
    """A run of one evaluation searches nothing: it scores a given model, and may be given the true one."""
    return bool(run.summary["facts"].get("leaks_truth")) and run.config["budget"] > 1


def compare_runs(first: Record, second: Record, score: str) -> Difference:
    return difference(losses(first, score), losses(second, score), _is_paired(first) and _is_paired(second))


def contests_by_instances(runs: Sequence[Record]) -> list[Contest]:
    """One contest for each set of instances and version of a study, titled by what sets it apart from the others."""
    groups = defaultdict(list)
    distinct = {(run.summary["identity"], _edition(run)): run for run in runs}  # a copy of a run is no new evidence
    for run in distinct.values():
        groups[run.summary["keys"]["instances"], _edition(run)].append(run)
    examples = {instances: members[0] for (instances, _), members in groups.items()}
    labels = _labels(list(examples.values()), "problem", ("operator", "seed", "instances"))
    titles = [f"{labels[list(examples).index(instances)]} {edition}".strip() for instances, edition in groups]
    search_keys = ("prior", "representation", "budget", "optimizer_seed", "trials")
    return [
        Contest(title, dict(zip(_labels(members, "optimizer", search_keys), members, strict=True)))
        for title, members in zip(titles, groups.values(), strict=True)
    ]


def _ranks(medians: dict[str, float]) -> dict[str, int]:
    """One more than the number of contenders whose median loss is lower, and does not tie."""
    values = np.array(list(medians.values()))
    return {
        label: 1 + int(np.count_nonzero((values < value) & ~np.isclose(values, value, rtol=TIE, atol=0)))
        for label, value in medians.items()
    }


def _edition(run: Record) -> str:
    """The name and version of the versioned study that a run belongs to, if any."""
    study = run.summary["study"] or {}
    return f"({study['name']}, version {study['version']})" if study.get("version") else ""


def _is_paired(run: Record) -> bool:
    return run.config["instances"] > 1


def _labels(runs: Sequence[Record], part: str, others: Sequence[str]) -> list[str]:
    """Each run's name for `part`, and the settings in which it differs from others of that name."""
    settings, values = [], defaultdict(set)
    for run in runs:
        names = run.summary["names"]
        flat = {key: names[key] for key in others if key in names}
        flat |= flatten({key: run.config[key] for key in (part, *others) if run.config[key] is not None})
        settings.append({key: str(value) for key, value in flat.items() if not key.endswith("_target_")})
        for key, value in settings[-1].items():
            values[_scope(names, key, part), key].add(value)
    labels = []
    for run, own in zip(runs, settings, strict=True):
        names = run.summary["names"]
        differing = [f"{key}={value}" for key, value in own.items() if len(values[_scope(names, key, part), key]) > 1]
        labels.append(" ".join([names[part], *differing]))
    counts = Counter(labels)
    return [label if counts[label] == 1 else f"{label} ({run.path})" for label, run in zip(labels, runs, strict=True)]


def _scope(names: dict[str, str], key: str, part: str) -> tuple[str, ...]:
    """A part's arguments are compared only among parts of one name, and an instance's among one problem."""
    own = (names[key.partition(".")[0]],) if "." in key else ()
    return (names["problem"], *own) if part == "problem" else own
