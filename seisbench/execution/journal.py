"""Resume by replay: a trial's results on disk, in the order in which its search asked for them.

The file is a series of blocks: length in bytes, the trial's seconds so far, a CRC-32 of the rest, and doubles.
An entry is a checksum of the model, then its cost; or a checksum, a count and that many values. Replay ends
at the first block that is cut or damaged, or at the first model that differs, and the search goes on live.
"""

import struct
from array import array
from collections.abc import Callable, Iterator
from itertools import takewhile
from pathlib import Path
from time import perf_counter
from zlib import crc32

import numpy as np

from seisbench.core.journal import Journal
from seisbench.core.space import Array
from seisbench.execution.world import World

FLUSH_SECONDS = 1.0
HEADER = struct.Struct("<QdI")
COST, VECTOR = 0, 1  # start values of the checksum, so that one kind of entry never answers for the other


class FileJournal(Journal):
    """Every member of `team` replays the file; its first rank writes it."""

    def __init__(self, path: Path, team: World) -> None:
        self.earlier_seconds = 0.0  # what the replayed work first took, beyond replaying it
        self._path, self._team = path, team
        self._began = perf_counter()
        self._due = self._began + FLUSH_SECONDS
        self._new = array("d")
        self._blocks = _blocks(path)
        self._old, self._read, self._offset, self._seconds = array("d"), 0, 0, 0.0
        self._replaying = True

    def cost(self, compute: Callable[[Array], float], model: Array) -> float:
        """The cost of `model`: the journal's if it is next there, or else computed and appended."""
        key = _checksum(model, COST)
        if self._replaying and self._next_is(key):
            return self._take(2)[1]
        cost = compute(model)
        self._new.fromlist([key, cost])  # in one call, so that a signal cannot leave half an entry
        if perf_counter() > self._due:
            self.flush()
        return cost

    def costs(self, compute: Callable[[list[Array]], list[float]], models: list[Array]) -> list[float]:
        """As `cost`, for a batch. Only the models beyond the journal's end are computed."""
        keys = [_checksum(model, COST) for model in models]
        known = [self._take(2)[1] for _ in self._remembered(keys)]
        new = compute(models[len(known) :]) if len(known) < len(models) else []
        self._append(np.column_stack([keys[len(known) :], new]))
        return known + new

    def vectors(self, compute: Callable[[list[Array]], list[Array]], models: list[Array]) -> list[Array]:
        """As `costs`, for results that are vectors, such as gradients and residuals."""
        keys = [_checksum(model, VECTOR) for model in models]
        known = [np.array(self._take(int(self._take(2)[1]))) for _ in self._remembered(keys)]
        new = compute(models[len(known) :]) if len(known) < len(models) else []
        for key, values in zip(keys[len(known) :], new, strict=True):
            self._append(np.concatenate([[key, values.size], values]))
        return known + new

    def flush(self) -> None:
        """Write what is new. There is no fsync: a block that a crash of the node damages is just computed again."""
        payload, self._new = self._new.tobytes(), array("d")
        now = perf_counter()
        self._due = now + FLUSH_SECONDS
        if payload and self._team.is_root:
            seconds = now - self._began + self.earlier_seconds
            with self._path.open("ab") as file:
                file.write(HEADER.pack(len(payload), seconds, _seal(seconds, payload)) + payload)

    def _append(self, values: Array) -> None:
        self._new.frombytes(values.astype(float).tobytes())
        if perf_counter() > self._due:
            self.flush()

    def _remembered(self, keys: list[int]) -> Iterator[int]:
        """The keys for as long as each is the journal's next. Take its entry before asking for another."""
        return takewhile(lambda key: self._replaying and self._next_is(key), keys)

    def _take(self, count: int) -> array:
        self._read += count
        return self._old[self._read - count : self._read]

    def _next_is(self, key: int) -> bool:
        if self._read == len(self._old):
            self._offset += HEADER.size + 8 * len(self._old) if self._old else 0
            (self._seconds, self._old), self._read = next(self._blocks, (self._seconds, array("d"))), 0
        if self._old and self._old[self._read] == key:
            return True
        self._go_live()
        return False

    def _go_live(self) -> None:
        """Drop all from the current block on, and write that block's good part again."""
        self._team.wait()  # a slower member may still be reading
        self._replaying = False
        self._new = self._old[: self._read]
        self.earlier_seconds = max(0.0, self._seconds - (perf_counter() - self._began))
        if self._team.is_root and self._path.exists():
            with self._path.open("r+b") as file:
                file.truncate(self._offset)
            self.flush()


def _blocks(path: Path) -> Iterator[tuple[float, array]]:
    """One at a time, so that memory does not grow with the journal."""
    offset, size = 0, path.stat().st_size if path.exists() else 0
    while offset + HEADER.size <= size:
        with path.open("rb") as file:
            file.seek(offset)
            length, seconds, seal = HEADER.unpack(file.read(HEADER.size))
            offset += HEADER.size + length
            if not length or offset > size or _seal(seconds, payload := file.read(length)) != seal:
                return
        yield seconds, array("d", payload)


def _seal(seconds: float, payload: bytes) -> int:
    return crc32(payload, crc32(struct.pack("<d", seconds)))


def _checksum(model: Array, kind: int) -> int:
    try:
        return crc32(model.tobytes(), kind)
    except AttributeError:  # a list
        return crc32(np.array(model, dtype=float).tobytes(), kind)
