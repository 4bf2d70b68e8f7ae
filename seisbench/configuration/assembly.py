"""From a resolved configuration to the objects that it names."""

import inspect
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from seisbench.configuration.catalogue import options
from seisbench.configuration.plugins import resolve
from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.settings import SettingError, Settings
from seisbench.execution.directory import RunDirectory
from seisbench.execution.parallel import Parallel, one_blas_thread
from seisbench.execution.run import Run
from seisbench.tracking.store import Mlflow

GROUPS = ("optimizer", "prior", "representation")


@dataclass(frozen=True)
class Job(Settings):
    run: Run
    parallel: Parallel
    tracking: Mlflow | None
    figures: bool


def assemble(config: dict[str, Any]) -> Job:
    parts = {key: instantiate(value, key) for key, value in config.items() if key != "out"}
    launching = {key: parts.pop(key) for key in ("parallel", "tracking", "figures")}
    return Job(construct(Run, parts, ""), **launching)


def place(config: dict[str, Any], multirun: bool) -> Path:
    """The run's directory, once it is known that the run can be made or continued there."""
    run, out = assemble(config).run, Path(config["out"] or "runs").expanduser()
    path = out if config["out"] and not multirun else out / run.label
    if not RunDirectory(run, path).existing():
        check(run)
    return path


def check(run: Run) -> None:
    """Build the first instance. If the parts do not fit together, say which would."""
    try:
        with one_blas_thread():
            run.check()
    except IncompatibleError as error:
        problem = options("problem").get(run.names["problem"])
        ruled_out = problem.exceptions if problem else frozenset()
        blamed = [group for group in GROUPS if str(error).startswith(f"{group}=")]
        blamed += [group for group in GROUPS if f"{group}={run.names[group]}" in ruled_out]
        if not blamed:
            raise
        group, offers = blamed[0], run.problem.build(run.operator, np.random.default_rng(0)).task.offers
        met = [name for name, option in options(group).items() if option.needs <= offers]
        fits = [name for name in met if f"{group}={name}" not in ruled_out]
        raise IncompatibleError(f"{error}. These fit as {group}: {', '.join(fits)}") from None


def instantiate(config: Any, key: str) -> Any:
    """Like Hydra's `instantiate`, but an error names the key that caused it. An empty group is None."""
    if not isinstance(config, dict):
        return config
    if config.get("_target_", config) in (None, {}):
        return None
    arguments = {name: instantiate(value, f"{key}.{name}") for name, value in config.items()}
    if "_target_" not in arguments:
        return arguments
    return construct(resolve(str(arguments.pop("_target_"))), arguments, f"{key}.")


def construct(constructor: Any, arguments: dict[str, Any], prefix: str) -> Any:
    try:
        inspect.signature(constructor).bind(**arguments)
    except TypeError as error:
        raise InputError(f"{prefix.rstrip('.')}: {error}".removeprefix(": ")) from None
    try:
        return constructor(**arguments)
    except SettingError as error:
        raise InputError(f"{prefix}{error}") from None
