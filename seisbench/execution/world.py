"""The processes of one launch. This is the only module that knows MPI, and it loads it only under a launcher."""

import math
import os
import platform
import sys
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array

Item = TypeVar("Item")
Value = TypeVar("Value")

LAUNCHER_SIZES = ("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS")


class World:
    """An MPI communicator or, without one, this process alone. It can serve as a `Team`."""

    def __init__(self, communicator: Any = None) -> None:
        self._communicator = communicator
        self.rank: int = communicator.rank if communicator else 0
        self.size: int = communicator.size if communicator else 1

    @property
    def is_root(self) -> bool:
        """Whether this is rank 0."""
        return self.rank == 0

    def on_root(self, function: Callable[[], Value]) -> Value:
        """Call `function` on rank 0. Every rank gets its value, or its `InputError`."""
        if self.size == 1:
            return function()
        value, error = None, None
        if self.is_root:
            try:
                value = function()
            except InputError as caught:
                error = caught
        self.wait()
        value, error = self._communicator.bcast((value, error))
        if error:
            error.on_every_rank = True
            raise error
        return value

    def wait(self, seconds: float = math.inf) -> bool:
        """A barrier that sleeps, and tells if all came in time. MPI's own would spin, and be deaf to signals."""
        if self.size > 1:
            request, began = self._communicator.Ibarrier(), time.monotonic()
            while not request.Test():
                if (waited := time.monotonic() - began) > seconds:
                    return False
                if waited > 1e-4:
                    time.sleep(min(waited / 50, 0.01))
        return True

    def ranks_on_node(self) -> int:
        """How many ranks share this one's host. Every rank must call this."""
        return self.map(lambda _: platform.node(), range(self.size)).count(platform.node())

    def map(self, function: Callable[[Item], Value], items: Sequence[Item]) -> list[Value]:
        """The value of each item, in order, on every rank. Each rank computes a slice."""
        mine = [function(item) for item in items[self.rank :: self.size]]
        if self.size == 1:
            return mine
        self.wait()
        slices = self._communicator.allgather(mine)
        return [slices[index % self.size][index // self.size] for index in range(len(items))]

    def combine(self, function: Callable[[list[Array]], Array], mine: list[Array]) -> Array:
        """`function` of all ranks' flat arrays. Each rank is sent one slice of them all, and sends back its result."""
        if self.size == 1:
            return function(mine)
        shapes = np.empty((self.size, 2), np.int64)
        self.wait()
        self._communicator.Allgather(np.array([len(mine), mine[0].size if mine else 0], np.int64), shapes)
        counts, length = shapes[:, 0], shapes[:, 1].max()
        edges = np.arange(self.size + 1) * length // self.size
        widths = np.diff(edges)
        sent = np.concatenate([np.empty(0), *(part[first:last] for first, last in pairwise(edges) for part in mine)])
        received, whole = np.empty((counts.sum(), widths[self.rank])), np.empty(length)
        self._communicator.Alltoallv([sent, widths * len(mine)], [received, counts * widths[self.rank]])
        self._communicator.Allgatherv(function(list(received)), [whole, widths])
        return whole

    @contextmanager
    def split(self, colour: int) -> Iterator["World"]:
        """The ranks that give the same `colour`."""
        if self.size == 1:
            yield self
            return
        self.wait()
        communicator = self._communicator.Split(colour, self.rank)
        yield World(communicator)
        communicator.Free()  # not after an error: the other ranks would never join in

    @contextmanager
    def abort_on_error(self) -> Iterator[None]:
        """End all ranks if one fails alone; the others would wait for it for ever."""
        try:
            yield
        except (Exception, SystemExit) as error:
            if self.size == 1 or getattr(error, "on_every_rank", False):
                raise
            expected = isinstance(error, InputError)
            message = f"error: {error}\n" if expected else f"Rank {self.rank} failed:\n{traceback.format_exc()}"
            self.abort(message, 2 if expected else 1)

    def abort(self, message: str, status: int) -> None:
        """Print `message`, and end all ranks with the exit `status`."""
        print(message, end="", file=sys.stderr, flush=True)
        time.sleep(0.2)  # the launcher drops output that it has not forwarded yet
        self._communicator.Abort(status)


@cache
def launched_world() -> World:
    """All ranks that `mpiexec` or `srun` started, or this process alone."""
    expected = next((int(os.environ[name]) for name in LAUNCHER_SIZES if os.environ.get(name)), 1)
    if expected == 1 and "PMIX_RANK" not in os.environ:
        return World()
    try:
        from mpi4py import MPI
    except (ImportError, RuntimeError) as error:
        if expected == 1:
            return World()
        raise InputError(
            f"{expected} processes were launched, but mpi4py cannot be loaded ({error}). "
            "Install the `mpi` extra, or `mpich` on a laptop."
        ) from None
    if MPI.COMM_WORLD.size == 1 < expected:
        raise InputError(
            f"{expected} processes were launched, but each is alone in its MPI world. Under Slurm use "
            "`srun --mpi=pmi2` (MPICH, Intel MPI) or `--mpi=pmix` (Open MPI); otherwise use the mpiexec of the "
            "MPI that mpi4py was built with."
        )
    return World(MPI.COMM_WORLD)
