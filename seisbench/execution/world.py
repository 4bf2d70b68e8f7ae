"""The processes of one launch. This is the only module that sends messages, and only under a launcher."""

import math
import platform
import sys
import time
import traceback
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np

from seisbench.core.errors import DivergedError, InputError
from seisbench.core.space import Array
from seisbench.execution.launcher import HINT, launched_size, load_mpi, require_wiring

Item = TypeVar("Item")
Value = TypeVar("Value")

DIVERGENCES = (DivergedError, FloatingPointError, OverflowError, np.linalg.LinAlgError)
"""These end one trial and not the launch, so all ranks of its team must hear of them."""

_ABANDONED: list[Any] = []
"""The buffers of messages that a signal has cut short. MPI may still write to them."""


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
        return self.size == 1 or _completes(self._communicator.Ibarrier(), seconds=seconds)

    def agree(self, number: int) -> bool:
        """Whether all ranks have given the same `number`."""
        if self.size == 1:
            return True
        from mpi4py import MPI

        extremes = np.array([number, -number], np.int64)
        _completes(self._communicator.Iallreduce(MPI.IN_PLACE, extremes, MPI.MAX), extremes)
        return bool(extremes[0] == -extremes[1])

    def gather(self, value: Value) -> list[Value]:
        """The `value` of each rank, on every rank."""
        if self.size == 1:
            return [value]
        self.wait()
        return self._communicator.allgather(value)

    def ranks_on_node(self) -> int:
        """How many ranks share this one's host. Every rank must call this."""
        return self.gather(platform.node()).count(platform.node())

    def map(self, function: Callable[[Item], Value], items: Sequence[Item]) -> list[Value]:
        """The value of each item, in order, on every rank. Each rank computes a slice."""
        if self.size == 1:
            return [function(item) for item in items]
        slices = self.gather(_until_divergence(map(function, items[self.rank :: self.size])))
        failures = {len(values) * self.size + rank: error for rank, (values, error) in enumerate(slices) if error}
        if failures:
            raise failures[min(failures)]
        return [slices[index % self.size][0][index // self.size] for index in range(len(items))]

    def combine(self, function: Callable[[list[Array]], Array], mine: Iterable[Array]) -> Array:
        """`function` of all ranks' flat arrays. Each rank is sent one slice of them all, and sends back its result."""
        if self.size == 1:
            return function(list(mine))
        parts, failure = _until_divergence(mine)
        shape = np.array([-1 if failure else len(parts), parts[0].size if parts else 0])
        shapes = np.empty((self.size, 2), shape.dtype)
        _completes(self._communicator.Iallgather(shape, shapes), shape, shapes)
        counts, length = shapes[:, 0], shapes[:, 1].max()
        if (counts < 0).any():
            raise next(error for error in self.gather(failure) if error)
        edges = np.arange(self.size + 1) * length // self.size
        widths = np.diff(edges)
        pieces = [part[first:last] for first, last in pairwise(edges) for part in parts]
        sent = parts[0] if len(parts) == 1 else np.concatenate([np.empty(0), *pieces])
        received, whole = np.empty((counts.sum(), widths[self.rank])), np.empty(length)
        self._communicator.Alltoallv(
            [np.ascontiguousarray(sent), widths * len(parts)], [received, counts * widths[self.rank]]
        )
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
    expected = launched_size()
    if expected == 1:
        return World()
    try:
        mpi = load_mpi()
    except InputError:
        if expected is None:
            return World()
        raise
    if not mpi.Is_initialized():
        require_wiring(mpi.Get_library_version())
        mpi.Init_thread()
    if mpi.COMM_WORLD.size == 1 < (expected or 1):
        raise InputError(f"{expected} processes were launched, but each is alone in its MPI world. {HINT}")
    return World(mpi.COMM_WORLD)


def _completes(request: Any, *buffers: object, seconds: float = math.inf) -> bool:
    began = time.monotonic()
    try:
        while not request.Test():
            if (waited := time.monotonic() - began) > seconds:
                return False
            if waited > 1e-4:
                time.sleep(min(waited / 50, 0.01))
    finally:
        if request:
            _ABANDONED.append(buffers)
    return True


def _until_divergence(values: Iterable[Value]) -> tuple[list[Value], Exception | None]:
    found = []
    try:
        for value in values:
            found.append(value)
    except DIVERGENCES as error:
        return found, error
    return found, None
