"""The bytes that a rank sends and receives for one gradient, counted at MPI's interface on oversubscribed ranks."""

import subprocess
import sys
from collections.abc import Iterator
from typing import Any

import numpy as np

from benchmarks.ratios.measure import MPIEXEC, Row
from seisbench.core.team import sharing_shots, sum_over_shots
from seisbench.execution.lockstep import CheckedTeam, Lockstep
from seisbench.execution.world import World, launched_world

SHOTS, LENGTH = 96, 20_000
"""Ninety-six shots go evenly into the halves of the tree on 2, 4, ... ranks, and unevenly on 3, 12 and 24."""


def rows() -> Iterator[Row]:
    for ranks in (2, 3, 4, 8, 12, 16, 24, 32):
        command = [MPIEXEC, "-n", str(ranks), sys.executable, "-m", "benchmarks.ratios.messages"]
        sent, received = map(int, subprocess.check_output(command, stdin=subprocess.DEVNULL).split())
        what = f"Most that one of {ranks} ranks receives for {SHOTS} shots (in gradients of {8 * LENGTH} B)"
        yield Row(what, f"{received} B (sends {sent} B)", "", received / (8 * LENGTH))


class Counted:
    """A communicator that adds up what goes to other ranks and comes from them. Any other message is an error."""

    def __init__(self, communicator: Any) -> None:
        self.communicator, self.rank, self.size = communicator, communicator.rank, communicator.size
        self.bytes = np.zeros(2, int)

    def Iallreduce(self, source: Any, buffer: Any, operation: Any) -> Any:
        self.bytes += buffer.nbytes
        return self.communicator.Iallreduce(source, buffer, operation)

    def Iallgather(self, mine: Any, whole: Any) -> Any:
        self.bytes += whole.nbytes - mine.nbytes
        return self.communicator.Iallgather(mine, whole)

    def Alltoallv(self, sent: Any, received: Any) -> None:
        self.bytes += [buffer.nbytes - 8 * counts[self.rank] for buffer, counts in (sent, received)]
        self.communicator.Alltoallv(sent, received)

    def Allgatherv(self, mine: Any, whole: Any) -> None:
        self.bytes += [mine.nbytes * (self.size - 1), whole[0].nbytes - mine.nbytes]
        self.communicator.Allgatherv(mine, whole)


if __name__ == "__main__":
    world = launched_world()
    from mpi4py import MPI

    def gradient(shot: int) -> np.ndarray:
        return np.sin(np.arange(LENGTH) + shot) * 10.0 ** (shot % 9)

    team = World(counted := Counted(MPI.COMM_WORLD))
    with sharing_shots(CheckedTeam(team, Lockstep(team))):
        total = sum_over_shots(gradient, SHOTS)
    most = np.max(world.gather(counted.bytes), axis=0)
    if world.is_root:
        assert total.tobytes() == sum_over_shots(gradient, SHOTS).tobytes()
        print(*most)
