"""MPI ranks that are forked from this process, so that they start with its imports and kernels loaded.

The real mpiexec starts a stand-in for each rank. That hands over its environment and its line to mpiexec, and lives
exactly as long as the fork, so a rank's death ends the others as it would in a job.
"""

import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import threading
import time
import traceback
from contextlib import suppress
from pathlib import Path

from seisbench.execution.world import launched_world

MPIEXEC = shutil.which("mpiexec", path=Path(sys.executable).parent)
"""That of the `mpich` extra, or None."""

STAND_IN = """
import json, os, socket, sys
line = socket.socket(socket.AF_UNIX)
line.connect(sys.argv[1])
socket.send_fds(line, [b"."], [int(os.environ["PMI_FD"])])
line.sendall(json.dumps(dict(os.environ)).encode() + b"\\n")
status = line.recv(1)
os._exit(status[0]) if status else os.kill(os.getpid(), 9)
"""


class Forks:
    """Calls `function(rank)` in new processes. What it returns is the exit status."""

    def __init__(self, function, ranks=1):
        self.pids, self._mpiexec = [], None
        self._output = tempfile.TemporaryFile("a+")  # noqa: SIM115
        self._shared = tempfile.TemporaryFile("a+b", buffering=0)  # noqa: SIM115
        if ranks == 1:
            self._fork(function)
            return
        with tempfile.TemporaryDirectory(dir="/tmp") as folder, socket.socket(socket.AF_UNIX) as server:
            server.bind(address := f"{folder}/socket")
            server.listen(ranks)
            server.settimeout(120)
            command = [MPIEXEC, "-n", str(ranks), sys.executable, "-IS", "-c", STAND_IN, address]
            self._mpiexec = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=self._output, stderr=self._output
            )
            for _ in range(ranks):
                with server.accept()[0] as line:
                    self._fork(function, line)

    def send(self, number):
        for pid in self.pids:
            os.kill(pid, number)

    def wait(self, seconds=300):
        """The exit status, which is -9 if all were killed, and what was printed."""
        deadline, statuses = time.monotonic() + seconds, []
        while self.pids:
            pid, status = os.waitpid(self.pids[0], os.WNOHANG)
            if pid:
                statuses.append(os.waitstatus_to_exitcode(status))
                self.pids.pop(0)
            elif time.monotonic() > deadline:
                self.send(signal.SIGKILL)
                raise TimeoutError(self.wait()[1])
            else:
                if self._mpiexec and self._mpiexec.poll():  # it has ended the stand-ins, and a fork may be deaf in MPI
                    self.send(signal.SIGKILL)
                time.sleep(0.01)
        aborted = self._mpiexec.wait(60) if self._mpiexec else 0
        with self._output, self._shared:
            self._shared.seek(0)
            for name in self._shared.read().split():  # killed ranks leave their shared memory behind
                Path(name.decode()).unlink(missing_ok=True)
            self._output.seek(0)
            return aborted if aborted in (1, 2) else max(statuses, key=lambda s: (s > 0, abs(s))), self._output.read()

    def _fork(self, function, line=None):
        sys.stdout.flush()
        if pid := os.fork():
            self.pids.append(pid)
            return
        status = 1
        try:
            for descriptor in (1, 2):
                os.dup2(self._output.fileno(), descriptor)
            sys.stdout = sys.stderr = open(1, "w", buffering=1, closefd=False)  # noqa: SIM115
            launched_world.cache_clear()
            status = _as_rank(function, line, self._shared) if line else function(0) or 0
        except BaseException:
            traceback.print_exc()
        finally:
            os._exit(status)


def _as_rank(function, line, shared):
    line.settimeout(None)
    _, (descriptor,), *_ = socket.recv_fds(line, 1, 1)
    os.environ.update(json.loads(line.makefile().readline()), PMI_FD=str(descriptor))
    ended = threading.Event()

    def die_with_the_stand_in():
        with suppress(OSError):
            line.recv(1)
        if not ended.is_set():
            os.kill(os.getpid(), signal.SIGKILL)

    threading.Thread(target=die_with_the_stand_in, daemon=True).start()
    rank = launched_world().rank
    with suppress(OSError):
        shared.write(b" ".join([*re.findall(rb"/dev/shm/mpich\w+", Path("/proc/self/maps").read_bytes()), b""]))
    status = function(rank) or 0
    launched_world().wait()
    sys.modules["mpi4py.MPI"].Finalize()
    ended.set()
    line.sendall(bytes([status]))
    return status
