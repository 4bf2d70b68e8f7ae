"""Which code, which input files and which machine made a result."""

import hashlib
import json
import os
import platform
import subprocess
import time
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import seisbench

PACKAGE = Path(seisbench.__file__).parent


def digest(data: Any) -> str:
    """A short name for plain data."""
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:16]


def checksum(path: Path) -> str:
    """The SHA-256 sum of a file. A large one is read again only if it has changed."""
    status = path.stat()
    if status.st_size < 10**7 or time.time() - status.st_ctime < 2:  # a disk's clock may be too coarse to tell
        return _checksum.__wrapped__(path)
    return _checksum(path.resolve(), status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)


@lru_cache(maxsize=256)
def _checksum(path: Path, *_state: int) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def named_files(config: Any, key: str = "") -> Iterator[dict[str, str]]:
    """The `setting`, absolute `path` and `sha256` of each file that `config` names, at any depth."""
    if isinstance(config, dict | list):
        for name, value in config.items() if isinstance(config, dict) else enumerate(config):
            yield from named_files(value, f"{key}.{name}" if key else str(name))
    elif isinstance(config, str) and os.path.isfile(config) and os.access(config, os.R_OK):  # noqa: PTH113
        yield {"setting": key, "path": str(Path(config).absolute()), "sha256": checksum(Path(config))}


@cache
def code_checksum() -> str:
    """Of the package's source: the same in a checkout and in a wheel, and sensitive to uncommitted edits."""
    return digest({path.relative_to(PACKAGE).as_posix(): checksum(path) for path in PACKAGE.rglob("*.py")})


@cache
def code_version() -> dict[str, str | None]:
    """The version, source checksum and commit of seisbench."""
    commit = None
    if (PACKAGE.parent / ".git").exists():
        try:
            command = ["git", "-C", str(PACKAGE), "describe", "--always", "--dirty", "--exclude=*"]
            commit = subprocess.run(command, capture_output=True, text=True, timeout=10).stdout.strip() or None
        except (OSError, subprocess.TimeoutExpired):
            pass
    return {"version": seisbench.__version__, "checksum": code_checksum(), "commit": commit}


def machine() -> dict[str, str | int | None]:
    """The host, its processor and its Python."""
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    models = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    return {
        "host": platform.node(),
        "system": f"{platform.system()} {platform.machine()}",
        "processor": models[0] if models else platform.processor(),
        "cores": os.cpu_count(),
        "python": platform.python_version(),
    }
