"""Runs that can be set against each other, and how they rank."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from seisbench.analysis.statistics import LEVEL, TIE, Difference, difference, holm
from seisbench.core.scores import Score
from seisbench.core.space import Array
from seisbench.execution.difference import flatten
from seisbench.execution.progress import number
from seisbench.execution.record import Record, assumption

MOST_FOR_ALL_PAIRS = 30
LEAKS_TRUTH = "LEAKING: the search was given part of the truth."
SAME_OPERATOR = "The data were made by the operator that inverts them."


@dataclass(frozen=True, eq=False)
class Comparison:
    """Runs that are ranked against each other: the contenders, by label."""

    title: str
    runs: dict[str, Record]

    @cached_property
    def same_instances(self) -> bool:
        """Whether all contenders met the same earths and data."""
        return len({run.summary["keys"]["instances"] for run in self.runs.values()}) == 1

    @cached_property
    def same_cost(self) -> bool:
        """Whether they also minimized the same function."""
        return self.same_instances and len({run.summary["keys"]["cost"] for run in self.runs.values()}) == 1

    @cached_property
    def scores(self) -> list[str]:
        """Those that every contender has, and that mean the same for all."""
        starts = [run.summary["start"] for run in self.runs.values()]
        shared = [name for name in starts[0] if all(name in start for start in starts)]
        return [name for name in shared if name not in ("cost", "hypervolume") or self.same_cost]

    def definition(self, score: str) -> Score | None:
        """What the contenders' problems declare of `score`, or None if they say nothing."""
        return definition(score, *self.runs.values())

    def sign(self, score: str) -> int:
        """−1 if higher is better, or else 1."""
        return sign(score, *self.runs.values())

    def losses(self, label: str, score: str) -> Array:
        """A contender's results, such that lower is better."""
        return losses(self.runs[label], score, self.sign(score))

    def typical(self, label: str, score: str) -> float:
        """A contender's median, with failed trials in it."""
        return typical(self.runs[label], score, self.sign(score))

    def ranked_scores(self, wanted: Sequence[str] = ()) -> list[str]:
        """What to rank by: the `wanted` that can be ranked, or else cost, hypervolume and the model's error."""
        usable = [name for name in (*self.scores, "seconds", "evaluations") if is_ranked(name, *self.runs.values())]
        for names in (wanted, ("cost", "hypervolume", "model_error", "error_over_trend"), ("misfit",), self.scores):
            if found := [name for name in names if name in usable]:
                return found[:1] if names is self.scores else found
        return ["cost"]  # all that contenders have in common; the ranking says if their costs differ in kind

    @property
    def notes(self) -> list[str]:
        """What a reader must know before trusting the ranking."""
        runs = self.runs.values()
        remarks = {
            LEAKS_TRUTH: any(map(leaks, runs)),
            SAME_OPERATOR: any(run.summary["facts"].get("same_operator") for run in runs),
            "The problem does not say whether it leaks the truth, or whether one operator made its data too.": any(
                None in (run.summary["facts"].get(key, False) for key in ("leaks_truth", "same_operator"))
                for run in runs
            ),
            "The contenders differ in problem or settings; trials are matched by number.": not self.same_instances,
            "Costs differ in kind (operator, prior or misfit), so they are not compared.": (
                self.same_instances and not self.same_cost and self.ranked_scores() != ["cost"]
            ),
            "The budgets are not equal.": len({run.config["budget"] for run in runs}) > 1,
            "The runs were made by different versions of the code.": (
                len({run.summary["code"]["checksum"] for run in runs}) > 1
            ),
            "All trials met one instance, so the ranking is of that instance alone.": (
                len(runs) > 1 and not any(map(is_paired, runs))
            ),
        }
        return [remark for remark, applies in remarks.items() if applies]

    def ranking(self, score: str) -> dict[str, Any]:
        """The order by median, the pairwise tests with Holm's correction, and who won in a sentence."""
        samples = {label: self.losses(label, score) for label in self.runs}
        order = sorted(samples, key=lambda label: (np.median(samples[label]), samples[label].mean()))
        leader = order[0]
        pairs = list(combinations(order, 2)) if len(order) <= MOST_FOR_ALL_PAIRS else [(leader, x) for x in order[1:]]
        found = [compare_runs(self.runs[first], self.runs[second], score, self.sign(score)) for first, second in pairs]
        adjusted = holm(np.array([test.p for test in found]), len(order) * (len(order) - 1) // 2)
        tests: list[dict[str, Any]] = [
            {"first": first, "second": second, "p": test.p, "p_holm": p, "effect": test.effect, "differ": p < LEVEL}
            for (first, second), test, p in zip(pairs, found, adjusted.tolist(), strict=True)
        ]
        level = [test["second"] for test in tests[: len(order) - 1] if not (test["differ"] and test["effect"] > 0)]
        return {
            "order": order,
            "ranks": ranks({label: float(np.median(samples[label])) for label in order}),
            "winner": leader if len(order) > 1 and not level else None,
            "level_with_leader": level,
            "tests": tests,
            "sentence": self._sentence(score, order, level),
        }

    def _sentence(self, score: str, order: list[str], level: list[str]) -> str:
        leader = self.runs[order[0]]
        value, start = self.typical(order[0], score), leader.summary["start"].get(score)
        figures = f"median {number(value)}" + ("" if start is None else f", start {number(start)}")
        idle = [label for label in order if self._is_idle(label, score)]
        if order[0] in idle:
            caveat = " It does no better than doing nothing."
        else:
            caveat = f" No better than doing nothing: {listed(idle)}." * bool(idle)
        if self.definition(score) is None:
            caveat += f" {assumption([score])}"
        if score == "cost" and not self.same_cost:
            caveat += " The contenders share no other score, and their costs may differ in kind."
        if len(order) == 1:
            return f"On {score}, {order[0]} ran alone ({figures}).{caveat}"
        if not level:
            return f"On {score}, {order[0]} wins against every other contender ({figures}).{caveat}"
        beaten = len(order) - 1 - len(level)
        rest = f"; it beats the other {beaten}" if beaten else ""
        best = f"{order[0]} ({figures})"
        return f"On {score}, the trials cannot tell the leader, {best}, from {listed(level)}{rest}.{caveat}"

    def _is_idle(self, label: str, score: str) -> bool:
        start, sign = self.runs[label].summary["start"].get(score), self.sign(score)
        return start is not None and not sign * self.typical(label, score) < sign * start


def listed(labels: list[str]) -> str:
    """For a sentence. Of many `labels`, only the first few are named."""
    return ", ".join(labels) if len(labels) <= 6 else f"{', '.join(labels[:5])} and {len(labels) - 5} more"


def definition(score: str, *runs: Record) -> Score | None:
    """What `runs` declare of `score`, if anything. If they differ in its direction or unit, it cannot be ranked."""
    declared = [run.definitions[score] for run in runs if score in run.definitions]
    if len({(each.better, each.unit) for each in declared}) > 1:
        return Score("The contenders' problems give this score different directions or units.", better=None)
    return declared[0] if declared else None


def is_ranked(score: str, *runs: Record) -> bool:
    """Whether `score` has a better end. One without a definition is taken as lower-is-better."""
    return (declared := definition(score, *runs)) is None or declared.better is not None


def sign(score: str, *runs: Record) -> int:
    """−1 if `runs` declare that a higher `score` is better, or else 1."""
    return -1 if (declared := definition(score, *runs)) and declared.better == "higher" else 1


def losses(run: Record, score: str, direction: int | None = None) -> Array:
    """A score times `direction` (by default the run's own `sign`), so that lower is better. A failure is the worst."""
    values = (direction or sign(score, run)) * run.results(score)
    failed = np.array([entry["status"] != "done" for entry in run.summary["trials"]])
    return np.where(failed | np.isnan(values), np.inf, values)


def typical(run: Record, score: str, direction: int | None = None) -> float:
    """The median, with failed trials in it."""
    return (direction or sign(score, run)) * float(np.median(losses(run, score, direction)))


def leaks(run: Record) -> bool:
    """A run of one evaluation searches nothing: it scores a given model, and may be given the true one."""
    return bool(run.summary["facts"].get("leaks_truth")) and run.config["budget"] > 1


def compare_runs(first: Record, second: Record, score: str, direction: int | None = None) -> Difference:
    """Test whether two runs differ in `score`. Trials are paired if both runs have several instances."""
    direction = direction or sign(score, first, second)
    return difference(
        losses(first, score, direction), losses(second, score, direction), is_paired(first) and is_paired(second)
    )


def comparisons_by_instances(runs: Sequence[Record]) -> list[Comparison]:
    """One comparison for each set of instances and version of a study, titled by what sets it apart from the others."""
    groups = defaultdict(list)
    distinct = {(run.summary["identity"], _edition(run)): run for run in runs}  # a copy of a run is no new evidence
    for run in distinct.values():
        groups[run.summary["keys"]["instances"], _edition(run)].append(run)
    examples = {instances: members[0] for (instances, _), members in groups.items()}
    labels = _labels(list(examples.values()), "problem", ("operator", "seed", "instances"))
    titles = [f"{labels[list(examples).index(instances)]} {edition}".strip() for instances, edition in groups]
    search_keys = ("prior", "misfit", "representation", "budget", "optimizer_seed", "trials")
    return [
        Comparison(title, dict(zip(_labels(members, "optimizer", search_keys), members, strict=True)))
        for title, members in zip(titles, groups.values(), strict=True)
    ]


def ranks(medians: dict[str, float]) -> dict[str, int]:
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


def is_paired(run: Record) -> bool:
    """Whether its trials met several instances, by which they can be paired with another run's."""
    return run.config["instances"] > 1


def _labels(runs: Sequence[Record], part: str, others: Sequence[str]) -> list[str]:
    """Each run's name for `part`, and the settings in which it differs from others of that name."""
    settings, values = [], defaultdict(set)
    for run in runs:
        names = run.summary["names"]
        flat = {key: names[key] for key in others if key in names}
        flat |= flatten({key: run.config[key] for key in (part, *others) if run.config.get(key) is not None})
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
