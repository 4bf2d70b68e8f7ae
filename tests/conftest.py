import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from forks import MPIEXEC, Forks
from hypothesis import settings
from hypothesis.internal.conjecture import providers

from seisbench.cli.main import main
from seisbench.tracking import store

# Absolute, because the tests change directory; one BLAS thread, because they run side by side.
DATA = Path(os.environ["SEISBENCH_DATA"]).resolve() if os.environ.get("SEISBENCH_DATA") else None
os.environ["OPENBLAS_NUM_THREADS"] = "1"
os.environ["SLURM_CONF"] = os.devnull  # `submit` asks Slurm for its limits, and must not find the developer's cluster

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")
# Hypothesis also draws from the constants of whichever modules are loaded, so examples would change with test order.
if hasattr(providers, "_local_constants"):
    providers._get_local_constants = lambda: providers._local_constants


@pytest.fixture(scope="session")
def data():
    """The folder of field data and format samples."""
    if not DATA:
        pytest.skip("needs field data: set SEISBENCH_DATA to its folder")
    return DATA


@pytest.fixture(scope="session", autouse=True)
def one_migration(tmp_path_factory):
    """Creating an MLflow store takes seconds, so this process does it once and copies the file."""
    create, empty = store._create, tmp_path_factory.mktemp("store") / "empty.db"

    def copy(database, client_type):
        if not empty.exists():
            create(empty, client_type)
        shutil.copy(empty, database)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(store, "_create", copy)
        yield


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    """Every test works in its own folder, away from any store that the developer's shell names."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("MLFLOW_TRACKING_URI", raising=False)


@pytest.fixture
def cli(capsys):
    """Calls the command in this process, checks its exit status, and returns what it printed."""

    def call(*arguments, status=0):
        returned = main([str(argument) for argument in arguments])
        printed = capsys.readouterr()
        assert returned == status, printed.err
        return printed.out + printed.err

    return call


@pytest.fixture
def forked():
    """Calls `function(rank)`, or the command with a list of words, on ranks that are forked from this process.

    As `shell`, it checks the exit status and returns what was printed, but it saves the imports of a new process.
    `forked.start` does not wait.
    """

    def start(function, ranks=1):
        if ranks > 1 and not MPIEXEC:
            pytest.skip("needs mpiexec: install the `mpich` extra")
        return Forks(function if callable(function) else lambda _: main(list(map(str, function))), ranks)

    def call(function, ranks=1, status=0):
        returned, printed = start(function, ranks).wait()
        assert returned == status, printed
        return printed

    call.start = start
    return call


@pytest.fixture
def launcher():
    """The words that start the command in new processes, under mpiexec if there are several."""

    def words(ranks=1):
        command = [sys.executable, "-m", "seisbench"]
        if ranks == 1:
            return command
        mpiexec = shutil.which("mpiexec", path=Path(sys.executable).parent) or shutil.which("mpiexec")
        if not mpiexec:
            pytest.skip("needs mpiexec: install the `mpich` extra")
        return [mpiexec, "-n", str(ranks), *command]

    return words


@pytest.fixture
def shell(launcher):
    """Runs the command in new processes, checks its exit status, and returns what it printed."""

    def call(*arguments, ranks=1, status=0, **environment):
        command = [*launcher(ranks), *map(str, arguments)]
        ended = subprocess.run(
            command,
            capture_output=True,
            text=True,
            timeout=300,
            stdin=subprocess.DEVNULL,
            env=os.environ | environment,
        )
        assert ended.returncode == status, ended.stdout + ended.stderr
        return ended.stdout + ended.stderr

    return call
