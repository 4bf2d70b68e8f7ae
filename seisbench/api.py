"""Running from Python, with all that the command line offers."""

from collections.abc import Sequence
from pathlib import Path

from seisbench.execution.directory import RunDirectory
from seisbench.execution.launch import Observer, launch
from seisbench.execution.parallel import Parallel
from seisbench.execution.progress import Printer
from seisbench.execution.record import Record
from seisbench.execution.run import Run
from seisbench.execution.world import launched_world
from seisbench.tracking.live import Tracker
from seisbench.tracking.store import Mlflow


def execute(
    run: Run,
    out: str | Path | None = None,
    *,
    parallel: Parallel | None = None,
    tracking: Mlflow | None = None,
    quiet: bool = False,
) -> Record:
    """Do `run`, or what is left of it, in `out` (by default under `runs/`). Under MPI, every rank calls this."""
    directory = RunDirectory(run, Path(out or Path("runs", run.label)).expanduser())
    return execute_all([directory], parallel, tracking, quiet)[0]


def execute_all(
    directories: Sequence[RunDirectory], parallel: Parallel | None, tracking: Mlflow | None, quiet: bool = False
) -> list[Record]:
    observers: list[Observer] = [*([] if quiet else [Printer()]), *([Tracker(tracking)] if tracking else [])]
    return launch(directories, launched_world(), parallel or Parallel(), observers)
