"""Reading a run directory, and the files' encodings."""

import json
import math
import os
import uuid
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

import numpy as np
import yaml

from seisbench.core.errors import InputError
from seisbench.core.scores import USUAL_SCORES, Score
from seisbench.core.space import Array
from seisbench.execution.disk import refresh
from seisbench.execution.provenance import checksum

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr
    from matplotlib.figure import Figure

FORMAT = 1

HIGHER_BEFORE_DEFINITIONS = ("correlation", "well_correlation", "detail_correlation", "semblance")
"""Version 0.1 knew these names as higher-is-better. Its records and plug-ins use them without a definition."""


@dataclass(frozen=True, eq=False, repr=False)
class Record:
    """A run directory, opened for reading. `execute` and `Record.open` give one.

    `dataset`, `table` and `plot` show its results. docs/reference/run-directory.md describes its files.

    Parameters
    ----------
    path
        The directory.
    summary
        The content of its `summary.json`.
    """

    path: Path
    summary: dict[str, Any]

    @classmethod
    def open(cls, path: str | Path) -> "Record":
        """Read the run directory at `path`."""
        return cls(Path(path), _read(Path(path, "summary.json"), identity=str, status=str, names=dict, trials=list))

    def __repr__(self) -> str:
        summary, names = self.summary, self.summary["names"]
        state = summary["status"]
        if self.done:
            state = f"{len(summary['trials'])} trial(s), median cost {median(self.results('cost')):.4g}"
        return f"<Record of {names['problem']}, {names['optimizer']} in {self.path}: {state}>"

    @property
    def done(self) -> bool:
        """Whether all trials have ended and all files are there."""
        return self.summary["status"] == "done"

    @cached_property
    def config(self) -> dict[str, Any]:
        """Each part's `_target_` and arguments, and the numbers of the run."""
        file = self.path / "config.yaml"
        try:
            return dict(yaml.load(file.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader)))
        except (OSError, yaml.YAMLError, TypeError, ValueError):
            raise InputError(f"{file} is missing or damaged") from None

    @cached_property
    def definitions(self) -> dict[str, Score]:
        """The meaning, unit and direction of each score that has been defined, by name."""
        implied = {name: Score("A measure of similarity.", better="higher") for name in HIGHER_BEFORE_DEFINITIONS}
        stored = {name: Score(**fields) for name, fields in self.summary.get("definitions", {}).items()}
        return implied | USUAL_SCORES | stored

    @property
    def models(self) -> Array:
        """Each trial's answer, trials × unknowns."""
        return self.arrays("models")[0]

    def arrays(self, *names: str) -> list[Array]:
        """The arrays of `trials.npz` with these `names`."""
        with self._archive() as archive:
            return [archive[name] for name in names]

    def array_names(self) -> list[str]:
        """The names of all arrays of `trials.npz`."""
        with self._archive() as archive:
            return list(archive)

    def results(self, name: str) -> Array:
        """A score, or `cost`, `evaluations` or `seconds`, of each trial; NaN where it has none."""
        return np.array([(entry | entry["scores"]).get(name) for entry in self.summary["trials"]], dtype=float)

    def starts(self, name: str) -> Array:
        """A score, or the `cost`, of each trial's starting model; NaN where it has none."""
        return np.array([entry["start"].get(name) for entry in self.summary["trials"]], dtype=float)

    def dataset(self) -> "xr.Dataset":
        """The models as an xarray Dataset, with named axes, coordinates and `units` attributes.

        Returns
        -------
        For a property such as `vp`: each trial's answer, of shape (trial, its own axes), and `vp_start`, `vp_truth`,
        `vp_lower` and `vp_upper` as far as they exist. Those four have a `trial` axis if the run has several
        instances. `cost` is each answer's, and `best_cost`, of shape (trial, evaluations), the best so far.
        """
        from seisbench.execution.dataset import dataset_of

        self._require_done()
        return dataset_of(self)

    def table(self) -> "pd.DataFrame":
        """The trials as a pandas DataFrame: a row for each, with its instance, status, cost, scores and work.

        The scores of its starting model are in the columns `start_cost` and so on.
        """
        import pandas as pd

        self._require_done()
        entries = self.summary["trials"]
        columns: dict[str, Any] = {key: [entry[key] for entry in entries] for key in ("trial", "instance", "status")}
        scores = dict.fromkeys(["cost", *(name for entry in entries for name in entry["scores"])])
        columns |= {name: self.results(name) for name in scores}
        columns |= {key: [entry[key] for entry in entries] for key in ("evaluations", "nan_evaluations", "seconds")}
        columns |= {f"start_{name}": self.starts(name) for name in self.summary["start"]}
        if any("reason" in entry for entry in entries):
            columns["reason"] = [entry.get("reason") for entry in entries]
        return pd.DataFrame(columns)

    def plot(self, trial: int | None = None) -> "Sequence[Figure]":
        """Matplotlib figures: the model beside the start, the truth and the bounds, and last the cost curves.

        Parameters
        ----------
        trial
            Whose model to draw. None means the trial of lowest cost on the first instance.

        Returns
        -------
        A list of figures. A notebook shows it, and each has `savefig`.
        """
        from seisbench.execution.gallery import gallery_of

        self._require_done()
        costs = self.results("cost")
        if trial is None:
            trial = int(np.argmin(np.where((self.results("instance") == 0) & np.isfinite(costs), costs, np.inf)))
        if trial not in range(costs.size):
            raise InputError(f"trial must be from 0 to {costs.size - 1}, not {trial!r}")
        return gallery_of(self, trial)

    def _require_done(self) -> None:
        if not self.done:
            raise InputError(f"{self.path} is unfinished ({self.summary['status']}); run it again to finish it")

    @contextmanager
    def _archive(self) -> Iterator[Any]:
        file = self.path / "trials.npz"
        try:
            with file.open("rb") as stream, np.load(stream) as archive:
                yield archive
        except (OSError, ValueError, EOFError, KeyError, zipfile.BadZipFile) as error:
            raise InputError(f"{file} is missing or damaged ({error})") from None


def finished(path: Path) -> Record:
    """The run at `path`, if it is done and its files are whole."""
    run = Record.open(path)
    run._require_done()
    _ = run.config, run.arrays("checkpoints")  # so that a damaged copy is refused before anything is made of it
    if (stated := run.summary.get("trials_sha256")) and stated != checksum(path / "trials.npz"):
        raise InputError(f"{path / 'trials.npz'} is not the file that its run wrote; run its command again")
    return run


def assumption(scores: Sequence[str]) -> str:
    """What to tell a user whose `scores` have no definition."""
    example = f'Instance(..., score_definitions={{"{scores[0]}": Score("Its meaning.", better="higher")}})'
    return f"Lower is assumed to be better for {', '.join(scores)}. A problem declares a direction with {example}."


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
            written = os.fstat(file.fileno())
        try:
            temporary.replace(path)
        except FileNotFoundError:  # NFS says this if it had to repeat a request that was in fact carried out
            if not os.path.samestat(written, path.stat()):
                raise
    finally:
        temporary.unlink(missing_ok=True)


def write_arrays(path: Path, arrays: dict[str, Any]) -> None:
    """Write `arrays` as an .npz file without pickle, whole or not at all."""
    arrays = {name: np.asarray(values) for name, values in arrays.items()}
    if objects := [name for name, values in arrays.items() if values.dtype.hasobject]:
        raise InputError(f"{objects[0]} cannot be stored in {path}: it must be an array of numbers or of text")
    with atomic(path) as file:
        np.savez(file, **arrays)  # its own `allow_pickle` came only with NumPy 2.2


def write_json(path: Path, data: Any) -> None:
    """Write `data` as strict JSON, whole or not at all."""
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
    refresh(file.parent)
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
