"""Published claims, and verdicts computed from a study's cells. docs/studies.md states the rules."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy import stats

from seisbench.analysis.comparison import compare_runs, definition, is_ranked, leaks, losses, sign, typical
from seisbench.analysis.statistics import LEVEL
from seisbench.core.errors import InputError
from seisbench.core.settings import Count, Settings, Whole
from seisbench.execution.progress import number
from seisbench.execution.record import Record, assumption

Axes = dict[str, str]
Cells = list[tuple[Axes, Record]]

COUNT_LEVEL = 0.01
"""Lower than `LEVEL`, because one claim often holds several counts, and any of them can refute it."""

FEWEST_FOR_COUNTS = 30
"""With fewer trials nearly any count would agree with the published one."""


@dataclass(frozen=True)
class Claim(Settings):
    """A published statement, and the check of a study's cells that bears it out. docs/studies.md lists the keys."""

    claim: str
    source: str
    published: str | float = ""
    score: str = "model_error"
    of: dict[str, Any] = field(default_factory=dict)
    better_than: dict[str, Any] | None = None
    no_worse_than: dict[str, Any] | None = None
    at_least: float | None = None
    at_most: float | None = None
    count: tuple[Whole, Count] | None = None
    count_at_least: tuple[Whole, Count] | None = None
    untestable: str | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        bounded = self.at_least is not None or self.at_most is not None
        checks = sum(map(bool, (self.better_than, self.no_worse_than, bounded, self.untestable)))
        if checks != 1 or ((self.count or self.count_at_least) and not bounded):
            raise InputError("a claim needs one of better_than, no_worse_than, at_least or at_most, and untestable")

    @property
    def rival(self) -> Axes:
        """The axes' values that select the cell to compare with; empty if the claim has none."""
        return {axis: label(value) for axis, value in (self.better_than or self.no_worse_than or {}).items()}

    def judge(self, cells: Cells) -> dict[str, Any]:
        """The verdict and its evidence, as `report.json` holds them."""
        evidence = []
        for axes, run in [] if self.untestable else cells:
            if selects(self.of, axes) and self._has_score(run) and (found := self._test(axes, run, cells)):
                fixed = [axis for axis, value in self.of.items() if not isinstance(value, list)]
                where = ", ".join(f"{axis}={value}" for axis, value in axes.items() if axis not in fixed)
                evidence.append({"where": where, "ours": found[0], "holds": found[1], "leaking": leaks(run)})
        honest, leaking = ([item["holds"] for item in evidence if item["leaking"] == kind] for kind in (False, True))
        if not evidence:
            verdict = "not testable"
        elif honest and all(honest):
            verdict = "reproduced"
        elif leaking and all(leaking):
            verdict = "only under the source's leaking set-up"
        else:
            verdict = "not reproduced"
        reason = None if evidence else self.untestable or f"No cell with {self.score} and enough trials was run."
        if reason and self.rival and not is_ranked(self.score, *(run for _, run in cells)):
            reason = f"{self.score} has no one direction in these cells, so none is better than another."
        stated = {"claim": self.claim, "source": self.source, "published": label(self.published), "score": self.score}
        return stated | {"verdict": verdict, "evidence": evidence, "reason": reason}

    def _has_score(self, run: Record) -> bool:
        return self.score in (*run.summary["start"], "evaluations", "seconds") or any(
            self.score in entry["scores"] for entry in run.summary["trials"]
        )

    def _test(self, axes: Axes, run: Record, cells: Cells) -> tuple[str, bool] | None:
        """Our figure in words, and whether it bears the claim out."""
        if self.rival:
            other = next((rival for where, rival in cells if where == axes | self.rival and rival is not run), None)
            if other is None or not is_ranked(self.score, run, other):
                return None
            test = compare_runs(run, other, self.score)
            medians = " against ".join(
                number(typical(each, self.score, sign(self.score, run, other))) for each in (run, other)
            )
            assumed = "" if definition(self.score, run, other) else f". {assumption([self.score])}"
            direction = np.sign(test.effect) if test.p < LEVEL else 0
            return f"{medians} (p = {test.p:.2g}){assumed}", bool(direction > 0 if self.better_than else direction >= 0)
        low = -math.inf if self.at_least is None else self.at_least
        high = math.inf if self.at_most is None else self.at_most
        if published := self.count or self.count_at_least:
            values = sign(self.score, run) * losses(run, self.score)
            if values.size < min(FEWEST_FOR_COUNTS, published[1]):
                return None
            inside = int(np.count_nonzero(np.isfinite(values) & (values >= low) & (values <= high)))
            table = [[inside, values.size - inside], [published[0], published[1] - published[0]]]
            p = stats.fisher_exact(table, "two-sided" if self.count else "less").pvalue
            return f"{inside} of {values.size} (p = {p:.2g})", bool(p >= COUNT_LEVEL)
        return f"median {number(typical(run, self.score))}", low <= typical(run, self.score) <= high


def label(value: Any) -> str:
    """A value of an axis, spelled as on the command line."""
    if isinstance(value, list):
        return f"[{','.join(map(label, value))}]"
    return "null" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def selects(selection: dict[str, Any], axes: Axes) -> bool:
    """Whether a cell with these `axes` has one of the `selection`'s values on each axis that it names."""
    wanted = {axis: value if isinstance(value, list) else [value] for axis, value in selection.items()}
    return all(axes.get(axis) in set(map(label, values)) for axis, values in wanted.items())
