"""Joining the runs of a suite's directory with the shipped baselines, problem by problem."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from seisbench.core.errors import InputError
from seisbench.execution.record import Record, finished
from seisbench.suite import baselines
from seisbench.suite.baselines import Baselines, Contender
from seisbench.suite.results import Trials
from seisbench.suite.tracks import Field

SAME_START = 1e-3
"""Costs of the start that agree to this part belong to one instance. Processors differ by much less."""


@dataclass(eq=False)
class Entry:
    """One problem of a suite's report.

    Parameters
    ----------
    name
        The problem's.
    setup
        What `study.json` says of it.
    stored
        Its baselines, if they hold.
    runs
        The contenders that were computed here.
    skipped
        Those that could not run, each with the reason.
    unfinished
        Those among them that should have run.
    notes
        What a reader must know before trusting its rankings.
    removed
        The baselines that the command line has taken out of them.
    """

    name: str
    setup: dict[str, Any]
    stored: Baselines | None = None
    runs: dict[Contender, Record] = field(default_factory=dict)
    skipped: dict[Contender, str] = field(default_factory=dict)
    unfinished: set[Contender] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    removed: list[Contender] = field(default_factory=list)

    def contenders(self, study: dict[str, Any]) -> Field | None:
        """The runs, and the baselines that `study` has not replaced or removed; None if there are neither."""
        suite, trials = study["suite"], {who: Trials.of(run) for who, run in self.runs.items()}
        if self.stored and not _same_instances(self.stored, trials):
            self.stored = None
            self.notes.append("The baselines are left out, because these instances are not those that they met.")
        best = None
        if self.stored:
            kept = {who: one.first(suite["instances"]) for who, one in self.stored.trials.items()}
            self.removed = [who for who in kept if who[1] in suite[who[0]]]
            trials = {who: one for who, one in kept.items() if who not in self.removed} | trials
            best = self.stored.known("best_cost")[: suite["instances"]]
            stated = {(axis, label): reason for axis, label, reason in self.stored.about["skipped"]}
            self.skipped = {who: reason for who, reason in stated.items() if who not in trials} | self.skipped
        if not trials:
            return None
        budget = next(iter(self.runs.values())).config["budget"] if self.runs else self.about["budget"]
        return Field(budget, trials, best, tuple(study["added"]), self.irregular)

    @property
    def irregular(self) -> dict[Contender, str]:
        """The runs that are no fair contenders, each with the reason."""
        return {who: reason for who, run in self.runs.items() if (reason := _irregular(run, who[0]))}

    @property
    def about(self) -> dict[str, Any]:
        """What the baselines say of the problem; nothing without them."""
        return self.stored.about if self.stored else {}

    @property
    def facts(self) -> dict[str, Any]:
        """What its first instance says of itself."""
        return next(iter(self.runs.values())).summary["facts"] if self.runs else self.about["facts"]


def entries(directory: Path, study: dict[str, Any]) -> list[Entry]:
    """One for each problem of the `study` in `directory` whose data are at hand."""
    found = {}
    for name, setup in study["suite"]["problems"].items():
        if not setup["absent"]:
            why_not = setup["why_no_baselines"]
            found[name] = Entry(name, setup, None if why_not else baselines.shipped(study["version"], name))
            found[name].notes += [f"The baselines are left out, because {why_not}."] if why_not else []
    for cell in study["cells"]:
        (_, name), who = cell["axes"].items()
        if entry := found.get(name):
            try:
                if cell["skipped"]:
                    raise InputError(cell["skipped"])
                entry.runs[who] = finished(directory / cell["directory"])
            except InputError as error:
                entry.skipped[who] = str(error)
                entry.unfinished |= set() if cell["skipped"] else {who}
    return list(found.values())


def _same_instances(stored: Baselines, trials: dict[Contender, Trials]) -> bool:
    """By the start's error, and by its cost where that is the fixed one."""
    return all(
        np.allclose(getattr(one, name), stored.known(name)[one.instance.astype(int)], rtol=SAME_START, atol=0)
        for (axis, _), one in trials.items()
        for name in ("start_error", "start_cost")[: 2 if axis == "optimizer" else 1]
    )


def _irregular(run: Record, axis: str) -> str | None:
    """Why a run is no fair contender on an `axis`, if it is not."""
    if any(entry.get("shared_state") for entry in run.summary["trials"]):
        return "it changed state that its trials share, so one trial could learn from another"
    if uncharged := max(entry.get("uncharged_solves", 0) for entry in run.summary["trials"]):
        return (
            f"it went round the objective up to {uncharged} times on one earth, by calling or understating the misfit"
        )
    if axis == "optimizer" and any(entry.get("left_representation") for entry in run.summary["trials"]):
        return "it left the problem's representation, which is part of the fixed cost; enter it as a recipe"
    if not run.results("evaluations").max() <= run.config["budget"]:
        return "it spent more than its budget"
    return None
