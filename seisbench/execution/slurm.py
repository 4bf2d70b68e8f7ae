"""Job scripts from the templates in slurm/, and handing them to sbatch."""

import os
import re
import shlex
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import jinja2

from seisbench import bundled
from seisbench.core.errors import InputError
from seisbench.execution.slurm_site import Site


def job_script(site: Site, name: str, arguments: Sequence[str], cells: int | None = None) -> str:
    """`seisbench ARGUMENTS` as an MPI job or, with `cells`, as an array whose tasks add `--cell INDEX`."""
    return _render("job.sbatch", site, name, command=_command(arguments), cells=cells)


def report_script(site: Site, name: str, commands: Sequence[Sequence[str]]) -> str:
    """A job of one process that calls `seisbench` with each list of arguments in turn."""
    return _render("report.sbatch", site, name, commands=list(map(_command, commands)), cells=None)


def submit(script: str, site: Site, after: str | None = None) -> str:
    """Queue `script`, to start once the job `after` has ended in any way. Returns its job id."""
    try:
        Path(site.logs).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {site.logs}: {error.strerror}; choose other --logs") from None
    command = ["sbatch", "--parsable", *([f"--dependency=afterany:{after}"] if after else [])]
    try:
        ended = subprocess.run(command, input=os.fsencode(script), capture_output=True)
    except OSError as error:
        raise InputError(
            f"sbatch cannot be run ({error.strerror}); submit from a cluster's login node, or see the script "
            "with --dry-run"
        ) from None
    # A site's wrapper may print more than the id.
    job = re.search(rb"^(?:Submitted batch job )?(\d+)(;\S+)?$", ended.stdout, re.MULTILINE)
    if ended.returncode or not job:
        said = " ".join((ended.stderr + ended.stdout).decode(errors="replace").split()) or "no message"
        raise InputError(f"sbatch did not take the job ({said}); check the site's settings with --dry-run")
    return job[1].decode()


def _command(arguments: Sequence[str]) -> str:
    """This interpreter, so that the job needs no activated environment; -P keeps the working folder off its path."""
    return shlex.join([sys.executable, "-P", "-m", "seisbench", *arguments])


def _render(template: str, site: Site, name: str, **values: Any) -> str:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(bundled.folder("slurm")), trim_blocks=True, undefined=jinja2.StrictUndefined
    )
    templates.filters["quote"] = shlex.quote
    name = re.sub(r"[^\w+.-]", "_", name, flags=re.ASCII)[:100]
    return templates.get_template(template).render(site=site, name=name, folder=str(Path.cwd()), **values).lstrip()
