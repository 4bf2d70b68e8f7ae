"""How ranks and threads are shared."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Literal

from threadpoolctl import threadpool_limits

from seisbench.core.settings import Count, Settings


@dataclass(frozen=True)
class Parallel(Settings):
    """Splits the ranks into chains × population slices × shots. It never changes a result.

    Parameters
    ----------
    mode
        `auto` prefers chains, which need no messages, then shots, which help every optimizer, then slices.
        The other modes use one kind alone.
    threads
        How many work on shots within a rank. None means the rank's share of the cores.
    """

    mode: Literal["auto", "chains", "population", "shots"] = "auto"
    threads: Count | None = None

    def teams(self, ranks: int, trials: int) -> list[int]:
        """The size of each team, in rank order. A team does one trial at a time; ranks beyond them idle."""
        chains = max(1, min(ranks, trials)) if self.mode in ("auto", "chains") else 1
        return [1 if self.mode == "chains" else (ranks + team) // chains for team in range(chains)]

    def colours(self, kinds: Sequence[str], trials: int) -> list[int]:
        """Each rank's team, or -1 if it idles. A rank also idles if its team's first has another of the `kinds`."""
        colours: list[int] = []
        for team, size in enumerate(self.teams(len(kinds), trials)):
            members = kinds[len(colours) : len(colours) + size]
            colours += [team if kind == members[0] else -1 for kind in members]
        return colours + [-1] * (len(kinds) - len(colours))

    def shot_ranks(self, team: int, shots: int) -> int:
        """How many ranks of a team share one model's shots. It divides `team`; the quotient is the slices."""
        if self.mode != "auto":
            return team if self.mode == "shots" else 1
        # A model takes ceil(shots / ranks) rounds; of the quickest splits, take the one that leaves most slices.
        return min((ranks for ranks in range(1, team + 1) if team % ranks == 0), key=lambda ranks: -(-shots // ranks))

    def threads_per_rank(self, ranks_on_node: int) -> int:
        """`threads`, or what Slurm allots, or an equal share of the node's cores."""
        allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        share = max(1, min(allowed, (os.cpu_count() or 1) // ranks_on_node))
        return self.threads or int(os.environ.get("SLURM_CPUS_PER_TASK") or share)


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """BLAS rounds differently with its thread count, so results would depend on the cores per rank."""
    import scipy.linalg  # noqa: F401  (a library can be limited only once it is loaded)

    with threadpool_limits(1, user_api="blas"):
        yield
