"""Writing a run directory."""

import errno
import json
import shutil
import time
import uuid
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from seisbench.core.audit import Audit
from seisbench.core.errors import InputError
from seisbench.core.ledger import checkpoints
from seisbench.execution import layout, posterior, provenance
from seisbench.execution.difference import difference
from seisbench.execution.difference import flatten as flatten
from seisbench.execution.disk import patiently, refresh, remove, settle
from seisbench.execution.figures import draw_run
from seisbench.execution.identity.fingerprint import Fingerprint
from seisbench.execution.identity.identity import Identity
from seisbench.execution.locks import Ownership
from seisbench.execution.record import FORMAT, Record, atomic, median, plain, write_arrays, write_json
from seisbench.execution.run import Run
from seisbench.execution.trial import Trial, solve_block

OWN_NAMES = ("config.yaml", "trials.npz", "figures", "unfinished", "study.json")
GROUPS = ("extras", "derived", "instance_arrays")
"""The fields of a trial that hold arrays by name."""


@contextmanager
def locked(directory: Path) -> Iterator[None]:
    """Own `directory`. The system releases the lock when the process ends, however it ends."""
    with Ownership() as ownership:
        ownership.take(directory)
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
        refresh(self.path.parent)
        refresh(self.path)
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
        return record is not None and not (self.unfinished.exists() or self._litter()) and self.is_intact(record)

    def is_intact(self, record: Record) -> bool:
        """Whether `record` is done, and `trials.npz` is the file that was written with it."""
        try:
            return record.done and provenance.checksum(self.path / "trials.npz") == record.summary.get("trials_sha256")
        except FileNotFoundError:
            return False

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
            "datasets": list(provenance.named_files(identity.config)),
            "facts": prepared.facts,
            "notes": prepared.notes + ([unsure] if identity.doubts else []),
            "definitions": {name: asdict(score) for name, score in prepared.instance.definitions.items()},
            "start": prepared.start,
        }

    def begin(
        self, earlier: Record | None, opening: dict[str, Any], kinds: Sequence[str], launch: str
    ) -> dict[str, Any]:
        """Mark the run as running, and clear what a killed or replaced launch left. Call this under the lock.

        Parameters
        ----------
        earlier
            The record to continue. With None, whatever an earlier run wrote is discarded.
        opening
            What `opening` gave.
        kinds
            The kind of processor of each rank.
        launch
            A name for this launch's claims, so that no node can take an earlier launch's for them.

        Returns
        -------
        The summary.
        """
        processors = list(dict.fromkeys([*(earlier.summary["processors"] if earlier else ()), *kinds]))
        mixed = (
            f"This run was launched on unlike processors ({'; '.join(processors)}). They round differently, so its "
            "bits may differ from those of a run on one kind. Only ranks of one kind share a search."
        )
        summary = {
            "format": FORMAT,
            "status": "running",
            "id": earlier.summary["id"] if earlier else uuid.uuid4().hex,
            "replaces": earlier.summary.get("replaces", []) if earlier else self._discard(),
            "began": earlier.summary["began"] if earlier else time.time(),
            "ranks": len(kinds),
            "processors": processors,
            **opening,
            "notes": opening["notes"] + [mixed] * (len(processors) > 1),
            "trials": [],
        }
        write_json(self.path / "summary.json", summary)
        with atomic(self.path / "config.yaml") as file:
            yaml.safe_dump(self.identity.config, file, sort_keys=False, allow_unicode=True, encoding="utf-8")
        refresh(self.unfinished)
        for litter in (*self._litter(), *self.unfinished.glob(".*.tmp"), *self.unfinished.glob("claims-*")):
            remove(litter)
        remove(self.unfinished / "pulse")
        (self.unfinished / f"claims-{launch}").mkdir(parents=True)
        return plain(summary)

    def mark_interrupted(self) -> Record:
        """Note in the summary that the launch was stopped, unless the run is done."""
        record = Record.open(self.path)
        if not record.done:
            write_json(self.path / "summary.json", record.summary | {"status": "interrupted"})
        return Record.open(self.path)

    def claim(self, launch: str, work: str) -> bool:
        """True for one of the ranks that ask, or for none if NFS has had to repeat the request."""
        try:
            patiently(lambda file: file.touch(exist_ok=False), self.unfinished / f"claims-{launch}" / work)
        except FileExistsError:
            return False
        return True

    def seen_claimed(self, launch: str) -> set[str]:
        """Work that some rank has taken. It comes from a listing, so there may be more."""
        return {file.name for file in self.unfinished.glob(f"claims-{launch}/*")}

    def seen_saved(self) -> set[int]:
        """Trials that some rank has saved. It comes from a listing, so it is only a hint."""
        return {int(file.stem) for file in self.unfinished.glob("[0-9]*.npz") if file.stem.isdecimal()}

    def journals(self, trial: int, kinds: int) -> list[Path]:
        """The files from which `trial` is resumed: one for each of the `kinds` of processor in the summary."""
        return [self.unfinished / f"{trial}{f'.{kind}' if kind else ''}.journal" for kind in range(kinds)]

    def missing_trials(self) -> list[int]:
        """The numbers of the trials that are not saved yet. Each is looked up by its name."""
        return [index for index in range(self.run.trials) if not self._saved(index).exists()]

    def save(self, trial: Trial, journals: Iterable[Path]) -> None:
        """Keep a finished trial, and drop its `journals`."""
        arrays = {
            "model": trial.model,
            "trajectory": trial.trajectory,
            "entry": json.dumps(plain(trial.entry)),
            "layout": json.dumps(trial.layout),
        }
        for group in GROUPS:
            arrays |= {f"{group}.{name}": values for name, values in getattr(trial, group).items()}
        write_arrays(self._saved(trial.entry["trial"]), arrays)
        for journal in journals:
            journal.unlink(missing_ok=True)

    def solve_blocks(self, indices: Iterable[int], launch: str | None) -> list[int]:
        """Once all trials are saved, solve those of these blocks that this rank can claim in `launch`, or else all.

        Returns
        -------
        The blocks that are now known to be saved.
        """
        best, saved = self._ranked(self.load(range(0, self.run.trials, self.run.instances))), []
        for index in indices:
            if not self._block(index).exists():
                if launch and not self.claim(launch, f"block-{index}"):
                    continue
                model = solve_block(self.run, index, best[0].extras if best else {})
                with atomic(self._block(index)) as file:
                    np.save(file, model)
            saved.append(index)
        return saved

    def load(self, indices: Iterable[int], wait: bool = True) -> list[Trial]:
        """Saved trials. With `wait`, one that this node cannot see yet is waited for."""
        return [patiently(_load, file) if wait else _load(file) for file in map(self._saved, indices)]

    def finish(self, summary: dict[str, Any], trials: list[Trial]) -> None:
        """Gather and draw the `trials`. The `summary` of `begin` is completed last, so `done` means all is there."""
        instance = self.run.prepare(0).instance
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
        write_arrays(self.path / "trials.npz", arrays)
        entries = [trial.entry for trial in trials]
        start = {name: median([entry["start"].get(name) for entry in entries]) for name in entries[0]["start"]}
        # Apart from the user's files, so that it is known which are the run's.
        outputs = self.unfinished / f".outputs.{uuid.uuid4().hex[:8]}.tmp"
        outputs.mkdir()
        if self.figures:
            draw_run(instance, self._ranked(trials), arrays, start["cost"], outputs)
        ending: dict[str, Any] = {
            "status": "done",
            "ended": time.time(),
            "start": start,
            "layout": described,
            "trials": entries,
            "trials_sha256": provenance.checksum(self.path / "trials.npz"),
        }
        if diagnostics:
            ending["diagnostics"] = diagnostics
        if blocks := instance.blocks:
            whole = blocks.export((patiently(np.load, self._block(index)) for index in range(blocks.count)), outputs)
            ending["all_blocks"] = dict(whole)
        ending["files"] = sorted(file.relative_to(outputs).as_posix() for file in outputs.rglob("*") if file.is_file())
        for name in ending["files"]:
            (self.path / name).parent.mkdir(parents=True, exist_ok=True)
            settle(outputs / name)
            shutil.move(outputs / name, self.path / name)
        write_json(self.path / "summary.json", summary | ending)

    def confirmed(self, identifier: str) -> Record:
        """The record that some rank has finished, once this node sees it whole under the id `identifier`."""

        def read(file: Path) -> Record:
            with suppress(InputError):
                if (record := Record.open(self.path)).summary["id"] == identifier and self.is_intact(record):
                    return record
            raise FileNotFoundError(errno.ENOENT, "the result cannot be read back; run the same command again", file)

        return patiently(read, self.path / "summary.json")

    def audit_shared_state(self, audit: Audit | None) -> None:
        """Under an `audit`, empty the caches of the user's parts, and tell it if anything else in them has changed."""
        for key, before in self.identity.parts.items():
            if audit and before.modules:
                (now := Fingerprint(getattr(self.run, key), key)).empty_caches()
                audit.shared_state |= now.digest != before.digest

    def note_side_effects(self, record: Record) -> Record:
        """Record a warning if a user's part has changed something that its copies share, such as a global."""
        for key, before in self.identity.parts.items():
            if before.modules and Fingerprint(getattr(self.run, key), key).digest != before.digest:
                warning = (
                    f"A global, class attribute, closure or file that the {key} uses changed during the run. Trials "
                    "share those, so the result may depend on their order and on the ranks. Keep such state in `self`."
                )
                record = Record(self.path, record.summary | {"notes": [*record.summary["notes"], warning]})
                write_json(self.path / "summary.json", record.summary)
        return record

    def tidy(self) -> None:
        """Remove the work in progress. Call this only once the result is intact, or is to be discarded."""
        settle(self.path)
        for litter in (self.unfinished, *self._litter()):
            remove(litter)

    def _litter(self) -> list[Path]:
        """What a launch that was killed while it wrote or tidied has left."""
        return list(self.path.glob(f".*{'[0-9a-f]' * 8}.tmp"))

    def _discard(self) -> list[str]:
        """Remove what an earlier run wrote here, and return the ids of all runs that this one replaces."""
        if not (self.path / "summary.json").exists():
            return []
        summary = Record.open(self.path).summary
        files = [self.path / name for name in summary["files"]] if "files" in summary else self._written_last(summary)
        self.tidy()  # first, so that no later launch can continue what is half removed
        write_json(self.path / "summary.json", summary | {"status": "interrupted"})  # in case this is cut short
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

    def _saved(self, index: int) -> Path:
        return self.unfinished / f"{index}.npz"

    @staticmethod
    def _ranked(trials: list[Trial]) -> list[Trial]:
        """Those of the first instance that have a cost, the lowest first."""
        usable = [trial for trial in trials if trial.entry["instance"] == 0 and trial.entry["cost"] is not None]
        return sorted(usable, key=lambda trial: trial.entry["cost"])

    def _block(self, index: int) -> Path:
        return self.unfinished / f"block-{index}.npy"


def _load(file: Path) -> Trial:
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
