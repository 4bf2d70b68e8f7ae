"""Real jobs, through a private Slurm of two nodes on loopback. `make test-cluster` runs them."""

import os
import pty
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

from seisbench import bundled
from seisbench.execution.record import Record, find_runs

pytestmark = pytest.mark.cluster

SEISBENCH = (sys.executable, "-m", "seisbench")
TINY = ("problem=sinc", "optimizer=monte_carlo", "trials=2", "budget=9", "figures=false", "tracking=none")
WHERE = """
import os, pathlib, sys
import numpy as np
from seisbench import Bounds, Function, Instance, Task
from seisbench.core.team import sum_over_shots

class Where:
    def build(self, operator, rng):
        centres = rng.normal(size=(5, 3))

        def cost(model):
            if node := os.getenv("SLURMD_NODENAME"):
                pathlib.Path(f"on {node} {sys.modules['mpi4py.MPI'].get_vendor()[0]}").touch()
            return sum_over_shots(lambda shot: (model - centres[shot]) ** 2, 5).sum()

        return Instance(Task(Function(cost), Bounds([-3] * 3, [3] * 3), [2] * 3, shots=5))
"""
GATED = """
import pathlib, time

class Gated:
    def minimize(self, objective, rng):
        objective(objective.start)
        while any(pathlib.Path().glob(f"hold.{rng.bit_generator.seed_seq.spawn_key[-1]}")):
            pathlib.Path("waiting").touch()
            time.sleep(0.05)
"""
ENDLESS = """
import pathlib, time

class Endless:
    def minimize(self, objective, rng):
        while True:
            objective(objective.start * rng.random())
            pathlib.Path("searching").touch()
            time.sleep(0.02)
"""


@pytest.fixture(scope="module", autouse=True)
def cluster():
    search = f"{os.environ['PATH']}{os.pathsep}/usr/sbin"
    if not all(shutil.which(name, path=search) for name in ("munged", "slurmctld", "slurmd", "sbatch")):
        pytest.skip("needs Slurm: apt-get install slurm-wlm munge")
    if os.geteuid() != 0:
        pytest.skip("a private Slurm needs root")
    script = bundled.folder("slurm") / "local-cluster"
    # Not under tmp_path, which can be too long for a socket.
    with tempfile.TemporaryDirectory(dir="/tmp") as folder, pytest.MonkeyPatch.context() as patch:
        patch.setenv("MAX_ARRAY_SIZE", "1")
        subprocess.run([script, "start", folder], check=True)
        patch.setenv("SLURM_CONF", f"{folder}/slurm.conf")
        for name, value in {"UCX_NET_DEVICES": "lo", "FI_TCP_IFACE": "lo", "FI_SOCKETS_IFACE": "lo"}.items():
            patch.setenv(name, value)  # MPICH's traffic between the nodes
        patch.setenv("MPIR_CVAR_CH4_NETMOD", "ofi")  # Slurm 22.05's PMI-2 sometimes garbles the long addresses of UCX
        yield
        subprocess.run([script, "stop", folder], check=True)


@pytest.fixture
def open_mpi(monkeypatch):
    """Has mpi4py load Debian's Open MPI, with its traffic on loopback, and gives the mpiexec of that."""
    if not (mpiexec := shutil.which("mpiexec.openmpi")):
        pytest.skip("needs Open MPI: apt-get install openmpi-bin libpmix-dev")
    monkeypatch.setenv("MPI4PY_LIBMPI", "libmpi.so.40")
    settings = {"pml": "ob1", "btl": "self,tcp", "btl_tcp_if_include": "lo", "oob_tcp_if_include": "lo"}
    for name, value in (settings | {"mpi_yield_when_idle": "1"}).items():
        monkeypatch.setenv(f"OMPI_MCA_{name}", value)
    return mpiexec


def logs():
    return "".join(path.read_text() for path in Path().glob("*.out"))


def until(condition):
    deadline = time.monotonic() + 240
    while not condition():
        assert time.monotonic() < deadline, logs()
        time.sleep(0.2)


def submitted(printed):
    return re.findall(r"Submitted job (\d+)", printed)


def shown(job, key):
    return set(re.findall(rf"\b{key}=(\S+)", subprocess.check_output(["scontrol", "show", "job", job], text=True)))


def ending(*jobs):
    until(lambda: not any(shown(job, "JobState") & {"PENDING", "RUNNING", "COMPLETING"} for job in jobs))
    return set().union(*(shown(job, "JobState") for job in jobs))


def bits(study):
    names = ("models", "trajectories")
    return {path.name: [array.tobytes() for array in Record.open(path).arrays(*names)] for path in find_runs([study])}


def test_a_study_as_an_mpi_job_and_as_split_arrays_equals_the_serial_one(cli):
    study = ("study", "sinc_annealing", "trials=3", "budget=200", "figures=false")
    jobs = submitted(cli("submit", *study, "out=mpi", "--ranks", 2) + cli("submit", *study, "out=array", "--array"))
    cli(*study, "out=serial", "tracking=none")
    assert len(jobs) == 4 and ending(*jobs) == {"COMPLETED"}, logs()
    assert len(bits("serial")) == 2 and bits("mpi") == bits("array") == bits("serial")
    assert Record.open(find_runs(["mpi"])[0]).summary["ranks"] == 2
    assert len({len(Path(out, "results.csv").read_text().splitlines()) for out in ("serial", "mpi", "array")}) == 1
    assert not Path("mlflow.db").exists()


def test_awkward_overrides_reach_the_job(cli, monkeypatch):
    Path("it's a $folder").mkdir()
    monkeypatch.chdir("it's a $folder")
    out = """a b 'c' "d" $HOME $(id) `id`; é"""
    assert ending(*submitted(cli("submit", *TINY, f"out={out}"))) == {"COMPLETED"}, logs()
    assert Record.open(out).done


def test_worlds_of_size_one_fail_with_the_remedy_and_do_not_requeue(cli):
    (job,) = submitted(cli("submit", "run", "problem=sinc", "out=run", "--ranks", 2, "--mpi", "none"))
    assert ending(job) == {"FAILED"} and shown(job, "Restarts") == {"0"}
    assert "--mpi=pmi2" in logs() and not Path("run").exists()


@pytest.mark.parametrize("warned", [True, False], ids=["time limit", "scancel"])
def test_a_signal_interrupts_the_run_and_only_the_warning_requeues(cli, warned):
    Path("endless.py").write_text(ENDLESS)
    run = ("problem=sinc", "optimizer=endless.py:Endless", "budget=100000", "trials=2", "out=run")
    (job,) = submitted(cli("submit", *run, "--ranks", 2))
    until(lambda: Path("searching").exists() or shown(job, "JobState") == {"FAILED"})
    assert shown(job, "JobState") == {"RUNNING"}, logs()
    subprocess.run(["scancel", *(["--batch", "--signal=USR1"] if warned else []), job], check=True)
    until(lambda: not shown(job, "JobState") & {"RUNNING", "COMPLETING"})
    expected = ({"PENDING"}, {"1"}) if warned else ({"CANCELLED"}, {"0"})
    assert (shown(job, "JobState"), shown(job, "Restarts")) == expected, logs()
    assert Record.open("run").summary["status"] == "interrupted"
    subprocess.run(["scancel", job], check=True)


@pytest.mark.parametrize("library", ["MPICH", "Open MPI"])
def test_a_job_across_two_nodes_equals_the_serial_run(cli, request, library):
    if library == "Open MPI":
        request.getfixturevalue("open_mpi")
    Path("where.py").write_text(WHERE)
    run = ("problem=where.py:Where", "optimizer=ga", "trials=2", "budget=100", "figures=false")
    jobs = submitted(cli("submit", *run, "out=job", "--ranks", 4, "--nodes", 2, "--options=ntasks-per-node=2"))
    assert ending(*jobs) == {"COMPLETED"}, logs()
    assert sorted(path.name for path in Path().glob("on *")) == [f"on one {library}", f"on two {library}"]
    cli("run", *run, "out=serial", "tracking=none")
    assert list(bits("job").values()) == list(bits("serial").values())


def test_open_mpi_with_pmi2_gets_the_hint_and_its_mpiexec_a_plain_log(cli, open_mpi):
    (job,) = submitted(cli("submit", *TINY, "--ranks", 2, "--mpi", "pmi2"))
    assert ending(job) == {"FAILED"} and "Use `srun --mpi=pmix`" in logs() and "abort" not in logs()
    command = [open_mpi, "--allow-run-as-root", "--oversubscribe", "-n", "2", *SEISBENCH, "run", *TINY]
    log = subprocess.check_output(command, stdin=subprocess.DEVNULL, text=True, timeout=200)
    assert "on 2 rank(s)" in log and "trial 1: cost" in log and "\x1b" not in log


def test_a_plain_run_in_an_interactive_step_is_alone_and_a_wrapped_task_is_not():
    step, run = ["srun", "--ntasks=2", "--mpi=pmi2"], shlex.join([*SEISBENCH, "run", *TINY])
    window, line = pty.openpty()
    with os.fdopen(window), os.fdopen(line) as terminal:
        shell = ["--pty", "bash", "-c", f"[ $SLURM_PROCID != 0 ] || {run} out=typed >log; exit"]
        subprocess.run([*step, *shell], stdin=terminal, stdout=terminal, check=True, timeout=60)
    subprocess.run([*step, "bash", "-c", f"{run} out=wrapped; exit"], stdin=subprocess.DEVNULL, check=True, timeout=60)
    assert [Record.open(out).summary["ranks"] for out in ("typed", "wrapped")] == [1, 2]


def test_force_replaces_an_earlier_run_once_and_spares_the_work_before_a_requeue(cli):
    Path("gated.py").write_text(GATED)
    run = ("problem=sinc", "optimizer=gated.py:Gated", "trials=2", "figures=false", "out=run")
    cli("run", *run, "tracking=none")
    earlier = Record.open("run").summary["id"]
    Path("hold.1").touch()
    (job,) = submitted(cli("submit", *run, "force=true", "--constraint", "two"))
    until(lambda: Path("waiting").exists() or shown(job, "JobState") == {"FAILED"})
    assert shown(job, "NodeList") >= {"two"}, logs()
    first = Record.open("run").summary
    subprocess.run(["scancel", "--batch", "--signal=USR1", job], check=True)
    until(lambda: shown(job, "JobState") == {"PENDING"})
    Path("hold.1").unlink()
    time.sleep(3)  # a node refuses a job that restarts in the second in which its credential was revoked
    subprocess.run(["scontrol", "update", f"JobId={job}", "StartTime=now"], check=True)
    assert ending(job) == {"COMPLETED"} and shown(job, "Restarts") == {"1"}, logs()
    last = Record.open("run").summary
    assert (last["status"], last["id"], last["replaces"]) == ("done", first["id"], [earlier])
    assert logs().count("trial 0: cost") == 1
