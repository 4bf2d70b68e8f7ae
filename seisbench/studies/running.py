"""Launching a study's cells, and reporting on them. Under MPI, every rank calls these functions."""

import json
from collections.abc import Sequence
from contextlib import ExitStack
from datetime import datetime
from pathlib import Path
from typing import Any

from seisbench.analysis.report import report_study
from seisbench.configuration.assembly import assemble
from seisbench.configuration.composition import Composer
from seisbench.execution.directory import locked
from seisbench.execution.kernel_cache import one_compiler_at_a_time
from seisbench.execution.launch import Observer, launch
from seisbench.execution.launcher import on_a_cluster
from seisbench.execution.progress import Printer
from seisbench.execution.record import read_study
from seisbench.execution.world import launched_world
from seisbench.studies.plan import StudyPlan, plan_study
from seisbench.studies.summary import print_report, print_suite
from seisbench.suite.report import report_suite
from seisbench.tracking.live import Tracker


def run_study(
    name: str, overrides: Sequence[str], composer: Composer, submitted: datetime | None = None, quiet: bool = False
) -> dict[str, Any]:
    """Run what is missing of a study, and return its report. `submitted` is when its Slurm job was queued."""
    world = launched_world()
    with world.abort_on_error(), ExitStack() as stack:
        if on_a_cluster():  # planning builds instances too
            stack.enter_context(one_compiler_at_a_time())

        def begin() -> StudyPlan:
            plan = plan_study(name, overrides, composer, submitted)
            stack.enter_context(locked(plan.out))
            return plan.save()

        def end() -> dict[str, Any]:
            report_on(plan.out, quiet)
            for tracker in trackers:
                tracker.report_written(plan.out)
            return dict(json.loads((plan.out / "report.json").read_bytes()))

        plan = world.on_root(begin)
        trackers = _launch(plan, quiet)
        return world.on_root(end)


def report_on(out: Path, quiet: bool = False) -> None:
    """Write the report of the study or the suite in `out`, and print its summary."""
    study = read_study(out)
    report = report_suite(out, study) if "suite" in study else report_study(out)
    if not quiet:
        (print_suite if "suite" in study else print_report)(report, out)


def run_cell(out: Path, number: int, submitted: datetime | None = None) -> None:
    """Run one cell of the job array that was planned in `out`."""
    world = launched_world()
    with world.abort_on_error(), one_compiler_at_a_time():
        _launch(world.on_root(lambda: StudyPlan.of_cell(out, number, submitted)), quiet=False)


def _launch(plan: StudyPlan, quiet: bool) -> list[Tracker]:
    job = assemble(next(iter(plan.configs.values())))
    trackers = [Tracker(job.tracking)] if job.tracking else []
    directories = list(map(plan.directory, plan.configs))
    observers: list[Observer] = [*([] if quiet else [Printer(tables=False)]), *trackers]
    launch(directories, launched_world(), job.parallel, observers)
    return trackers
