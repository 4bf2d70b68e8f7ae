"""Processes and threads that share one trial."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Protocol, TypeVar

Item = TypeVar("Item")
Value = TypeVar("Value")


class Team(Protocol):
    """Every member runs the same search from the same seed; only the work inside `map` is divided."""

    @property
    def size(self) -> int:
        """The number of members."""

    def map(self, function: Callable[[Item], Value], items: Sequence[Item]) -> list[Value]:
        """The value of each item, in order, on every member."""


class Alone:
    """A team of one."""

    size = 1

    def map(self, function: Callable[[Item], Value], items: Sequence[Item]) -> list[Value]:
        """What `function` gives for each of the `items`, in order."""
        return [function(item) for item in items]


ALONE = Alone()
_SHOT_WORKERS: ContextVar[tuple[Team, int]] = ContextVar("shot workers", default=(ALONE, 1))


@contextmanager
def sharing_shots(team: Team, threads: int = 1) -> Iterator[None]:
    """Let `over_shots` use `team`, with `threads` in each member. Inside, all members must make the same calls."""
    token = _SHOT_WORKERS.set((team, threads))
    try:
        yield
    finally:
        _SHOT_WORKERS.reset(token)


def over_shots(function: Callable[[int], Value], count: int) -> Iterator[Value]:
    """`function` of each shot, in shot order, so that sums have the same bits however the work was divided.

    Only a few results per worker are held at once. Threads help if `function` releases the GIL.

    Parameters
    ----------
    function
        Takes a shot's index.
    count
        The number of shots.
    """
    team, threads = _SHOT_WORKERS.get()

    def share(shots: range) -> list[Value]:
        if min(threads, len(shots)) <= 1:
            return [function(shot) for shot in shots]
        with ThreadPoolExecutor(threads) as pool:
            return list(pool.map(function, shots))

    step = 16 * team.size * threads
    for first in range(0, count, step):
        shots = range(first, min(first + step, count))
        shares = team.map(share, [shots[member :: team.size] for member in range(team.size)])
        yield from (shares[index % team.size][index // team.size] for index in range(len(shots)))
