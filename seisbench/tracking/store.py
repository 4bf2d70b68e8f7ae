"""Opening an MLflow store safely."""

import fcntl
import logging
import os
import re
import shlex
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from seisbench.core.settings import Settings

QUIET_AND_QUICK = {
    "MLFLOW_DISABLE_TELEMETRY": "true",
    "MLFLOW_MODEL_CATALOG_URI": "",
    "MLFLOW_SUPPRESS_PRINTING_URL_TO_STDOUT": "true",
    # MLflow's own retries would wait four minutes for a server that is down.
    "MLFLOW_HTTP_REQUEST_MAX_RETRIES": "0",
    "MLFLOW_HTTP_REQUEST_TIMEOUT": "10",
}


@dataclass(frozen=True)
class Mlflow(Settings):
    """Where runs are shown in MLflow.

    Parameters
    ----------
    uri
        A tracking server's address, or an SQLite file. None means `MLFLOW_TRACKING_URI`, or else `mlflow.db` in the
        working directory.
    experiment
        The name of the MLflow experiment, which is created if need be.
    """

    uri: str | None = None
    experiment: str = "seisbench"

    @property
    def address(self) -> str:
        """The store's URI, with an absolute path if it is a file."""
        uri = self.uri or os.environ.get("MLFLOW_TRACKING_URI") or "sqlite:///mlflow.db"
        if uri.startswith("sqlite:///") or (":" not in uri and uri.endswith(".db")):
            return f"sqlite:///{Path(uri.removeprefix('sqlite:///')).expanduser().absolute()}"
        return uri

    @property
    def shown(self) -> str:
        """The address without its password."""
        return without_password(self.address)

    @property
    def database(self) -> Path | None:
        """The SQLite file, or None if the store is of another kind."""
        return Path(self.address.removeprefix("sqlite:///")) if self.address.startswith("sqlite:///") else None

    @property
    def how_to_open(self) -> str:
        """The server's address, or the command that serves the store on this machine."""
        if self.address.startswith("http"):
            return self.shown
        settings = "MLFLOW_DISABLE_TELEMETRY=true MLFLOW_SERVER_ENABLE_JOB_EXECUTION=false"
        return f"{settings} mlflow ui --backend-store-uri {shlex.quote(self.shown)} --host 127.0.0.1 --workers 1"

    @contextmanager
    def open(self) -> Iterator[tuple[Any, str]]:
        """A client and the experiment's id. Writers to one SQLite file take turns."""
        for name, value in QUIET_AND_QUICK.items():
            os.environ.setdefault(name, value)
        from mlflow import MlflowClient

        for name in ("mlflow", "alembic", "urllib3"):
            logging.getLogger(name).setLevel(logging.ERROR)
        with _turn(self.database):
            if self.database and not self.database.exists():
                _create(self.database, MlflowClient)
            client = MlflowClient(self.address)
            yield client, self._experiment_id(client)

    def _experiment_id(self, client: Any) -> str:
        from mlflow.exceptions import MlflowException

        if found := client.get_experiment_by_name(self.experiment):
            return found.experiment_id
        artifacts = (self.database.parent / "mlartifacts").as_uri() if self.database else None
        try:
            # Without this tag the UI opens on its pages for language models.
            return client.create_experiment(
                self.experiment, artifacts, {"mlflow.experimentKind": "custom_model_development"}
            )
        except MlflowException:
            if found := client.get_experiment_by_name(self.experiment):  # another process was faster
                return found.experiment_id
            raise


def without_password(text: str) -> str:
    """`text` with the password of each address in it hidden."""
    return re.sub(r"(://[^/:@\s]*):[^/\s]*@", r"\1:***@", text)


@contextmanager
def _turn(database: Path | None) -> Iterator[None]:
    if database is None:
        yield
        return
    database.parent.mkdir(parents=True, exist_ok=True)
    with database.with_name(database.name + ".lock").open("ab") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield


def _create(database: Path, client_type: Any) -> None:
    """Migrate under another name: a database whose first migration is cut short never opens again."""
    scratch = Path(tempfile.mkdtemp(prefix=f".{database.name}.", dir=database.parent))
    try:
        client_type(f"sqlite:///{scratch / 'new.db'}").search_experiments()
        (scratch / "new.db").replace(database)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
