"""Resume by replay: a trial's results on disk, in the order in which its search asked for them.

The file is a series of blocks: length in bytes, the trial's seconds so far, a CRC-32 of the rest, and doubles.
An entry is a checksum of the model and a weighted sum of it, then its cost; or those two, a count and that many
values. Replay ends at the first block that is cut or damaged, or at the first model that differs, and the search
goes on live.
"""

import os
import shutil
import struct
from array import array
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import takewhile
from pathlib import Path
from time import perf_counter
from zlib import crc32

import numpy as np

from seisbench.core.journal import Journal
from seisbench.core.space import Array
from seisbench.execution.disk import refresh
from seisbench.execution.lockstep import Lockstep
from seisbench.execution.record import atomic
from seisbench.execution.world import World

FLUSH_SECONDS = 1.0
HEADER = struct.Struct("<QdI")
COST, VECTOR = 0, 1  # the lowest bit of a checksum, so that one kind of entry never answers for the other
ROUNDING = 1e-9
"""How far, relative to its size, a model may be from one that another kind of processor asked for."""


class FileJournal(Journal):
    """The first rank of `team` reads and writes the file, and every member replays it.

    Parameters
    ----------
    path
        The file of this kind of processor.
    team
        The ranks that share the search.
    others
        The files of the other kinds that have worked on the run. They are only read. If there are any, a model that
        differs by rounding alone counts as the same.
    on_leaving
        Called on the first rank, with the part of the file that was of use, if the search asks for another model.
    """

    def __init__(
        self, path: Path, team: World, others: Sequence[Path] = (), on_leaving: Callable[[float], None] | None = None
    ) -> None:
        self.earlier_seconds = 0.0  # what the replayed work first took, beyond replaying it
        self.latest = np.nan  # the misfit that was computed last, for display
        self.lockstep = Lockstep(team)
        self._path, self._team, self._tolerant, self._on_leaving = path, team, bool(others), on_leaving
        if team.is_root:
            refresh(path.parent)
            _catch_up(path, others)
        self._began = perf_counter()
        self._due = self._began + FLUSH_SECONDS
        self._new = array("d")
        self._blocks = _blocks(path)
        self._old, self._read, self._offset, self._seconds, self._size = array("d"), 0, 0, 0.0, 0
        self._replaying, self._cut = True, False

    def cost(self, compute: Callable[[Array], float], model: Array) -> float:
        """The cost of `model`: the journal's if it is next there, or else computed and appended."""
        key, total = 2 * crc32(model.tobytes()), _weights(len(model)).dot(model)  # `_mark`, without the cost of a call
        self.lockstep.trail += key
        if self._replaying and self._next_is([key, total], model):
            return self._take(3)[2]
        self.latest = cost = compute(model)
        self._new.fromlist([key, total, cost])  # in one call, so that a signal cannot leave half an entry
        if perf_counter() > self._due:
            self.flush()
        return cost

    def costs(self, compute: Callable[[list[Array]], list[float]], models: list[Array]) -> list[float]:
        """As `cost`, for a batch. Only the models beyond the journal's end are computed."""
        marks = [self._mark(model, COST) for model in models]
        known = [self._take(3)[2] for _ in self._remembered(marks, models)]
        new = compute(models[len(known) :]) if len(known) < len(models) else []
        self.latest = min(new, default=self.latest)
        self._append(np.column_stack([marks[len(known) :], new]))
        return known + new

    def vectors(self, compute: Callable[[list[Array]], list[Array]], models: list[Array]) -> list[Array]:
        """As `costs`, for results that are vectors, such as gradients and residuals."""
        marks = [self._mark(model, VECTOR) for model in models]
        known = [np.array(self._take(int(self._take(3)[2]))) for _ in self._remembered(marks, models)]
        new = compute(models[len(known) :]) if len(known) < len(models) else []
        if new:  # a gradient comes alone, after its misfit
            self.latest = new[0][0] if (len(new), new[0].size) == (1, len(models[0]) + 1) else new[0].dot(new[0])
        for mark, values in zip(marks[len(known) :], new, strict=True):
            self._append(np.concatenate([[*mark, values.size], values]))
        return known + new

    def flush(self) -> None:
        """Write what is new. There is no fsync: a block that a crash of the node damages is just computed again."""
        payload, self._new = self._new.tobytes(), array("d")
        now = perf_counter()
        self._due = now + FLUSH_SECONDS
        if payload and self._team.is_root:
            seconds = now - self._began + self.earlier_seconds
            with self._path.open("ab") as file:
                if not self._cut:
                    file.truncate(self._offset)
                    self._cut = True
                file.write(HEADER.pack(len(payload), seconds, _seal(seconds, payload)) + payload)

    def _mark(self, model: Array, kind: int) -> list[float]:
        """What stands for `model` in an entry."""
        model = np.asarray(model, float)
        key = 2 * crc32(model.tobytes()) + kind
        self.lockstep.trail += key
        return [key, _weights(model.size).dot(model)]

    def _append(self, values: Array) -> None:
        self._new.frombytes(values.astype(float).tobytes())
        if perf_counter() > self._due:
            self.flush()

    def _remembered(self, marks: list[list[float]], models: list[Array]) -> Iterator[object]:
        """Goes on for as long as each model is the journal's next. Take its entry before asking for another."""
        return takewhile(lambda pair: self._replaying and self._next_is(*pair), zip(marks, models, strict=True))

    def _take(self, count: int) -> array:
        self._read += count
        return self._old[self._read - count : self._read]

    def _next_is(self, mark: list[float], model: Array) -> bool:
        if self._read == len(self._old):
            self._offset += HEADER.size + 8 * len(self._old) if self._old else 0
            self.lockstep.check(b"replay")
            # Handed round, because nodes may see different lengths of one file.
            block = self._team.on_root(partial(next, self._blocks, (self._seconds, array("d"), 0)))
            (self._seconds, self._old, self._size), self._read = block, 0
        if self._old:
            key, total = self._old[self._read], self._old[self._read + 1]
            if key == mark[0]:
                return True
            if self._tolerant and key % 2 == mark[0] % 2:
                scale = np.abs(_weights(len(model))).dot(np.abs(model))
                if abs(total - mark[1]) <= ROUNDING * scale < np.inf:
                    return True
        self._go_live()
        return False

    def _go_live(self) -> None:
        """The next flush drops all from the current block on, and writes that block's good part again."""
        self._replaying = False
        self._new = self._old[: self._read]
        self.earlier_seconds = max(0.0, self._seconds - (perf_counter() - self._began))
        if self._old and self._on_leaving and self._team.is_root:
            self._on_leaving((self._offset + 8 * self._read) / self._size)


def _catch_up(path: Path, others: Sequence[Path]) -> None:
    """Copy to `path` the longest of the `others` that begins with all that it holds."""
    for other in others:
        with suppress(FileNotFoundError), other.open("rb") as theirs, path.open("a+b") as ours:
            ours.seek(0)
            begins_alike = all(chunk == theirs.read(len(chunk)) for chunk in iter(partial(ours.read, 2**20), b""))
            if begins_alike and theirs.read(1):
                theirs.seek(0)
                with atomic(path) as file:
                    shutil.copyfileobj(theirs, file)


def _blocks(path: Path) -> Iterator[tuple[float, array, int]]:
    """Seconds, values and the file's size. One at a time, so that memory does not grow with the journal."""
    offset = 0
    while True:
        try:
            with path.open("rb") as file:
                size = os.fstat(file.fileno()).st_size
                file.seek(offset)
                length, seconds, seal = HEADER.unpack(file.read(HEADER.size))
                offset += HEADER.size + length
                if not length or offset > size or _seal(seconds, payload := file.read(length)) != seal:
                    return
        except (FileNotFoundError, struct.error):
            return
        yield seconds, array("d", payload), size


def _seal(seconds: float, payload: bytes) -> int:
    return crc32(payload, crc32(struct.pack("<d", seconds)))


@cache
def _weights(size: int) -> Array:
    """Unequal, so that no exchange of unknowns keeps the sum; and small, so that it cannot overflow."""
    return np.random.default_rng(0).uniform(0.5, 1, size) / size
