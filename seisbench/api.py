"""Running from Python, with all that the command line offers. Hydra loads only when overrides are read."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

from seisbench.core.errors import InputError
from seisbench.execution.directory import RunDirectory
from seisbench.execution.kernel_cache import place_kernel_cache
from seisbench.execution.launch import Observer, launch
from seisbench.execution.parallel import Parallel
from seisbench.execution.progress import Printer
from seisbench.execution.record import Record
from seisbench.execution.run import Run
from seisbench.execution.world import launched_world
from seisbench.tracking.live import Tracker
from seisbench.tracking.store import Mlflow

_LAUNCH_KEYS: WeakKeyDictionary[Run, dict[str, Any]] = WeakKeyDictionary()
"""What `configure` was told about launching each run. It is kept beside the run, since it decides no result."""


def configure(
    *overrides: str,
    config_dir: str | PathLike[str] | None = None,
    config_name: str | None = None,
    config_path: str | PathLike[str] | None = None,
) -> Run:
    """The run that `seisbench run` would make of these overrides, with the problem's defaults. Nothing is computed.

    The keys `out`, `force`, `figures`, `parallel` and `tracking` are no part of a run. They become the defaults of
    `execute` for the object that is returned. A plug-in's file is read again if it, or a module beside it, was edited.

    Parameters
    ----------
    overrides
        One `KEY=VALUE` each, such as `"problem=avo"` or `"optimizer=mine.py:Mine"`. A sweep is refused.
    config_dir
        A folder with config groups or top configs of your own.
    config_name
        The top config; by default the bundled `config`.
    config_path
        Like `config_dir`, but its files win over bundled ones of the same name.
    """
    from seisbench.configuration.assembly import assemble
    from seisbench.configuration.composition import Composer
    from seisbench.configuration.overrides import key_of

    words = _words(overrides)
    place_kernel_cache()
    try:
        config = Composer(config_dir, config_name, config_path).resolve(words)
    except InputError as error:
        if "is a sweep: add -m to run each value" not in str(error):
            raise
        remedy = "configure makes one run, so call it once for each value"
        raise InputError(str(error).replace("add -m to run each value", remedy)) from None
    job = assemble(config)
    asked = job.tracking != Mlflow() or any(key_of(word).startswith("tracking") for word in words)
    _LAUNCH_KEYS[job.run] = {
        "out": config["out"],
        "parallel": job.parallel,
        "tracking": job.tracking if asked else None,
        "force": job.force,
        "figures": job.figures,
    }
    return job.run


def execute(
    run: Run,
    out: str | Path | None = None,
    *,
    parallel: Parallel | None = None,
    tracking: Mlflow | None = None,
    quiet: bool = False,
    force: bool | None = None,
    figures: bool | None = None,
) -> Record:
    """Do a run, or what is left of it, and return its record. Under MPI, every rank calls this.

    An argument that is left out takes the value that was given to `configure`, or else the default named here.

    Parameters
    ----------
    run
        From `configure`, or made by hand.
    out
        The run directory; by default `runs/PROBLEM-OPTIMIZER-IDENTITY`.
    parallel
        How the ranks share the work; by default trials side by side.
    tracking
        The MLflow store that shows the run; by default none.
    quiet
        Print no progress and no table.
    force
        Discard what the directory holds of an earlier run, and compute again. By default the same run is reused,
        and another is refused.
    figures
        Draw figures and write exports, as is the default.
    """
    if not isinstance(run, Run):
        raise InputError(f"execute takes a Run, such as configure('problem=avo') returns, not {run!r}")
    given = _LAUNCH_KEYS.get(run, {})
    directory = RunDirectory(
        run,
        Path(out or given.get("out") or Path("runs", run.label)).expanduser(),
        figures=given.get("figures", True) if figures is None else figures,
        force=given.get("force", False) if force is None else force,
    )
    return execute_all([directory], parallel or given.get("parallel"), tracking or given.get("tracking"), quiet)[0]


def study(
    name: str | PathLike[str],
    *overrides: str,
    out: str | PathLike[str] | None = None,
    force: bool = False,
    quiet: bool = False,
    config_dir: str | PathLike[str] | None = None,
    config_name: str | None = None,
    config_path: str | PathLike[str] | None = None,
) -> dict[str, Any]:
    """Run a study, or what is left of it, as `seisbench study` does. Under MPI, every rank calls this.

    Parameters
    ----------
    name
        A bundled study, or the path of a study file.
    overrides
        One `KEY=VALUE` each, such as `"size=full"`, `"+optimizer=mine.py:Mine"` or `"tracking=none"`.
    out, force
        The same as the overrides `out=DIR` and `force=true`.
    quiet
        Print no progress and no summary.
    config_dir, config_name, config_path
        As for `configure`.

    Returns
    -------
    The content of `report.json`, on every rank.
    """
    from seisbench.configuration.composition import Composer
    from seisbench.configuration.overrides import quoted
    from seisbench.studies.running import run_study

    place_kernel_cache()
    words = [*_words(overrides), *([f"out={quoted(str(Path(out)))}"] if out else []), *["force=true"] * force]
    return run_study(str(name), words, Composer(config_dir, config_name, config_path), quiet=quiet)


def execute_all(
    directories: Sequence[RunDirectory], parallel: Parallel | None, tracking: Mlflow | None, quiet: bool = False
) -> list[Record]:
    """Do several runs in one launch, so that all their trials spread over the ranks."""
    observers: list[Observer] = [*([] if quiet else [Printer()]), *([Tracker(tracking)] if tracking else [])]
    return launch(directories, launched_world(), parallel or Parallel(), observers)


def _words(overrides: Sequence[object]) -> list[str]:
    for word in overrides:
        if not isinstance(word, str):
            raise InputError(f"give each override as a string of its own, such as 'problem=avo', not {word!r}")
    return list(map(str, overrides))
