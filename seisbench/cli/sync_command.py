"""Load run directories into an MLflow store. Folders are searched for runs; syncing twice adds nothing."""

from argparse import ArgumentParser, Namespace

from seisbench.core.errors import InputError


def declare(parser: ArgumentParser) -> None:
    """Add the arguments of `seisbench sync`."""
    parser.add_argument("directories", nargs="+", metavar="DIR", help="tracking.uri=URI may stand among them")
    parser.add_argument("--uri", help="the store; by default MLFLOW_TRACKING_URI, or else sqlite:///mlflow.db")
    parser.add_argument("--experiment", default="seisbench")


def perform(arguments: Namespace) -> None:
    """Load every run and study report that the store lacks."""
    from seisbench.execution.record import Record, find_runs
    from seisbench.tracking.live import brief
    from seisbench.tracking.store import Mlflow
    from seisbench.tracking.sync import sync, sync_report

    keys = ("tracking.uri=", "tracking.experiment=")
    given = dict(word.split("=", 1) for word in arguments.directories if word.startswith(keys))
    store = Mlflow(given.get("tracking.uri", arguments.uri), given.get("tracking.experiment", arguments.experiment))
    paths = find_runs(word for word in arguments.directories if not word.startswith(keys))
    loaded, damaged, links = 0, [], []
    try:
        with store.open() as (client, experiment):
            for path in paths:
                try:
                    loaded += sync(Record.open(path), client, experiment)
                except InputError as error:
                    damaged.append(str(error))
            for study in sorted({path.absolute().parent.parent for path in paths}):
                if (study / "study.json").exists() and (study / "report.html").exists():
                    parent = sync_report(study, client, experiment)
                    links.append(f"The study {study.name}: {store.link(experiment, parent)}")
    except InputError:
        raise
    except Exception as error:  # MLflow raises its own errors, the database driver's and the network's
        remedy = "sync again later"
        if store.database:
            remedy = "choose another file with --uri, on a local disk if this one is shared, since SQLite needs locks"
        raise InputError(f"MLflow at {store.shown} cannot be used ({brief(error)}); {remedy}") from None
    print(f"Loaded {loaded} run(s); {len(paths) - loaded - len(damaged)} were up to date.")
    print(f"MLflow: {store.directions(experiment)}", *links, sep="\n")
    if damaged:
        raise InputError(f"{len(damaged)} run(s) could not be read: {'; '.join(damaged[:5])}")
