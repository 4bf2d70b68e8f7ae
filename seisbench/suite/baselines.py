"""Stored results of a version of the suite, a file for each problem. `python -m benchmarks.suite` writes them."""

import json
import zipfile
import zlib
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from seisbench import bundled
from seisbench.core.errors import InputError
from seisbench.execution.record import atomic, plain
from seisbench.suite.results import Trials

Contender = tuple[str, str]
"""`optimizer` or `recipe`, and a label."""


@dataclass(frozen=True, eq=False)
class Baselines:
    """The bundled contenders on one problem.

    Parameters
    ----------
    about
        The `key` of the set-up, its `budget` and `unknowns`, the `commits` and `processor` that made the results, the
        `skipped` contenders, and what the admission checks found. `instances` lists the costs and errors of each
        earth's start, truth and best known model.
    trials
        Each contender's, one on each instance.
    """

    about: dict[str, Any]
    trials: dict[Contender, Trials]

    @property
    def instances(self) -> int:
        """The number of earths."""
        return len(self.about["instances"])

    def known(self, name: str) -> np.ndarray:
        """One of the figures of `about["instances"]`, for each earth."""
        return np.array([instance[name] for instance in self.about["instances"]], dtype=float)

    def write(self, path: Path) -> None:
        """As a compressed archive with no pickle, in single precision."""
        stacked = defaultdict(list)
        for trials in self.trials.values():
            for name, values in trials.arrays.items():
                stacked[name].append(values)
        arrays: dict[str, Any] = {name: np.array(rows, dtype=np.float32) for name, rows in stacked.items()}
        arrays["about"] = np.array(json.dumps(plain(self.about | {"contenders": list(self.trials)})).encode())
        path.parent.mkdir(parents=True, exist_ok=True)
        with atomic(path) as file:
            np.savez_compressed(file, **arrays)

    @classmethod
    def read(cls, path: Path) -> "Baselines":
        """What `write` wrote."""
        try:
            with path.open("rb") as file, np.load(file) as archive:
                about = json.loads(archive["about"].item())
                arrays = {name: archive[name].astype(float) for name in archive if name != "about"}
        except (OSError, ValueError, EOFError, KeyError, zipfile.BadZipFile, zlib.error) as error:
            raise InputError(f"{path} is damaged ({error}); install seisbench again, or add baselines=false") from None
        trials = {
            (axis, label): Trials(**{name: values[row] for name, values in arrays.items()})
            for row, (axis, label) in enumerate(about.pop("contenders"))
        }
        return cls(about, trials)


def folder(version: int) -> Path:
    """Where the baselines of a `version` are shipped."""
    return bundled.folder("baselines") / f"suite_{version}"


def shipped(version: int, problem: str) -> Baselines | None:
    """Those of a `problem`, if there are any."""
    path = folder(version) / f"{problem}.npz"
    return Baselines.read(path) if path.is_file() else None


def tuning(version: int) -> dict[str, dict[str, str]]:
    """By problem and method, the setting that did best on the seed for tuning, where that is not the default."""
    path = folder(version) / "tuning.yaml"
    return dict(yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))) if path.is_file() else {}
