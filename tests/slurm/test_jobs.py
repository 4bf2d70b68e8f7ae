"""Real jobs, through a private Slurm on loopback."""

import os
import re
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import pytest

from seisbench import bundled
from seisbench.execution.record import Record, find_runs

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
        subprocess.run([script, "start", folder], check=True)
        patch.setenv("SLURM_CONF", f"{folder}/slurm.conf")
        yield
        subprocess.run([script, "stop", folder], check=True)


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


def test_a_study_as_an_mpi_job_and_as_an_array_equals_the_serial_one(cli):
    study = ("study", "sinc_annealing", "trials=3", "budget=200")
    jobs = submitted(cli("submit", *study, "out=mpi", "--ranks", 2) + cli("submit", *study, "out=array", "--array"))
    cli(*study, "out=serial", "tracking=none")
    assert len(jobs) == 3 and ending(*jobs) == {"COMPLETED"}, logs()
    assert len(bits("serial")) == 2 and bits("mpi") == bits("array") == bits("serial")
    assert Record.open(find_runs(["mpi"])[0]).summary["ranks"] == 2
    assert len({len(Path(out, "results.csv").read_text().splitlines()) for out in ("serial", "mpi", "array")}) == 1
    assert not Path("mlflow.db").exists()


def test_awkward_overrides_reach_the_job(cli, monkeypatch):
    Path("it's a $folder").mkdir()
    monkeypatch.chdir("it's a $folder")
    out = """a b 'c' "d" $HOME $(id) `id`; é"""
    assert ending(*submitted(cli("submit", "problem=sinc", "budget=50", f"out={out}"))) == {"COMPLETED"}, logs()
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
