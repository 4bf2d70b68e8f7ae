"""Locks that the system releases when a process ends, however it ends."""

import errno
import fcntl
import hashlib
import os
import tempfile
import time
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO

from seisbench.core.errors import InputError

NO_LOCKS = (errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP)
"""What `flock` says on Lustre that is mounted without it, and on NFS without its lock service."""


class Ownership(ExitStack):
    """Owns any number of directories with one descriptor.

    The `.lock` of the first is held, and has a token in it. That of each other has the token and the way to the first.
    """

    def __init__(self) -> None:
        super().__init__()
        self._first: Path | None = None
        self._token = uuid.uuid4().hex.encode()

    def take(self, directory: Path) -> None:
        """Own `directory`, or refuse it if a live process does."""
        try:
            directory.mkdir(parents=True, exist_ok=True)
            for _ in range(6):  # another launch may hold a lock for a moment, just to look at it
                if self._took(directory.resolve() / ".lock"):
                    return
                time.sleep(0.05)
        except OSError as error:
            raise InputError(f"cannot write to {directory}: {error.strerror}; choose another out=") from None
        raise InputError(f"{directory} is in use by a running process; wait, or choose another out=")

    def _took(self, path: Path) -> bool:
        with ExitStack() as stack:
            file = stack.enter_context(path.open("a+b", buffering=0))
            if not _lock_at_once(file, fcntl.LOCK_EX):
                return False
            file.seek(0)
            token, _, way = file.read().partition(b" ")
            if way and _is_held(path.parent / os.fsdecode(way), token):
                return False
            file.truncate(0)
            if self._first:
                file.write(self._token + b" " + os.fsencode(os.path.relpath(self._first, path.parent)))
            else:
                file.write(self._token)
                os.fsync(file.fileno())  # NFS would keep it back until the file is closed
                self._first = path
                self.push(stack.pop_all())
        return True


@contextmanager
def turn(path: Path) -> Iterator[None]:
    """Wait for the lock file `path`, and hold it. Where its disk has no locks, only this node's processes wait."""
    name = hashlib.sha256(os.fsencode(path.resolve())).hexdigest()[:16]
    with ExitStack() as stack:
        for file in (path, Path(tempfile.gettempdir(), f"seisbench-{os.getuid()}-{name}.lock")):
            with suppress(OSError):
                fcntl.flock(stack.enter_context(file.open("ab")), fcntl.LOCK_EX)
                break
        yield


def _is_held(path: Path, token: bytes) -> bool:
    try:
        with path.open("rb") as file:
            return file.read() == token and not _lock_at_once(file, fcntl.LOCK_SH)
    except (OSError, ValueError):
        return False


def _lock_at_once(file: IO[bytes], kind: int) -> bool:
    """False if somebody else has the lock. On a disk without locks nobody has."""
    try:
        fcntl.flock(file, kind | fcntl.LOCK_NB)
    except OSError as error:
        return error.errno in NO_LOCKS
    return True
