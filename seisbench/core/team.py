"""Processes that share one trial."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

Item = TypeVar("Item")
Value = TypeVar("Value")


class Team(Protocol):
    """Every member runs the same search from the same seed; only the work inside `map` is divided."""

    def map(self, function: Callable[[Item], Value], items: Sequence[Item]) -> list[Value]:
        """The value of each item, in order, on every member."""


class Alone:
    """A team of one."""

    def map(self, function: Callable[[Item], Value], items: Sequence[Item]) -> list[Value]:
        return [function(item) for item in items]


ALONE = Alone()
