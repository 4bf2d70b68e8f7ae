"""Processes and threads that share one trial."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from typing import Protocol, TypeVar

import numpy as np

from seisbench.core.space import Array

Item = TypeVar("Item")
Value = TypeVar("Value")


class Team(Protocol):
    """Every member runs the same search from the same seed; only the work inside `map` is divided."""

    @property
    def rank(self) -> int:
        """This member's number, from 0."""

    @property
    def size(self) -> int:
        """The number of members."""

    def map(self, function: Callable[[Item], Value], items: Sequence[Item]) -> list[Value]:
        """The value of each item, in order, on every member."""

    def combine(self, function: Callable[[list[Array]], Array], mine: Iterable[Array]) -> Array:
        """`function` of all members' arrays, in the members' order, on every member.

        The arrays are flat, of doubles, and equally long. `function` must work entry by entry, because a member may
        be given only a slice of each.
        """


class Alone:
    """A team of one."""

    rank, size = 0, 1

    def map(self, function: Callable[[Item], Value], items: Sequence[Item]) -> list[Value]:
        """What `function` gives for each of the `items`, in order."""
        return [function(item) for item in items]

    def combine(self, function: Callable[[list[Array]], Array], mine: Iterable[Array]) -> Array:
        """`function` of the arrays in `mine`."""
        return function(list(mine))


ALONE = Alone()
_SHOT_WORKERS: ContextVar[tuple[Team, int]] = ContextVar("shot workers", default=(ALONE, 1))


@contextmanager
def sharing_shots(team: Team, threads: int = 1) -> Iterator[None]:
    """Let loops over shots use `team`, with `threads` in each member. All members must then make the same calls."""
    token = _SHOT_WORKERS.set((team, threads))
    try:
        yield
    finally:
        _SHOT_WORKERS.reset(token)


def over_shots(function: Callable[[int], Value], count: int) -> Iterator[Value]:
    """`function` of each shot, in shot order, so that sums have the same bits however the work was divided.

    Only a few results per worker are held at once. Threads help if `function` releases the GIL. Every member is sent
    every result, so use `sum_over_shots` for large results that are only added up.

    Parameters
    ----------
    function
        Takes a shot's index.
    count
        The number of shots.
    """
    team, threads = _SHOT_WORKERS.get()
    step = 16 * team.size * threads
    for first in range(0, count, step):
        shots = range(first, min(first + step, count))
        dealt = [shots[member :: team.size] for member in range(team.size)]
        shares = team.map(lambda share: list(_in_order(function, share, threads)), dealt)
        yield from (shares[index % team.size][index // team.size] for index in range(len(shots)))


def sum_over_shots(function: Callable[[int], Array], count: int) -> Array:
    """The sum of `function` over the shots, with the same bits however many ranks and threads share them.

    The sum over a range of shots is always that over its first half plus that over its second. Each member takes
    consecutive shots and adds up the branches of this tree that lie among them, so it sends a few arrays, however many
    shots and members there are.

    Parameters
    ----------
    function
        Takes a shot's index, and gives a flat array of floats, equally long for all shots. It is not written to.
    count
        The number of shots, at least 1.

    Returns
    -------
    A flat array of doubles.
    """
    team, threads = _SHOT_WORKERS.get()
    mine = _share(count, team.size, team.rank)
    terms = _in_order(lambda shot: np.asarray(function(shot), dtype=float), mine, threads)
    sums = (_added(branch, terms, lambda shots: len(shots) == 1) for branch in _branches(range(count), mine))
    summed = _all_branches(count, team.size)
    return team.combine(lambda parts: _added(range(count), iter(parts), summed.__contains__), sums)


def _share(count: int, members: int, member: int) -> range:
    return range(member * count // members, (member + 1) * count // members)


@lru_cache(maxsize=8)
def _all_branches(count: int, members: int) -> set[range]:
    return {branch for member in range(members) for branch in _branches(range(count), _share(count, members, member))}


def _halves(shots: range) -> tuple[range, range]:
    return shots[: len(shots) // 2], shots[len(shots) // 2 :]


def _branches(tree: range, share: range) -> list[range]:
    """The largest branches of `tree` that lie within `share`, in order."""
    if max(tree.start, share.start) >= min(tree.stop, share.stop):
        return []
    if share.start <= tree.start and tree.stop <= share.stop:
        return [tree]
    return [branch for half in _halves(tree) for branch in _branches(half, share)]


def _added(tree: range, terms: Iterator[Array], is_term: Callable[[range], bool]) -> Array:
    """The sum over `tree`. `terms` gives, in order, the sums over the branches for which `is_term` holds."""
    if is_term(tree):
        return next(terms)
    first, second = _halves(tree)
    return _added(first, terms, is_term) + _added(second, terms, is_term)


def _in_order(function: Callable[[int], Value], shots: range, threads: int) -> Iterator[Value]:
    """Threads work a few shots ahead of the reader."""
    if min(threads, len(shots)) <= 1:
        yield from map(function, shots)
        return
    with ThreadPoolExecutor(threads) as pool:
        ahead = deque(pool.submit(function, shot) for shot in shots[: 4 * threads])
        try:
            for shot in shots[4 * threads :]:
                value = ahead.popleft().result()
                ahead.append(pool.submit(function, shot))
                yield value
            last = [future.result() for future in ahead]
        finally:
            pool.shutdown(cancel_futures=True)
    yield from last
