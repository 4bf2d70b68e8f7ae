"""Reading a run directory, and the files' encodings."""

import json
import math
import os
import uuid
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import IO, Any

import numpy as np
import yaml

from seisbench.core.errors import InputError
from seisbench.core.space import Array

FORMAT = 1


@dataclass(frozen=True, eq=False)
class Record:
    """A run directory, opened for reading. docs/run-directory.md describes its files."""

    path: Path
    summary: dict[str, Any]

    @classmethod
    def open(cls, path: str | Path) -> "Record":
        return cls(Path(path), _read(Path(path, "summary.json"), identity=str, status=str, names=dict, trials=list))

    @property
    def done(self) -> bool:
        return self.summary["status"] == "done"

    @cached_property
    def config(self) -> dict[str, Any]:
        file = self.path / "config.yaml"
        try:
            return dict(yaml.load(file.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader)))
        except (OSError, yaml.YAMLError, TypeError, ValueError):
            raise InputError(f"{file} is missing or damaged") from None

    @property
    def models(self) -> Array:
        """Each trial's answer, trials × unknowns."""
        return self.arrays("models")[0]

    def arrays(self, *names: str) -> list[Array]:
        """Arrays of `trials.npz`."""
        file = self.path / "trials.npz"
        try:
            with file.open("rb") as stream, np.load(stream) as archive:
                return [archive[name] for name in names]
        except (OSError, ValueError, EOFError, KeyError, zipfile.BadZipFile) as error:
            raise InputError(f"{file} is missing or damaged ({error})") from None

    def results(self, name: str) -> Array:
        """A score, or `cost`, `evaluations` or `seconds`, of each trial; NaN where it has none."""
        return np.array([(entry | entry["scores"]).get(name) for entry in self.summary["trials"]], dtype=float)


def median(values: Any) -> float:
    """Of the finite values; NaN if there are none."""
    values = np.array(values, dtype=float)
    return float(np.median(values[np.isfinite(values)])) if np.isfinite(values).any() else math.nan


@contextmanager
def atomic(path: Path) -> Iterator[IO[bytes]]:
    """A file that appears under its name whole, or not at all."""
    temporary = path.with_name(f".{path.name}.{uuid.uuid4().hex[:8]}.tmp")
    try:
        with temporary.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def write_json(path: Path, data: Any) -> None:
    with atomic(path) as file:
        file.write(json.dumps(plain(data), indent=1, allow_nan=False).encode() + b"\n")


def plain(data: Any) -> Any:
    """`data` as strict JSON holds it: Python's own types, and null for NaN and infinity."""
    if isinstance(data, np.ndarray | np.generic):
        data = data.tolist()
    if isinstance(data, dict):
        return {key: plain(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [plain(value) for value in data]
    return None if isinstance(data, float) and not math.isfinite(data) else data


def read_study(directory: Path) -> dict[str, Any]:
    """What a study's directory says of itself in `study.json`."""
    return _read(directory / "study.json", cells=list | dict)


def find_runs(directories: Iterable[str | Path]) -> list[Path]:
    """The run directories among `directories` and below them. Each argument must yield one."""
    found: dict[Path, Path] = {}
    for directory in directories:
        runs = []
        for folder, below, files in os.walk(directory):
            if "summary.json" in files:
                runs.append(Path(folder))
                below.clear()
        if not runs:
            raise InputError(f"{directory} {'holds no run directory' if Path(directory).is_dir() else 'is no folder'}")
        found |= {run.resolve(): run for run in sorted(runs)}
    return list(found.values())


def _read(file: Path, **kinds: Any) -> dict[str, Any]:
    """A JSON file that has the keys of `kinds`, with values of those types."""
    try:
        content = json.loads(file.read_bytes())
        found = int(content["format"])
        if found <= FORMAT and not all(isinstance(content[key], kind) for key, kind in kinds.items()):
            raise TypeError
    except OSError as error:
        raise InputError(f"{file} cannot be read: {error.strerror}") from None
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{file} is damaged, or was not written by seisbench") from None
    if found > FORMAT:
        raise InputError(f"{file} has format {found}, and this seisbench reads up to {FORMAT}; upgrade it")
    return content
