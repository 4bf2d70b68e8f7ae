"""What started this process, and which `srun --mpi` suits the MPI library. Run as a module, it prints the latter."""

import os
import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from seisbench.core.errors import InputError

SIZES = ("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS")
SIZES_ON_NODE = ("OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS")
"""Only an mpiexec sets these."""

HINT = (
    "Under Slurm use `srun --mpi=pmi2` (MPICH, Intel MPI) or `--mpi=pmix` (Open MPI); otherwise use the mpiexec of "
    "the MPI that mpi4py was built with."
)


def launched_size() -> int | None:
    """How many processes were started together with this one; None if only MPI can tell."""
    if "SLURM_STEP_NUM_TASKS" in os.environ and _number(SIZES_ON_NODE) is None and not _is_task_of_step():
        return 1
    return _number(SIZES) or (None if "PMIX_RANK" in os.environ else 1)


def on_a_cluster() -> bool:
    """Whether this is part of a Slurm job, or of a launch over several nodes."""
    in_job = "SLURM_JOB_ID" in os.environ or "SLURM_ARRAY_TASK_ID" in os.environ
    return in_job or 0 < (_number(SIZES_ON_NODE) or 0) < (_number(SIZES) or 0)


def load_mpi() -> Any:
    """`mpi4py.MPI`, without starting MPI."""
    try:
        import mpi4py

        if "mpi4py.MPI" not in sys.modules:
            mpi4py.rc(initialize=False, finalize=True)
        from mpi4py import MPI
    except (ImportError, RuntimeError) as error:
        raise InputError(
            f"several processes need mpi4py, but it cannot be loaded ({error}). "
            "Install the `mpi` extra, or `mpich` on a laptop."
        ) from None
    return MPI


def require_wiring(library: str) -> None:
    """Refuse a Slurm step that the MPI `library` would abort in, as soon as it started."""
    by_srun = "SLURM_STEP_NUM_TASKS" in os.environ and _number(SIZES_ON_NODE) is None
    if by_srun and library.startswith("Open MPI") and "PMIX_RANK" not in os.environ and not _speaks_pmi():
        raise InputError(
            "this Open MPI cannot join the tasks of srun without PMIx. Use `srun --mpi=pmix`, or `mpi: pmix` in the "
            "site file. If `srun --mpi=list` does not offer it, start the ranks with Open MPI's mpiexec."
        )


def choose_plugin(library: str, listing: str) -> str:
    """The `--mpi` of srun for an MPI `library`, from the `listing` that `srun --mpi=list` prints."""
    if library.startswith("Open MPI"):
        suitable = ["pmix", *(["pmi2"] if _speaks_pmi() else [])]
    else:
        suitable = [*(["cray_shasta"] if "CRAY MPICH" in library.upper() else []), "pmi2", "pmix"]
    offered = re.findall(r"^(?:srun:)?\s*(\w+)\s*$", listing, re.MULTILINE)
    for wanted in suitable:
        if versions := [name for name in offered if name == wanted or name.startswith(f"{wanted}_v")]:
            return wanted if wanted in versions else max(versions)
    name = " ".join(re.split(r"[,\n]", library)[0].split())
    raise InputError(
        f"{name} needs `srun --mpi={suitable[0]}`, but this Slurm offers {', '.join(offered) or 'nothing'}. "
        "Build mpi4py against another MPI, or set `mpi` in the site file."
    )


def printed_by(*command: str) -> str:
    """What a program prints; nothing if it is missing, fails or hangs."""
    with suppress(OSError, subprocess.SubprocessError):
        ended = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=20, check=True)
        return (ended.stdout + ended.stderr).decode(errors="replace")
    return ""


def _speaks_pmi() -> bool:
    """Whether Open MPI was built for Slurm's older interfaces."""
    return re.search(r"^mca:pmix:(s1|s2|cray):", printed_by("ompi_info", "--parsable"), re.MULTILINE) is not None


def _number(names: tuple[str, ...]) -> int | None:
    return next((int(os.environ[name]) for name in names if os.environ.get(name, "").isdecimal()), None)


def _is_task_of_step() -> bool:
    """Whether srun started this process or a wrapper of it.

    An interactive shell also hands on its step's variables, and so does a batch script that was submitted from one.
    Both are task 0.
    """
    task = os.environ.get("SLURM_TASK_PID", "absent")
    if task == str(os.getpid()) or _number(("SLURM_PROCID",)):
        return True
    process = Path("/proc", task)
    try:
        parent = (process / "stat").read_bytes().rpartition(b")")[2].split()[1].decode()
        interactive = str((process / "fd" / "0").readlink()).startswith("/dev/pts/")
        batch = b"/slurm_script" in (process / "cmdline").read_bytes()
        return not (interactive or batch) and b"slurmstepd" in Path("/proc", parent, "comm").read_bytes()
    except OSError:  # a container may hide the processes around it
        return "SLURM_PTY_PORT" not in os.environ and ("PMI_SIZE" in os.environ or "PMIX_RANK" in os.environ)


if __name__ == "__main__":
    try:
        print(choose_plugin(load_mpi().Get_library_version(), printed_by("srun", "--mpi=list")))
    except InputError as refusal:
        print(f"error: {refusal}", file=sys.stderr)
        sys.exit(2)
