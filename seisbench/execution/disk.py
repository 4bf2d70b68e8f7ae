"""Reading what another node has written. NFS remembers listings, and names that were absent, for up to a minute."""

import errno
import os
import shutil
import time
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

Value = TypeVar("Value")

PATIENCE = 90.0
"""Seconds to wait for a file that is known to be there."""


def refresh(folder: Path) -> None:
    """Make an NFS client ask the server whether `folder` has changed, which it does when a folder is opened."""
    with suppress(OSError):
        os.close(os.open(folder, os.O_RDONLY))


def is_unseen(error: OSError) -> bool:
    """Whether `error` may only mean that this node's view is out of date."""
    return error.errno in (errno.ENOENT, errno.ESTALE)


def patiently(use: Callable[[Path], Value], path: Path) -> Value:
    """What `use` gives for `path`, as soon as this node can see it."""
    deadline, pause = time.monotonic() + PATIENCE, 0.005
    while True:
        try:
            return use(path)
        except OSError as error:
            if not is_unseen(error) or time.monotonic() > deadline:
                raise
        for folder in reversed(path.absolute().parents):
            refresh(folder)
        time.sleep(pause := min(2 * pause, 1.0))


def settle(path: Path) -> None:
    """Have a file's content, or a folder's names, written through to the disk."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOSYS, errno.EOPNOTSUPP, errno.EBADF):
            raise
    finally:
        os.close(descriptor)


def remove(path: Path) -> None:
    """Remove a file or a folder. It is renamed first, so that nothing which a listing misses stays under its name."""
    litter = path.with_name(f".{uuid.uuid4().hex[:8]}.tmp")
    with suppress(FileNotFoundError):
        path.rename(litter)
    shutil.rmtree(litter, ignore_errors=True)
    with suppress(OSError):
        litter.unlink()
