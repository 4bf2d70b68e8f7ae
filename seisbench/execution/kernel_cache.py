"""Where numba keeps compiled kernels, and who may write there. Nothing here loads NumPy or numba unasked."""

import atexit
import os
import platform
import shutil
import stat
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from seisbench.execution.launcher import on_a_cluster
from seisbench.execution.locks import turn

PACKAGE = Path(__file__).parents[1]
NODE, PRIVATE = "node-", "seisbench-kernels-"
_GUARDED = threading.Semaphore()


def place_kernel_cache() -> None:
    """Give each node of a cluster a cache of its own, and a read-only install one that can be written.

    Two processes that add to one cache at once can file a kernel under another's signature or processor, and a lock
    between nodes cannot be relied on. A kernel's cache is fixed when its module loads, so call this before.
    """
    given = os.environ.get("NUMBA_CACHE_DIR")
    if on_a_cluster():
        parent = Path(given) if given else _private_folder()
        folder = (parent.parent if parent.name.startswith(NODE) else parent) / f"{NODE}{platform.node()}"
        if not _can_write(folder):
            folder = _private_folder() / folder.name
    elif any(map(_can_write, _usual_folders())):
        return
    else:
        folder = _private_folder()
    os.environ["NUMBA_CACHE_DIR"] = str(folder)
    if "numba" in sys.modules:
        sys.modules["numba"].config.CACHE_DIR = str(folder)


def is_temporary(cache: str) -> bool:
    """Whether `place_kernel_cache` chose this `cache` in a node's temporary folder, so that it holds only there."""
    return any(part.startswith(PRIVATE) for part in Path(cache).parts[-2:])


@contextmanager
def one_compiler_at_a_time() -> Iterator[None]:
    """Processes take turns at numba's compiler: the first compiles and the rest load its cache, undamaged."""
    from numba.core import event

    path = next(filter(_can_write, _usual_folders()), PACKAGE) / "compiler.lock"

    class Turn(event.Listener):
        mutex, depth, held = threading.RLock(), 0, ExitStack()

        def on_start(self, _: Any) -> None:
            self.mutex.acquire()
            self.depth += 1
            if self.depth == 1:
                self.held.enter_context(turn(path))

        def on_end(self, _: Any) -> None:
            self.depth -= 1
            if self.depth == 0:
                self.held.close()
            self.mutex.release()

    with ExitStack() as stack:
        if _GUARDED.acquire(blocking=False):  # a second listener would wait for the first
            stack.callback(_GUARDED.release)
            stack.enter_context(event.install_listener("numba:compiler_lock", Turn()))
        yield


def _usual_folders() -> Iterator[Path]:
    """Those that numba tries, in its order."""
    if given := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(given)
    yield PACKAGE / "__pycache__"
    with suppress(RuntimeError):  # there is no home
        yield Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "numba")


def _can_write(folder: Path) -> bool:
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        return os.access(folder, os.W_OK)
    return False


def _private_folder() -> Path:
    """One that no other user can have written to, because numba runs what it finds there."""
    folder = Path(tempfile.gettempdir(), f"{PRIVATE}{os.getuid()}")
    with suppress(OSError):
        folder.mkdir(0o700, exist_ok=True)
        found = folder.lstat()
        if stat.S_ISDIR(found.st_mode) and found.st_uid == os.getuid() and not found.st_mode & 0o022:
            return folder
    folder = Path(tempfile.mkdtemp(prefix=PRIVATE))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder
