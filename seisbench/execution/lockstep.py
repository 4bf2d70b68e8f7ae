"""Noticing when the ranks that share a search no longer ask for the same models."""

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar
from zlib import crc32

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.execution.world import World

Item = TypeVar("Item")
Value = TypeVar("Value")


class Lockstep:
    """Before any message, the members of `team` compare what they are about to do and all they have asked for.

    Every exchange begins with the same call, so members that have drifted apart meet in it and cannot hang.
    """

    def __init__(self, team: World) -> None:
        self.team = team
        self.trail = 0  # the sum of the checksums of all models so far
        self.dividing = False  # the members are at work on different parts of something that they have agreed on

    def check(self, step: bytes) -> None:
        """Stop the launch unless all members are at the same `step`."""
        if self.team.size == 1 or self.dividing or self.team.agree(crc32(b"%d %b" % (self.trail, step))):
            return
        if not self.team.is_root:
            time.sleep(10)  # so that one rank speaks
        raise InputError(
            f"the {self.team.size} ranks that share a search have drifted apart: they ask for different models. Either "
            "their processors round differently, or the optimizer draws on something other than its `rng`, such as "
            "the clock or NumPy's global generator. Use nodes of one kind (`constraint` in the site file), or "
            "parallel=chains. No wrong result was saved."
        )


@dataclass(frozen=True)
class CheckedTeam:
    """Some `ranks` of a team, which divide work only once the whole team has passed its `lockstep` check."""

    ranks: World
    lockstep: Lockstep

    @property
    def rank(self) -> int:
        """This member's number among the `ranks`."""
        return self.ranks.rank

    @property
    def size(self) -> int:
        """The number of `ranks`."""
        return self.ranks.size

    def map(self, function: Callable[[Item], Value], items: Sequence[Item]) -> list[Value]:
        """As `Team.map`."""
        return self._divide(b"map %d" % len(items), lambda: self.ranks.map(function, items))

    def combine(self, function: Callable[[list[Array]], Array], mine: Iterable[Array]) -> Array:
        """As `Team.combine`."""
        return self._divide(b"combine", lambda: self.ranks.combine(function, mine))

    def _divide(self, step: bytes, work: Callable[[], Value]) -> Value:
        if self.size == 1:
            return work()
        self.lockstep.check(b"%b %d" % (step, self.size))
        before, self.lockstep.dividing = self.lockstep.dividing, True
        try:
            return work()
        finally:
            self.lockstep.dividing = before
