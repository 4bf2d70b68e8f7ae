"""Telling a launch from its inherited variables, choosing srun's MPI plugin, and placing numba's cache."""

import os
import platform
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

from seisbench import InputError, Record
from seisbench.cli.main import main
from seisbench.execution import kernel_cache, launcher
from seisbench.execution.progress import console

STEP = {"SLURM_STEP_NUM_TASKS": "4", "SLURM_PROCID": "0"}
LISTINGS = {
    "22.05": "MPI plugin types are...\n\tcray_shasta\n\tnone\n\tpmi2\n\tpmix\n"
    "specific pmix plugin versions available: pmix_v4\n",
    "20.11": "srun: MPI types are...\nsrun: none\nsrun: pmi2\nsrun: pmix_v3\n",
    "bare": "MPI plugin types are...\n\tnone\n\tpmi2\n",
}


@pytest.mark.parametrize(
    ("environment", "size"),
    [
        (STEP | {"SLURM_TASK_PID": "own"}, 4),
        (STEP | {"SLURM_PROCID": "2"}, 4),
        (STEP | {"PMI_SIZE": "4"}, 4),  # in a container
        (STEP | {"SLURM_TASK_PID": "parent"}, 1),
        (STEP | {"SLURM_PTY_PORT": "1", "PMI_SIZE": "4"}, 1),
        (STEP | {"SLURM_TASK_PID": "parent", "PMIX_RANK": "0"}, 1),
        (STEP | {"PMI_SIZE": "2", "MPI_LOCALNRANKS": "2"}, 2),
        (STEP | {"OMPI_COMM_WORLD_SIZE": "3", "OMPI_COMM_WORLD_LOCAL_SIZE": "3"}, 3),
    ],
)
def test_inherited_variables_are_no_launch(monkeypatch, environment, size):
    for name, value in environment.items():
        monkeypatch.setenv(name, str({"own": os.getpid(), "parent": os.getppid()}.get(value, value)))
    assert launcher.launched_size() == size


def test_a_plain_run_in_a_step_runs_and_separate_worlds_of_one_are_refused(forked):
    def run(task):
        os.environ.update(STEP, SLURM_TASK_PID=str(task))
        return main(["run", "problem=sinc", "optimizer=monte_carlo", "figures=false", "tracking=none", "out=run"])

    assert "alone in its MPI world" in forked(lambda _: run(os.getpid()), status=2)
    forked(lambda _: run(os.getppid()))
    assert Record.open("run").done


@pytest.mark.parametrize(
    ("library", "slurm", "plugin"),
    [
        ("MPICH Version: 4.3", "22.05", "pmi2"),
        ("Intel(R) MPI Library 2021", "20.11", "pmi2"),
        ("MPI VERSION : CRAY MPICH version 8.1", "22.05", "cray_shasta"),
        ("Open MPI v5.0.3, package: Open MPI", "22.05", "pmix"),
        ("Open MPI v4.1.4", "20.11", "pmix_v3"),
    ],
)
def test_the_plugin_suits_the_library(library, slurm, plugin):
    assert launcher.choose_plugin(library, LISTINGS[slurm]) == plugin


def test_open_mpi_takes_pmi2_only_if_it_was_built_for_it(monkeypatch):
    monkeypatch.setattr(launcher, "printed_by", lambda *_: "mca:pmix:ext3x:version:mca:2.1.0")
    with pytest.raises(InputError, match=r"Open MPI v4.1.4 needs `srun --mpi=pmix`, but this Slurm offers none, pmi2"):
        launcher.choose_plugin("Open MPI v4.1.4, package: Debian", LISTINGS["bare"])
    monkeypatch.setattr(launcher, "printed_by", lambda *_: "mca:pmix:s2:version:mca:2.1.0")
    assert launcher.choose_plugin("Open MPI v4.1.4", LISTINGS["bare"]) == "pmi2"


def test_the_terminal_that_open_mpi_makes_gets_no_bars(monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True, raising=False)
    monkeypatch.delenv("TTY_COMPATIBLE", raising=False)
    assert console().is_terminal
    monkeypatch.setenv("OMPI_COMM_WORLD_SIZE", "2")
    assert not console().is_terminal


@pytest.fixture
def placed(monkeypatch, tmp_path):
    """The cache that a process with these variables is given."""
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(os, "environ", {"XDG_CACHE_HOME": os.devnull})
    monkeypatch.delitem(sys.modules, "numba", raising=False)

    def place(node="a", **environment):
        monkeypatch.setattr(platform, "node", lambda: node)
        os.environ.update(environment)
        kernel_cache.place_kernel_cache()
        return os.environ.get("NUMBA_CACHE_DIR")

    return place


def test_each_node_of_a_job_has_its_own_kernels(placed, tmp_path):
    assert placed() is None
    assert placed("a", SLURM_JOB_ID="1") == f"{tmp_path}/seisbench-kernels-{os.getuid()}/node-a"
    assert placed("a", NUMBA_CACHE_DIR="shared") == "shared/node-a"
    assert placed("b") == "shared/node-b"  # a job that was submitted from the first


def test_a_folder_that_others_can_write_to_is_not_trusted(placed):
    (open_to_all := Path(f"seisbench-kernels-{os.getuid()}").absolute()).mkdir()
    open_to_all.chmod(0o777)
    assert not Path(placed(SLURM_JOB_ID="1")).is_relative_to(open_to_all)


def test_a_read_only_install_without_a_home_compiles(placed, monkeypatch):
    Path("kernel.py").write_text("import numba\nprint(numba.njit(cache=True)(lambda: 7)())")
    Path("__pycache__").touch()  # a file in its place stops root too
    monkeypatch.setattr(kernel_cache, "PACKAGE", Path.cwd())
    command = [sys.executable, "kernel.py"]
    assert subprocess.check_output(command, env={"NUMBA_CACHE_DIR": placed(), "HOME": os.devnull}) == b"7\n"


def test_processes_take_turns_at_the_compiler(forked, monkeypatch):
    from numba.core.compiler_lock import global_compiler_lock

    def compile_slowly(_):
        with kernel_cache.one_compiler_at_a_time(), kernel_cache.one_compiler_at_a_time(), global_compiler_lock:
            Path("compiling").touch(exist_ok=False)
            time.sleep(0.2)
            Path("compiling").unlink()

    monkeypatch.setenv("NUMBA_CACHE_DIR", "kernels")
    assert [task.wait() for task in [forked.start(compile_slowly) for _ in range(3)]] == [(0, "")] * 3
