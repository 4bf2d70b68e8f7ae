"""Check a run or a study, and queue it as a Slurm job. Near its time limit the job requeues itself.

  seisbench submit run problem=avo trials=64 --ranks 64 --site site.yaml
  seisbench submit study avo_methods size=full --ranks 32       # one MPI job
  seisbench submit study avo_methods size=full --array          # a task for each cell, then a job for the report

Jobs write only run directories, unless tracking.uri names a server. `seisbench sync` loads those into MLflow.
"""

import os
import re
import shlex
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

import yaml

from seisbench import bundled
from seisbench.cli.options import composer_of, declare_configs
from seisbench.core.errors import InputError
from seisbench.core.memory import BeyondThisMachine, checking_for
from seisbench.execution import slurm
from seisbench.execution.slurm_site import FORMS, Site

if TYPE_CHECKING:
    from seisbench.configuration.composition import Composer
    from seisbench.tracking.store import Mlflow

KEYS = [field.name for field in fields(Site)]
LISTS = ("modules", "setup", "options")


def declare(parser: ArgumentParser) -> None:
    """Add the arguments of `seisbench submit`."""
    parser.add_argument("words", nargs="*", metavar="run | study NAME | KEY=VALUE", help="as for those commands")
    parser.add_argument("--array", action="store_true", help="run a study as a job array over its cells")
    parser.add_argument("--dry-run", action="store_true", help="print the scripts; write and submit nothing")
    parser.add_argument("-m", "--multirun", action="store_true", help="run every combination of KEY=A,B sweeps")
    declare_configs(parser)
    site = parser.add_argument_group("the site", f"{bundled.folder('slurm') / 'site.yaml'} explains the keys.")
    site.add_argument("--site", metavar="FILE", help="a YAML file of these keys; the options win over it")
    for key in KEYS:
        if key in LISTS:
            site.add_argument(f"--{key}", action="append", help=f"one entry, as in --{key}=ENTRY; repeat it for more")
        else:
            site.add_argument(f"--{key.replace('_', '-')}")


def perform(arguments: Namespace) -> None:
    """Check the work, then queue its scripts or print them."""
    site = read_site(arguments.site, {key: value for key in KEYS if (value := getattr(arguments, key)) is not None})
    words = arguments.words
    if not words or words[0] not in ("run", "study"):
        if not words or not ("=" in words[0] or words[0].startswith("~")):
            raise InputError("say what to submit: `run KEY=VALUE...` or `study NAME KEY=VALUE...`")
        words = ["run", *words]
    if not any(re.match(r"[+~]*tracking\b", word) for word in words):
        words = [*words, "tracking=none"]
    with checking_for(slurm.room_of_a_rank(site)):
        out, tracking, scripts = (_study if words[0] == "study" else _run)(words[1:], site, arguments)
    if arguments.dry_run:
        print(*scripts, sep="\n", end="")
        return
    if arguments.array:
        _submit_arrays(scripts, site, out)
    else:
        job = slurm.submit(scripts[0], site)
        print(f"Submitted job {job}. Its output goes to {site.logs}/*-{job}.out")
    purpose = "If the server misses anything" if tracking else "To see the results in MLflow afterwards"
    store = ["--uri", tracking.shown, "--experiment", tracking.experiment] if tracking else []
    sync = ["seisbench", "sync", str(out), *store]
    print(f"{purpose}: {shlex.join(sync)}")


def _submit_arrays(scripts: list[str], site: Site, out: Path) -> None:
    """The arrays, and last their report. With a throttle each waits for the one before, so that it holds for all."""
    jobs: list[str] = []
    try:
        for script in scripts[:-1]:
            jobs.append(slurm.submit(script, site, after=jobs[-1:] if site.throttle else ()))
            print(f"Submitted job {jobs[-1]}. Its output goes to {site.logs}/*-{jobs[-1]}_*.out")
        print(f"Submitted job {slurm.submit(scripts[-1], site, after=jobs)}, which then writes the report.")
    except InputError as error:
        if not jobs:
            raise
        remedy = f"run `{shlex.join(['seisbench', 'study', str(out), '--report'])}`"
        if len(jobs) < len(scripts) - 1:
            remedy = "submit the same command again, without force=true, for the other cells"
        queued = f"array {jobs[0]} is" if len(jobs) == 1 else f"arrays {', '.join(jobs)} are"
        raise InputError(f"{error}. The {queued} queued; when that work has ended, {remedy}") from None


def read_site(file: str | None, overrides: dict[str, Any]) -> Site:
    """The site that a YAML `file` describes, with `overrides` from the command line."""
    try:
        # All as text: YAML's own rules would read 1:00:00 as the number 3600, and the account 0123 as 83.
        content = (yaml.load(Path(file).expanduser().read_bytes(), yaml.BaseLoader) or {}) if file else {}
    except (OSError, yaml.YAMLError) as error:
        raise InputError(f"the site file {file} cannot be read: {' '.join(str(error).split())}") from None
    if not isinstance(content, dict):
        raise InputError(f"{file} must hold lines of `key: value`, as {bundled.folder('slurm') / 'site.yaml'} does")
    values: dict[str, Any] = {}
    for key, value in (content | overrides).items():
        if key not in KEYS:
            raise InputError(f"{file} has an unknown key {key}; the keys are {', '.join(KEYS)}")
        if value not in ("", "null", "~", []):
            values[key] = int(value) if key not in FORMS and str(value).isdecimal() else value
    return Site(**values)


def _run(words: list[str], site: Site, arguments: Namespace) -> tuple[Path, "Mlflow | None", list[str]]:
    from seisbench.configuration.assembly import assemble, check, place

    if arguments.array:
        raise InputError("--array spreads the cells of a study; a run spreads its trials over --ranks")
    composer = composer_of(arguments)
    placed = place(composer.sweep(words, arguments.multirun), arguments.multirun)
    for out, config in placed.items():
        job = assemble(config)
        _refuse_database(job.tracking)
        if not job.directory(out).existing():
            with suppress(BeyondThisMachine):  # the job checks the rest when it starts
                check(job.run)
    if arguments.multirun:
        parents = [str(Path(config["out"] or "runs").expanduser()) for config in placed.values()]
        mixed = len({os.path.isabs(parent) for parent in parents}) > 1  # noqa: PTH117
        name, out = "sweep", Path(os.path.commonpath(list(map(os.path.abspath, parents)) if mixed else parents))
        words = [*words, "--multirun"]
    else:
        name, words = job.run.label, words if config["out"] else [*words, f"out={out}"]
    command = ["run", *words, *composer.loader.options, *_submitted(composer, placed.values())]
    return out, job.tracking, [slurm.job_script(site, name, command)]


def _study(words: list[str], site: Site, arguments: Namespace) -> tuple[Path, "Mlflow | None", list[str]]:
    from seisbench.configuration.assembly import assemble
    from seisbench.execution.directory import locked
    from seisbench.studies.plan import plan_study

    if words[0].startswith("tracking=") or arguments.multirun:
        raise InputError("write `submit study NAME KEY=VALUE...`, without -m; `seisbench list` names the studies")
    composer = composer_of(arguments)
    plan = plan_study(words[0], words[1:], composer)
    submitted = _submitted(composer, plan.configs.values())
    name, out = plan.study["name"], str(plan.out)
    tracking = assemble(next(iter(plan.configs.values()))).tracking
    _refuse_database(tracking)
    if not arguments.array:
        words = words if plan.out_given else [*words, f"out={out}"]
        command = ["study", *words, *composer.loader.options, *submitted]
        return plan.out, tracking, [slurm.job_script(site, name, command)]

    if not arguments.dry_run:
        with locked(plan.out):
            plan.save().save_configs()
    out = str(plan.out.absolute())
    afterwards = [["study", out, "--report"]]
    if tracking:
        afterwards.append(["sync", out, "--uri", tracking.address, "--experiment", tracking.experiment])
    cells = list(plan.configs)
    # Finished arrays would count against a limit on queued jobs, and so keep the rest out for ever.
    arrays = slurm.array_scripts(
        site, name, ["study", out, *submitted], len(cells), lambda cell: plan.directory(cells[cell]).is_complete()
    )
    return plan.out, tracking, [*arrays, slurm.report_script(site, f"{name}-report", afterwards)]


def _submitted(composer: "Composer", configs: Iterable[dict[str, Any]]) -> list[str]:
    """The option that tells a job when it was queued, if `${now:...}` or `force` depends on that."""
    needed = composer.used_time or any(config.get("force") for config in configs)
    return [f"--submitted={composer.now.astimezone().isoformat()}"] if needed else []


def _refuse_database(tracking: "Mlflow | None") -> None:
    if tracking and tracking.database:
        raise InputError(
            f"a job cannot track to {tracking.shown}, because SQLite is unsafe on a shared disk. Leave out the "
            "tracking overrides and use `seisbench sync` afterwards, or name a server with tracking.uri=http://..."
        )
