"""Deal the trials of one or more runs to the ranks of a world."""

import errno
import time
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from itertools import accumulate
from pathlib import Path
from typing import Any

from seisbench.core.errors import InputError
from seisbench.core.ledger import LedgerView
from seisbench.core.objective import Objective
from seisbench.core.team import ALONE, sharing_shots
from seisbench.execution.directory import RunDirectory, locked
from seisbench.execution.journal import FileJournal
from seisbench.execution.parallel import Parallel, one_blas_thread, one_compiler_per_node
from seisbench.execution.record import Record
from seisbench.execution.run import Run
from seisbench.execution.signals import Interrupted, Signals
from seisbench.execution.trial import judge, timed_search
from seisbench.execution.world import World

GRACE = 15.0
"""Seconds that an interrupted rank waits for the others to save their work."""

NEWS_SECONDS = 10.0
"""How often rank 0 looks for runs that have finished."""


class Observer:
    """Hears of a launch's progress. Trials are told by the first rank of their team, the rest by rank 0."""

    def runs_found(self, reused: list[Path], resumed: list[Path]) -> None:
        """These directories hold finished results that are used as they are, and runs that are continued."""

    def launch_began(self, trials: int, split: str) -> None:
        """There are `trials` to run; `split` says in words how the ranks share them."""

    def run_began(self, record: Record) -> None:
        """The run's directory has been opened."""

    def trial_began(self, directory: RunDirectory, index: int, ledger: LedgerView) -> None:
        """A search starts. Its `ledger` may be watched from another thread."""

    def trial_ended(self, directory: RunDirectory, entry: dict[str, Any]) -> None:
        """The trial is saved, with this `entry` of the summary."""

    def run_ended(self, record: Record) -> None:
        """The run is done, or was interrupted."""

    def close(self) -> None:
        """The launch is over, however it ended."""


def launch(
    directories: Sequence[RunDirectory], world: World, parallel: Parallel, observers: Sequence[Observer] = ()
) -> list[Record]:
    """Run what is missing from `directories`. Every rank calls this, and gets the finished records."""
    with world.abort_on_error(), _naming_a_full_disk(), ExitStack() as stack:
        for observer in observers:
            stack.callback(observer.close)
        threads = parallel.threads_per_rank(world.ranks_on_node())
        stack.enter_context(one_blas_thread())
        stack.enter_context(sharing_shots(ALONE, threads))
        if world.size > 1:
            stack.enter_context(one_compiler_per_node())
        work = _Launch(directories, world, parallel, threads, observers)
        for directory in directories:
            stack.callback(directory.run.release)
            if not world.is_root:  # rank 0 finds out in `check` whether what a run holds is out of date
                directory.run.release()
        # Interrupted ranks meet on a communicator of their own: the world's may be left halfway through a message.
        with world.split(0) as meeting, Signals() as signals:
            try:
                with signals.interruptible():
                    work.run(stack)
            except Interrupted as interruption:
                work.stop(meeting, interruption)
                raise
        return world.on_root(lambda: [Record.open(directory.path) for directory in directories])


@contextmanager
def _naming_a_full_disk() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise
        raise InputError(
            f"the disk that holds the run is full ({error.strerror}). The work so far is saved: free some space, "
            "and run the same command again to resume."
        ) from None


class _Launch:
    """Teams take trials by creating a file for each, so unequal trials balance and no rank is a master."""

    def __init__(
        self,
        directories: Sequence[RunDirectory],
        world: World,
        parallel: Parallel,
        threads: int,
        observers: Sequence[Observer],
    ) -> None:
        self.directories, self.world, self.parallel, self.threads = directories, world, parallel, threads
        self.observers = observers
        self.missing: dict[int, list[int]] = {}  # the trials to do, by run
        self.with_blocks: list[int] = []
        self.untold = list(directories)
        self.last_news = time.monotonic()
        self.current: Run | None = None
        self.rehearsed: Run | None = None

    def run(self, stack: ExitStack) -> None:
        self.missing, self.with_blocks = self.world.on_root(partial(self._open, stack))
        sizes = self.parallel.teams(self.world.size, sum(map(len, self.missing.values())))
        if self.world.is_root and self.missing:
            self._tell("launch_began", sum(map(len, self.missing.values())), self._split(sizes))
            for run in self.missing:
                self._tell("run_began", Record.open(self.directories[run].path))
        colour = bisect_right(list(accumulate(sizes)), self.world.rank)
        with self.world.split(colour) as team:
            claims = self._claims(colour, len(sizes))
            while colour < len(sizes) and (claim := team.on_root(partial(next, claims, None))):
                self._trial(self.directories[claim[0]], claim[1], team)
        self.world.wait()
        for run in self.with_blocks:
            self._turn_to(self.directories[run].run)
            self.directories[run].solve_blocks(self.world.rank, self.world.size)
        self.world.wait()
        if self.world.is_root:
            for run in self.missing:
                self._finish_if_complete(run)  # it has blocks, or an earlier launch saved all its trials
                self.directories[run].note_side_effects()
                self.directories[run].tidy()
            self._tell_finished()

    def stop(self, meeting: World, interruption: Interrupted) -> None:
        """Mark the runs as interrupted once every rank has saved its work, or has failed to in time."""
        together = meeting.wait(GRACE)
        if self.world.is_root or not together:
            for run in self.missing:
                with suppress(OSError):
                    record = self.directories[run].mark_interrupted()
                    if self.world.is_root and self.directories[run] in self.untold:
                        self._tell("run_ended", record)
        if not together or not meeting.wait(10 * GRACE):
            self.world.abort(f"{interruption}; run the same command again to resume\n", interruption.status)

    def _open(self, stack: ExitStack) -> tuple[dict[int, list[int]], list[int]]:
        """Check every run before anything is written, then own the unfinished ones and list their trials."""
        for directory in self.directories:
            _ = directory.identity  # before any of the user's code runs
        openings, blocks = {}, set()
        for run, directory in enumerate(self.directories):
            if not directory.is_complete():
                self._turn_to(directory.run)
                directory.run.check()
                openings[run] = directory.opening()
                blocks |= {run} if directory.run.prepare(0).instance.blocks else set()
        for run in openings:
            stack.enter_context(locked(self.directories[run].path))
        reused, resumed = [], []
        for run, directory in enumerate(self.directories):
            if (earlier := directory.existing()) and earlier.done:
                reused.append(directory.path)
                if run in openings:
                    directory.tidy()
            else:
                resumed += [directory.path] if earlier else []
                directory.begin(self.world.size, openings[run])
                self.missing[run] = directory.missing_trials()
                self.with_blocks += [run] if run in blocks else []
        self._tell("runs_found", reused, resumed)
        return self.missing, self.with_blocks

    def _claims(self, colour: int, teams: int) -> Iterator[tuple[int, int]]:
        """Run and trial, as a team's first rank takes them: its own share, then what others have not begun."""
        place = 0
        for run, trials in self.missing.items():
            yield from self._take(run, trials[(colour - place) % teams :: teams])
            place += len(trials)
        for run, trials in reversed(self.missing.items()):
            taken = self.directories[run].claimed()
            yield from self._take(run, [trial for trial in reversed(trials) if str(trial) not in taken])

    def _take(self, run: int, trials: list[int]) -> Iterator[tuple[int, int]]:
        for trial in trials:
            if self.directories[run].claim(str(trial)):
                yield run, trial
                if self.world.is_root and time.monotonic() - self.last_news > NEWS_SECONDS:
                    self._tell_finished()
        if trials and run not in self.with_blocks:
            self._finish_if_complete(run)

    def _finish_if_complete(self, run: int) -> None:
        directory = self.directories[run]
        if not directory.missing_trials() and directory.claim("finish"):
            self._turn_to(directory.run)
            directory.finish()

    def _turn_to(self, run: Run) -> None:
        """A rank holds the instances of one run at a time."""
        if self.current is not None and self.current is not run:
            self.current.release()
        self.current = run

    def _trial(self, directory: RunDirectory, index: int, team: World) -> None:
        run = directory.run
        self._turn_to(run)
        if self.rehearsed is not run:  # so that imports stay outside the clock
            run.rehearse()
            self.rehearsed = run
        prepared = run.prepare(index % run.instances)
        task = prepared.instance.task
        width = self.parallel.shot_ranks(team.size, task.shots)
        journal = FileJournal(directory.journal(index), team)
        with team.split(team.rank // width) as shots, team.split(team.rank % width) as slices:
            objective = Objective(task, run.budget, run.penalty(index % run.instances), slices, journal)
            if team.is_root:
                self._tell("trial_began", directory, index, objective.ledger)
            try:
                with sharing_shots(shots, self.threads):
                    seconds, failure = timed_search(run, index, objective)
                if team.is_root:
                    trial = judge(run, index, objective, seconds + journal.earlier_seconds, failure)
                    directory.save(trial)
                    self._tell("trial_ended", directory, trial.entry)
            except BaseException:
                with suppress(OSError):
                    journal.flush()
                raise

    def _split(self, sizes: list[int]) -> str:
        self._turn_to(first := self.directories[next(iter(self.missing))].run)
        shots = first.prepare(0).instance.task.shots
        width = self.parallel.shot_ranks(sizes[0], shots)
        split = f"{len(sizes)} chain(s) × {sizes[0] // width} population slice(s) × {width} over shots"
        extras = {
            f", {self.threads} thread(s) each": shots > 1,
            f"; {sizes.count(sizes[-1])} chain(s) have one rank more": sizes[-1] > sizes[0],
            f"; {self.world.size - sum(sizes)} idle": sum(sizes) < self.world.size,
        }
        return f"{self.world.size} rank(s): {split}" + "".join(text for text, shown in extras.items() if shown)

    def _tell_finished(self) -> None:
        self.last_news = time.monotonic()
        for directory in list(self.untold):
            if (record := Record.open(directory.path)).done:
                self.untold.remove(directory)
                self._tell("run_ended", record)

    def _tell(self, event: str, *arguments: Any) -> None:
        for observer in self.observers:
            getattr(observer, event)(*arguments)
