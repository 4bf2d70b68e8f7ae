"""Refusing a job that is too big for memory, before it starts."""

import math
import os
import resource
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from pathlib import Path

from seisbench.core.errors import IncompatibleError, TooLargeError

LARGEST_DENSE = 20_000_000
"""Entries of a matrix that is factored at every step. Time sets this limit, so it is the same on every machine."""

FEWER_UNKNOWNS = "search fewer unknowns, for instance with representation=bspline"

_ELSEWHERE: ContextVar[float | None] = ContextVar("memory elsewhere", default=None)


class BeyondThisMachine(BaseException):
    """Work that is checked here, for another machine, is too large to be tried here. No `except Exception` hides it."""


@contextmanager
def checking_for(room: float) -> Iterator[None]:
    """Judge memory by a job's `room` in bytes. What fits there but not here raises `BeyondThisMachine`."""
    token = _ELSEWHERE.set(room)
    try:
        yield
    finally:
        _ELSEWHERE.reset(token)


def require_memory(numbers: float, what: str, remedy: str) -> None:
    """Refuse a job that there is no room for.

    Parameters
    ----------
    numbers
        How many 8-byte numbers it holds at once, working copies included.
    what, remedy
        The job and the way out, as they stand in the message.
    """
    if (room := _ELSEWHERE.get()) is not None:
        if 8 * numbers > room:
            raise TooLargeError(
                f"{what} would take about {in_words(8 * numbers)} of memory, and a rank of the job has at most "
                f"{in_words(room)}; ask Slurm for more, or {remedy}"
            )
        if 8 * numbers > capacity():
            raise BeyondThisMachine
    elif 8 * numbers > capacity():
        raise TooLargeError(
            f"{what} would take about {in_words(8 * numbers)} of memory, and there is {in_words(capacity())}; {remedy}"
        )


def require_dense(rows: int, columns: int, remedy: str = f"use optimizer=lbfgs, or {FEWER_UNKNOWNS}") -> None:
    """Refuse an optimizer's matrix of `rows` by `columns` if it is too large to factor, and name the `remedy`."""
    if rows * columns > LARGEST_DENSE:
        raise IncompatibleError(
            f"this optimizer would factor a dense matrix of {rows} by {columns} ({in_words(8 * rows * columns)} a "
            f"copy; the limit is {in_words(8 * LARGEST_DENSE)}); {remedy}"
        )


@cache
def capacity() -> float:
    """Bytes that this process may use: the least of the physical memory, its control group's limit and `ulimit -v`."""
    address_space = resource.getrlimit(resource.RLIMIT_AS)[0]
    physical = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    return min(physical, address_space if address_space > 0 else math.inf, *group_limits())


def group_limits(membership: Path = Path("/proc/self/cgroup"), root: Path = Path("/sys/fs/cgroup")) -> Iterator[int]:
    """The limits that a container or Slurm sets on this process's control group and those above it (v2 and v1)."""
    for line in membership.read_text(encoding="utf-8").splitlines() if membership.exists() else ():
        _, controllers, name = line.split(":", 2)
        if not controllers or "memory" in controllers.split(","):
            group, file = Path(name.lstrip("/")), "memory.limit_in_bytes" if controllers else "memory.max"
            for folder in (group, *group.parents):
                with suppress(OSError, ValueError):  # no such file, or "max"
                    yield int((root / controllers / folder / file).read_bytes())


def in_words(size: float) -> str:
    """A number of bytes."""
    factor, unit = (1e12, "TB") if size >= 999.5e9 else (1e9, "GB") if size >= 999.5e6 else (1e6, "MB")
    return f"{size / factor:.3g} {unit}"
