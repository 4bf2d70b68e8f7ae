"""Job scripts from the templates in slurm/, and handing them to sbatch."""

import math
import os
import re
import shlex
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import jinja2

from seisbench import bundled
from seisbench.core.errors import InputError
from seisbench.execution.kernel_cache import is_temporary
from seisbench.execution.launcher import printed_by
from seisbench.execution.slurm_site import Site

USUAL_ARRAY_SIZE = 1001
"""Slurm's default for `MaxArraySize`."""

INHERITED = re.compile(
    r"SLURM_(STEP|PTY_|CPU_BIND|MEM_PER_|ARRAY_|NTASKS|NPROCS|CPUS_PER_TASK|TRES_PER_TASK|DISTRIBUTION|RESTART_COUNT)"
    r"|PMIX?_(?!MCA_)"
)
"""The variables that a job that is submitted from within another must not take for its own."""


def job_script(site: Site, name: str, arguments: Sequence[str], cells: int | None = None, first: int = 0) -> str:
    """`seisbench ARGUMENTS` as an MPI job, or as an array of so many `cells` whose tasks add `--cell first+INDEX`."""
    # The package has imported that module already, which Python would warn of in every job's log.
    chooser = shlex.join([sys.executable, "-P", "-Wignore", "-m", "seisbench.execution.launcher"])
    return _render("job.sbatch", site, name, command=_command(arguments), cells=cells, first=first, chooser=chooser)


def array_scripts(
    site: Site, name: str, arguments: Sequence[str], cells: int, is_done: Callable[[int], bool] = lambda cell: False
) -> list[str]:
    """As many arrays as the cluster's limit on their size asks for, less those in which every cell `is_done`."""
    size = site.array_size or _largest_array()
    arrays = (range(cells)[first : first + size] for first in range(0, cells, size))
    return [job_script(site, name, arguments, len(array), array[0]) for array in arrays if not all(map(is_done, array))]


def room_of_a_rank(site: Site) -> float:
    """Bytes: what the site asks for, or else the memory of the largest node, or infinity if Slurm does not tell."""
    if site.bytes_per_rank:
        return site.bytes_per_rank
    partition = [f"--partition={site.partition}"] if site.partition else []
    sizes = re.findall(r"^\d+$", printed_by("sinfo", "--noheader", "--exact", "--format=%m", *partition), re.MULTILINE)
    largest = max(map(int, sizes), default=1)
    return largest * 2**20 if largest > 1 else math.inf  # 1 MB stands for a node whose memory was never declared


def report_script(site: Site, name: str, commands: Sequence[Sequence[str]]) -> str:
    """A job of one process that calls `seisbench` with each list of arguments in turn."""
    return _render("report.sbatch", site, name, commands=list(map(_command, commands)), cells=None)


def submit(script: str, site: Site, after: Sequence[str] = ()) -> str:
    """Queue `script`, to start once the jobs `after` have ended in any way. Returns its job id."""
    try:
        Path(site.logs).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {site.logs}: {error.strerror}; choose other --logs") from None
    command = ["sbatch", "--parsable", *([f"--dependency=afterany:{':'.join(after)}"] if after else [])]
    in_job = "SLURM_JOB_ID" in os.environ or "SLURM_STEP_NUM_TASKS" in os.environ
    environment = {name: value for name, value in os.environ.items() if not (in_job and INHERITED.match(name))}
    if is_temporary(environment.get("NUMBA_CACHE_DIR", "")):  # the job's nodes choose and check their own
        del environment["NUMBA_CACHE_DIR"]
    try:
        ended = subprocess.run(command, input=os.fsencode(script), capture_output=True, env=environment)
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


def _largest_array() -> int:
    config = printed_by("scontrol", "show", "config")
    limits = re.findall(r"(?:^MaxArraySize\s*=\s*|\bmax_array_tasks=)(\d+)", config, re.MULTILINE)
    if not (size := min(map(int, limits), default=USUAL_ARRAY_SIZE)):
        raise InputError("this cluster allows no job arrays; leave out --array to run the study as one MPI job")
    return size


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
