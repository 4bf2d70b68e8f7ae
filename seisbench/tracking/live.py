"""Tracking while a launch runs."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from seisbench.execution.launch import Observer
from seisbench.execution.progress import console
from seisbench.execution.record import Record
from seisbench.tracking.store import Mlflow, without_password
from seisbench.tracking.sync import sync, sync_report


class Tracker(Observer):
    """Shows runs in MLflow as they begin and end. After one failure it warns, and tries no more."""

    def __init__(self, store: Mlflow) -> None:
        self._store = store
        self._used = self._failed = False

    def run_began(self, record: Record) -> None:
        """Show the run as running."""
        if not record.summary["study"]:  # a study begins all its cells at once, long before most of them run
            self._attempt(partial(sync, record))

    def run_ended(self, record: Record) -> None:
        """Show the run's results, or that it was interrupted."""
        self._attempt(partial(sync, record))

    def report_written(self, directory: Path) -> None:
        """Attach the report in a study's `directory` to its parent run."""
        self._attempt(partial(sync_report, directory))

    def close(self) -> None:
        """Say how to open the store, if anything was written to it."""
        if self._used and not self._failed:
            console().print(f"MLflow: {self._store.how_to_open}")

    def _attempt(self, write: Callable[[Any, str], object]) -> None:
        if self._failed:
            return
        try:
            with self._store.open() as (client, experiment):
                write(client, experiment)
            self._used = True
        except Exception as error:  # whatever went wrong, the run directory is the record
            self._failed = True
            console(stderr=True).print(
                f"warning: MLflow at {self._store.shown} cannot be used ({brief(error)}). "
                "Results are kept in the run directory."
            )


def brief(error: Exception) -> str:
    """An error's message on one short line, without passwords."""
    return without_password(" ".join(str(error).split()))[:200] or type(error).__name__
