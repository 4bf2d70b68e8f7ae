"""Writing a run directory."""

import errno
import fcntl
import json
import shutil
import time
import uuid
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from seisbench.core.errors import InputError
from seisbench.core.ledger import checkpoints
from seisbench.execution import layout, posterior, provenance
from seisbench.execution.figures import draw_run
from seisbench.execution.identity.fingerprint import Fingerprint
from seisbench.execution.identity.identity import Identity
from seisbench.execution.record import FORMAT, Record, atomic, median, plain, write_json
from seisbench.execution.run import Run
from seisbench.execution.trial import Trial, solve_block

OWN_NAMES = ("config.yaml", "trials.npz", "figures", "unfinished", "study.json")
GROUPS = ("extras", "derived", "instance_arrays")
"""The fields of a trial that hold arrays by name."""


@contextmanager
def locked(directory: Path) -> Iterator[None]:
    """Own `directory`. The system releases the lock when the process ends, however it ends."""
    try:
        directory.mkdir(parents=True, exist_ok=True)
        file = (directory / ".lock").open("ab")
    except OSError as error:
        raise InputError(f"cannot write to {directory}: {error.strerror}; choose another out=") from None
    with file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            if error.errno not in (errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP):  # a disk without locks
                raise InputError(f"{directory} is in use by a running process; wait, or choose another out=") from None
        yield


@dataclass(frozen=True, eq=False)
class RunDirectory:
    """Where a run is recorded. Until it is done, `unfinished/` holds finished trials and journals.

    Parameters
    ----------
    run
        What is to be done.
    path
        The directory.
    study
        The `id` and `name` of the study that the run is a cell of, and its `cell` there.
    figures
        Whether to write the figures and the problem's exports.
    force
        Whether to discard what an earlier run wrote here, and compute again. Other files stay.
    """

    run: Run
    path: Path
    study: dict[str, Any] | None = None
    figures: bool = True
    force: bool = False

    @property
    def unfinished(self) -> Path:
        """The folder of the work in progress."""
        return self.path / "unfinished"

    @cached_property
    def identity(self) -> Identity:
        """That of the run when it was first asked for, which is before any of the user's code runs."""
        return self.run.identify()

    def existing(self) -> Record | None:
        """The record of an earlier launch of this run, if it is to be used. Anything else in its place is refused."""
        if not (self.path / "summary.json").exists():
            if taken := [name for name in OWN_NAMES if (self.path / name).exists()]:
                raise InputError(f"{self.path} already holds {taken[0]}, but no run; choose another out=")
            return None
        record = Record.open(self.path)
        if self.force:
            return None
        if record.summary["identity"] != self.identity.name:
            raise InputError(
                f"{self.path} holds a different run ({difference(record, self.identity)}); "
                "choose another out=, or replace it with force=true"
            )
        return None if self.identity.doubts else record

    def is_complete(self) -> bool:
        """Whether the directory holds this run's finished result, and nothing is left to do."""
        record = self.existing()
        return record is not None and record.done and not self.unfinished.exists()

    def opening(self) -> dict[str, Any]:
        """What the summary says of the run before its first trial. This builds the first instance."""
        identity, prepared = self.identity, self.run.prepare(0)
        unsure = f"This result is never reused or resumed, because it has no checksum: {'; '.join(identity.doubts)}."
        return {
            "identity": identity.name,
            "names": self.run.names,
            "code": provenance.code_version() | identity.libraries,
            "machine": provenance.machine(),
            "keys": identity.keys,
            "parts": identity.digests,
            "study": self.study,
            "inputs": identity.inputs,
            "facts": dict(prepared.instance.facts),
            "notes": prepared.notes + ([unsure] if identity.doubts else []),
            "definitions": {name: asdict(score) for name, score in prepared.instance.definitions.items()},
            "start": prepared.start,
        }

    def begin(self, ranks: int, opening: dict[str, Any] | None = None) -> None:
        """Mark the run as running, and clear what a killed or replaced launch left. Call this under the lock."""
        opening, earlier = opening or self.opening(), self.existing()
        summary = {
            "format": FORMAT,
            "status": "running",
            "id": earlier.summary["id"] if earlier else uuid.uuid4().hex,
            "replaces": earlier.summary.get("replaces", []) if earlier else self._discard(),
            "began": earlier.summary["began"] if earlier else time.time(),
            "ranks": ranks,
            **opening,
            "trials": [],
        }
        write_json(self.path / "summary.json", summary)
        with atomic(self.path / "config.yaml") as file:
            yaml.safe_dump(self.identity.config, file, sort_keys=False, allow_unicode=True, encoding="utf-8")
        for litter in (*self.path.glob(".*.tmp"), *self.unfinished.glob(".*.tmp"), *self.unfinished.glob("claims/*")):
            litter.unlink()
        (self.unfinished / "claims").mkdir(parents=True, exist_ok=True)

    def mark_interrupted(self) -> Record:
        """Note in the summary that the launch was stopped, unless the run is done."""
        record = Record.open(self.path)
        if not record.done:
            write_json(self.path / "summary.json", record.summary | {"status": "interrupted"})
        return Record.open(self.path)

    def claim(self, work: str) -> bool:
        """True for exactly one of the ranks that ask."""
        try:
            (self.unfinished / "claims" / work).touch(exist_ok=False)
        except FileExistsError:
            return False
        return True

    def claimed(self) -> set[str]:
        """The work that some rank has taken in this launch."""
        return {file.name for file in (self.unfinished / "claims").iterdir()}

    def journal(self, trial: int) -> Path:
        """The file from which `trial` is resumed."""
        return self.unfinished / f"{trial}.journal"

    def missing_trials(self) -> list[int]:
        """The numbers of the trials that are not saved yet."""
        saved = {int(file.stem) for file in self.unfinished.glob("[0-9]*.npz")}
        return [index for index in range(self.run.trials) if index not in saved]

    def save(self, trial: Trial) -> None:
        """Keep a finished trial, and drop its journal."""
        arrays = {
            "model": trial.model,
            "trajectory": trial.trajectory,
            "entry": json.dumps(plain(trial.entry)),
            "layout": json.dumps(trial.layout),
        }
        for group in GROUPS:
            arrays |= {f"{group}.{name}": values for name, values in getattr(trial, group).items()}
        with atomic(self.unfinished / f"{trial.entry['trial']}.npz") as file:
            np.savez(file, allow_pickle=False, **arrays)  # type: ignore[arg-type]
        self.journal(trial.entry["trial"]).unlink(missing_ok=True)

    def solve_blocks(self, rank: int, ranks: int) -> None:
        """Once all trials are saved, take and save blocks that no rank has begun: this rank's share first."""
        blocks = self.run.prepare(0).instance.blocks
        assert blocks is not None
        best = self._ranked([self._load(index) for index in range(0, self.run.trials, self.run.instances)])
        for index in (*range(rank, blocks.count, ranks), *reversed(range(blocks.count))):
            if not self._block(index).exists() and self.claim(f"block-{index}"):
                model = solve_block(self.run, index, best[0].extras if best else {})
                with atomic(self._block(index)) as file:
                    np.save(file, model)

    def finish(self) -> None:
        """Gather the trials and draw them. The summary is written last, so `done` means all is there."""
        instance, trials = self.run.prepare(0).instance, [self._load(index) for index in range(self.run.trials)]
        arrays = {
            "models": np.array([trial.model for trial in trials]),
            "start": instance.task.start,
            "checkpoints": checkpoints(self.run.budget),
            "trajectories": np.array([trial.trajectory for trial in trials]),
        }
        if "hypervolumes" in trials[0].extras:
            arrays["hypervolumes"] = np.array([trial.extras.pop("hypervolumes") for trial in trials])
        for trial in trials:
            arrays |= {f"trial_{trial.entry['trial']}_{name}": values for name, values in trial.extras.items()}
        firsts = trials[: self.run.instances]
        described, beside = layout.gather(
            [trial.layout for trial in firsts],
            [trial.instance_arrays for trial in firsts],
            [trial.derived for trial in trials],
        )
        arrays |= beside
        diagnostics, bands = posterior.summarize(trials)
        arrays |= {f"instance_{instance}_band": band for instance, band in bands.items()}
        with atomic(self.path / "trials.npz") as file:
            np.savez(file, allow_pickle=False, **arrays)
        entries = [trial.entry for trial in trials]
        start = {name: median([entry["start"].get(name) for entry in entries]) for name in entries[0]["start"]}
        outputs = self.unfinished / "outputs"  # apart from the user's files, so that it is known which are the run's
        shutil.rmtree(outputs, ignore_errors=True)
        outputs.mkdir()
        if self.figures:
            draw_run(instance, self._ranked(trials), arrays, start["cost"], outputs)
        ending: dict[str, Any] = {
            "status": "done",
            "ended": time.time(),
            "start": start,
            "layout": described,
            "trials": entries,
        }
        if diagnostics:
            ending["diagnostics"] = diagnostics
        if blocks := instance.blocks:
            whole = blocks.export((np.load(self._block(index)) for index in range(blocks.count)), outputs)
            ending["all_blocks"] = dict(whole)
        ending["files"] = sorted(file.relative_to(outputs).as_posix() for file in outputs.rglob("*") if file.is_file())
        for name in ending["files"]:
            (self.path / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.move(outputs / name, self.path / name)
        write_json(self.path / "summary.json", Record.open(self.path).summary | ending)

    def note_side_effects(self) -> None:
        """Record a warning if a user's part has changed something that its copies share, such as a global."""
        for key, before in self.identity.parts.items():
            if before.modules and Fingerprint(getattr(self.run, key), key).digest != before.digest:
                warning = (
                    f"A global, class attribute, closure or file that the {key} uses changed during the run. Trials "
                    "share those, so the result may depend on their order and on the ranks. Keep such state in `self`."
                )
                summary = Record.open(self.path).summary
                write_json(self.path / "summary.json", summary | {"notes": [*summary["notes"], warning]})

    def tidy(self) -> None:
        """Remove the work in progress."""
        shutil.rmtree(self.unfinished, ignore_errors=True)

    def _discard(self) -> list[str]:
        """Remove what an earlier run wrote here, and return the ids of all runs that this one replaces."""
        if not (self.path / "summary.json").exists():
            return []
        summary = Record.open(self.path).summary
        files = [self.path / name for name in summary["files"]] if "files" in summary else self._written_last(summary)
        write_json(self.path / "summary.json", summary | {"status": "interrupted"})  # in case this is cut short
        self.tidy()
        for file in (*files, self.path / "trials.npz"):
            if file.parent.resolve().is_relative_to(self.path.resolve()) and file.is_file():
                file.unlink()
                with suppress(OSError):  # it is not empty
                    file.parent.rmdir()
        return [*summary.get("replaces", []), summary["id"]]

    def _written_last(self, summary: dict[str, Any]) -> list[Path]:
        """The outputs of a run that does not list them: they were written between its arrays and its end."""
        if "ended" not in summary or not (self.path / "trials.npz").exists():
            return []
        first = (self.path / "trials.npz").stat().st_mtime
        files = (file for kind in ("figures/*.png", "*.csv", "*.sgy", "*.npy") for file in self.path.glob(kind))
        return [file for file in files if first <= file.stat().st_mtime <= summary["ended"]]

    def _load(self, index: int) -> Trial:
        file = self.unfinished / f"{index}.npz"
        try:
            with file.open("rb") as stream, np.load(stream) as saved:
                extras, derived, arrays = (
                    {name.partition(".")[2]: saved[name] for name in saved if name.startswith(f"{group}.")}
                    for group in GROUPS
                )
                entry, described = (json.loads(saved[name].item()) for name in ("entry", "layout"))
                return Trial(entry, saved["model"], saved["trajectory"], extras, derived, arrays, described)
        except (ValueError, EOFError, KeyError, zipfile.BadZipFile):
            raise InputError(f"{file} is damaged; delete it, and run the same command again") from None

    @staticmethod
    def _ranked(trials: list[Trial]) -> list[Trial]:
        """Those of the first instance that have a cost, the lowest first."""
        usable = [trial for trial in trials if trial.entry["instance"] == 0 and trial.entry["cost"] is not None]
        return sorted(usable, key=lambda trial: trial.entry["cost"])

    def _block(self, index: int) -> Path:
        return self.unfinished / f"block-{index}.npy"


def difference(record: Record, identity: Identity) -> str:
    """The first thing in which a recorded run differs from the one of `identity`, in words."""
    summary, inputs = record.summary, identity.inputs
    if (record.path / "config.yaml").exists():
        there, here = flatten(record.config), flatten(identity.config)
        for key in (*here, *there):
            if repr(there.get(key)) != repr(here.get(key)) and key not in inputs:
                return f"{key} is {str(there.get(key))[:80]} there and {str(here.get(key))[:80]} here"
    if summary["code"]["checksum"] != provenance.code_checksum():
        return "it was made by another version of the code"
    if changed := dict(inputs.items() ^ summary["inputs"].items()):
        stale = "; a session that imported it before the edit must reload it or be restarted"
        return f"the file of {min(changed)} differs{stale if '.source.' in min(changed) else ''}"
    for name, version in identity.libraries.items():
        if summary["code"].get(name, version) != version:
            return f"{name} is {summary['code'][name]} there and {version} here"
    parts = [key for key, digest in identity.digests.items() if summary.get("parts", {}).get(key) != digest]
    return f"the {parts[0]}'s code, or a value that it uses, differs" if parts else "other libraries are installed"


def flatten(config: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested keys as dotted ones."""
    flat: dict[str, Any] = {}
    for key, value in config.items():
        flat |= flatten(value, f"{prefix}{key}.") if isinstance(value, dict) else {f"{prefix}{key}": value}
    return flat
