"""What NFS and Lustre allow, simulated on a local disk."""

import errno
import fcntl
import os
import resource
import shutil
import time
from pathlib import Path

import numpy as np
import pytest

from seisbench import Bounds, Function, InputError, Instance, Record, Run, Task, execute
from seisbench.api import execute_all
from seisbench.execution import disk
from seisbench.execution.directory import RunDirectory, locked
from seisbench.execution.locks import Ownership
from seisbench.execution.record import write_arrays, write_json
from seisbench.io.public import data_sets, fetch


class Bowl:
    def build(self, operator, rng):
        return Instance(self.task(rng.integers(9)))

    def task(self, index):
        return Task(Function(lambda model: np.sum((model - index / 3) ** 2)), Bounds([0, 0], [3, 3]), [0, 0])


class Section(Bowl):
    count = 5

    def build(self, operator, rng):
        return Instance(self.task(0), blocks=self)

    def export(self, models, directory):
        return {"total": np.sum(list(models))}


class Darts:
    def minimize(self, objective, rng):
        while True:
            objective(objective.bounds.sample(rng))


def bowl(out, problem=None, quiet=True, **settings):
    return execute(Run(problem or Bowl(), Darts(), budget=50, **settings), out, quiet=quiet, figures=False)


def empty_listings(patch):
    """The oldest listing that there can be, of the work in progress."""
    scandir = os.scandir
    Path("empty").mkdir(exist_ok=True)
    patch.setattr(os, "scandir", lambda path=".": scandir("empty" if "unfinished" in str(path) else path))


def absent_at_first(patch):
    """The first few times that this process opens a saved trial, it is not there."""
    original, errors = Path.open, {}

    def open_late(path, mode="r", *arguments, **named):
        if mode == "rb" and path.stem.isdecimal() and (left := errors.setdefault(path, [errno.ESTALE, errno.ENOENT])):
            raise OSError(left.pop(), "out of date", str(path))
        return original(path, mode, *arguments, **named)

    patch.setattr(Path, "open", open_late)


def lost_claims(patch):
    """The answer to an exclusive create is lost, so the repeated request finds the file there."""
    claim = RunDirectory.claim
    patch.setattr(RunDirectory, "claim", lambda self, name, work: claim(self, name, work) and work[-1] not in "1h")


def shared_claims(patch):
    patch.setattr(RunDirectory, "claim", lambda self, name, work: work != "finish")


def no_locks(patch):
    def refuse(*_):
        raise OSError(errno.ENOSYS, "Function not implemented")

    patch.setattr(fcntl, "flock", refuse)


@pytest.mark.parametrize("problem", [Bowl(), Section()], ids=["trials", "blocks"])
@pytest.mark.parametrize("fault", [empty_listings, absent_at_first, lost_claims, shared_claims, no_locks])
def test_two_ranks_give_the_serial_result_on_a_faulty_disk(forked, monkeypatch, fault, problem):
    serial = bowl("serial", problem, trials=2)
    forked(lambda rank: fault(monkeypatch) or not bowl("run", problem, trials=2).done, ranks=2)
    record = Record.open("run")
    assert record.models.tobytes() == serial.models.tobytes()
    assert record.summary.get("all_blocks") == serial.summary.get("all_blocks")
    assert not Path("run/unfinished").exists()


def test_nothing_is_deleted_until_the_result_can_be_read_back(monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(OSError, match="cannot be read back"):
        patch.setattr(disk, "PATIENCE", 0.05)
        patch.setattr(RunDirectory, "finish", lambda *_: None)
        bowl("run", trials=2)
    assert sorted(path.name for path in Path("run/unfinished").glob("*.npz")) == ["0.npz", "1.npz"]
    assert bowl("run", trials=2).done


def test_trials_that_a_listing_hides_do_not_outlive_force(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(RunDirectory, "tidy", lambda self: None)
        bowl("run", seed=1)
    monkeypatch.setattr(shutil, "rmtree", lambda *_, **__: None)  # it finds nothing to remove
    directory = RunDirectory(Run(Bowl(), Darts(), budget=50), Path("run"), force=True)
    directory.begin(None, directory.opening(), ["any"], "launch")
    assert directory.missing_trials() == [0]


@pytest.mark.parametrize("harm", ["cut", "flipped", "missing", "another run's"])
def test_a_damaged_result_is_noticed_and_made_again(capsys, harm):
    file = bowl("run").path / "trials.npz"
    whole, content = Record.open("run").models, bytearray(file.read_bytes())
    content[200] ^= harm == "flipped"
    file.write_bytes(content[:300] if harm == "cut" else content)
    if harm == "missing":
        file.unlink()
    if harm == "another run's":
        shutil.copy(bowl("other", seed=1).path / "trials.npz", file)
    np.testing.assert_array_equal(bowl("run", quiet=False).models, whole)
    assert "trials.npz is damaged or missing" in capsys.readouterr().out


def test_a_rename_that_was_done_but_reported_as_failed_is_accepted(monkeypatch):
    def twice(source, target, replace=Path.replace):
        replace(source, target)
        replace(source, target)

    monkeypatch.setattr(Path, "replace", twice)
    write_json(Path("file"), [1])
    assert Path("file").read_text().split() == ["[", "1", "]"]


def test_arrays_are_stored_without_pickle_or_strays():
    write_arrays(Path("a.npz"), {"a": [1.0]})
    assert list(np.load("a.npz")) == ["a"]
    with pytest.raises(InputError, match="numbers or of text"):
        write_arrays(Path("b.npz"), {"b": [None]})


def test_a_sweep_may_have_more_runs_than_descriptors(forked):
    def sweep(_):
        limit = len(list(Path("/dev/fd").iterdir())) + 15
        resource.setrlimit(resource.RLIMIT_NOFILE, (limit, limit))
        run = Run(Bowl(), Darts(), budget=2)
        execute_all([RunDirectory(run, Path(f"runs/{k}"), figures=False) for k in range(limit)], None, None, True)

    bowl("warm")
    forked(sweep)
    assert Record.open("runs/14").done


def test_every_run_of_a_sweep_is_owned_until_its_process_ends(forked):
    def own(_):
        ownership = Ownership()
        for name in ("first", "a folder/second", "third"):
            ownership.take(Path(name))
        Path("owned").touch()
        time.sleep(60)

    owner = forked.start(own)
    while not Path("owned").exists():
        time.sleep(0.01)
    try:
        for name in ("first", "a folder/second"):
            with pytest.raises(InputError, match="in use"), locked(Path(name)):
                pass
    finally:
        owner.send(9)
        owner.wait()
    with locked(Path("first")), locked(Path("a folder/second")), locked(Path("third")):
        pass


def test_a_fetched_file_is_as_readable_as_any_other(monkeypatch):
    def download(url, checksum, name, folder):
        (folder / name).touch(0o600)  # as pooch leaves it

    monkeypatch.delenv("SEISBENCH_DATA", raising=False)
    monkeypatch.setenv("SEISBENCH_CACHE", "cache")
    monkeypatch.setattr("pooch.retrieve", download)
    Path("usual").touch()
    assert {path.stat().st_mode for path in fetch(next(iter(data_sets())))} == {Path("usual").stat().st_mode}
