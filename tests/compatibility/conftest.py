"""The last release, unpacked from git, so that the tests can ask it what it offered and let it write files."""

import io
import os
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

RELEASE = "4a089ca"
ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def release():
    """Its folder. It is kept between test runs, since its kernels take long to compile."""
    folder = ROOT / ".pytest_cache" / f"release-{RELEASE}"
    if not folder.exists():
        archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASE], capture_output=True)
        if archive.returncode:
            pytest.skip(f"needs the git history back to {RELEASE}")
        draft = folder.with_name(f"{folder.name}-{os.getpid()}")
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tar:
            tar.extractall(draft, filter="data")
        try:
            draft.rename(folder)
        except OSError:  # another worker was quicker
            assert folder.exists()
    return folder


@pytest.fixture(scope="session")
def released_python(release):
    """Runs Python with the release in place of this checkout, and returns what it printed."""

    def call(*arguments, cwd="."):
        environment = {key: value for key, value in os.environ.items() if key != "MLFLOW_TRACKING_URI"}
        ended = subprocess.run(
            [sys.executable, *map(str, arguments)],
            capture_output=True,
            text=True,
            cwd=cwd,
            stdin=subprocess.DEVNULL,
            env=environment | {"PYTHONPATH": str(release)},
        )
        assert ended.returncode == 0, ended.stdout + ended.stderr
        return ended.stdout

    assert call("-c", "import seisbench; print(seisbench.__file__)", cwd=release.parent).startswith(str(release))
    return call
