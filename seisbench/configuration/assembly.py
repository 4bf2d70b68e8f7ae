"""From a resolved configuration to the objects that it names, and to the directory of its run."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np

from seisbench.configuration.catalogue import options
from seisbench.configuration.plugins import construct, instantiate
from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.settings import Settings
from seisbench.execution.directory import RunDirectory
from seisbench.execution.parallel import Parallel, one_blas_thread
from seisbench.execution.record import Record
from seisbench.execution.run import Run
from seisbench.tracking.store import Mlflow

GROUPS = ("optimizer", "prior", "representation", "misfit")
PLAIN = ("out", "subdir", "names")


@dataclass(frozen=True)
class Job(Settings):
    """A run, and the config keys that launch it. `from_files` tells whether a part is a `FILE.py:Class`."""

    run: Run
    parallel: Parallel = field(default_factory=Parallel)
    tracking: Mlflow | None = field(default_factory=Mlflow)
    figures: bool = True
    force: bool = False
    from_files: bool = False

    def directory(self, path: Path, study: dict[str, Any] | None = None) -> RunDirectory:
        """The record of this job at `path`, perhaps as a cell of `study`. Call this before assembling another job."""
        directory = RunDirectory(self.run, path, study, self.figures, self.force)
        if self.from_files:
            _ = directory.identity  # now, because the next job may load other files under the same module names
        return directory


def assemble(config: dict[str, Any]) -> Job:
    """Make the parts that `config` names. No instance is built yet."""
    files: dict[str, Path] = {}
    parts = {key: instantiate(value, key, files) for key, value in config.items() if key not in PLAIN}
    launching = {key: parts.pop(key) for key in ("parallel", "tracking", "figures", "force") if key in parts}
    run = construct(Run, parts | {"names": config.get("names", {})}, "")
    return Job(run, from_files=bool(files), **launching)


def place(configs: Sequence[dict[str, Any]], multirun: bool, submitted: datetime | None = None) -> dict[Path, Any]:
    """Each distinct run's config, by its directory. A directory that holds another run is refused."""
    placed: dict[Path, Any] = {}
    identities: dict[Path, str] = {}
    for config in configs:
        job, out = assemble(config), Path(config["out"] or "runs").expanduser()
        path = out if config["out"] and not multirun else out / (config.get("subdir") or job.run.label)
        directory = job.directory(path)
        if multirun and identities.setdefault(path, directory.identity.name) != directory.identity.name:
            raise InputError(f"two runs of the sweep would share {path}; put ${{hydra.job.num}} in hydra.sweep.subdir")
        placed[path] = config | {"force": replaces(directory, submitted)}
    return placed


def replaces(directory: RunDirectory, submitted: datetime | None) -> bool:
    """Whether to discard what `directory` holds; raises if it holds another run that must stay.

    `force` spares what the same Slurm job wrote before it was requeued: this very run, begun since it was `submitted`.
    """
    directory.existing()
    if not directory.force or not (directory.path / "summary.json").exists():
        return directory.force
    summary = Record.open(directory.path).summary
    requeued = os.environ.get("SLURM_RESTART_COUNT", "0") not in ("", "0")
    own = requeued or (submitted is not None and summary["began"] >= submitted.timestamp())
    return not (own and summary["identity"] == directory.identity.name)


def check(run: Run) -> None:
    """Build the first instance, and let it go again. If the parts do not fit together, say which would."""
    try:
        with one_blas_thread():
            run.check()
    except IncompatibleError as error:
        problem = options("problem").get(run.names["problem"])
        ruled_out = problem.exclusions if problem else {}
        blamed = [group for group in GROUPS if str(error).startswith(f"{group}=")]
        blamed += [group for group in GROUPS if f"{group}={run.names.get(group)}" in ruled_out]
        if not blamed:
            raise
        group, offers = blamed[0], run.problem.build(run.operator, np.random.default_rng(0)).task.offers
        met = [name for name, option in options(group).items() if option.needs <= offers]
        fits = [name for name in met if f"{group}={name}" not in ruled_out]
        raise IncompatibleError(f"{error}. These fit as {group}: {', '.join(fits)}") from None
    finally:
        run.release()
