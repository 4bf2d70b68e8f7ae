"""Tracking while a launch runs."""

import threading
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from seisbench.core.errors import InputError
from seisbench.execution import pulse
from seisbench.execution.launch import Observer
from seisbench.execution.progress import console
from seisbench.execution.record import Record
from seisbench.tracking.store import Mlflow, without_password
from seisbench.tracking.sync import sync, sync_report


class Tracker(Observer):
    """Shows runs in MLflow as they begin, go on and end. After one failure it warns, and tries no more.

    While searches run, a thread copies what the ranks write of their progress, so no search waits for the store.
    """

    def __init__(self, store: Mlflow) -> None:
        self._store = store
        self._experiment: str | None = None
        self._failed = False
        self._watched: dict[Path, str] = {}  # what each unfinished run's pulse was when it was last shown
        self._mutex, self._closed = threading.Lock(), threading.Event()
        self._thread = threading.Thread(target=self._watch, daemon=True)

    def run_began(self, record: Record) -> None:
        """Show the run as running."""
        first = self._thread.ident is None
        if not record.summary["study"]:  # a study begins all its cells at once, long before most of them run
            self._attempt(partial(sync, record))
        elif first:
            self._attempt(lambda *_: None)  # so that loading MLflow stays outside the searches' clocks
        self._watched[record.path] = repr(None)
        if first:
            self._say_where("To watch it in MLflow")
            self._thread.start()

    def run_ended(self, record: Record) -> None:
        """Show the run's results, or that it was interrupted."""
        self._watched.pop(record.path, None)
        self._attempt(partial(sync, record))

    def report_written(self, directory: Path) -> None:
        """Attach the report in a study's `directory` to its parent run, and say where its cells are compared."""

        def attach(client: Any, experiment: str) -> None:
            link = self._store.link(experiment, sync_report(directory, client, experiment))
            console().print(f"This study in MLflow: {link}")

        self._attempt(attach)

    def close(self) -> None:
        """Stop the thread, and say how to open the store if that was not said when a run began."""
        self._closed.set()
        if self._thread.is_alive():
            self._thread.join()
        if self._thread.ident is None:
            self._say_where("MLflow")

    def _say_where(self, opening: str) -> None:
        if self._experiment is not None and not self._failed:
            console().print(f"{opening}: {self._store.directions(self._experiment)}")

    def _watch(self) -> None:
        pause = pulse.SECONDS
        while not self._closed.wait(pause) and not self._failed:
            began = time.monotonic()
            for path, shown in self._watched.copy().items():
                found = pulse.read_pulse(path)
                if found and repr(found) != shown and not self._closed.is_set():
                    self._attempt(partial(self._show, path, repr(found)))
            pause = max(pulse.SECONDS, 30 * (time.monotonic() - began))  # the thread shares a core with a search

    def _show(self, path: Path, shown: str, client: Any, experiment: str) -> None:
        if path in self._watched:
            self._watched[path] = shown
            sync(Record.open(path), client, experiment)

    def _attempt(self, write: Callable[[Any, str], object]) -> None:
        with self._mutex:
            if self._failed:
                return
            try:
                with self._store.open() as (client, experiment):
                    write(client, experiment)
                self._experiment = experiment
            except Exception as error:  # whatever went wrong, the run directory is the record
                self._failed = True
                console(stderr=True).print(
                    f"warning: MLflow at {self._store.shown} cannot be used ({brief(error)}). "
                    "Results are kept in the run directory."
                )


def brief(error: Exception) -> str:
    """An error's message on one line, without passwords. That of a library is cut short."""
    text = without_password(" ".join(str(error).split())) or type(error).__name__
    return text if isinstance(error, InputError) else text[:200]
