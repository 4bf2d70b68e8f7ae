"""Opening an MLflow store safely."""

import logging
import os
import re
import shlex
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlencode

from seisbench.core.errors import InputError
from seisbench.core.settings import Settings
from seisbench.execution.locks import turn

ARTIFACTS = "mlartifacts"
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

    def link(self, experiment: str, study: str | None = None) -> str:
        """The UI's page of training runs. Without these parameters it opens on its pages for language models.

        Parameters
        ----------
        experiment
            The experiment's id.
        study
            The id of a study's parent run, for the page that compares its cells.
        """
        query = {"workflowType": "machine_learning"}
        if study:
            query |= {"compareRunsMode": "CHART", "viewStateShareKey": study}
        server = self.shown.rstrip("/") if self.address.startswith("http") else "http://127.0.0.1:5000"
        return f"{server}/#/experiments/{experiment}/runs?{urlencode(query)}"

    def directions(self, experiment: str) -> str:
        """How to see the runs of the experiment with the id `experiment`."""
        link = self.link(experiment)
        return link if self.address.startswith("http") else f"{self.how_to_open}\n  then open {link}"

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
            if self.database:
                _follow_move(self.database)
            yield client, self._experiment_id(client)

    def _experiment_id(self, client: Any) -> str:
        from mlflow.exceptions import MlflowException

        if found := client.get_experiment_by_name(self.experiment):
            if found.lifecycle_stage == "deleted":
                restore = f"MLFLOW_TRACKING_URI={shlex.quote(self.shown)} mlflow experiments restore"
                raise InputError(
                    f"the experiment {self.experiment} has been deleted, and MLflow keeps its name. Choose another "
                    f"with tracking.experiment=NAME, or bring it back with `{restore} -x {found.experiment_id}`"
                )
            return found.experiment_id
        artifacts = (self.database.parent / ARTIFACTS).as_uri() if self.database else None
        try:
            # Older versions of the UI choose their pages by this tag, and newer ones by the link.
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
    with turn(database.with_name(database.name + ".lock")):
        yield


def _follow_move(database: Path) -> None:
    """MLflow stores absolute paths, and cannot change them. Point those of a moved store at the folder beside it.

    A run keeps its path only if its files are still there, and have not come along.
    """
    here = database.parent / ARTIFACTS
    with closing(sqlite3.connect(database, timeout=20)) as connection, connection:
        query = "SELECT experiment_id, artifact_location FROM experiments WHERE artifact_location LIKE ?"
        for experiment, old in connection.execute(query, [f"file:///%{ARTIFACTS}"]).fetchall():
            there = Path(unquote(old.removeprefix("file://")))
            if there.name != ARTIFACTS or there.resolve() == here.resolve():
                continue
            query = "SELECT run_uuid FROM runs WHERE experiment_id = ?"
            for (run,) in connection.execute(query, [experiment]).fetchall():
                if (here / run).exists() or not os.access(there / run, os.F_OK):
                    uri = (here / run / "artifacts").as_uri()
                    connection.execute("UPDATE runs SET artifact_uri = ? WHERE run_uuid = ?", [uri, run])
            query = "UPDATE experiments SET artifact_location = ? WHERE experiment_id = ?"
            connection.execute(query, [here.as_uri(), experiment])


def _create(database: Path, client_type: Any) -> None:
    """Migrate under another name: a database whose first migration is cut short never opens again."""
    prefix = f".{database.name}.new-"
    for litter in (path for path in database.parent.iterdir() if path.name.startswith(prefix)):
        shutil.rmtree(litter, ignore_errors=True)
    scratch = Path(tempfile.mkdtemp(prefix=prefix, dir=database.parent))
    try:
        client_type(f"sqlite:///{scratch / 'new.db'}").search_experiments()
        (scratch / "new.db").replace(database)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
