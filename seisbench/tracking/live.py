"""Tracking while a launch runs."""

from seisbench.execution.launch import Observer
from seisbench.execution.progress import console
from seisbench.execution.record import Record
from seisbench.tracking.store import Mlflow, without_password
from seisbench.tracking.sync import sync


class Tracker(Observer):
    """Shows runs in MLflow as they begin and end. After one failure it warns, and tries no more."""

    def __init__(self, store: Mlflow) -> None:
        self._store = store
        self._used = self._failed = False

    def run_began(self, record: Record) -> None:
        if self._failed:
            return
        try:
            with self._store.open() as (client, experiment):
                sync(record, client, experiment)
            self._used = True
        except Exception as error:  # whatever went wrong, the run directory is the record
            self._failed = True
            console(stderr=True).print(
                f"warning: MLflow at {self._store.shown} cannot be used ({brief(error)}). "
                "Results are kept in the run directory."
            )

    run_ended = run_began

    def close(self) -> None:
        if self._used and not self._failed:
            console().print(f"MLflow: {self._store.how_to_open}")


def brief(error: Exception) -> str:
    return without_password(" ".join(str(error).split()))[:200] or type(error).__name__
